import { batch, computed, effect, signal } from '@preact/signals';
import { allLayers } from '../../core/artwork/artwork.ts';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { defaultCage } from '../../core/cage/default.ts';
import { Cancelled, WarpError } from '../../core/errors.ts';
import { openChannel, type Caller, type Envelope } from '../../core/protocol/channel.ts';
import type { EditorApi, Progress, SandboxApi, View } from '../../core/protocol/messages.ts';
import { restingState } from '../../core/state/warp-state.ts';
import { Preview } from '../preview/preview.ts';
import { LayerStore } from '../worker/layer-store.ts';
import type { PageApi, WorkerApi } from '../worker/worker-api.ts';
import { Activity } from '../activity.ts';
import { createCommands } from './commands.ts';
import { Draft } from './draft.ts';
import { stateFault } from './fault.ts';
import { withOutsideChosen } from './outside.ts';
import { mirrorWeights } from './overlay.ts';
import { followSurvey } from './survey.ts';
import type { Session } from './session.ts';

/** A line to another thread: it takes what to do with incoming messages, and gives the way to post. */
export type Link = (receive: (envelope: Envelope) => void) => (envelope: Envelope) => void;

/** Art with no extent at all, such as a group of hidden layers, still gets a cage. */
const NO_BOUNDS = { x: 0, y: 0, width: 0, height: 0 };

