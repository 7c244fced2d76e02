import type { Box } from '../../../core/geometry/box.ts';
import { formatPathData } from '../../../core/geometry/path-data.ts';
import type { Path } from '../../../core/geometry/path.ts';
import { Style } from '../css/style.ts';
import { childElements, textOf } from '../xml/element.ts';
import type { Covers } from './covers.ts';
import { shorten, type SvgDocument } from './document.ts';
import { groupContent, implied, plainShape } from './groups.ts';
import { rigidContent } from './images.ts';
import type { GroupContent, RigidContent, SceneNode, ShapeNode, Styled, Undrawn } from './nodes.ts';
import { strokedBounds, strokeOf } from './stroke.ts';
import { estimateBox, isSpanElement, readTextSpan, wordsOf, type TextPart, type TextSpan } from './text-spans.ts';

/** Glyphs, or a line through or beside them. They stay apart, since opposite windings would cancel. */
export interface TextRun {
  readonly part: TextPart;
  readonly paths: readonly Path[];
  /** For a line, the style of the element that asks for it, whose paint it takes. */
  readonly decorating?: Style;
}

export interface OutlinedText {
  /** Those of each part go from back to front. */
  readonly runs: readonly TextRun[];
  /** Around the glyphs' cells, each as high as its font: this is a text's `objectBoundingBox`. */
  readonly box: Box | null;
}

/** Gives the outlines of a text, or the reason why it has none. */
export type Typesetter = (text: TextSpan) => OutlinedText | string;

export function readText(
  document: SvgDocument,
  styled: Styled,
  covers: Covers,
  typeset: Typesetter | undefined,
): GroupContent | RigidContent {
  const text = readTextSpan(document, styled);
  const words = wordsOf(text).replace(/\s+/g, ' ').trim();
  const outlined = words === '' ? { runs: [], box: null } : (typeset?.(text) ?? 'no fonts are at hand');
  if (typeof outlined === 'string') {
    const box = estimateBox(text) ?? styled.viewport;
    return rigidContent(box, `("${shorten(words)}") cannot be outlined, because ${outlined}`);
  }

  const { box } = outlined;
  const runs = new Map<TextPart, TextRun[]>();
  for (const run of outlined.runs) if (!runs.get(run.part)?.push(run)) runs.set(run.part, [run]);
  const nodesIn = (span: TextSpan): SceneNode[] =>
    span.parts.flatMap((part): SceneNode[] =>
      'words' in part ? (runs.get(part) ?? []).map((run) => runShape(run, span, box)) : spanNode(part),
    );
  const spanNode = (span: TextSpan): SceneNode[] => {
    const { source, style } = span;
    const nodes = nodesIn(span);
    const own = { ...implied('g', span), source, style, ...covers.of(span, box) };
    const [first] = nodes;
    // A span that is only glyphs needs no group around them.
    const lone = nodes.length === 1 && first.style.parent === style && first.style.own.size === 0;
    if (lone && source.name !== 'a' && !first.source.parent) return [{ ...first, ...own, shown: first.shown }];
    return nodes.length > 0 ? [{ ...own, ...groupContent(nodes) }] : [];
  };

  const notes = childElements(styled.source).filter((child) => !isSpanElement(child) && textOf(child) !== '');
  const content = groupContent([...notes.map((node): Undrawn => ({ kind: 'undrawn', node })), ...nodesIn(text)]);
  return { ...content, box, words: words || undefined };
}

function runShape({ paths, decorating }: TextRun, span: TextSpan, paintBox: Box | null): ShapeNode {
  const shape = plainShape(formatPathData(paths), paths);
  const shown = span.style.keyword('visibility') === 'visible';
  const around = decorating ?? span.style;
  // The contours of a glyph may overlap, whatever rule the text inherits.
  const own = new Map<string, string>();
  for (const rule of ['fill-rule', 'clip-rule']) if (around.keyword(rule) !== 'nonzero') own.set(rule, 'nonzero');
  if (around.get('visibility') !== span.style.get('visibility')) own.set('visibility', span.style.get('visibility'));
  const placement = { ...implied('tspan', span), style: new Style(own, around), shown };
  return { ...placement, ...shape, paintBox, ink: strokedBounds(shape.box, paths, strokeOf(placement, paths)) };
}
