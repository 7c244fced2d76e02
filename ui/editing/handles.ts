import {
  add,
  angleBetween,
  distance,
  isZero,
  length,
  normalize,
  scale,
  subtract,
  ZERO,
} from '../../core/geometry/point.ts';
import type { Point } from '../../core/geometry/point.ts';
import { curveBetween, type Anchor } from '../../core/geometry/path.ts';
import { heldNeighbours, heldPoints, mapHeldPoints, neighbourOf, NO_POINT, type Held } from './held.ts';

export type Side = 'handleIn' | 'handleOut';
export const SIDES: readonly Side[] = ['handleIn', 'handleOut'];
export const otherSide = (side: Side): Side => (side === 'handleIn' ? 'handleOut' : 'handleIn');

export interface Handle {
  readonly index: number;
  readonly side: Side;
}

/** Two handles that miss a straight line by less than this look smooth, and are kept so. */
const SMOOTH_RADIANS = 0.02;

export function isSmooth({ handleIn, handleOut }: Anchor): boolean {
  if (isZero(handleIn) || isZero(handleOut)) return false;
  return Math.abs(angleBetween(scale(handleIn, -1), handleOut)) < SMOOTH_RADIANS;
}

/** Where a handle is as far as its curve is concerned: on a straight edge, a third of the way along. */
export function handleOffset(held: Held, { index, side }: Handle): Point {
  const points = heldPoints(held);
  if (!isZero(points[index][side])) return points[index][side];
  const [own, far] = [points[index], points[neighbourOf(held, index, side === 'handleOut' ? 1 : -1)]];
  if (!far) return ZERO;
  return subtract(side === 'handleOut' ? curveBetween(own, far)[1] : curveBetween(far, own)[2], own);
}

function replaceHandle(held: Held, { index, side }: Handle, offset: Point): Held {
  return mapHeldPoints(held, (point, i) => (i === index ? { ...point, [side]: offset } : point));
}

const facing = (held: Held, { index, side }: Handle): Handle => ({
  index: heldNeighbours(held)[index][side],
  side: otherSide(side),
});

/** A straight edge gains both its handles at once. With only one, the art would slide along it. */
function setHandle(held: Held, handle: Handle, offset: Point): Held {
  const far = facing(held, handle);
  if (far.index === NO_POINT) return held;
  return replaceHandle(replaceHandle(held, far, handleOffset(held, far)), handle, offset);
}

/** Unless `alone`, the other handle of a smooth point turns to stay in line. */
export function moveHandle(held: Held, handle: Handle, offset: Point, alone: boolean): Held {
  const point = heldPoints(held)[handle.index];
  const moved = setHandle(held, handle, offset);
  if (alone || !isSmooth(point) || isZero(offset)) return moved;
  const side = otherSide(handle.side);
  return replaceHandle(moved, { ...handle, side }, scale(normalize(offset), -length(point[side])));
}

/** Moves the place at `t` on an edge by `delta`, with the least movement of the edge's handles. */
export function bendEdge(held: Held, edge: number, t: number, delta: Point, alone: boolean): Held {
  // Next to an end the handles have almost no pull, and would have to fly far to follow the pointer.
  const at = Math.min(0.85, Math.max(0.15, t));
  const pulls = [3 * (1 - at) ** 2 * at, 3 * (1 - at) * at ** 2];
  const start: Handle = { index: edge, side: 'handleOut' };
  return [start, facing(held, start)].reduce((bent, handle, i) => {
    const share = pulls[i] / (pulls[0] ** 2 + pulls[1] ** 2);
    const offset = add(handleOffset(held, handle), scale(delta, share));
    return moveHandle(bent, handle, offset, alone || !isSmooth(heldPoints(held)[handle.index]));
  }, held);
}

export function makeSmooth(held: Held, indices: readonly number[]): Held {
  const [points, around] = [heldPoints(held), heldNeighbours(held)];
  return indices.reduce((result, index) => {
    if (isSmooth(points[index]) || SIDES.some((side) => around[index][side] === NO_POINT)) return result;
    const [back, on] = SIDES.map((side) => {
      const own = points[index][side];
      return isZero(own) ? scale(subtract(points[around[index][side]], points[index]), 1 / 3) : own;
    });
    const along = normalize(subtract(normalize(on), normalize(back)));
    const half = setHandle(result, { index, side: 'handleIn' }, scale(along, -length(back)));
    return setHandle(half, { index, side: 'handleOut' }, scale(along, length(on)));
  }, held);
}

/** Points both handles at the neighbours. An edge whose other handle lies along it too becomes straight. */
export function makeCorner(held: Held, indices: readonly number[]): Held {
  const points = heldPoints(held);
  const handles = indices.flatMap((index) => SIDES.map((side) => ({ index, side })));
  return handles.reduce((result, handle) => {
    const far = facing(held, handle);
    if (far.index === NO_POINT) return result;
    const third = scale(subtract(points[far.index], points[handle.index]), 1 / 3);
    const farOffset = heldPoints(result)[far.index][far.side];
    const straight = isZero(farOffset) || distance(farOffset, scale(third, -1)) < SMOOTH_RADIANS * length(third);
    if (straight) return replaceHandle(replaceHandle(result, far, ZERO), handle, ZERO);
    return replaceHandle(result, handle, third);
  }, held);
}
