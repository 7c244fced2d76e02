import { segmentCurve, type Network } from '../artwork/network.ts';
import type { Cage } from '../cage/cage.ts';
import { intersectBoxes, longerSide, type Box } from '../geometry/box.ts';
import type { Cubic } from '../geometry/cubic.ts';
import type { Confines, PointMap } from '../geometry/point-map.ts';
import { packPoints, type Point } from '../geometry/point.ts';
import type { OutsideMode } from '../settings.ts';
import { Fringe } from './fringe.ts';

export interface Outside {
  readonly cage: Cage;
  readonly outside?: OutsideMode;
  readonly reach?: number;
}

/** Under Stay, the map that dies away beyond the cage. Otherwise the same map. */
export function withOutside(map: PointMap, { cage, outside, reach }: Outside): PointMap {
  if (outside !== 'stay') return map;
  const confines = new Fringe(cage, reach);
  const faded = (points: Float64Array): Float64Array => {
    const shares = new Float64Array(points.length / 2).map((_, i) => confines.share(points[2 * i], points[2 * i + 1]));
    // Far points are not mapped at all: that is most of the work, and a perspective may have no image of them.
    const moved = map(points.filter((_, at) => shares[at >> 1] > 0));
    let next = 0;
    return points.map((value, at) => {
      const share = shares[at >> 1];
      return share === 0 ? value : share === 1 ? moved[next++] : value + share * (moved[next++] - value);
    });
  };
  return Object.assign(faded, { confines });
}

/** For each curve, whether it belongs to an outline that is wholly outside. Curves whose ends meet are one outline. */
export function outsideCurves(curves: readonly Cubic[], confines: Confines): boolean[] {
  const leaders = Int32Array.from(curves.keys());
  const leaderOf = (curve: number): number => {
    while (leaders[curve] !== curve) curve = leaders[curve] = leaders[leaders[curve]];
    return curve;
  };
  const firstAt = new Map<string, number>();
  curves.forEach((curve, i) => {
    for (const place of [placeOf(curve[0]), placeOf(curve[3])]) {
      if (firstAt.has(place)) leaders[leaderOf(i)] = leaderOf(firstAt.get(place)!);
      else firstAt.set(place, i);
    }
  });
  const touching = new Set<number>();
  curves.forEach((curve, i) => {
    if (!touching.has(leaderOf(i)) && confines.touches(curve)) touching.add(leaderOf(i));
  });
  return curves.map((_, i) => !touching.has(leaderOf(i)));
}

const placeOf = ({ x, y }: Point): string => `${x} ${y}`;

/** Whether a picture in this box has the whole cage on it. Its edges stay, but what it shows under the cage bends. */
export function underlies(box: Box, { bounds }: Confines): boolean {
  const common = intersectBoxes(box, bounds);
  return common !== null && common.width + common.height >= bounds.width + bounds.height - ROUNDING * longerSide(box);
}

const ROUNDING = 1e-9;
const AT_REST: PointMap = (points) => points.slice();

/** Where a map takes a network's vertices, and what bends each segment: nothing, if its outline is outside. */
export function mapOutlines(
  network: Network,
  map: PointMap,
): { vertices: Float64Array; of(segment: number): PointMap } {
  const rest = packPoints(network.vertices);
  const vertices = map(rest);
  if (!map.confines) return { vertices, of: () => map };
  const curves = network.segments.map((segment) => segmentCurve(network, segment));
  const outside = outsideCurves(curves, map.confines);
  network.segments.forEach(({ start, end }, i) => {
    if (outside[i]) for (const at of [2 * start, 2 * end]) vertices.set(rest.subarray(at, at + 2), at);
  });
  return { vertices, of: (segment) => (outside[segment] ? AT_REST : map) };
}
