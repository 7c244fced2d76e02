import type { Line } from '../geometry/crossing.ts';
import { lerp, type Point } from '../geometry/point.ts';
import { turnAt } from './hull.ts';
import { runEnds, type Stencil } from './stencil.ts';

/** In cells: how far art that was drawn to be symmetric may be from it. The stencil's margin must be wider. */
const ASYMMETRY = 4;

/** If the ink is its own mirror image from left to right, or nearly, makes it exactly so. */
export function makeSymmetric(stencil: Stencil): boolean {
  const { width, cells } = stencil;
  const mirror = (cell: number): number => cell + width - 1 - 2 * (cell % width);
  const hasTwin = (cell: number): boolean => {
    const twin = mirror(cell);
    if (cells[twin] === cells[cell]) return true;
    for (let row = twin - ASYMMETRY * width; row <= twin + ASYMMETRY * width; row += width) {
      for (let near = row - ASYMMETRY; near <= row + ASYMMETRY; near++) if (cells[near] === cells[cell]) return true;
    }
    return false;
  };
  const ends = runEnds(stencil);
  if (!ends.every((cell) => hasTwin(cell - 1) && hasTwin(cell))) return false;
  for (let i = 0; i < ends.length; i += 2) cells.fill(1, mirror(ends[i + 1] - 1), mirror(ends[i]) + 1);
  return true;
}

/**
 * The clear stretches of the axis, less `margin` at each end. Sides must not cross them: a gap between two legs that
 * strayed into the left half would be lost when the right half is mirrored.
 */
export function axisWalls({ width, height, cells }: Stencil, margin: number): Line[] {
  const walls: Line[] = [];
  // Beyond the first and the last ink the stretch goes on, as far as padding could reach.
  let top = -Infinity;
  const close = (bottom: number): void => {
    const [from, to] = [Math.max(top + margin, -margin), Math.min(bottom - margin, height + margin)];
    if (from < to) walls.push([from, to].map((y) => ({ x: width / 2, y })) as [Point, Point]);
  };
  for (let row = 0; row < height; row++) {
    if (cells[row * width + (width >> 1)] === 0) continue;
    close(row);
    top = row + 1;
  }
  close(Infinity);
  return walls;
}

/** Rings that are each other's mirror images, made of their right halves. Null where one does not lend itself. */
export function mirrorRings(rings: readonly (readonly Point[])[], axis: number, snap: number): Point[][] | null {
  const mirrored: Point[][] = [];
  for (const ring of rings) {
    if (ring.every(({ x }) => x <= axis)) continue;
    if (ring.every(({ x }) => x > axis)) mirrored.push([...ring], ring.map(mirrorIn(axis)).reverse());
    else {
      const whole = mirrorRightHalf(ring, axis, snap);
      if (!whole) return null;
      mirrored.push(whole);
    }
  }
  return mirrored;
}

const mirrorIn =
  (axis: number) =>
  ({ x, y }: Point): Point => ({ x: 2 * axis - x, y });

/**
 * The right half of a ring joined to its mirror image, which contains any symmetric shape that the
 * ring did. Corners within `snap` of the axis become one corner on it. Null unless it crosses the axis just twice.
 */
function mirrorRightHalf(polygon: readonly Point[], axis: number, snap: number): Point[] | null {
  const at = (i: number): Point => polygon[(i + polygon.length) % polygon.length];
  const entries = [...polygon.keys()].filter((i) => at(i - 1).x <= axis && at(i).x > axis);
  if (entries.length !== 1) return null;
  const onAxis = (a: Point, b: Point): Point => ({ x: axis, y: lerp(a, b, (axis - a.x) / (b.x - a.x)).y });
  const mirror = mirrorIn(axis);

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
