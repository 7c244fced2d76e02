import { boxCage, type Cage } from '../../cage/cage.ts';
import { transformNodes } from '../../cage/network/move.ts';
import { networkOf, withNetwork } from '../../cage/network/network.ts';
import { translation } from '../../geometry/affine.ts';
import type { PointMap } from '../../geometry/point-map.ts';
import { angleBetween, distance, lerp, subtract, type Point } from '../../geometry/point.ts';
import { mapPoints } from '../../geometry/probe-map.ts';
import { restingState, type WarpState } from '../warp-state.ts';
import { toGrid } from './grid-edit.ts';

/** A grid at rest, with cells of 100 from the origin. */
export const restingGrid = (rows: number, columns: number): WarpState =>
  toGrid(restingState(boxCage({ x: 0, y: 0, width: 100 * columns, height: 100 * rows })), rows, columns);

export const nodeAt = (shape: Cage, x: number, y: number): number =>
  networkOf(shape).vertices.findIndex((node) => distance(node, { x, y }) < 1e-3);

/** Drags the node that rests at (x, y), as the editor does. */
export function dragged(state: WarpState, [x, y]: readonly number[], [dx, dy]: readonly number[]): WarpState {
  const moved = nodeAt(state.cage, x, y);
  const pose = transformNodes(state.cage, networkOf(state.pose), (node) =>
    node === moved ? translation(dx, dy) : undefined,
  );
  return { ...state, pose: withNetwork(state.cage, pose) };
}

/** The sharpest turn, in degrees, between half-pixel steps along the image of a line. */
export function sharpestTurn(map: PointMap, [x0, y0, x1, y1]: readonly number[]): number {
  const steps = Math.round(2 * Math.hypot(x1 - x0, y1 - y0));
  const line = Array.from({ length: steps + 1 }, (_, i): Point => lerp({ x: x0, y: y0 }, { x: x1, y: y1 }, i / steps));
  const image = mapPoints(map, line);
  const turns = image
    .slice(2)
    .map((point, i) => angleBetween(subtract(image[i + 1], image[i]), subtract(point, image[i + 1])));
  return (Math.max(...turns.map(Math.abs)) * 180) / Math.PI;
}
