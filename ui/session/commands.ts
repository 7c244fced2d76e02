import { signal, type ReadonlySignal } from '@preact/signals';
import { WarpError } from '../../core/errors.ts';
import { modesByTag } from '../../core/holds/choices.ts';
import type { Caller } from '../../core/protocol/channel.ts';
import type { EditingView, SandboxApi, Summary } from '../../core/protocol/messages.ts';
import type { AnyRecipe } from '../../core/recipe/recipe.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { LayerStore } from '../worker/layer-store.ts';
import type { WorkerApi } from '../worker/worker-api.ts';
import { counted } from '../counted.ts';
import type { Activity } from '../activity.ts';
import type { Draft } from './draft.ts';
import { stateFault } from './fault.ts';
import type { Report, Session } from './session.ts';

type FitRequest = Parameters<WorkerApi['fitRecipe']>[0];

interface Parts {
  readonly sandbox: Caller<SandboxApi>;
  readonly worker: Caller<WorkerApi>;
  readonly activity: Activity;
  readonly draft: Draft;
  readonly store: LayerStore;
  readonly editing: ReadonlySignal<EditingView | null>;
}

/** The writes that are not gestures, and that may end in a question or a report. */
export function createCommands(parts: Parts): Pick<
  Session,
  'report' | 'applyRecipe' | 'goTo' | 'refresh' | 'refreshPage'
> & {
  fitRecipe: (request: FitRequest) => Promise<WarpState>;
} {
  const { sandbox, worker, activity, draft, editing, store } = parts;
  const report = signal<Report | null>(null);

  /** The names in the recipe being applied that some of its targets lack. */
  const unmatched = new Set<string>();
  const unmatchedText = (): string =>
    unmatched.size > 0
      ? `The recipe holds layers by name, but found none called “${[...unmatched].join('” or “')}”.`
      : '';

  function fitRecipe(request: FitRequest): Promise<WarpState> {
    const modes = request.recipe.version === 2 ? request.recipe.layers : undefined;
    for (const name of modesByTag(store.get(request.artwork).layers, modes).unmatched) unmatched.add(name);
    return worker('fitRecipe', request);
  }

  function tell(text: string, { skipped, trace }: Summary, force?: () => void): void {
    if (skipped.length > 0) report.value = { text, skipped, trace, force };
    else activity.message.value = { text, error: false };
  }

  function refresh(force: boolean): Promise<void> {
    return activity.attempt(async () => {
      const outcome = await sandbox('refresh', { force });
      if (outcome.status === 'edited') draft.ask(outcome.layers, (overwrite) => overwrite && void refresh(true));
    });
  }

  function applyRecipe(recipe: AnyRecipe, force: boolean): Promise<void> {
    return activity.attempt(async () => {
      const view = editing.value;
      unmatched.clear();
      if (view && view.targets <= 1) {
        // On a single target it is a gesture like any other, which the editor's own undo takes back.
        const state = await fitRecipe({ artwork: view.artwork, recipe });
        const before = draft.committed.value;
        if (!before || editing.value?.subject !== view.subject) return;
        draft.commit({ ...state, poses: before.poses });
        if (unmatched.size > 0) activity.message.value = { text: unmatchedText(), error: false };
        return;
      }
      const summary = await sandbox('applyRecipe', { recipe, force });
      const again =
        force || !summary.skipped.some(({ edited }) => edited) ? undefined : () => void applyRecipe(recipe, true);
      tell(`Warped ${counted(summary.done, 'layer')}. ${unmatchedText()}`.trim(), summary, again);
    });
  }

  return {
    report,
    fitRecipe,
    applyRecipe: (recipe) => applyRecipe(recipe, false),
    goTo: (place) =>
      activity.attempt(() => {
        const fault = place !== 'editor' && draft.committed.value && stateFault(draft.committed.value);
        if (fault) throw new WarpError(fault.message);
        if (place !== 'editor') draft.ensureWarped();
        return sandbox('goTo', place);
      }),
    refresh: () => refresh(false),
    refreshPage: () =>
      activity.attempt(async () => {
        const summary = await sandbox('refreshPage');
        tell(`${counted(summary.done, 'warp')} up to date.`, summary);
      }),
  };
}
