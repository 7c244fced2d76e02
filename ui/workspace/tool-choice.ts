import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { SUITS, type Tool } from './tool.ts';
import type { Workspace } from './workspace.ts';

export interface ToolChoice {
  readonly all: readonly Tool[];
  readonly current: ReadonlySignal<Tool>;
  /** The tool whose rig the warp has, if it has one. */
  readonly maker: ReadonlySignal<Tool | undefined>;
  /** Grows each time the user chooses. */
  readonly chosenCount: ReadonlySignal<number>;
  choose(tool: Tool): void;
}

/** Starts other art with the tool that suits it best, and follows a warp that undo or a named pose brings back. */
export function createToolChoice(
  all: readonly Tool[],
  { session, editor, gestures, editing }: Pick<Workspace, 'session' | 'editor' | 'gestures' | 'editing'>,
): ToolChoice {
  const current = signal(all[0]);
  const chosenCount = signal(0);
  const claims = computed(() => {
    const [state, view] = [session.committed.value, editing.value];
    return all.map((tool) => state && view && tool.suits(state, view));
  });
  const best = (suits: readonly (typeof SUITS)[number][]): Tool | undefined =>
    suits.map((suit) => all[claims.value.indexOf(suit)]).find((tool) => tool);
  const calledFor = computed(() => best(['made', 'selected']));
  const subject = computed(() => editing.value?.subject);
  let seen: number | undefined;
  /** The suggestion that the user turned down. Undoing their first edit must not bring it back. */
  let overruled: Tool | undefined;

  function take(tool: Tool): void {
    if (tool === current.value) return;
    batch(() => {
      gestures.cancel();
      current.value = tool;
      editor.toolHold.value = tool.hold;
      editor.setMode('warp');
      editor.deselect();
    });
  }

  effect(() => {
    const [now, wanted] = [subject.value, calledFor.value];
    untracked(() => {
      if (now !== seen) {
        [seen, overruled] = [now, undefined];
        take(best(SUITS) ?? all[0]);
      } else if (wanted && wanted !== overruled) {
        overruled = undefined;
        take(wanted);
      }
    });
  });

  return {
    all,
    current,
    maker: computed(() => (session.committed.value?.rig ? best(['made']) : undefined)),
    chosenCount,
    choose(tool) {
      chosenCount.value++;
      overruled = calledFor.value === tool ? undefined : calledFor.value;
      take(tool);
    },
  };
}

/** Lets each tool set itself up, and the chosen one prepare for the art in hand. */
export function runTools(workspace: Workspace): void {
  const { session, editing, tools } = workspace;
  const art = computed(() => editing.value && `${editing.value.subject} ${editing.value.artwork}`);
  for (const tool of tools.all) tool.install?.(workspace);
  effect(() => {
    const [tool, leaving] = [tools.current.value, new AbortController()];
    if (art.value && tool.prepare)
      untracked(() => void session.attempt(() => tool.prepare?.(workspace, leaving.signal)));
    return () => leaving.abort();
  });
}
