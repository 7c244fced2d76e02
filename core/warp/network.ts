import { departures, stepCurve } from '../artwork/chains.ts';
import { bakeCorners, hasCornerRadii } from '../artwork/corners.ts';
import { transformNetwork, type Network } from '../artwork/network.ts';
import { compose, isIdentity, type Affine } from '../geometry/affine.ts';
import { startDirection } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { angleBetween, isZero, scale, ZERO } from '../geometry/point.ts';
import { mapOutlines } from '../holds/stay.ts';
import { BentNetwork } from './bent-network.ts';
import type { CurveBatch } from './curve-batch.ts';
import { jointOfTurn, LOOSE_END, SMOOTH_JOIN, type Joint } from './joints.ts';
import { fitAffineOver, similarityScale } from '../artwork/fit-affine.ts';
import { AT_REST, refitCurves, type Refitting } from './refit.ts';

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
  const source = isIdentity(toArt) ? sharp : transformNetwork(toArt, sharp);

  const joints = findJoints(source);
  const mapped = maps.map((map) => mapOutlines(source, map));
  const results = mapped.map(({ vertices }) => new BentNetwork(source, vertices, tolerance));
  // Under Stay, an outline may be outside the cage for some maps and not for others.
  for (let first = 0, end = 0; first < source.segments.length; first = end) {
    const under = mapped.map(({ of }) => of(first));
    while (end < source.segments.length && mapped.every(({ of }, m) => of(end) === under[m])) end++;
    const stretch: Refitting = {
      count: end - first,
      load: (batch, from, to) => loadSegments(batch, source, joints, first + from, first + to),
      take: (i, controls, at, straight, isLast, m) => results[m].addPiece(first + i, controls, at, straight, isLast),
    };
    refitCurves(stretch, under, tolerance);
  }
  return results.map((result) => result.finish());
}

function loadSegments(
  batch: CurveBatch,
  { vertices, segments }: Network,
  joints: readonly Joint[],
  from: number,
  to: number,
): void {
  for (let index = from; index < to; index++) {
    const { start, end, tangentStart = ZERO, tangentEnd = ZERO } = segments[index];
    batch.add(vertices[start], tangentStart, tangentEnd, vertices[end]);
  }
  batch.joints.set(joints.slice(2 * from, 2 * to));
}

/** The joints at the start and the end of each segment. */
function findJoints(network: Network): Joint[] {
  const joints = new Array<Joint>(2 * network.segments.length).fill(SMOOTH_JOIN);
  for (const steps of departures(network).values()) {
    const directions = steps.map((step) => startDirection(stepCurve(network, step)));
    // A segment of no length hides what lies beyond it, and that may be a smooth join.
    if (steps.length > 16 || directions.some(isZero)) continue;
    steps.forEach(({ segment, reversed }, i) => {
      const onward = scale(directions[i], -1);
      const turn = Math.min(...directions.map((other) => Math.abs(angleBetween(onward, other))));
      joints[2 * segment + Number(reversed)] = steps.length > 1 ? jointOfTurn(turn) : LOOSE_END;
    });
  }
  return joints;
}
