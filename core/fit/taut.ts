import { distance, lerp, normalize, scale, subtract, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { isInk, type Stencil } from './stencil.ts';

// The finishing of a line that has been threaded through a gap. Its points are evenly spaced stations.

/** In stations: the stretch of a gap that gives the direction at its mouth, and how far that is kept outside. */
const MOUTH = { along: 8, beyond: 2 };

/** Runs the line on straight for a little way out of each end of a gap, however the hand came in. */
export function straightenMouths(line: Point[], inGap: ReadonlySet<number>): void {
  for (const last of inGap) {
    for (const way of [1, -1]) {
      const earlier = last - way * MOUTH.along;
      if (!inGap.has(earlier)) continue;
      for (let step = 1, i = last + way; step <= MOUTH.beyond && line[i] && !inGap.has(i); step++, i += way) {
        line[i] = lerp(line[earlier], line[last], 1 + step / MOUTH.along);
      }
    }
  }
}

/** Leaves out the points, away from the narrows, that a straight line can do without and still keep off the ink. */
export function pulledTaut(
  stencil: Stencil,
  line: readonly Point[],
  narrow: ReadonlySet<number>,
  margin: number,
  stray: number,
): Point[] {
  function isClear(from: Point, to: Point): boolean {
    const steps = Math.ceil(distance(from, to));
    const { x, y } = scale(normalize(subtract(to, from)), margin);
    for (let step = 0; step <= steps; step++) {
      const at = lerp(from, to, step / steps);
      if (isInk(stencil, at.x, at.y) || isInk(stencil, at.x - y, at.y + x) || isInk(stencil, at.x + y, at.y - x))
        return false;
    }
    return true;
  }
  function pull(first: number, last: number): Point[] {
    if (last - first < 2) return [line[last]];
    const between = line.slice(first + 1, last);
    const gaps = between.map((point) => distanceToSegment(point, line[first], line[last]));
    const isFree = gaps.every((gap) => gap < stray);
    if (isFree && isClear(line[first], line[last])) return [line[last]];
    const farthest = first + 1 + gaps.indexOf(Math.max(...gaps));
    return [...pull(first, farthest), ...pull(farthest, last)];
  }
  const stops = [...line.keys()].filter((i) => i === 0 || i === line.length - 1 || narrow.has(i));
  return [line[0], ...stops.slice(1).flatMap((last, i) => pull(stops[i], last))];
}
