import { compose } from '../../core/geometry/affine.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { borrowModes } from '../group/borrowed-modes.ts';
import { planDraft, type Draft } from '../group/draft.ts';
import { betweenParents } from '../group/tree.ts';
import { dropArt, readArt } from '../link/art.ts';
import { noneMovable, thoseThatMove } from '../selection/movable.ts';
import type { Editing, Session } from '../session/session.ts';

/**
 * Readies the layers to move into a warp: any that Figma will not let move is left out, and the rest are given the modes
 * that they would lose. Either way the art is read again, in the same space.
 */
export async function readyDraft(session: Session, editing: Editing, draft: Draft, pace: Checkpoint): Promise<Draft> {
  const { nodes, notices } = await thoseThatMove(
    draft.members.map(({ node }) => node),
    pace,
  );
  let target = draft;
  if (notices.length > 0) {
    if (!draft.art.some((node) => nodes.includes(node))) throw noneMovable(notices);
    const rest = await planDraft(nodes, draft.shape && nodes.includes(draft.shape) ? draft.shape : null, pace);
    target = {
      ...rest,
      space: compose(betweenParents(draft.anchor.parent, rest.anchor.parent), draft.space),
      frame: draft.frame,
    };
  }
  const borrowers = await borrowModes(target, pace);
  if (target === draft && borrowers.length === 0) return draft;
  const art = await readArt(session.editor, target, pace);
  dropArt(session.editor, editing.art);
  Object.assign(editing, { target, art, notices: [...editing.notices, ...notices] });
  return target;
}
