import {
  isGradient,
  type Color,
  type GradientPaint,
  type ImagePaint,
  type Paint,
} from '../../../core/artwork/paint.ts';
import { compose, fromRows, IDENTITY, invert, isInvertible, rotation, scaling } from '../../../core/geometry/affine.ts';
import { transformPoint, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners, type Box } from '../../../core/geometry/box.ts';
import { imageInfo } from '../model/images.ts';
import { toBase64 } from '../model/save.ts';
import { hex, matrix, tag, type Definitions } from './definitions.ts';

/** Stands for video, pattern and shader paints, which the simulation cannot draw. */
const PLACEHOLDER = '#B3B3B3';
/** How far, in gradient space, the patterns that imitate angular and diamond gradients reach. */
const REACH = 3;

/** The value of `fill` or `stroke` for a paint laid out in the layer's box. */
export function paintValue(paint: Paint, box: Box, definitions: Definitions): string {
  if (paint.type === 'SOLID') return hex(paint.color);
  if (isGradient(paint)) return gradient(paint, box, definitions);
  return paint.type === 'IMAGE' ? image(paint, box, definitions) : PLACEHOLDER;
}

function gradient(paint: GradientPaint, { width, height }: Box, definitions: Definitions): string {
  const toLayer = compose(scaling(width || 1, height || 1), invert(fromRows(paint.gradientTransform)));
  if (!isInvertible(toLayer)) return 'none';
  const stops = paint.gradientStops
    .map(({ position, color }) => tag('stop', { offset: position, 'stop-color': hex(color), 'stop-opacity': color.a }))
    .join('');
  const placed = { gradientUnits: 'userSpaceOnUse', gradientTransform: matrix(toLayer) };
  if (paint.type === 'GRADIENT_LINEAR')
    return definitions.add('linearGradient', { x1: 0, x2: 1, y1: 0, y2: 0, ...placed }, stops);
  if (paint.type === 'GRADIENT_RADIAL')
    return definitions.add('radialGradient', { cx: 0.5, cy: 0.5, r: 0.5, ...placed }, stops);

  // SVG has neither of the others, so they are patterns of wedges about the centre.
  const count = paint.type === 'GRADIENT_ANGULAR' ? 120 : 4;
  const ramp =
    count === 4 &&
    definitions.add('linearGradient', { x1: 0, y1: 0, x2: 0.25, y2: 0.25, gradientUnits: 'userSpaceOnUse' }, stops);
  const turn = (2 * Math.PI) / count;
  const wedge = `M0 0H${3 * REACH}L${3 * REACH * Math.cos(turn)} ${3 * REACH * Math.sin(turn)}Z`;
  const wedges = Array.from({ length: count }, (_, i) => {
    const color = colorAt(paint, (i + 0.5) / count);
    const fill = ramp ? { fill: ramp } : { fill: hex(color), 'fill-opacity': color.a };
    return tag('path', {
      d: wedge,
      transform: matrix(compose(translation(REACH, REACH), rotation(i * turn))),
      ...fill,
    });
  });
  const patternTransform = matrix(compose(toLayer, translation(0.5 - REACH, 0.5 - REACH)));
  const tile = { width: 2 * REACH, height: 2 * REACH, patternUnits: 'userSpaceOnUse', 'shape-rendering': 'crispEdges' };
  return definitions.add('pattern', { ...tile, patternTransform }, wedges.join(''));
}

function colorAt({ gradientStops: stops }: GradientPaint, position: number): Color {
  // Figma's own exports show that the circle closes: past the last stop, the colour shades on to the first.
  const [first, last] = [stops[0], stops.at(-1)!];
  const after = stops.find((stop) => stop.position >= position) ?? { ...first, position: first.position + 1 };
  const before = stops.findLast((stop) => stop.position <= position) ?? { ...last, position: last.position - 1 };
  const share =
    after.position > before.position ? (position - before.position) / (after.position - before.position) : 0;
  const mix = (channel: keyof Color): number =>
    (before.color[channel] ?? 1) * (1 - share) + (after.color[channel] ?? 1) * share;
  return { r: mix('r'), g: mix('g'), b: mix('b'), a: mix('a') };
}

/** From an image's pixels to the layer. */
function imagePlacement(paint: ImagePaint, box: Box, width: number, height: number): Affine {
  if (paint.scaleMode === 'CROP') {
    const crop = paint.imageTransform ? fromRows(paint.imageTransform) : IDENTITY;
    return compose(scaling(box.width, box.height), invert(crop), scaling(1 / width, 1 / height));
  }
  const degrees = paint.rotation ?? 0;
  const [across, down] = degrees % 180 === 0 ? [width, height] : [height, width];
  const centred = compose(rotation((degrees * Math.PI) / 180), translation(-width / 2, -height / 2));
  if (paint.scaleMode === 'TILE')
    return compose(scaling(paint.scalingFactor ?? 1), translation(across / 2, down / 2), centred);
  const size = Math[paint.scaleMode === 'FILL' ? 'max' : 'min'](box.width / across, box.height / down);
  return compose(translation(box.width / 2, box.height / 2), scaling(size), centred);
}

type Picture = { width: number; height: number; preserveAspectRatio: string; href: string };

const dataUrls = new WeakMap<Uint8Array, string>();

/** The paint's picture in its own pixels, and where they go in the layer. Null if the file lacks the image. */
export function placedImage(
  paint: ImagePaint,
  box: Box,
  { file }: Definitions,
): { picture: Picture; place: string } | null {
  const bytes = file.images.get(paint.imageHash ?? '');
  const info = bytes && imageInfo(bytes);
  if (!bytes || !info) return null;
  if (!dataUrls.has(bytes)) dataUrls.set(bytes, `data:${info.mime};base64,${toBase64(bytes)}`);
  const { width, height } = info;
  const picture = { width, height, preserveAspectRatio: 'none', href: dataUrls.get(bytes)! };
  return { picture, place: matrix(imagePlacement(paint, box, width, height)) };
}

function image(paint: ImagePaint, box: Box, definitions: Definitions): string {
  const placed = placedImage(paint, box, definitions);
  if (!placed) return PLACEHOLDER;
  const { picture, place } = placed;
  const { width, height } = picture;
  const patternUnits = 'userSpaceOnUse';
  if (paint.scaleMode === 'TILE') {
    return definitions.add('pattern', { width, height, patternUnits, patternTransform: place }, tag('image', picture));
  }
  // One tile with a margin around the box, so that nothing repeats under a stroke.
  const corners = boxCorners({ x: 0, y: 0, width, height }).map((corner) =>
    transformPoint(imagePlacement(paint, box, width, height), corner),
  );
  const overhangs = corners.flatMap(({ x, y }) => [-x, -y, x - box.width, y - box.height]);
  const size = Math.max(box.width, box.height);
  const margin = Math.ceil(Math.min(Math.max(size / 4, ...overhangs), 4 * size));
  const tile = {
    x: -margin,
    y: -margin,
    width: Math.ceil(box.width) + 2 * margin,
    height: Math.ceil(box.height) + 2 * margin,
  };
  return definitions.add(
    'pattern',
    { ...tile, patternUnits },
    tag('image', { ...picture, transform: `translate(${margin} ${margin}) ${place}` }),
  );
}
