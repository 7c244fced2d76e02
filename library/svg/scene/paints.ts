import type { Color } from '../../../core/artwork/paint.ts';
import {
  compose,
  IDENTITY,
  invert,
  isInvertible,
  scaling,
  translation,
  type Affine,
} from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { Style } from '../css/style.ts';
import { parseColor, parseFraction, parseLength, parseUrl } from '../css/values.ts';
import { childElements, type XmlElement } from '../xml/element.ts';
import { hasArea, transformBox } from './boxes.ts';
import type { SvgDocument } from './document.ts';
import { crops, groupContent, implied, windowed } from './groups.ts';
import { fitView, regionOf, unitsOf, unitSpace, viewBoxOf, wholeFor } from './lengths.ts';
import { drawnChildren, type Content, type GroupNode, type ShapeNode } from './nodes.ts';
import type { SceneReader } from './reading.ts';
import { transformOf } from './transforms.ts';

/** `value` is a colour or `none`, as CSS. */
export type ScenePaint = { readonly kind: 'plain'; readonly value: string } | Gradient | Pattern;

interface PaintServer {
  readonly source: XmlElement;
  /** From the paint's own space to the shape's user space. */
  readonly toUser: Affine;
}

export interface Gradient extends PaintServer {
  readonly kind: 'gradient';
  /** x1, y1, x2 and y2, or cx, cy, r, fx, fy and fr. */
  readonly coordinates: Readonly<Record<string, number>>;
  readonly spread: string;
  readonly stops: readonly XmlElement[];
}

export interface Pattern extends PaintServer {
  readonly kind: 'pattern';
  readonly tile: Box;
  /** The element whose children fill a tile, and the map from their space to the tile's, which starts at (0, 0). */
  readonly holder: XmlElement;
  readonly toTile: Affine;
}

const COORDINATES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  linearGradient: { x1: '0%', y1: '0%', x2: '100%', y2: '0%' },
  radialGradient: { cx: '50%', cy: '50%', r: '50%', fx: '', fy: '', fr: '0%' },
};

export function paintOf(document: SvgDocument, shape: ShapeNode, property: 'fill' | 'stroke'): ScenePaint {
  const value = shape.style.get(property);
  const url = parseUrl(value);
  if (!url) return { kind: 'plain', value };
  const source = document.findUrl(value, shape.source, 'linearGradient', 'radialGradient', 'pattern');
  const paint =
    source &&
    (source.name === 'pattern' ? readPattern : readGradient)(
      document.templates(source),
      document.styleOf(source),
      shape,
    );
  // A paint laid out in a box without area is not drawn.
  return paint && isInvertible(paint.toUser) ? paint : { kind: 'plain', value: url.rest || 'none' };
}

const inheritedAttribute = (chain: readonly XmlElement[], name: string): string | undefined =>
  chain.find(({ attributes }) => attributes.has(name))?.attributes.get(name);

/** A `transform` in CSS replaces the attribute that a gradient or pattern has for it. */
function paintTransform(chain: readonly XmlElement[], name: string, style: Style, viewport: Box): Affine {
  const fromCss = chain[0].attributes.has('transform') ? undefined : style.own.get('transform');
  return transformOf({ style, viewport }, null, fromCss ?? inheritedAttribute(chain, name) ?? '') ?? IDENTITY;
}

function readGradient(chain: readonly XmlElement[], style: Style, { paintBox, box, viewport }: ShapeNode): Gradient {
  const attribute = (name: string): string | undefined => inheritedAttribute(chain, name);
  const space = unitSpace(unitsOf(attribute('gradientUnits')) ?? 'objectBoundingBox', paintBox ?? box, viewport);
  // A gradient of the other kind lends its stops and units, but has no coordinates to lend.
  const ofKind = chain.filter(({ name }) => name === chain[0].name);
  const coordinates: Record<string, number> = {};
  for (const [name, initial] of Object.entries(COORDINATES[chain[0].name])) {
    const whole = wholeFor(name, space.whole);
    // The focus lies on the centre unless it is given.
    coordinates[name] =
      parseLength(inheritedAttribute(ofKind, name), whole, style) ??
      parseLength(initial, whole) ??
      coordinates[`c${name[1]}`];
  }
  const stopsOf = (link: XmlElement): XmlElement[] => childElements(link).filter(({ name }) => name === 'stop');
  return {
    kind: 'gradient',
    source: chain[0],
    toUser: compose(space.toUser, paintTransform(chain, 'gradientTransform', style, viewport)),
    coordinates,
    spread: attribute('spreadMethod') ?? 'pad',
    stops: chain.map(stopsOf).find((stops) => stops.length > 0) ?? [],
  };
}

