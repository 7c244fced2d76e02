import { IDENTITY, type Affine } from '../../../core/geometry/affine.ts';
import { padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { pathsBounds } from '../../../core/geometry/path.ts';
import type { Style } from '../css/style.ts';
import { parseTransform } from '../css/transform.ts';
import { parseLength, splitList } from '../css/values.ts';
import { childElements, hrefOf, isElement, textOf, type XmlElement, type XmlNode } from '../xml/element.ts';
import { transformBox } from './boxes.ts';
import { shorten, type SvgDocument } from './document.ts';
import { groupContent, implied, plainShape } from './groups.ts';
import { rigidContent } from './images.ts';
import { wholeFor } from './lengths.ts';
import type { GroupContent, RigidContent, ShapeNode, Styled, Undrawn } from './nodes.ts';
import { readPaths } from './path-data.ts';
import { shapeData } from './shapes.ts';
import { strokedBounds, strokeOf } from './stroke.ts';

/** A <text> element or a part of one, with its style. */
export interface Span extends Styled {
  readonly parts: readonly (Span | string)[];
  /** For a <textPath>, the path that it follows. */
  readonly track?: { readonly data: string; readonly transform: Affine };
}

/** Glyphs, or an underline, in the style of one span. They stay apart, since opposite windings would cancel. */
export interface Run {
  readonly span: Span;
  readonly data: string;
}

/** Gives the outlines of a text from back to front, or the reason why it has none. */
export type Typesetter = (text: Span) => Run[] | string;

const SPANS = ['tspan', 'textPath', 'a'];
const isSpan = (node: XmlNode): node is XmlElement => isElement(node) && !node.foreign && SPANS.includes(node.name);

function readSpan(document: SvgDocument, source: XmlElement, style: Style, viewport: Box): Span {
  const parts = source.children.flatMap((child): (Span | string)[] => {
    if (typeof child === 'string') return [child];
    const span = isSpan(child) && readSpan(document, child, document.styleUnder(child, style), viewport);
    return span && span.style.keyword('display') !== 'none' ? [span] : [];
  });
  const path = source.name === 'textPath' ? document.find(hrefOf(source), source) : undefined;
  const track = path && {
    data: shapeData(path, document.styleOf(path), viewport),
    transform: parseTransform(document.styleOf(path).get('transform'), viewport) ?? IDENTITY,
  };
  return { source, style, viewport, parts, track };
}

/** The characters of the span and of the spans inside it. */
const wordsOf = (span: Span): string =>
  span.parts.map((part) => (typeof part === 'string' ? part : wordsOf(part))).join('');

export const spanLengths = ({ source, style, viewport }: Span, name: string): number[] =>
  splitList(source.attributes.get(name)).map(
    (text) => parseLength(text, wholeFor(name, viewport), style.fontSize) ?? 0,
  );

export function readText(
  document: SvgDocument,
  source: XmlElement,
  style: Style,
  viewport: Box,
  typeset: Typesetter | undefined,
): GroupContent | RigidContent {
  const text = readSpan(document, source, style, viewport);
  const words = shorten(wordsOf(text));
  const outlines = words === '' ? [] : (typeset?.(text) ?? 'no fonts are at hand');
  if (typeof outlines === 'string') {
    const box = uniteBoxes(estimateLines(text, { x: 0, y: 0 })) ?? viewport;
    return rigidContent(box, `("${words}") cannot be outlined, because ${outlines}`);
  }

  // The text's element becomes the group, and a span's goes to its first run.
  const used = new Set([text]);
  const runs = outlines.map(({ span, data }): ShapeNode => {
    const shape = plainShape(data);
    const own = used.has(span) ? {} : { source: span.source, style: span.style };
    used.add(span);
    const placement = { ...implied('tspan', span), ...own, shown: span.style.keyword('visibility') === 'visible' };
    return { ...placement, ...shape, ink: strokedBounds(shape.box, shape.paths, strokeOf(placement, shape.paths)) };
  });
  const paintBox = uniteBoxes(runs.map(({ box }) => box));
  const notes = childElements(source).filter((child) => !isSpan(child) && textOf(child) !== '');
  const content = groupContent([
    ...notes.map((node): Undrawn => ({ kind: 'undrawn', node })),
    ...runs.map((run) => ({ ...run, paintBox })),
  ]);
  return { ...content, words: wordsOf(text).replace(/\s+/g, ' ').trim() || undefined };
}

/** In ems: a typical letter's advance, and its reach above and below the baseline. */
const [ADVANCE, ASCENT, DESCENT] = [0.6, 0.8, 0.2];

/** Roughly where text lies whose font is not at hand. */
function estimateLines(span: Span, pen: { x: number; y: number }): (Box | null)[] {
  const size = span.style.fontSize;
  if (span.track) {
    const box = transformBox(span.track.transform, pathsBounds(readPaths(span.track.data, span.source)));
    return [box && padBox(box, size * ASCENT)];
  }
  pen.x = (spanLengths(span, 'x')[0] ?? pen.x) + (spanLengths(span, 'dx')[0] ?? 0);
  pen.y = (spanLengths(span, 'y')[0] ?? pen.y) + (spanLengths(span, 'dy')[0] ?? 0);
  return span.parts.flatMap((part) => {
    if (typeof part !== 'string') return estimateLines(part, pen);
    const width = part.trim().length * size * ADVANCE;
    const anchor = span.style.keyword('text-anchor');
    const x = pen.x - (anchor === 'end' ? width : anchor === 'middle' ? width / 2 : 0);
    pen.x = x + width;
    return width > 0 ? [{ x, y: pen.y - size * ASCENT, width, height: size * (ASCENT + DESCENT) }] : [];
  });
}
