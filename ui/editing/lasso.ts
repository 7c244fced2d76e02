import { lineCrossing } from '../../core/geometry/crossing.ts';
import { directionAt, pointAt, type Cubic } from '../../core/geometry/cubic.ts';
import { flattenPath, pathCurves } from '../../core/geometry/path.ts';
import { add, distance, scale, type Point } from '../../core/geometry/point.ts';
import { polygonContains, signedArea } from '../../core/geometry/polygon.ts';
import { heldNeighbours, heldPoints, type Held } from './held.ts';

// No hand can draw a line down a slit one pixel wide. So a point is let go where the lasso only grazes its part of the
// cage, and holds more of the part across the gap:
//
//        arm  │ │  torso
//      ┌──────┼─┼──┐
//      │      ● ○  │ ← the lasso. It takes in all of the arm's breadth, and a sliver of the torso's.

/** Of `slack`: how closely curves are followed, and the least distance at which a ray meets another side than its own. */
const FLATNESS = 0.01;
const OWN_SIDE = 1e-6;
/** A part is grazed if the lasso reaches less than this share of the way across it, or of its reach across the gap. */
const GRAZE = 0.6;
/** Of `slack`: a point this near a grazed neighbour is on a spur of the same part, too thin to be judged by itself. */
const SPUR = 0.3;
/** Of an edge. */
const BESIDE = 0.05;

/** The lasso holds a part well, or only a little of it: less than across a gap, no less, or with no gap to compare by. */
type Verdict = 'held' | 'grazed' | 'rival' | 'shallow';

interface Probe {
  readonly point: Point;
  readonly inward: Point;
}

/** The held points inside a loop. A gap wider than `slack`, or a reach deeper than that, is taken as drawn. */
export function lassoed(held: Held, loop: readonly Point[], slack: number): number[] {
  const polygons = held.map((path) => (path.closed ? flattenPath(path, FLATNESS * slack) : []));
  // A point is judged from beside it, on each of its edges: at the mouth of a slit only one of them faces the gap.
  const probes = held.flatMap((path, i) => {
    if (!path.closed) return path.anchors.map(() => []);
    const depth = polygons.filter((other, k) => k !== i && polygonContains(other, polygons[i][0])).length;
    const sign = Math.sign(signedArea(polygons[i])) * (depth % 2 === 0 ? 1 : -1);
    const probe = (curve: Cubic, t: number): Probe => {
      const along = directionAt(curve, t);
      return { point: pointAt(curve, t), inward: { x: -along.y * sign, y: along.x * sign } };
    };
    return pathCurves(path).map((curve, k, all) => [
      probe(all[(k || all.length) - 1], 1 - BESIDE),
      probe(curve, BESIDE),
    ]);
  });
  const reach = (from: Point, direction: Point, sides: readonly (readonly Point[])[]): number =>
    rayLength(from, direction, sides, OWN_SIDE * slack);

  function judge({ point, inward }: Probe): Verdict {
    const outward = scale(inward, -1);
    const depth = polygonContains(loop, point) ? reach(point, inward, [loop]) : 0;
    if (depth > slack || depth > GRAZE * reach(point, inward, polygons)) return 'held';
    const gap = reach(point, outward, polygons);
    const otherDepth = reach(point, outward, [loop]) - gap;
    if (gap > slack || depth === 0 || otherDepth <= 0) return 'shallow';
    const otherBreadth = reach(add(point, scale(outward, gap)), outward, polygons);
    return otherDepth > Math.min(otherBreadth, depth / GRAZE) ? 'grazed' : 'rival';
  }

  const points = heldPoints(held);
  const verdicts = points.map((point, i) => (polygonContains(loop, point) ? probes[i].map(judge) : null));
  const dropped = new Set([...verdicts.keys()].filter((i) => verdicts[i]?.includes('grazed')));
  // A grazed part goes on round the mouth of the gap, where its points face nothing.
  const neighbours = heldNeighbours(held);
  for (const i of dropped) {
    for (const next of Object.values(neighbours[i])) {
      const verdict = verdicts[next];
      if (!verdict || verdict.includes('rival')) continue;
      if (verdict.includes('shallow') || distance(points[i], points[next]) < SPUR * slack) dropped.add(next);
    }
  }
  return [...verdicts.keys()].filter((i) => verdicts[i] && !dropped.has(i));
}

function rayLength(from: Point, direction: Point, polygons: readonly (readonly Point[])[], least: number): number {
  let nearest = Infinity;
  for (const polygon of polygons) {
    polygon.forEach((corner, i) => {
      const [along, t] = lineCrossing([from, add(from, direction)], [corner, polygon[(i + 1) % polygon.length]]);
      if (t >= 0 && t <= 1 && along > least && along < nearest) nearest = along;
    });
  }
  return nearest;
}
