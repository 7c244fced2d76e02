import { cageEdges, cagePoints, mapCagePoints, neighbours, type Cage, type CagePoint } from '../../core/cage/cage.ts';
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

export type Side = 'handleIn' | 'handleOut';
export const SIDES: readonly Side[] = ['handleIn', 'handleOut'];
export const otherSide = (side: Side): Side => (side === 'handleIn' ? 'handleOut' : 'handleIn');

export interface Handle {
  readonly index: number;
  readonly side: Side;
}

/** Two handles that miss a straight line by less than this look smooth, and are kept so. */
const SMOOTH_RADIANS = 0.02;

export function isSmooth({ handleIn, handleOut }: CagePoint): boolean {
  if (isZero(handleIn) || isZero(handleOut)) return false;
  return Math.abs(angleBetween(scale(handleIn, -1), handleOut)) < SMOOTH_RADIANS;
}

/** Where a handle is as far as its curve is concerned: on a straight edge, a third of the way along. */
export function handleOffset(shape: Cage, { index, side }: Handle): Point {
  const edge = cageEdges(shape)[side === 'handleOut' ? index : neighbours(shape)[index].handleIn];
  return side === 'handleOut' ? subtract(edge.curve[1], edge.curve[0]) : subtract(edge.curve[2], edge.curve[3]);
}

function replaceHandle(shape: Cage, { index, side }: Handle, offset: Point): Cage {
  return mapCagePoints(shape, (point, i) => (i === index ? { ...point, [side]: offset } : point));
}

const facing = (shape: Cage, { index, side }: Handle): Handle => ({
  index: neighbours(shape)[index][side],
  side: otherSide(side),
});

/** A straight edge gains both its handles at once. With only one, the art would slide along it. */
function setHandle(shape: Cage, handle: Handle, offset: Point): Cage {
  const far = facing(shape, handle);
  return replaceHandle(replaceHandle(shape, far, handleOffset(shape, far)), handle, offset);
}

/** Unless `alone`, the other handle of a smooth point turns to stay in line. */
export function moveHandle(shape: Cage, handle: Handle, offset: Point, alone: boolean): Cage {
  const point = cagePoints(shape)[handle.index];
  const moved = setHandle(shape, handle, offset);
  if (alone || !isSmooth(point) || isZero(offset)) return moved;
  const side = otherSide(handle.side);
  return replaceHandle(moved, { ...handle, side }, scale(normalize(offset), -length(point[side])));
}

/** Moves the place at `t` on an edge by `delta`, with the least movement of the edge's handles. */
export function bendEdge(shape: Cage, edge: number, t: number, delta: Point, alone: boolean): Cage {
  // Next to an end the handles have almost no pull, and would have to fly far to follow the pointer.
  const at = Math.min(0.85, Math.max(0.15, t));
  const pulls = [3 * (1 - at) ** 2 * at, 3 * (1 - at) * at ** 2];
  const start: Handle = { index: edge, side: 'handleOut' };
  return [start, facing(shape, start)].reduce((bent, handle, i) => {
    const share = pulls[i] / (pulls[0] ** 2 + pulls[1] ** 2);
    const offset = add(handleOffset(shape, handle), scale(delta, share));
    return moveHandle(bent, handle, offset, alone || !isSmooth(cagePoints(shape)[handle.index]));
  }, shape);
}

export function makeSmooth(shape: Cage, indices: readonly number[]): Cage {
  const [points, around] = [cagePoints(shape), neighbours(shape)];
  return indices.reduce((result, index) => {
    if (isSmooth(points[index])) return result;
    const [back, on] = SIDES.map((side) => {
      const own = points[index][side];
      return isZero(own) ? scale(subtract(points[around[index][side]], points[index]), 1 / 3) : own;
    });
    const along = normalize(subtract(normalize(on), normalize(back)));
    const half = setHandle(result, { index, side: 'handleIn' }, scale(along, -length(back)));
    return setHandle(half, { index, side: 'handleOut' }, scale(along, length(on)));
  }, shape);
}

/** Points both handles at the neighbours. An edge whose other handle lies along it too becomes straight. */
export function makeCorner(shape: Cage, indices: readonly number[]): Cage {
  const points = cagePoints(shape);
  const handles = indices.flatMap((index) => SIDES.map((side) => ({ index, side })));
  return handles.reduce((result, handle) => {
    const far = facing(shape, handle);
    const third = scale(subtract(points[far.index], points[handle.index]), 1 / 3);
    const farOffset = cagePoints(result)[far.index][far.side];
    const straight = isZero(farOffset) || distance(farOffset, scale(third, -1)) < SMOOTH_RADIANS * length(third);
    if (straight) return replaceHandle(replaceHandle(result, far, ZERO), handle, ZERO);
    return replaceHandle(result, handle, third);
  }, shape);
}
