import type { Stroke } from '../../../core/artwork/artwork.ts';
import type { StrokeCap, StrokeJoin } from '../../../core/artwork/network.ts';
import { boxAround, padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { reverseCubic, startDirection, type Cubic } from '../../../core/geometry/cubic.ts';
import { curveBetween, flattenPath, pathsBounds, type Path } from '../../../core/geometry/path.ts';
import { add, distance, length, normalize, scale, subtract, ZERO, type Point } from '../../../core/geometry/point.ts';
import { parseLength, splitList } from '../css/values.ts';
import { wholeFor } from './lengths.ts';
import type { Styled } from './nodes.ts';

const CAPS = new Map<string, StrokeCap>([
  ['round', 'ROUND'],
  ['square', 'SQUARE'],
]);
const JOINS = new Map<string, StrokeJoin>([
  ['round', 'ROUND'],
  ['bevel', 'BEVEL'],
]);

export const strokeLength = ({ style, viewport }: Styled, text: string): number | null =>
  parseLength(text, wholeFor('stroke-width', viewport), style);

/** The shape of a stroke, without its paint, or null where none is drawn. */
export function strokeOf(node: Styled, paths: readonly Path[]): Stroke | null {
  const { style } = node;
  if (style.keyword('stroke') === 'none') return null;
  const width = strokeLength(node, style.get('stroke-width')) ?? 1;
  if (!(width > 0)) return null;

  const listed = splitList(style.get('stroke-dasharray')).map((text) => strokeLength(node, text) ?? -1);
  const dashed = listed.every((dash) => dash >= 0) && listed.some((dash) => dash > 0);
  const statedLength = Number(node.source.attributes.get('pathLength'));
  const unit = dashed && statedLength > 0 ? totalLength(paths) / statedLength : 1;
  return {
    paints: [],
    width,
    align: 'CENTER',
    cap: CAPS.get(style.keyword('stroke-linecap')) ?? 'NONE',
    join: JOINS.get(style.keyword('stroke-linejoin')) ?? 'MITER',
    miterLimit: Number(style.get('stroke-miterlimit')) >= 1 ? Number(style.get('stroke-miterlimit')) : 4,
    dashes: dashed ? (listed.length % 2 === 0 ? listed : [...listed, ...listed]).map((dash) => dash * unit) : [],
    dashOffset: dashed ? (strokeLength(node, style.get('stroke-dashoffset')) ?? 0) * unit : 0,
  };
}

function totalLength(paths: readonly Path[]): number {
  const box = pathsBounds(paths);
  const tolerance = 1e-5 * (box ? box.width + box.height : 0);
  if (tolerance === 0) return 0;
  let total = 0;
  for (const path of paths) {
    const points = flattenPath(path, tolerance);
    for (let i = path.closed ? 0 : 1; i < points.length; i++) total += distance(points.at(i - 1) ?? ZERO, points[i]);
  }
  return total;
}

export const arriving = (curve: Cubic): Point => scale(startDirection(reverseCubic(curve)), -1);

/** `box`, the bounds of the paths, widened by their stroke and the tips of its miters. */
export function strokedBounds(box: Box | null, paths: readonly Path[], stroke: Stroke | null): Box | null {
  if (!box || !stroke) return box;
  const half = stroke.width / 2;
  // Only a corner this near the box's edge can put its tip beyond the rest of the stroke.
  const inner = padBox(box, half * (1 - stroke.miterLimit));
  const tips: Point[] = [];
  for (const { anchors, closed } of stroke.join === 'MITER' ? paths : []) {
    for (let i = closed ? 0 : 1; i < anchors.length - (closed ? 0 : 1); i++) {
      const at = anchors[i];
      if (at.x > inner.x && at.y > inner.y && at.x < inner.x + inner.width && at.y < inner.y + inner.height) continue;
      const into = arriving(curveBetween(anchors[(i || anchors.length) - 1], at));
      const out = startDirection(curveBetween(at, anchors[(i + 1) % anchors.length]));
      const miter = 2 / length(add(into, out));
      if (miter <= stroke.miterLimit) tips.push(add(at, scale(normalize(subtract(into, out)), half * miter)));
    }
  }
  return uniteBoxes([padBox(box, stroke.cap === 'SQUARE' ? half * Math.SQRT2 : half), boxAround(tips)]);
}
