import type { Color, GradientPaint, Paint } from '../../../core/artwork/paint.ts';
import { about, compose, fromRows, invert, isInvertible, scaling } from '../../../core/geometry/affine.ts';
import { toRows, transformPoint, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners, unitToBox, type Box } from '../../../core/geometry/box.ts';
import { distance } from '../../../core/geometry/point.ts';
import { parseFraction } from '../css/values.ts';
import type { SvgDocument } from '../scene/document.ts';
import { UNIT_BOX } from '../scene/lengths.ts';
import type { ShapeNode } from '../scene/nodes.ts';
import { colorOf, type ScenePaint } from '../scene/paints.ts';
import { readShading } from '../scene/shading.ts';

const solid = ({ a = 1, ...color }: Color, opacity = 1): Paint => ({ type: 'SOLID', color, opacity: a * opacity });

/** A colour or gradient as a layer's paints. `box` is the layer's, in the art's space. */
export function layerPaints(
  document: SvgDocument,
  shape: ShapeNode,
  property: 'fill' | 'stroke',
  paint: ScenePaint,
  toArt: Affine,
  box: Box,
): Paint[] {
  if (paint.kind === 'pattern') return [];
  if (paint.kind === 'plain') {
    const color = colorOf(shape.style, paint.value, `${property}-opacity`);
    if (!color && !/^(none|context-)/i.test(paint.value))
      document.warn(shape.source, `has a ${property} colour that cannot be read.`);
    return color ? [solid(color)] : [];
  }

  const { shading, toUser } = readShading(document, paint);
  const { type, stops: gradientStops, focus } = shading;
  const opacity = parseFraction(shape.style.get(`${property}-opacity`));
  const fromGradient = compose(toArt, toUser);
  if (gradientStops.length < 2 || !isInvertible(fromGradient)) {
    return gradientStops.slice(-1).map(({ color }) => solid(color, opacity));
  }

  if (focus && Math.hypot(focus.x - 0.5, focus.y - 0.5) + focus.radius > 0.5 / 100) {
    document.warn(shape.source, 'has a radial gradient whose focus is off its centre. A layer shows it centred.');
  }
  const unitBox = unitToBox({ ...box, width: box.width || 1, height: box.height || 1 });
  const once = {
    type,
    opacity,
    gradientStops,
    gradientTransform: toRows(compose(invert(fromGradient), unitBox)),
  } as const;
  if (paint.spread !== 'repeat' && paint.spread !== 'reflect') return [once];
  const spelledOut = repeatAcross(once, paint.spread === 'reflect');
  if (!spelledOut)
    document.warn(shape.source, 'has a gradient that repeats too often for a layer, which shows it once.');
  return [spelledOut ?? once];
}

const MOST_REPEATS = 32;

/** A layer's gradient cannot repeat, so it is stretched over as many rounds as the layer's box needs. */
function repeatAcross(paint: GradientPaint, reflect: boolean): GradientPaint | null {
  const toGradient = fromRows(paint.gradientTransform);
  const linear = paint.type === 'GRADIENT_LINEAR';
  const centre = { x: 0.5, y: 0.5 };
  const corners = boxCorners(UNIT_BOX).map((corner) => transformPoint(toGradient, corner));
  const reached = corners.map((point) => (linear ? point.x : 2 * distance(point, centre)));
  const first = linear ? Math.floor(Math.min(...reached) + 1e-9) : 0;
  const rounds = Math.max(1, Math.ceil(Math.max(...reached) - 1e-9) - first);
  if (!(rounds <= MOST_REPEATS)) return null;

  const stops = paint.gradientStops;
  const forward = [{ ...stops[0], position: 0 }, ...stops, { ...stops[stops.length - 1], position: 1 }].filter(
    (stop, i, all) => i === 0 || stop.position !== all[i - 1].position || stop.color !== all[i - 1].color,
  );
  const backward = forward.map((stop) => ({ ...stop, position: 1 - stop.position })).reverse();
  const gradientStops = Array.from({ length: rounds }, (_, round) =>
    (reflect && (first + round) % 2 !== 0 ? backward : forward).map((stop) => ({
      ...stop,
      position: (round + stop.position) / rounds,
    })),
  ).flat();
  const shrink = linear ? compose(scaling(1 / rounds, 1), translation(-first, 0)) : about(centre, scaling(1 / rounds));
  return { ...paint, gradientStops, gradientTransform: toRows(compose(shrink, toGradient)) };
}
