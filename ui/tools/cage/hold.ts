import { cagePaths, cagePoints, type Cage } from '../../../core/cage/cage.ts';
import { deletePoints, insertPoint } from '../../../core/state/edit.ts';
import { recage } from '../../../core/state/recage.ts';
import { withoutRig } from '../../../core/state/warp-state.ts';
import type { Held } from '../../editing/held.ts';
import type { Hold } from '../../editing/hold.ts';
import { networkHold } from '../grid/hold.ts';

const STRAIGHT = 'Perspective keeps four straight edges. Choose another method to add points or curves.';

export const heldCage = (held: Held): Cage => held.map(({ anchors }) => anchors);

/** The pose itself, edited by hand. */
export const poseHold: Hold = {
  held: (state) => cagePaths(state.pose),
  apply: (state, held) => ({ ...withoutRig(state), pose: heldCage(held) }),
  rest: (state) => cagePaths(state.cage),
  weighs: (_, indices) => indices,
  whyStraight: (state) => (state.method === 'perspective' ? STRAIGHT : null),
  forNetworks: { ...networkHold, cageMode: undefined },
  insert: insertPoint,
  remove(state, indices, editor) {
    // Editing on the canvas can add points to a perspective, and those may go again.
    if (state.method !== 'perspective' || cagePoints(state.cage).length > 4) return deletePoints(state, indices);
    editor.explain(STRAIGHT);
    return state;
  },
};

/** The pose, or in the other mode the cage. */
export const cageHold: Hold = {
  ...poseHold,
  cageMode: 'Edit cage',
  held: (state, { mode }) => cagePaths(mode.value === 'warp' ? state.pose : state.cage),
  apply: (state, held, editor) =>
    editor.mode.value === 'warp' ? poseHold.apply(state, held, editor) : recage(state, heldCage(held)),
  forNetworks: networkHold,
};