function readPattern(
  chain: readonly XmlElement[],
  style: Style,
  { paintBox, box: own, viewport }: ShapeNode,
): Pattern | null {
  const attribute = (name: string): string | undefined => inheritedAttribute(chain, name);
  const box = paintBox ?? own;
  const tile = regionOf(
    attribute,
    unitSpace(unitsOf(attribute('patternUnits')) ?? 'objectBoundingBox', box, viewport),
    style,
    ['0', '0', '0', '0'],
  );
  const holder = chain.find((link) => childElements(link).length > 0);
  if (!holder || !hasArea(tile)) return null;
  const view = viewBoxOf(attribute('viewBox'));
  const relative = !view && box && attribute('patternContentUnits') === 'objectBoundingBox';
  return {
    kind: 'pattern',
    source: chain[0],
    toUser: paintTransform(chain, 'patternTransform', style, viewport),
    tile,
    holder,
    toTile: relative
      ? scaling(box.width, box.height)
      : fitView(view, { ...tile, x: 0, y: 0 }, attribute('preserveAspectRatio')),
  };
}

/** Beyond these, spelling a pattern out would make a file too heavy to edit. */
const MOST_TILES = 2_500;
const MOST_TILED_SEGMENTS = 40_000;
const MOST_IMAGE_TILES = 16;

const holdsImage = (content: Content): boolean =>
  content.kind === 'image' || (content.kind === 'group' && drawnChildren(content).some(holdsImage));

/** The tiles that cover a shape, as a group in its user space, or null where they would be too many. */
export function patternTiles(
  reader: SceneReader,
  { tile, toUser, toTile, holder }: Pattern,
  shape: ShapeNode,
): GroupNode | null {
  const area = transformBox(invert(toUser), shape.ink);
  const style = reader.document.styleOf(holder);
  const content = reader.contentOf(holder, style, shape.viewport);
  if (!area || !content || !isInvertible(toTile)) return null;
  const range = (from: number, size: number, period: number): [first: number, count: number] => {
    const first = Math.floor(from / period + 1e-6);
    return [first, Math.max(1, Math.ceil((from + size) / period - 1e-6) - first)];
  };
  const [left, columns] = range(area.x - tile.x, area.width, tile.width);
  const [top, rows] = range(area.y - tile.y, area.height, tile.height);
  const count = columns * rows;
  const most = holdsImage(content) ? MOST_IMAGE_TILES : MOST_TILES;
  if (!(count <= most && count * (content.segments + content.layers) <= MOST_TILED_SEGMENTS)) return null;

  const around = { style, viewport: shape.viewport };
  const window = crops(style) ? transformBox(invert(toTile), { ...tile, x: 0, y: 0 }) : null;
  const tiles = Array.from({ length: count }, (_, i) => {
    const [x, y] = [left + (i % columns), top + Math.floor(i / columns)];
    return windowed(
      content,
      around,
      compose(translation(tile.x + x * tile.width, tile.y + y * tile.height), toTile),
      window,
    );
  });
  return { ...implied('g', around, toUser), ...groupContent(tiles) };
}

/** The colour of a CSS value, faded by the opacity property that goes with it. Null where it is no colour. */
export function colorOf(style: Style, value: string, opacityProperty: string): Required<Color> | null {
  const color = parseColor(value.toLowerCase() === 'currentcolor' ? style.get('color') : value);
  return color && { ...color, a: color.a * parseFraction(style.get(opacityProperty)) };
}

const USUAL_ORDER = ['fill', 'stroke', 'markers'];

/** Whether `paint-order` puts the first part under the second. */
export function paintsBefore(style: Style, first: string, second: string): boolean {
  const stated = style.get('paint-order');
  const order =
    stated === '' || stated === 'normal' ? USUAL_ORDER : [...stated.toLowerCase().split(/\s+/), ...USUAL_ORDER];
  return order.indexOf(first) < order.indexOf(second);
}
