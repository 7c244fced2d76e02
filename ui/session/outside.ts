import type { Artwork } from '../../core/artwork/artwork.ts';
import { sameCage } from '../../core/cage/same.ts';
import { coversPart } from '../../core/holds/coverage.ts';
import type { WarpState } from '../../core/state/warp-state.ts';

/**
 * Chooses Stay when a cage comes to cover only part of the art, and Follow when it covers it all again. Edits in
 * between leave the user's own choice alone. `before` is null for a cage that was drawn on Figma's canvas.
 */
export function withOutsideChosen(before: WarpState | null, state: WarpState, artwork: Artwork | null): WarpState {
  if (!artwork || (before && (before.outside !== state.outside || sameCage(before.cage, state.cage, 0)))) return state;
  // A rig's cage is made to fit, unless pins were given one.
  const isPartial = ({ rig, cage }: WarpState): boolean =>
    (!rig || (rig.kind === 'pins' && !!rig.ownCage)) && coversPart(artwork, cage, state.layers);
  const partial = isPartial(state);
  if (partial === (state.outside === 'stay') || partial === (before !== null && isPartial(before))) return state;
  const { outside: _outside, ...following } = state;
  return partial ? { ...state, outside: 'stay' } : following;
}
