import type { Paint } from '../../../core/artwork/paint.ts';
import type { Affine } from '../../../core/geometry/affine.ts';
import { padBox } from '../../../core/geometry/box.ts';
import { formatContours, transformContours, type Area, type Contour } from '../geometry/contour.ts';
import { leafLines } from '../geometry/leaf.ts';
import { alignmentOf, strokePieces } from '../geometry/strokes.ts';
import type { Props, SimNode } from '../model/node.ts';
import { fillAreas, localBox } from '../model/placement.ts';
import { blendStyle, matrix, tag, type Definitions } from './definitions.ts';
import { paintValue, placedImage } from './paints.ts';

const DIGITS = 7;
const LINE_CAPS: Record<string, string> = { NONE: 'butt', ROUND: 'round', SQUARE: 'square' };
const OPAQUE_WHITE: Paint = { type: 'SOLID', color: { r: 1, g: 1, b: 1 } };

/** With `silhouette`, whatever is painted is painted opaque, as a vector mask takes it. */
export interface Pen {
  readonly definitions: Definitions;
  readonly silhouette?: boolean;
}

const shown = (paints: readonly Paint[], { silhouette }: Pen): Paint[] =>
  paints.filter(({ visible }) => visible !== false).map((paint) => (silhouette ? OPAQUE_WHITE : paint));
const opacityOf = ({ opacity = 1 }: Paint): number | false => opacity < 1 && opacity;

export const centreLines = (node: SimNode): Contour[] =>
  node.type === 'BOOLEAN_OPERATION' ? fillAreas(node).flatMap(({ contours }) => contours) : leafLines(node);

/** How far beyond its box a layer's stroke may show. */
export function strokeReach({ strokes, strokeWeight, sideWeights, strokeAlign }: Props): number {
  const weight = sideWeights ? Math.max(...sideWeights) : strokeWeight;
  return strokes.length > 0 ? weight * (strokeAlign === 'OUTSIDE' ? 1 : 0.5) : 0;
}

export function areaPath({ contours, windingRule }: Area, attributes: Parameters<typeof tag>[1] = {}): string {
  const rule = windingRule === 'EVENODD' && 'evenodd';
  return tag('path', { 'fill-rule': rule, 'clip-rule': rule, d: formatContours(contours, DIGITS), ...attributes });
}

/** `map` leads from the layer's space to the drawing's. Like Figma, it is baked into plainly coloured paths. */
export function drawFills(node: SimNode, map: Affine, pen: Pen): string {
  // A vector mask goes by the outline, whether or not it is filled.
  const fallback =
    pen.silhouette && node.children.length === 0 && node.props.strokes.length === 0 ? [OPAQUE_WHITE] : [];
  return fillAreas(node)
    .flatMap((area) =>
      [...shown(area.fills ?? node.props.fills, pen), ...fallback].map((paint) => {
        const image =
          paint.type === 'IMAGE' && paint.scaleMode !== 'TILE' && placedImage(paint, localBox(node), pen.definitions);
        if (image) {
          // Browsers draw a clipped image more sharply than a pattern.
          const look = { opacity: opacityOf(paint), style: blendStyle(paint.blendMode) };
          const clip = pen.definitions.add('clipPath', {}, areaPath(area));
          return tag(
            'g',
            { transform: matrix(map), 'clip-path': clip, ...look },
            tag('image', { ...image.picture, transform: image.place }),
          );
        }
        const fill = paintValue(paint, localBox(node), pen.definitions);
        const look = { fill, 'fill-opacity': opacityOf(paint), style: blendStyle(paint.blendMode) };
        if (paint.type !== 'SOLID') return areaPath(area, { ...look, transform: matrix(map) });
        return areaPath({ ...area, contours: transformContours(map, area.contours) }, look);
      }),
    )
    .join('');
}

export function drawStrokes(node: SimNode, map: Affine, pen: Pen): string {
  const { props } = node;
  const paints = shown(props.strokes, pen);
  if (paints.length === 0) return '';
  const lines = centreLines(node);
  const align = alignmentOf(props, lines);
  const caps = new Set(
    lines.flatMap(({ caps, closed }) => (closed ? [] : (caps ?? [undefined]))).map((cap) => cap ?? props.strokeCap),
  );
  const joins = new Set(
    lines.flatMap(({ joins, closed }) => joins?.slice(closed ? 0 : 1) ?? []).map((join) => join ?? props.strokeJoin),
  );
  const [cap = props.strokeCap] = caps;
  const [join = props.strokeJoin] = joins;
  const svgCanStroke = caps.size <= 1 && joins.size <= 1 && cap in LINE_CAPS && !props.sideWeights;
  const d = formatContours(svgCanStroke ? lines : strokePieces(props, lines), DIGITS);
  const drawn = paints.map((paint) => {
    const [value, style] = [paintValue(paint, localBox(node), pen.definitions), blendStyle(paint.blendMode)];
    if (!svgCanStroke) return tag('path', { d, fill: value, 'fill-opacity': opacityOf(paint), style });
    return tag('path', {
      d,
      stroke: value,
      'stroke-opacity': opacityOf(paint),
      'stroke-width': props.strokeWeight * (align === 'CENTER' ? 1 : 2),
      'stroke-linecap': cap !== 'NONE' && LINE_CAPS[cap],
      'stroke-linejoin': join !== 'MITER' && join.toLowerCase(),
      'stroke-miterlimit': props.strokeMiterLimit,
      'stroke-dasharray': props.dashPattern.length > 0 && props.dashPattern.join(' '),
      style,
    });
  });
  return tag('g', { transform: matrix(map), ...strokeSide(node, align, pen.definitions) }, drawn.join(''));
}

/** Cuts a stroke of double width down to the side that it belongs on. */
function strokeSide(node: SimNode, align: Props['strokeAlign'], definitions: Definitions): Record<string, string> {
  if (align === 'CENTER') return {};
  const inside = fillAreas(node)
    .map((area) => areaPath(area, { fill: 'black' }))
    .join('');
  if (align === 'INSIDE') return { 'clip-path': definitions.add('clipPath', {}, inside) };
  const region = padBox(localBox(node), 2 * node.props.strokeMiterLimit * strokeReach(node.props) + 1);
  return {
    mask: definitions.add(
      'mask',
      { maskUnits: 'userSpaceOnUse', ...region },
      tag('rect', { ...region, fill: 'white' }) + inside,
    ),
  };
}
