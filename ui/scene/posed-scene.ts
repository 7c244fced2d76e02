import { compose, type Affine } from '../../core/geometry/affine.ts';
import type { Box } from '../../core/geometry/box.ts';
import { fitAffine } from '../../core/artwork/fit-affine.ts';
import { CURVE, LINE, MOVE, type Frame, type NodeLook, type Outline, type Scene } from './scene.ts';
import type { Context } from './surface.ts';

/** A scene with a place for each of its points. */
export interface PosedScene {
  readonly scene: Scene;
  readonly points: Float32Array;
  /** The images that have been decoded so far. */
  readonly images: ReadonlyMap<string, ImageBitmap>;
  /** Without it, gradients follow by best fit, which is exact for art at rest. */
  readonly bendsGradients?: boolean;
  readonly inGesture?: boolean;
}

/** Makes the outline the context's path. A drag spends most of its time in this loop. */
export function trace(context: Context, { scene: { verbs }, points }: PosedScene, outline: Outline): void {
  context.beginPath();
  for (let i = outline.first, at = 2 * outline.firstPoint; i < outline.end; i++) {
    const verb = verbs[i];
    if (verb === CURVE) {
      context.bezierCurveTo(points[at], points[at + 1], points[at + 2], points[at + 3], points[at + 4], points[at + 5]);
      at += 6;
    } else if (verb === LINE) {
      context.lineTo(points[at], points[at + 1]);
      at += 2;
    } else if (verb === MOVE) {
      context.moveTo(points[at], points[at + 1]);
      at += 2;
    } else context.closePath();
  }
}

/** A box around all the ink that a node may leave. */
export function inkBox(
  { points }: { points: ArrayLike<number> },
  { span, margin }: Pick<NodeLook, 'span' | 'margin'>,
): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 2 * span.first; at < 2 * span.end; at += 2) {
    left = Math.min(left, points[at]);
    right = Math.max(right, points[at]);
    top = Math.min(top, points[at + 1]);
    bottom = Math.max(bottom, points[at + 1]);
  }
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}

/** The map from a layer's unit box to where the pose has taken it. */
export function posedFrame({ scene, points }: PosedScene, { unitToArt, samples: { first, end } }: Frame): Affine {
  const images = Float64Array.from(points.subarray(2 * first, 2 * end));
  return compose(fitAffine(scene.points.subarray(2 * first, 2 * end), images).map, unitToArt);
}
