import { sameDigest } from '../../core/artwork/source-digest.ts';
import { Cancelled } from '../../core/errors.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { draftOnPage, draftStands, drawnOutline, type Draft } from '../group/draft.ts';
import { sameShape } from '../../core/cage/same.ts';
import { artFrame, roundingNoise } from '../group/space.ts';
import { isWithin } from '../group/tree.ts';
import { reopenWarp, type Warp } from '../group/warp.ts';
import { sameState } from '../../core/state/same-state.ts';
import { dropArt, isWarp, readArt, withArt } from '../link/art.ts';
import { select } from '../selection/obstacles.ts';
import { openSelection } from './follow.ts';
import { artOnPage, type Editing, type Session } from './session.ts';

// Figma's events do not tell the plugin's writes from its user's, so they only prompt a look at the document. What
// changed is decided by comparing it with what the editor knows: our own writes compare equal, and nothing loops.

/** Brings the subject and the editor's view in line with the document. With `reread`, the source is read anyway. */
export async function syncWithDocument(session: Session, pace: Checkpoint, reread: boolean = false): Promise<void> {
  const { subject, editing } = session;
  const { changed } = session;
  session.changed = new Set();
  if (!editing) {
    const mayHaveChanged = !subject || subject.kind === 'empty' || (subject.kind === 'problem' && subject.parts);
    return mayHaveChanged ? openSelection(session, pace) : undefined;
  }
  const { target } = editing;
  let stands: boolean;
  try {
    const touched = reread || (await touchesSource(editing, changed, pace));
    stands = await (isWarp(target) ? syncWarp : syncDraft)(session, editing, touched, pace);
  } catch (error) {
    if (error instanceof Cancelled) {
      for (const node of changed) session.changed.add(node);
      throw error;
    }
    // Opening it afresh either works, or explains what is wrong.
    stands = false;
  }
  if (!stands) return openSelection(session, pace);
  if (session.overlay.isShown) session.overlay.follow(artOnPage(editing.target));
  session.show();
}

async function syncWarp(session: Session, editing: Editing, touched: boolean, pace: Checkpoint): Promise<boolean> {
  const warp = reopenWarp(editing.target as Warp);
  if (!warp || !isWithin(warp.shell, figma.currentPage)) return false;
  const [frame, known] = [artFrame(warp), editing.art.frame];
  if (touched || frame.width !== known.width || frame.height !== known.height) {
    const earlier = editing.art;
    editing.art = await readArt(session.editor, warp, pace);
    dropArt(session.editor, earlier);
  }
  editing.target = warp;
  if (editing.shownPose?.node.removed) {
    editing.shownPose = undefined;
    select([warp.shell]);
  }
  if (!editing.state || !sameState(warp.state, editing.state, warp.noise)) {
    editing.state = warp.state;
    editing.revision++;
    await editing.shownPose?.catchUp(warp, false);
  }
  return true;
}

async function syncDraft(session: Session, editing: Editing, touched: boolean, pace: Checkpoint): Promise<boolean> {
  const draft = editing.target as Draft;
  if (!(await draftStands(draft, pace))) return false;
  const outline = drawnOutline(draft);
  const noise = roundingNoise(draftOnPage(draft), draft.frame);
  if (editing.shape && !(outline && sameShape(outline, editing.shape.outline, noise))) return false;
  return !touched || withArt(session.editor, draft, pace, async ({ digest }) => sameDigest(digest, editing.art.digest));
}

/** Whether any of the changes may have changed how the source looks. */
async function touchesSource(editing: Editing, changed: Session['changed'], pace: Checkpoint): Promise<boolean> {
  const { target, art } = editing;
  const [contents, own] = isWarp(target) ? [target.contents, target.shell] : [null, target.anchor.node];
  const cleared = new Set<BaseNode>();

  function liesInSource(node: SceneNode): boolean {
    for (let at: BaseNode | null = node; at && !cleared.has(at); at = at.parent) {
      if (art.nodeIds.has(at.id) || (at === contents && at !== node)) return true;
      // An instance in the source may be of this component.
      if (at.type === 'COMPONENT' && art.types.has('INSTANCE') && !isWithin(own, at)) return true;
      if (at !== contents) cleared.add(at);
    }
    return false;
  }

  for (const node of changed) {
    if (art.nodeIds.has(node.id) || (!node.removed && liesInSource(node))) return true;
    await pace(0);
  }
  return false;
}