/** Joins the sandbox, the worker and the preview into a session. It needs no DOM until something is drawn. */
export function openSession(links: { sandbox: Link; worker: Link }): Session {
  const store = new LayerStore();
  const dropped = new Set<number>();
  const activity = new Activity();
  const view = signal<View | null>(null);
  const library = signal<Session['library']['value']>({ entries: [], unreadable: [] });
  const [sandboxProgress, workerProgress] = [signal<Progress | null>(null), signal<Progress | null>(null)];
  /** Calls from the sandbox that wait for a warp. */
  const warping = signal(0);
  /** Set from a press of Cancel until all that was queued behind the cancelled work has been turned down too. */
  let cancelling = false;

  const editing = computed(() => (view.value?.kind === 'editing' ? view.value : null));
  const artworkId = computed(() => editing.value?.artwork ?? null);
  const artwork = computed(() => (artworkId.value === null ? null : store.get(artworkId.value)));
  const artBounds = computed(() => artwork.value && artworkBounds(artwork.value));

  const workerChannel = openChannel<PageApi, WorkerApi>(
    links.worker((envelope) => workerChannel.receive(envelope)),
    {
      imageBytes: (hash) => sandbox('imageBytes', hash),
      showProgress: (progress) => void (workerProgress.value = progress),
      showSurvey: (survey) => result.report(survey),
    },
  );
  const worker: Caller<WorkerApi> = workerChannel.call;

  const sandboxChannel = openChannel<EditorApi, SandboxApi>(
    links.sandbox((envelope) => sandboxChannel.receive(envelope)),
    {
      show(shown) {
        try {
          batch(() => {
            const drawn = shown.kind === 'editing' && !shown.saved && shown.state;
            view.value = drawn ? { ...shown, state: withOutsideChosen(null, drawn, store.get(shown.artwork)) } : shown;
            draft.follow(editing.value, () => restingState(defaultCage(artBounds.value ?? NO_BOUNDS)));
            dropUnused();
          });
        } catch (error) {
          // The sandbox only sends the view again later, and tells no one.
          activity.report(error, 'Showing the selection');
          throw error;
        }
      },
      showLibrary: (shown) => void (library.value = shown),
      showProgress: (progress) => void (sandboxProgress.value = progress),
      showMessage: (message) => void (activity.message.value = message),
      putLayers: (page) => {
        store.put(page);
        void activity.attempt(() => worker('putLayers', page));
      },
      dropArtwork: (id) => {
        dropped.add(id);
        dropUnused();
      },
      warp: (request) => {
        if (cancelling && !request.mending) throw new Cancelled();
        warping.value++;
        return worker('warp', request).finally(() => warping.value--);
      },
      digestArtwork: (request) => worker('digestArtwork', request),
      fitRecipe: (request) => commands.fitRecipe(request),
      followArt: (request) => worker('followArt', request),
      followDrawing: (request) => worker('followDrawing', request),
      followPose: (request) => worker('followPose', request),
      listResult: (page) => worker('listResult', page),
      takeLayers: (request) => worker('takeLayers', request),
      dropResult: (result) => worker('dropResult', result),
    },
  );
  const sandbox: Caller<SandboxApi> = sandboxChannel.call;

  const draft = new Draft(sandbox, activity);
  const commands = createCommands({ sandbox, worker, activity, draft, editing, store });
  const fault = computed(() => draft.state.value && stateFault(draft.state.value));
  const preview = new Preview(worker, (hash) => sandbox('imageBytes', hash), activity);
  const subject = computed(() => editing.value?.subject ?? null);
  effect(() => {
    // At a fault, a drag stops at its last good frame; once let go, it shows what the document holds.
    const state = fault.value && !draft.inGesture.value ? draft.lastSent.value : draft.state.value;
    const id = artworkId.value;
    preview.show(
      id === null || !state
        ? null
        : { subject: subject.value!, artwork: id, state, usable: !stateFault(state), inGesture: draft.inGesture.value },
    );
  });
  effect(() => {
    if (activity.idle.value) cancelling = false;
  });
  const settled = computed(
    () => view.value !== null && activity.idle.value && warping.value === 0 && sandboxProgress.value === null,
  );
  const result = followSurvey({
    worker,
    artwork: artworkId,
    wanted: computed(() => {
      const [state, committed] = [draft.state.value, draft.committed.value];
      // Of all gestures, only a slide of Fidelity is counted while it lasts.
      const isDue = draft.inGesture.value ? state?.tolerance !== committed?.tolerance : settled.value;
      return isDue && !fault.value ? state : null;
    }),
  });
  const pickedLayers = signal<readonly string[]>([]);
  effect(() => {
    const keys = pickedLayers.value;
    const picked =
      keys.length > 0 ? allLayers(artwork.value?.layers ?? []).filter(({ key }) => keys.includes(key)) : [];
    preview.marked.value = new Set(allLayers(picked).map(({ key }) => key));
  });
  const overlay = mirrorWeights({ sandbox, preview, activity, subject, inGesture: draft.inGesture });

  /** The artwork on show is kept until the next view, since the preview may still be at work on it. */
  function dropUnused(): void {
    for (const id of dropped) {
      if (id === artworkId.value) continue;
      dropped.delete(id);
      store.drop(id);
      void activity.attempt(() => worker('dropArtwork', id));
    }
  }

  function artworkInHand(): number {
    if (artworkId.value === null) throw new WarpError('Select some layers first.');
    return artworkId.value;
  }

  function cancel(): void {
    cancelling = !activity.idle.value;
    void activity.attempt(() => Promise.all([sandbox('cancel'), worker('cancel', 'warp')]));
  }

  void activity.attempt(() => sandbox('ready'));
  return {
    view,
    artwork,
    artBounds,
    library,
    fault,
    sandbox,
    state: draft.state,
    committed: draft.committed,
    question: draft.question,
    canUndo: draft.canUndo,
    canRedo: draft.canRedo,
    message: activity.message,
    folded: preview.folded,
    weights: preview.weights,
    weightsShown: preview.weightsShown,
    influences: preview.influences,
    weightsOnCanvas: overlay.wanted,
    drawing: preview.drawing,
    progress: computed(() => {
      const progress = sandboxProgress.value ?? workerProgress.value;
      return (
        progress &&
        (!progress.final && (sandboxProgress.value || warping.value > 0) ? { ...progress, cancel } : progress)
      );
    }),
    settled,
    points: computed(() => result.survey.value?.points ?? null),
    notices: computed(() => {
      const all = [...(editing.value?.notices ?? []), ...(result.survey.value?.notices ?? [])];
      return [...new Map(all.map((notice) => [`${notice.key}\n${notice.message}`, notice])).values()];
    }),
    preview: (state) => draft.preview(state),
    commit: (state) => draft.commit(withOutsideChosen(draft.committed.peek(), state, artwork.peek())),
    abandon: () => draft.abandon(),
    undo: () => draft.move(-1),
    redo: () => draft.move(1),
    attempt: activity.attempt,
    keepWeights: overlay.keep,
    ...commands,
    weigh: (cage, method) => worker('weighMesh', { cage, method }),
    traceGrid: (request) => worker('traceGrid', request),
    fitOutline: async (options) =>
      worker('fitOutline', { artwork: artworkInHand(), layers: draft.committed.peek()?.layers, ...options }),
    sketchRecipe: (request) => worker('sketchRecipe', request),
    buildPuppet: async (request) => worker('buildPuppet', { artwork: artworkInHand(), ...request }),
    pickedLayers,
    layerAt: (at, slack, original) => preview.layerAt(at, slack, original),
    draw: (context, toPixels, { original }) => preview.draw(context, toPixels, original),
  };
}
