import { WarpError } from '../../../core/errors.ts';
import { corner } from '../../../core/geometry/path.ts';
import { derivePath, pathOf, sketchPath } from '../../../core/rigs/path/derive.ts';
import type { PathRig } from '../../../core/rigs/path/rig.ts';
import { writeRigPaths } from '../../../core/rigs/rig-format.ts';
import { withPosing, type WarpState } from '../../../core/state/warp-state.ts';
import { artBox } from '../../editing/cage-commands.ts';
import type { Finality } from '../../editing/commands.ts';
import type { Editor } from '../../editing/editor.ts';
import type { Hold } from '../../editing/hold.ts';

export const pathRigOf = (state: WarpState | null): PathRig | null => (state?.rig?.kind === 'path' ? state.rig : null);

/** A straight line through the middle of the art, along which it is as it was drawn. */
function straightLine(editor: Editor): string {
  const { x, y, width, height } = artBox(editor);
  const anchors = [x, x + width].map((end) => corner({ x: end, y: y + height / 2 }));
  return writeRigPaths([{ anchors, closed: false }]);
}

/** The warp's own path rig, or the one that a first edit starts from. */
export const rigInHand = (state: WarpState, editor: Editor): PathRig =>
  pathRigOf(state) ?? { kind: 'path', path: straightLine(editor) };

/** The warp along the rig's path: exact, or for a frame of a gesture a sketch. */
export function pathWarp(state: WarpState, rig: PathRig, editor: Editor, how: Finality = 'commit'): WarpState {
  const box = artBox(editor);
  const derived = how === 'commit' ? derivePath(rig, { box }) : sketchPath(rig, box);
  return withPosing(state, { ...derived, method: pathRigOf(state) ? state.method : 'lbc', rig, box });
}

export const pathHold: Hold = {
  held: (state, editor) => [pathOf(rigInHand(state, editor))],
  apply(state, held, editor) {
    if (held.length === 0 || held[0].anchors.length < 2) throw new WarpError('A path needs at least two points.');
    return pathWarp(state, { ...rigInHand(state, editor), path: writeRigPaths(held) }, editor, 'preview');
  },
  finish: (state, editor) => (state.rig?.kind === 'path' ? pathWarp(state, state.rig, editor) : state),
  reset: (state, editor) => pathWarp(state, { kind: 'path', path: straightLine(editor) }, editor),
};
