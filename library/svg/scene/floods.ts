import type { Shading } from '../../../core/artwork/shading.ts';
import { compose, rotation, scaling, translation } from '../../../core/geometry/affine.ts';
import { boxCentre, longerSide, type Box } from '../../../core/geometry/box.ts';
import { parseStyleAttribute } from '../css/declarations.ts';
import { parseAngle, parseColor, parseFraction, parseQuantity } from '../css/values.ts';
import { childElements, textOf } from '../xml/element.ts';
import { hasArea } from './boxes.ts';
import type { SvgDocument } from './document.ts';
import { drawnChildren, type GroupNode, type RigidNode, type SceneNode } from './nodes.ts';
import { paintOf } from './paints.ts';
import { readShading, type PlacedShading } from './shading.ts';

/**
 * A box filled with a gradient that SVG has no element for. Figma exports an angular one as HTML, and a diamond as four
 * mirrored rectangles, each far larger than the shape that clips it. Bent as they stand, they would leave holes.
 */
export interface Flood extends PlacedShading {
  /** In the node's user space, and centred on the gradient. */
  readonly box: Box;
  readonly opacity: number;
}

const isBare = ({ clip, mask, filter, shown }: SceneNode): boolean => shown && !clip && !mask && !filter;

export function readFlood(document: SvgDocument, node: SceneNode): Flood | null {
  if (node.kind === 'rigid' && node.source.name === 'foreignObject' && isBare(node)) return readAngular(node);
  return node.kind === 'group' && node.layers === 5 && node.source.name === 'g' && isBare(node)
    ? readDiamond(document, node)
    : null;
}

function readAngular({ source, box }: RigidNode): Flood | null {
  const [div, ...others] = childElements(source);
  if (!div || others.length > 0 || childElements(div).length > 0 || textOf(source).trim() || !hasArea(box)) return null;
  const declared = parseStyleAttribute(div.attributes.get('style') ?? '').map(({ property, value }) => [
    property.replace('background-image', 'background'),
    value,
  ]);
  const {
    background = '',
    width = '100%',
    height,
    opacity,
    ...rest
  }: Record<string, string> = Object.fromEntries(declared);
  const inside = /^conic-gradient\((.*)\)$/is.exec(background)?.[1];
  if (!inside || width !== '100%' || height !== '100%' || Object.keys(rest).length > 0) return null;

  const parts = splitOutsideBrackets(inside, /,/);
  const from = /^from\s/i.test(parts[0] ?? '') ? parseAngle(parts.shift()?.slice('from'.length)) : 0;
  const stops = readConicStops(parts);
  if (from === null || !stops) return null;
  const { x, y } = boxCentre(box);
  // CSS starts its circle at the top, and a shading on the right.
  const turned = compose(translation(x, y), rotation(from - Math.PI / 2));
  return {
    shading: { type: 'GRADIENT_ANGULAR', stops, mixing: 'premultiplied' },
    toUser: compose(turned, scaling(longerSide(box)), translation(-0.5, -0.5)),
    box,
    opacity: parseFraction(opacity),
  };
}

function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === '(') - Number(letter === ')');
    if (depth === 0 && separator.test(letter)) parts.push('');
    else parts[parts.length - 1] += letter;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Each is a colour and up to two places. Those without a place are spread evenly between their neighbours. */
function readConicStops(parts: readonly string[]): Shading['stops'] | null {
  const stops: { color: Shading['stops'][number]['color']; position: number }[] = [];
  let reached = 0;
  for (const [i, part] of parts.entries()) {
    const [name, ...places] = splitOutsideBrackets(part, /\s/);
    const color = parseColor(name);
    const turns = places.map((place) =>
      place.endsWith('%') ? (parseQuantity(place)?.amount ?? NaN) / 100 : (parseAngle(place) ?? NaN) / (2 * Math.PI),
    );
    if (!color || turns.some(Number.isNaN)) return null;
    for (const turn of turns.length > 0 ? turns : [i === 0 ? 0 : i === parts.length - 1 ? 1 : NaN]) {
      if (!Number.isNaN(turn)) reached = i === 0 ? turn : Math.max(reached, turn);
      stops.push({ color, position: Number.isNaN(turn) ? NaN : reached });
    }
  }
  for (let i = 1, next = 1; i < stops.length; i++) {
    while (next < i || Number.isNaN(stops[next].position)) next++;
    const before = stops[i - 1].position;
    if (next > i) stops[i].position = before + (stops[next].position - before) / (next - i + 1);
  }
  return stops.length > 0 ? stops : null;
}

function readDiamond(document: SvgDocument, group: GroupNode): Flood | null {
  const quarters = drawnChildren(group);
  const [first] = quarters;
  if (first?.kind !== 'shape' || !hasArea(first.box) || first.box.x !== 0 || first.box.y !== 0) return null;
  const look = ({ source, style, box }: SceneNode): string =>
    JSON.stringify([source.name, box, ...['fill', 'fill-opacity', 'opacity', 'stroke'].map((name) => style.get(name))]);
  const mirrors = quarters.map(({ transform }) => transform.join(' ')).sort();
  const isMirrored = mirrors.join() === '-1 0 0 -1 0 0,-1 0 0 1 0 0,1 0 0 -1 0 0,1 0 0 1 0 0';
  if (!isMirrored || !quarters.every((quarter) => isBare(quarter) && look(quarter) === look(first))) return null;
  const { source, style, box } = first;
  const paint = paintOf(document, first, 'fill');
  const isRectangle = source.name === 'rect' && first.segments === 4 && style.keyword('stroke') === 'none';
  if (!isRectangle || paint.kind !== 'gradient') return null;

  // The linear gradient must start at the corner that the four share, and run into its own quarter.
  const { shading, toUser } = readShading(document, paint);
  const [a, b, c, d, x, y] = compose(toUser, translation(0, 0.5));
  const [width, height] = [(a * d - b * c) / d, (b * c - a * d) / c];
  const fromCorner = Math.hypot(x, y) < 1e-9 * width && width > 0 && height > 0 && width + height < Infinity;
  if (shading.type !== 'GRADIENT_LINEAR' || shading.stops.length === 0 || !fromCorner) return null;
  return {
    shading: { ...shading, type: 'GRADIENT_DIAMOND' },
    toUser: [2 * width, 0, 0, 2 * height, -width, -height],
    box: { x: -box.width, y: -box.height, width: 2 * box.width, height: 2 * box.height },
    opacity: parseFraction(style.get('opacity')) * parseFraction(style.get('fill-opacity')),
  };
}
