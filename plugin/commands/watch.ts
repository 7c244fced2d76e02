import { sweepPage } from '../group/temporary.ts';
import { clearLedger, doubtSelection, hearChanges } from '../layers/index.ts';
import { followSelection, sameNodes } from '../session/follow.ts';
import type { Session } from '../session/session.ts';
import { syncWithDocument } from '../session/sync.ts';
import { hasMark } from '../store/marks.ts';
import { change } from './handlers.ts';
import { followShownPose, putContentsAway } from './places.ts';

/** Figma may report nothing during a drag in vector edit mode, and reports nothing about the library. */
const POLL_MS = 200;
const POLLS_PER_LIBRARY_CHECK = 10;

const isNewWarp = ({ type, origin, node }: NodeChange): boolean =>
  type === 'CREATE' && origin === 'LOCAL' && !node.removed && node.type === 'GROUP' && hasMark(node, 'warp');

/** Follows the selection, the page and the document until the plugin closes. */
export function watchDocument(session: Session): void {
  let page = figma.currentPage;
  let lookPending = false;

  function look(): void {
    if (lookPending) return;
    lookPending = true;
    session.later('Reading layers', async (pace) => {
      lookPending = false;
      await followSelection(session, pace);
      if (session.changed.size > 0) await syncWithDocument(session, pace);
      followCanvas();
    });
  }

  let followPending = false;
  function followCanvas(): void {
    if (followPending || !session.editing?.shownPose?.isTouched) return;
    followPending = true;
    change(session, 'Writing layers', (pace) => followShownPose(session, pace))
      .catch(session.report)
      .then(() => (followPending = false), console.error);
  }

  function onNodeChange({ nodeChanges }: NodeChangeEvent): void {
    const changes = hearChanges(nodeChanges);
    if (changes.length === 0) return;
    session.pageWarps.hear(changes);
    // The batch that makes a warp moves its source, but does not change it: that needs no second reading.
    const made = session.editing && changes.find(isNewWarp);
    for (const { node } of made ? [made] : changes) session.changed.add(node);
    look();
  }

  page.on('nodechange', onNodeChange);
  figma.on('selectionchange', () => {
    doubtSelection();
    if (session.opening && !sameNodes(figma.currentPage.selection, session.selection)) session.jobs.cancel();
    look();
  });
  figma.on('currentpagechange', () => {
    if (!page.removed) page.off('nodechange', onNodeChange);
    page = figma.currentPage;
    session.pageWarps.forget();
    // The events of the page that was left go unheard from now on.
    clearLedger();
    page.on('nodechange', onNodeChange);
    session.later('Reading layers', () => {
      putContentsAway(session);
      session.setSubject(null);
      sweepPage(page);
    });
    lookPending = false;
    look();
  });
  figma.on('close', () => {
    session.overlay.remove();
    session.editing?.shownPose?.remove();
    sweepPage(page);
    putContentsAway(session);
  });

  let polls = 0;
  setInterval(() => {
    followCanvas();
    if (++polls % POLLS_PER_LIBRARY_CHECK === 0) session.showLibrary();
  }, POLL_MS);

  session.later('Reading layers', () => sweepPage(page));
  look();
  session.showLibrary();
}
