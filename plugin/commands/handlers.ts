import { Cancelled } from '../../core/errors.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { Handlers } from '../../core/protocol/channel.ts';
import type { Outcome, SandboxApi } from '../../core/protocol/messages.ts';
import { warpsOnPage } from '../group/parts.ts';
import { openAsArt, openSelection } from '../session/follow.ts';
import { artOnPage, nameOf, type Session } from '../session/session.ts';
import { surroundings } from '../session/surroundings.ts';
import { syncWithDocument } from '../session/sync.ts';
import { copiedRecipe, copyRecipe, rememberWindowSize } from '../store/client.ts';
import { deleteEntry, saveEntries } from '../store/library.ts';
import { applyRecipe, refreshWarps } from './batch.ts';
import { flatten, refresh, remove, selectLayer } from './edit.ts';
import { makeInBetweens } from './in-betweens.ts';
import { goTo } from './places.ts';
import { createSaver } from './saves.ts';

/**
 * Queues a change to the document as one undo step. It starts from what the document holds now, and the editor has
 * its new view before it has the answer.
 */
export function change<Answer>(
  session: Session,
  label: string,
  work: (pace: Checkpoint) => Answer | Promise<Answer>,
  reread: boolean = false,
): Promise<Answer> {
  session.changesQueued++;
  return session.jobs.run(label, async (pace) => {
    if (session.editing) await syncWithDocument(session, pace, reread);
    try {
      return await work(pace);
    } finally {
      figma.commitUndo();
      await syncWithDocument(session, session.jobs.renew());
    }
  });
}

function orCancelled(outcome: Promise<Outcome>): Promise<Outcome> {
  return outcome.catch((error: unknown) => {
    if (error instanceof Cancelled) return { status: 'cancelled' };
    throw error;
  });
}

async function resize(session: Session, size: { width: number; height: number }): Promise<void> {
  const [width, height] = [Math.round(size.width), Math.round(size.height)];
  figma.ui.resize(width, height);
  // The compact window of the other places is not the user's choice.
  if (session.shownPlace === 'editor') await rememberWindowSize({ width, height });
}

export function createHandlers(session: Session, ready: () => void): Handlers<SandboxApi> {
  const { jobs, overlay } = session;
  const changeLibrary = (work: () => void): Promise<void> =>
    jobs.run('Saving', () => {
      work();
      figma.commitUndo();
      session.showLibrary();
    });

  return {
    ready,
    chooseShape: (choice) => jobs.run('Reading layers', (pace) => openSelection(session, pace, choice)),
    save: createSaver(session, (work) => orCancelled(change(session, 'Writing layers', work))),
    refresh: ({ force }) => orCancelled(change(session, 'Refreshing', (pace) => refresh(session, force, pace), true)),
    refreshPage: () =>
      change(
        session,
        'Refreshing warps',
        (pace) => refreshWarps(session.editor, warpsOnPage(figma.currentPage), pace),
        true,
      ),
    removeWarp: ({ undo }) => change(session, 'Removing the warp', (pace) => remove(session, undo, pace)),
    flattenWarp: () => change(session, 'Flattening', (pace) => flatten(session, pace)),
    warpAgain: () =>
      change(session, 'Reading layers', async (pace) => {
        await goTo(session, 'editor', pace);
        await openAsArt(session, session.openWarp().warp.shell, pace);
      }),
    goTo: (place) => change(session, 'Refreshing', (pace) => goTo(session, place, pace)),
    remedy: () =>
      change(session, 'Working', async (pace) => {
        const { subject } = session;
        if (subject?.kind !== 'problem') return;
        session.setSubject(null);
        await subject.obstacle.remedy?.carryOut(pace);
      }),
    applyRecipe: (request) => change(session, 'Warping layers', (pace) => applyRecipe(session, request, pace)),
    copyRecipe,
    copiedRecipe,
    saveEntries: (entries) => changeLibrary(() => saveEntries(entries)),
    deleteEntry: (id) => changeLibrary(() => deleteEntry(id)),
    makeInBetweens: (request) =>
      change(session, 'Making in-betweens', (pace) => makeInBetweens(session, request, pace)),
    showOverlay: (picture) =>
      jobs.run('Showing weights', () => {
        if (picture && session.editing) overlay.show(picture, artOnPage(session.editing.target));
        else overlay.remove();
      }),
    keepOverlay: () =>
      change(session, 'Keeping weights', () => {
        if (session.editing) overlay.keep(`Weights: ${nameOf(session.editing.target)}`);
      }),
    surroundings: (request) => surroundings(session, request),
    selectLayer: (key) => jobs.run('Selecting', () => selectLayer(session, key)),
    imageBytes: (hash) => figma.getImageByHash(hash)?.getBytesAsync() ?? null,
    resize: (size) => resize(session, size),
    cancel: () => jobs.cancel(),
  };
}
