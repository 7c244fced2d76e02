import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { Caller } from '../../core/protocol/channel.ts';
import { sameState } from '../../core/state/same-state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Survey } from '../worker/service.ts';
import type { WorkerApi } from '../worker/worker-api.ts';

interface Sources {
  readonly worker: Caller<WorkerApi>;
  readonly artwork: ReadonlySignal<number | null>;
  /** The warp to know about, or null while it is faulty or a write is about to tell. */
  readonly wanted: ReadonlySignal<WarpState | null>;
}

/**
 * What the result holds: its points, and the layers that did not come through whole. A write reports that on its way.
 * Where there is none, as on opening a warp or after Figma's undo, the worker is asked.
 */
export function followSurvey({ worker, artwork, wanted }: Sources): {
  readonly survey: ReadonlySignal<Survey | null>;
  report(survey: Survey): void;
} {
  const latest = signal<Survey | null>(null);
  const report = (survey: Survey): void => {
    if (survey.artwork === artwork.peek()) latest.value = survey;
  };
  effect(() => {
    const [id, state, known] = [artwork.value, wanted.value, latest.peek()];
    if (id === null || !state || (known?.artwork === id && sameState(known.state, state))) return;
    // Whatever stops a survey would stop a write too, and is told then.
    worker('survey', { artwork: id, state }).then(report, () => undefined);
  });
  return { survey: computed(() => (latest.value?.artwork === artwork.value ? latest.value : null)), report };
}
