import type { Cage } from '../../../core/cage/cage.ts';
import { networkOf, withNetwork, type CageNetwork } from '../../../core/cage/network/network.ts';
import { recage } from '../../../core/state/recage.ts';
import { withoutRig, type WarpState } from '../../../core/state/warp-state.ts';
import type { Editor } from '../../editing/editor.ts';

/** The pose or the cage, whichever is being edited. */
export const editedShape = (state: WarpState, { mode }: Editor): Cage =>
  mode.value === 'warp' ? state.pose : state.cage;

export function reshaped(state: WarpState, editor: Editor, change: (shape: CageNetwork) => CageNetwork): WarpState {
  const before = editedShape(state, editor);
  const shape = withNetwork(before, change(networkOf(before)));
  return editor.mode.value === 'warp' ? { ...withoutRig(state), pose: shape } : recage(state, shape);
}
