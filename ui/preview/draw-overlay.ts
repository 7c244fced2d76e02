import { compose, scaling, translation } from '../../core/geometry/affine.ts';
import { boxAround, longerSide, padBox } from '../../core/geometry/box.ts';
import { unpackPoints } from '../../core/geometry/point.ts';
import type { Overlay } from '../../core/protocol/messages.ts';
import { METHOD_NAMES, type Method } from '../../core/settings.ts';
import { CONTOUR_COLORS } from '../../core/weight-map/colors.ts';
import { contourTracer } from '../../core/weight-map/contours.ts';
import { weightKey } from '../../core/weight-map/key.ts';
import { WEIGHT_OPACITY, type WeighedMesh, type WeightMap } from '../../core/weight-map/weight-map.ts';
import { canvasPng } from '../worker/image-codec.ts';
import { drawWeightMap } from './draw-weights.ts';
import type { Context } from '../scene/surface.ts';

// Sizes in pixels of the picture.
const MAP_SIDE = 2048;
const THIN_LINE = 4;
const KEY = { gap: 40, height: 150, padding: 24, swatch: 72, text: 28 };

export interface WeightsPicture {
  readonly weighed: WeighedMesh;
  readonly positions: Float32Array;
  readonly method: Method;
  readonly map: WeightMap;
}

/** The weight map as a picture for Figma's canvas. It has the cage's border and a key, to be read without the plugin. */
export async function drawOverlay(picture: WeightsPicture): Promise<Overlay> {
  const { weighed, positions, method, map } = picture;
  const bounds = boxAround(unpackPoints(positions))!;
  const zoom = MAP_SIDE / (longerSide(bounds) || 1);
  const { x, y, width, height } = padBox(bounds, THIN_LINE / zoom);
  const key = map.reach ? weightKey(map.reach.negative > 0) : [];
  const keyWidth = key.length * KEY.swatch + 2 * KEY.padding;
  const canvas = new OffscreenCanvas(
    Math.ceil(Math.max(width * zoom, keyWidth)),
    Math.ceil(height * zoom + (map.reach ? KEY.gap + KEY.height : 0)),
  );
  const context = canvas.getContext('2d')!;
  if (map.reach) drawKey(context, canvas.height - KEY.height, keyWidth, `${METHOD_NAMES[method]} weights, %`, key);
  const toPixels = compose(scaling(zoom), translation(-x, -y));
  context.setTransform(...toPixels);
  const border = contourTracer(weighed.mesh)(new Float32Array(weighed.weights.count), 0);
  const contours = [...map.contours, { color: CONTOUR_COLORS.positive, dashed: false, loops: border }];
  drawWeightMap(
    { context, toPixels, width: canvas.width, height: canvas.height },
    { ...map, contours },
    positions,
    THIN_LINE,
  );
  const box = { x, y, width: canvas.width / zoom, height: canvas.height / zoom };
  return { png: await canvasPng(canvas), box };
}

function drawKey(context: Context, top: number, width: number, title: string, key: ReturnType<typeof weightKey>): void {
  const { padding, swatch, text, height } = KEY;
  context.save();
  context.translate(0, top);
  context.fillStyle = '#fff';
  context.roundRect(0, 0, width, height, padding / 2);
  context.fill();
  Object.assign(context, { fillStyle: '#1e1e1e', font: `500 ${text}px Inter, sans-serif`, textBaseline: 'top' });
  context.fillText(title, padding, padding - 4);
  context.textAlign = 'center';
  key.forEach(({ label }, i) => context.fillText(label, padding + (i + 0.5) * swatch, height - padding - text + 6));
  context.globalAlpha = WEIGHT_OPACITY.areas;
  key.forEach(({ color }, i) => {
    context.fillStyle = color;
    context.fillRect(padding + i * swatch, (height - text) / 2, swatch, text);
  });
  context.restore();
}
