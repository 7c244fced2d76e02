import type { Cage } from '../cage/cage.ts';
import { WarpError } from '../errors.ts';
import { add, type Point } from '../geometry/point.ts';
import type { Boundary } from './boundary.ts';
import { cornerIndices, cornersOf, homography, perspectiveFault } from '../cage/homography.ts';
import type { Binding, Column, PointWeights } from './point-weights.ts';

/** The nudge by which a corner's influence is measured, as a share of the cage's size. */
const NUDGE = 1e-6;

/** Perspective: the homography from the cage's four corners to the pose's. */
export function perspectiveBinding(boundary: Boundary): Binding {
  const { cage } = boundary;
  const corners = checkedCorners(cage, cage);
  return {
    map: (pose) => homography(corners, checkedCorners(pose, cage)),
    weigh: (points) => perspectiveWeights(boundary, points),
  };
}

/**
 * A homography is not linear in its pose, so these columns carry no art. They serve the weight preview: how far a
 * point follows a corner that starts to move, averaged over the two axes.
 */
function perspectiveWeights({ cage, size }: Boundary, points: Float64Array): PointWeights {
  const corners = cornersOf(cage, cage);
  const count = points.length / 2;
  const nudge = NUDGE * size;
  const columns = cornerIndices(cage).map((index, moved): Column => {
    const nudged = (offset: Point): Float64Array =>
      homography(
        corners,
        corners.map((corner, i) => (i === moved ? add(corner, offset) : corner)),
      )(points);
    const [alongX, alongY] = [nudged({ x: nudge, y: 0 }), nudged({ x: 0, y: nudge })];
    const weights = new Float32Array(count).map(
      (_, i) => (alongX[2 * i] - points[2 * i] + alongY[2 * i + 1] - points[2 * i + 1]) / (2 * nudge),
    );
    return { control: 3 * index, weights };
  });
  return { kind: 'projective', count, cage, points, nodeCount: count, columns };
}

function checkedCorners(quad: Cage, cage: Cage): Point[] {
  const fault = perspectiveFault(quad, cage);
  if (fault) throw new WarpError(fault);
  return cornersOf(quad, cage);
}
