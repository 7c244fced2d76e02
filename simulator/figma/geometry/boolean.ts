import { booleanOp, ClipType, FillRule, union, type Paths64 } from 'clipper2-ts';
import type { Point } from '../../../core/geometry/point.ts';
import type { Props } from '../model/node.ts';
import { polygon, polyline, type Area, type Contour } from './contour.ts';

/** Figma's booleans keep curves. These are polygons, this close to them. */
export const FLATNESS = 0.02;
/** Clipper works in integers: this many to a pixel. */
export const GRID = 4096;

export const toGrid = (points: readonly Point[]): Point[] =>
  points.map(({ x, y }) => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) }));
export const fromGrid = (paths: Paths64): Contour[] =>
  paths.map((path) => polygon(path.map(({ x, y }) => ({ x: x / GRID, y: y / GRID }))));

const CLIP_TYPES = {
  UNION: ClipType.Union,
  INTERSECT: ClipType.Intersection,
  SUBTRACT: ClipType.Difference,
  EXCLUDE: ClipType.Xor,
};

function covered({ contours, windingRule }: Area): Paths64 {
  const paths = contours.map((contour) => toGrid(polyline(contour, FLATNESS)));
  return union(paths, windingRule === 'EVENODD' ? FillRule.EvenOdd : FillRule.NonZero);
}

/** Combines the operands from the back to the front. Each is all that one child fills. */
export function booleanContours(operation: Props['booleanOperation'], operands: readonly Area[][]): Contour[] {
  const [first = [], ...rest] = operands.map((areas) => union(areas.flatMap(covered), FillRule.NonZero));
  return fromGrid(rest.reduce((sum, next) => booleanOp(CLIP_TYPES[operation], sum, next, FillRule.NonZero), first));
}
