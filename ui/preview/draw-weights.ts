import { transformPoint } from '../../core/geometry/affine.ts';
import { boxAround } from '../../core/geometry/box.ts';
import { placeLoop, type Loop } from '../../core/weight-map/contours.ts';
import { WEIGHT_OPACITY, type WeightMap } from '../../core/weight-map/weight-map.ts';
import { lay, tracePolygon, withTwin, zoomOf, type Context, type Surface } from '../scene/surface.ts';

const ART_OPACITY = { under: 0.8, over: 0.35 };
const FOLD = { fill: 'rgba(242,72,34,0.22)', line: '#f24822', hatchEvery: 6 };

function traceLoops(context: Context, loops: readonly Loop[], positions: Float32Array): void {
  context.beginPath();
  for (const loop of loops) tracePolygon(context, placeLoop(loop, positions));
}

/**
 * Draws the art in greys, so that every colour on show is a weight: once under the weights, and once faintly over them,
 * which keeps its detail readable.
 */
export function drawAroundWeights(surface: Surface, drawArt: (sheet: Surface) => void, drawWeights: () => void): void {
  withTwin(surface, (sheet) => {
    drawArt(sheet);
    withTwin(surface, (grey) => {
      lay(sheet, grey, { filter: 'grayscale(1)' });
      lay(grey, surface, { globalAlpha: ART_OPACITY.under });
      drawWeights();
      lay(grey, surface, { globalAlpha: ART_OPACITY.over, globalCompositeOperation: 'multiply' });
    });
  });
}

/** Draws a weight map on its mesh's posed vertices. `pixel` is the width of a thin line, in the surface's pixels. */
export function drawWeightMap(surface: Surface, map: WeightMap, positions: Float32Array, pixel: number): void {
  const { context } = surface;
  const thin = pixel / zoomOf(surface);
  context.save();
  Object.assign(context, { globalAlpha: WEIGHT_OPACITY.areas, globalCompositeOperation: 'source-over' });
  for (const { color, loops } of map.areas) {
    traceLoops(context, loops, positions);
    context.fillStyle = color;
    context.fill('evenodd');
  }
  Object.assign(context, { globalAlpha: WEIGHT_OPACITY.contours, lineWidth: thin, lineJoin: 'round', lineCap: 'butt' });
  for (const { color, dashed, loops } of map.contours) {
    traceLoops(context, loops, positions);
    context.strokeStyle = color;
    context.setLineDash(dashed ? [4 * thin, 3 * thin] : []);
    context.stroke();
  }
  context.restore();
}

/** Hatches the places where the pose turns the art over. */
export function drawFolds(surface: Surface, loops: readonly Loop[], positions: Float32Array, pixel: number): void {
  const { context, toPixels, width, height } = surface;
  const places = loops.flatMap((loop) => placeLoop(loop, positions));
  const box = boxAround(places.map((place) => transformPoint(toPixels, place)));
  if (!box) return;
  context.save();
  Object.assign(context, { globalAlpha: 1, globalCompositeOperation: 'source-over', lineJoin: 'round' });
  Object.assign(context, { fillStyle: FOLD.fill, strokeStyle: FOLD.line, lineWidth: (1.5 * pixel) / zoomOf(surface) });
  traceLoops(context, loops, positions);
  context.fill();
  context.stroke();
  context.clip();
  context.beginPath();
  context.resetTransform();
  // Each line is one value of x + y, so that the hatching keeps still as the folds move.
  const step = FOLD.hatchEvery * pixel;
  const [top, bottom] = [Math.max(0, box.y - step), Math.min(height, box.y + box.height + step)];
  const [left, right] = [Math.max(0, box.x), Math.min(width, box.x + box.width)];
  for (let sum = step * Math.floor((left + top) / step); sum < right + bottom; sum += step) {
    context.moveTo(sum - top, top);
    context.lineTo(sum - bottom, bottom);
  }
  context.lineWidth = pixel;
  context.stroke();
  context.restore();
}
