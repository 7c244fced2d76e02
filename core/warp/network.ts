import { departures, stepCurve } from '../artwork/chains.ts';
import { bakeCorners, hasCornerRadii } from '../artwork/corners.ts';
import { isLine, segmentCurve, transformNetwork, type Network } from '../artwork/network.ts';
import { compose, IDENTITY, type Affine } from '../geometry/affine.ts';
import { controlLength, startDirection } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { angleBetween, isZero, scale } from '../geometry/point.ts';
import { mapOutlines } from '../holds/stay.ts';
import { BentNetwork } from './bent-network.ts';
import type { Joint } from './curve-image.ts';
import { fitAffineOver, similarityScale } from '../artwork/fit-affine.ts';
import { refitCurve } from './refit.ts';

/** The share of the tolerance that fitting may use. The rest is left for rounding when the result is stored. */
const FITTING_SHARE = 0.92;
/** A move of this share of the tolerance is rounding noise, and is undone so that art at rest comes back as it was. */
const AT_REST = 1e-6;
/** A corner may open or close by this share of its turn, on each side, where that saves splitting a curve. */
const CORNER_SLACK = 1 / 6;
const MOST_SLACK = 0.25;
/** A turn of fewer radians than this is a smooth join whose numbers were rounded. */
const SMOOTH_TURN = 0.02;
const SMOOTH_JOIN: Joint = { slack: 0, smooth: true };

/**
 * Bends a network. `toArt` places it in the art's space, which is where `map` acts and where the result lies.
 * Vertices and segments keep their indices; those added by splitting come after them.
 */
export function warpNetwork(network: Network, toArt: Affine, map: PointMap, tolerance: number): Network {
  return warpNetworkAlike(network, toArt, [map], tolerance)[0];
}

/** One result for each map, all with the same vertices and segments. */
export function warpNetworkAlike(
  network: Network,
  toArt: Affine,
  maps: readonly PointMap[],
  tolerance: number,
): Network[] {
  const keepsRadii = (map: PointMap): boolean => {
    const fit = fitAffineOver(network, toArt, map);
    const factor = similarityScale({ ...fit, map: compose(fit.map, toArt) }, AT_REST * tolerance);
    return factor !== null && Math.abs(factor - 1) < 1e-6;
  };
  const sharp = !hasCornerRadii(network) || maps.every(keepsRadii) ? network : bakeCorners(network);
  const source = toArt.every((entry, i) => entry === IDENTITY[i]) ? sharp : transformNetwork(toArt, sharp);

  const joints = findJoints(source);
  const mapped = maps.map((map) => mapOutlines(source, map));
  const results = mapped.map(({ vertices }) => new BentNetwork(source, vertices, AT_REST * tolerance));
  source.segments.forEach((segment, index) => {
    const curve = segmentCurve(source, segment);
    // A segment of no length needs no more than its vertices do, and some exporters write thousands.
    if (controlLength(curve) === 0) return;
    const fits = refitCurve(
      curve,
      isLine(segment),
      [joints[2 * index], joints[2 * index + 1]],
      mapped.map(({ of }) => of(index)),
      FITTING_SHARE * tolerance,
    );
    fits.forEach((pieces, m) => results[m].replace(index, pieces));
  });
  return results.map((result) => result.finish());
}

/** How freely the start and the end of each segment may turn: not at all at a smooth join or a loose end, a little at a corner. */
function findJoints(network: Network): Joint[] {
  const joints = new Array<Joint>(2 * network.segments.length).fill(SMOOTH_JOIN);
  for (const steps of departures(network).values()) {
    const directions = steps.map((step) => startDirection(stepCurve(network, step)));
    // A segment of no length hides what lies beyond it, and that may be a smooth join.
    if (steps.length > 16 || directions.some(isZero)) continue;
    steps.forEach(({ segment, reversed }, i) => {
      const onward = scale(directions[i], -1);
      const turn = Math.min(...directions.map((other) => Math.abs(angleBetween(onward, other))));
      const slack = steps.length > 1 ? Math.min(CORNER_SLACK * turn, MOST_SLACK) : 0;
      if (turn >= SMOOTH_TURN) joints[2 * segment + Number(reversed)] = { slack, smooth: false };
    });
  }
  return joints;
}
