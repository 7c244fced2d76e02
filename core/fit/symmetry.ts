import { lerp, type Point } from '../geometry/point.ts';
import { turnAt } from './hull.ts';
import { spread, type Stencil } from './stencil.ts';

/**
 * If the ink is its own mirror image from left to right, to within two cells, makes it exactly so.
 * The outermost four cells must be clear.
 */
export function makeSymmetric(stencil: Stencil): boolean {
  const { width, cells } = stencil;
  const mirrored = cells.slice();
  for (let row = 0; row < cells.length; row += width) mirrored.subarray(row, row + width).reverse();
  const near = { ...stencil, cells: mirrored.slice() };
  spread(near);
  spread(near);
  for (let i = 0; i < cells.length; i++) if (cells[i] > near.cells[i]) return false;
  for (let i = 0; i < cells.length; i++) cells[i] |= mirrored[i];
  return true;
}

/**
 * The right half of a clockwise polygon joined to its mirror image, which contains any symmetric shape that the
 * polygon did. Corners within `snap` of the axis become one corner on it. Null unless it crosses the axis just twice.
 */
export function mirrorRightHalf(polygon: readonly Point[], axis: number, snap: number): Point[] | null {
  const at = (i: number): Point => polygon[(i + polygon.length) % polygon.length];
  const entries = [...polygon.keys()].filter((i) => at(i - 1).x <= axis && at(i).x > axis);
  if (entries.length !== 1) return null;
  const onAxis = (a: Point, b: Point): Point => ({ x: axis, y: lerp(a, b, (axis - a.x) / (b.x - a.x)).y });
  const mirror = ({ x, y }: Point): Point => ({ x: 2 * axis - x, y });

  let half = [onAxis(at(entries[0] - 1), at(entries[0]))];
  let i = entries[0];
  while (at(i).x > axis) half.push(at(i++));
  half.push(onAxis(at(i - 1), at(i)));

  // Each change at an end only adds area. Walking the half backwards flips the sign of its turns.
  for (const way of [1, -1]) {
    if (half.length > 4 && half[1].x - axis < snap) {
      const extended = onAxis(half[2], half[1]);
      if (way * turnAt(half[0], half[1], half[2]) <= 0) half.splice(1, 1);
      else if (half[2].x > half[1].x && Math.abs(extended.y - half[0].y) < 2 * snap) half.splice(0, 2, extended);
    }
    const isDent = way * turnAt(mirror(half[1]), half[0], half[1]) <= 0;
    if (isDent && Math.abs(half[0].y - half[1].y) < snap) half.shift();
    half = half.reverse();
  }
  return [
    ...half,
    ...half
      .filter(({ x }) => x > axis)
      .map(mirror)
      .reverse(),
  ];
}
