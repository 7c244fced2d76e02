import { cageEdges, cagePoints, mapCagePoints, type CagePoint } from '../cage/cage.ts';
import { isBent, splitEdge, withoutPoints } from '../cage/edit.ts';
import { WarpError } from '../errors.ts';
import { checkLimit } from '../limits.ts';
import { withoutRig, type WarpState } from './warp-state.ts';

/** Splits an edge at `t` in the cage and the pose, leaving the art where it is. The new point is number `edge + 1`. */
export function insertPoint(state: WarpState, edge: number, t: number): WarpState {
  checkLimit('cagePoints', cagePoints(state.cage).length + 1);
  const rider = isBent(state.cage, state.pose);
  const cage = mapCagePoints(splitEdge(state.cage, edge, t), (point, i) =>
    rider && i === edge + 1 ? { ...point, rider } : point,
  );
  return { ...withoutRig(state), cage, pose: splitEdge(state.pose, edge, t) };
}

/** Removes points from the cage and the pose. An outline that loses all its points goes, if another remains. */
export function deletePoints(state: WarpState, indices: readonly number[]): WarpState {
  const cage = withoutPoints(state.cage, indices);
  const isEnough = (outline: readonly CagePoint[]): boolean =>
    outline.length > 2 || cageEdges([outline]).some((edge) => !edge.straight);
  if (cage.length === 0 || !cage.every(isEnough)) {
    throw new WarpError('A cage needs at least three points. Add another before deleting these.');
  }
  return { ...withoutRig(state), cage, pose: withoutPoints(state.pose, indices) };
}
