import { longerSide } from '../geometry/box.ts';
import { splitCubic } from '../geometry/cubic.ts';
import { corner, curveBetween, isStraight } from '../geometry/path.ts';
import { angleBetween, distance, length, packPoints, scale, subtract, type Point } from '../geometry/point.ts';
import { fitAffine } from '../artwork/fit-affine.ts';
import { cageBounds, cageEdges, type Cage, type CagePoint } from './cage.ts';
import { asWalked } from './short-handles.ts';

/** Of the pose's size: a pose this near an affine image of its cage has no bend that anyone could see. */
const UNBENT = 1e-5;

/** Whether the pose is more than the cage moved, turned, scaled or skewed as a whole. */
export function isBent(cage: Cage, pose: Cage): boolean {
  const controls = (of: Cage): Float64Array => packPoints(cageEdges(of).flatMap(({ curve }) => curve));
  return fitAffine(controls(cage), controls(pose)).error > UNBENT * longerSide(cageBounds(pose));
}

export function splitEdge(cage: Cage, edge: number, t: number): Cage {
  let first = 0;
  return cage.map((outline) => {
    const at = edge - first;
    first += outline.length;
    if (at < 0 || at >= outline.length) return outline;
    const points = [...outline];
    const next = (at + 1) % points.length;
    const [[a, b, c, middle], [, d, e, f]] = splitCubic(asWalked(curveBetween(points[at], points[next])), t);
    let added: CagePoint = corner(middle);
    if (!isStraight(points[at], points[next])) {
      added = { ...middle, handleIn: subtract(c, middle), handleOut: subtract(d, middle) };
      points[at] = { ...points[at], handleOut: subtract(b, a) };
      points[next] = { ...points[next], handleIn: subtract(e, f) };
    }
    points.splice(at + 1, 0, added);
    return points;
  });
}

/** An outline that loses all its points goes. */
export function withoutPoints(cage: Cage, indices: readonly number[]): Cage {
  const doomed = new Set(indices);
  let first = 0;
  return cage.flatMap((outline) => {
    const places = [...outline.keys()].filter((place) => doomed.has(first + place));
    first += outline.length;
    return places.length === outline.length ? [] : [places.reduceRight(withoutPoint, outline)];
  });
}

/** Joins the two edges at a point. Where they are the halves of one curve, that curve comes back. */
function withoutPoint(outline: readonly CagePoint[], at: number): readonly CagePoint[] {
  const points = [...outline];
  const [before, after] = [(at + points.length - 1) % points.length, (at + 1) % points.length];
  if (!isStraight(points[before], points[at]) || !isStraight(points[at], points[after])) {
    const [a, b, c, middle] = curveBetween(points[before], points[at]);
    const [, d, e, f] = curveBetween(points[at], points[after]);
    const smooth = Math.abs(angleBetween(subtract(middle, c), subtract(d, middle))) < 0.01;
    const [head, tail] = smooth
      ? [distance(c, middle), distance(middle, d)]
      : [distance(a, middle), distance(middle, f)];
    const t = head > 0 && tail > 0 ? head / (head + tail) : 0.5;
    // A short stub of a curve says little about the whole, so its handle grows only so far.
    const longest = distance(a, middle) + distance(middle, f);
    const grown = (handle: Point, share: number): Point =>
      scale(handle, Math.min(1 / share, Math.max(1, longest / length(handle))));
    points[before] = { ...points[before], handleOut: grown(subtract(b, a), t) };
    points[after] = { ...points[after], handleIn: grown(subtract(e, f), 1 - t) };
  }
  points.splice(at, 1);
  return points;
}
