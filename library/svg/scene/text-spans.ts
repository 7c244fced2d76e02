import { IDENTITY } from '../../../core/geometry/affine.ts';
import { padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { pathsBounds, transformPath, type Path } from '../../../core/geometry/path.ts';
import { parseLength, splitList } from '../css/values.ts';
import { hrefOf, isElement, type XmlElement, type XmlNode } from '../xml/element.ts';
import type { SvgDocument } from './document.ts';
import { wholeFor } from './lengths.ts';
import type { Styled } from './nodes.ts';
import { readPaths } from './path-data.ts';
import { shapeData } from './shapes.ts';
import { transformOf } from './transforms.ts';

/** A <text> element or one inside it, with its style. */
export interface TextSpan extends Styled {
  readonly parts: readonly (TextSpan | TextPart)[];
  /** For a <textPath>, the path that it follows, and the length that the path claims to have. */
  readonly track?: { readonly paths: readonly Path[]; readonly statedLength: number };
}

/** The characters between two tags. */
export interface TextPart {
  readonly words: string;
}

export const isSpanElement = (node: XmlNode): node is XmlElement =>
  isElement(node) && !node.foreign && ['tspan', 'textPath', 'a'].includes(node.name);

export function readTextSpan(document: SvgDocument, styled: Styled): TextSpan {
  const { source, viewport } = styled;
  const parts = source.children.flatMap((child): (TextSpan | TextPart)[] => {
    if (typeof child === 'string') return [{ words: child }];
    // A <textPath> counts only directly inside the text, or inside a link there.
    if (!isSpanElement(child) || (child.name === 'textPath' && !['text', 'a'].includes(source.name))) return [];
    const style = document.styleUnder(child, styled.style);
    return style.keyword('display') === 'none' ? [] : [readTextSpan(document, { source: child, style, viewport })];
  });
  return { ...styled, parts, track: source.name === 'textPath' ? readTrack(document, styled) : undefined };
}

function readTrack(document: SvgDocument, { source, viewport }: Styled): TextSpan['track'] {
  const inline = source.attributes.get('path');
  if (inline) return { paths: readPaths(inline, source), statedLength: NaN };
  const path = document.find(hrefOf(source), source);
  if (!path) return { paths: [], statedLength: NaN };
  const style = document.styleOf(path);
  const paths = readPaths(shapeData(path, style, viewport), path);
  const transform = transformOf({ style, viewport }, pathsBounds(paths)) ?? IDENTITY;
  return {
    paths: paths.map((part) => transformPath(transform, part)),
    statedLength: Number(path.attributes.get('pathLength')),
  };
}

/** The characters of the span and of the spans inside it. */
export const wordsOf = (span: TextSpan): string =>
  span.parts.map((part) => ('words' in part ? part.words : wordsOf(part))).join('');

export const spanLengths = ({ source, style, viewport }: TextSpan, name: string): number[] =>
  splitList(source.attributes.get(name)).map((text) => parseLength(text, wholeFor(name, viewport), style) ?? 0);

/** The share of a line's length that lies before its anchor, counted from the left. */
export function anchorShare({ style }: Pick<Styled, 'style'>, rightToLeft: boolean): number {
  const share = ['start', 'middle', 'end'].indexOf(style.keyword('text-anchor')) / 2;
  return share < 0 ? Number(rightToLeft) : rightToLeft ? 1 - share : share;
}

/** In ems: a typical letter's advance, and its reach above and below the baseline. */
const [ADVANCE, ASCENT, DESCENT] = [0.6, 0.8, 0.2];

/** Roughly where text lies whose font is not at hand. */
export function estimateBox(span: TextSpan, pen = { x: 0, y: 0 }): Box | null {
  const size = span.style.fontSize;
  if (span.track) {
    const box = pathsBounds(span.track.paths);
    return box && padBox(box, size * ASCENT);
  }
  pen.x = (spanLengths(span, 'x')[0] ?? pen.x) + (spanLengths(span, 'dx')[0] ?? 0);
  pen.y = (spanLengths(span, 'y')[0] ?? pen.y) + (spanLengths(span, 'dy')[0] ?? 0);
  return uniteBoxes(
    span.parts.map((part) => {
      if (!('words' in part)) return estimateBox(part, pen);
      const width = part.words.trim().length * size * ADVANCE;
      const x = pen.x - width * anchorShare(span, span.style.keyword('direction') === 'rtl');
      pen.x = x + width;
      return width > 0 ? { x, y: pen.y - size * ASCENT, width, height: size * (ASCENT + DESCENT) } : null;
    }),
  );
}
