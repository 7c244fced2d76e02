import { computed, effect, signal, untracked, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Caller } from '../../core/protocol/channel.ts';
import type { SandboxApi } from '../../core/protocol/messages.ts';
import { drawOverlay, type WeightsPicture } from '../preview/draw-overlay.ts';
import type { Preview } from '../preview/preview.ts';
import type { Activity } from '../activity.ts';

/** Every picture becomes an image in the file, so points that the pointer merely crosses should not each make one. */
const LINGER_MS = 200;

interface Parts {
  readonly sandbox: Caller<SandboxApi>;
  readonly preview: Preview;
  readonly activity: Activity;
  readonly subject: ReadonlySignal<number | null>;
  readonly inGesture: ReadonlySignal<boolean>;
}

/** Keeps a picture of the weights on Figma's canvas for as long as it is wanted. With no points chosen, it shows all. */
export function mirrorWeights(parts: Parts): { wanted: Signal<boolean>; keep(): Promise<void> } {
  const { sandbox, preview, activity, subject, inGesture } = parts;
  const wanted = signal(false);
  const picture = computed(() => {
    const posed = wanted.value && subject.value !== null ? preview.posedMesh.value : null;
    return posed && { ...posed, map: preview.weights.value?.map ?? preview.regions.value! };
  });
  let sent: WeightsPicture | null = null;
  let updating: Promise<void> | null = null;

  async function update(): Promise<void> {
    while (picture.peek() !== sent && !inGesture.peek()) {
      const next = picture.peek();
      if (next) await new Promise((resolve) => setTimeout(resolve, LINGER_MS));
      if (next !== picture.peek() || inGesture.peek()) continue;
      const overlay = next && (await drawOverlay(next));
      if (next !== picture.peek()) continue;
      sent = next;
      await sandbox('showOverlay', overlay);
    }
  }

  effect(() => {
    if (inGesture.value || picture.value === sent) return;
    untracked(() => (updating ??= activity.attempt(() => update().finally(() => (updating = null)))));
  });

  return {
    wanted,
    keep: () =>
      activity.attempt(async () => {
        wanted.value = true;
        await updating;
        await sandbox('keepOverlay');
        wanted.value = false;
      }),
  };
}
