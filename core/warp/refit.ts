import { reverseCubic, type Cubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { CurveImage, type Joints } from './curve-image.ts';
import { fitTraces, type FittedCubic } from './fit-trace.ts';

/**
 * The image of a curve under each map, as cubics within `tolerance`. Every map gets the same number of pieces.
 * A curve and its reverse get the same pieces, so that shapes that share a border stay sealed.
 */
export function refitCurve(
  curve: Cubic,
  isLine: boolean,
  joints: Joints,
  maps: readonly PointMap[],
  tolerance: number,
): FittedCubic[][] {
  if ((curve[0].x - curve[3].x || curve[0].y - curve[3].y) > 0) {
    return refitCurve(reverseCubic(curve), isLine, [joints[1], joints[0]], maps, tolerance).map((pieces) =>
      pieces.map((piece) => ({ ...piece, curve: reverseCubic(piece.curve) })).reverse(),
    );
  }
  const images = maps.map((map) => new CurveImage(curve, isLine, joints, map, tolerance));
  const whole: FittedCubic[][] = [];
  for (const image of images) {
    const piece = image.withoutFitting();
    if (!piece) return fitTraces(images, [joints[0].slack, joints[1].slack], tolerance);
    whole.push([piece]);
  }
  return whole;
}
