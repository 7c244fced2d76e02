import { compose, transformPoint } from '../../core/geometry/affine.ts';
import { boxCorners } from '../../core/geometry/box.ts';
import { distance } from '../../core/geometry/point.ts';
import { posedFrame, type PosedScene } from './posed-scene.ts';
import type { ScenePlaceholder } from './scene.ts';
import { tracePolygon, type Surface } from './surface.ts';

/** Greys that read on a light stage and on a dark one. */
const [PANE, EDGE] = ['rgba(128,128,128,0.18)', '#858585'];

/** A dashed box with the layer's name, where a layer that cannot bend will stand. */
export function drawPlaceholder(
  { context, toPixels }: Surface,
  posed: PosedScene,
  node: ScenePlaceholder,
  opacity: number,
): void {
  const unitToPixels = compose(toPixels, posedFrame(posed, node.frame));
  const corners = boxCorners({ x: 0, y: 0, width: 1, height: 1 }).map((corner) => transformPoint(unitToPixels, corner));
  const centre = transformPoint(unitToPixels, { x: 0.5, y: 0.5 });
  const pixel = devicePixelRatio;
  context.save();
  context.resetTransform();
  Object.assign(context, { globalAlpha: opacity, globalCompositeOperation: 'source-over', lineCap: 'butt' });
  Object.assign(context, { fillStyle: PANE, strokeStyle: EDGE, lineWidth: pixel });
  context.beginPath();
  tracePolygon(context, corners);
  context.fill();
  context.setLineDash([4 * pixel, 3 * pixel]);
  context.stroke();
  context.clip();
  Object.assign(context, { fillStyle: EDGE, font: `500 ${11 * pixel}px Inter, sans-serif`, textBaseline: 'middle' });
  const width = Math.min(context.measureText(node.name).width, distance(corners[0], corners[1]) - 8 * pixel);
  context.fillText(node.name, centre.x - width / 2, centre.y);
  context.restore();
}
