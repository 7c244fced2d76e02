import type { Stroke } from '../../../core/artwork/artwork.ts';
import { networkBounds, type Network } from '../../../core/artwork/network.ts';
import { padBox } from '../../../core/geometry/box.ts';
import { digest } from '../../../core/digest.ts';
import type { Carried } from '../carried.ts';
import { carrying, fillOf, unmixed, type Fill } from './common.ts';
import { networkFromGeometry, outsideOf } from './geometry.ts';
import { clipPart, groupPart, intoVectorPart, plain, vectorPart, type Part, type Source } from './part.ts';

export type StrokedNode = SceneNode & GeometryMixin & ComplexStrokesMixin;

/** A stroke that a vector can have, or else a layer that draws it. */
export type ReadStroke = { readonly stroke?: Stroke; readonly carried: Carried } | { readonly drawn: Part };

const NO_STROKE = { carried: {} };
const PLAIN_CAPS = [undefined, 'NONE', 'ROUND', 'SQUARE'];

export function readStroke(source: Source<StrokedNode>, shape: Network): ReadStroke {
  const { node, note } = source;
  const { strokes: paints } = node;
  if (paints.length === 0) return NO_STROKE;
  const { strokeWeight: width, strokeStyleId: styleId } = node;
  if (typeof width === 'symbol') {
    note('Its sides have different stroke weights, which a vector cannot, so the stroke is bent as a filled shape.');
    return { drawn: drawStroke(source, shape, fillOf(paints, styleId)) };
  }

  const { complexStrokeProperties: brush, variableWidthStrokeProperties: widthProfile } = node;
  const custom = brush.type === 'BRUSH' && brush.brushName === 'CUSTOM';
  if (custom && node.type !== 'VECTOR') {
    note('Plugins can keep a custom brush only on a vector, so the stroke is bent as a filled shape.');
    return { drawn: drawStroke(source, shape, fillOf(paints, styleId)) };
  }
  const varies = widthProfile && widthProfile.widthProfile !== 'UNIFORM';
  const cap = unmixed(node.strokeCap, 'NONE');
  const hasArrows = !PLAIN_CAPS.includes(cap) || shape.vertices.some((end) => !PLAIN_CAPS.includes(end.strokeCap));
  const outline = (hasArrows || varies || brush.type !== 'BASIC') && networkFromGeometry(node.strokeGeometry);
  return {
    stroke: {
      paints,
      ...(styleId && { styleId }),
      width,
      // Figma centres a line's stroke whatever the line says.
      align: node.type === 'LINE' ? 'CENTER' : node.strokeAlign,
      cap,
      join: unmixed(node.strokeJoin, 'MITER'),
      miterLimit: node.strokeMiterLimit,
      dashes: node.dashPattern,
      ...(outline && outline.segments.length > 0 && { outline }),
    },
    carried: {
      ...(varies && { widthProfile }),
      ...(custom ? { cloned: digest(brush) } : brush.type !== 'BASIC' && { brush }),
    },
  };
}

/** A shape with its fill and stroke: one vector, unless the stroke needs a layer of its own. It uses up `source`. */
export function paintedPart(source: Source<StrokedNode>, network: Network, fill: Fill): Part {
  const { common, placing } = source;
  const read = readStroke(source, network);
  if (read === NO_STROKE) return intoVectorPart(common, placing, network, fill);
  if ('drawn' in read) return groupPart(common, [vectorPart(plain('Fill'), placing, network, fill), read.drawn]);
  const paint = read.stroke ? { ...fill, stroke: read.stroke } : fill;
  return vectorPart(carrying(common, read.carried), placing, network, paint);
}

/** `strokeGeometry` straddles the path whatever the alignment, so one half of it is masked away. */
function drawStroke({ node, placing }: Source<StrokedNode>, shape: Network, fill: Fill): Part {
  const outline = networkFromGeometry(node.strokeGeometry);
  const drawn = vectorPart(plain('Stroke'), placing, outline, fill);
  const bounds = networkBounds(outline);
  if (!bounds || node.strokeAlign === 'CENTER' || node.type === 'LINE') return drawn;
  const kept = node.strokeAlign === 'INSIDE' ? shape : outsideOf(shape, padBox(bounds, 1));
  return groupPart(plain('Stroke'), [clipPart(placing, kept), drawn]);
}
