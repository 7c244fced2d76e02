import type { Style } from '../css/style.ts';
import { parseNumbers } from '../css/values.ts';
import { spanLengths, type TextPart, type TextSpan } from '../scene/text-spans.ts';
import type { XmlElement } from '../xml/element.ts';

// Text is laid out in line space: `along` the line, and `across` it toward the feet of the letters. For a vertical
// text that is the user space turned by a quarter, clockwise.

/** One code point that is left after white space has collapsed, with the position that the file gives it. */
export interface Character {
  readonly text: string;
  readonly part: TextPart;
  /** The spans around it, from the <text> inward. */
  readonly spans: readonly TextSpan[];
  readonly style: Style;
  /** The <textPath> among them. */
  readonly onPath?: TextSpan;
  along?: number;
  across?: number;
  shiftAlong?: number;
  shiftAcross?: number;
  /** In degrees. */
  rotate?: number;
}

export const isVertical = (style: Style): boolean => /^(tb|vertical)/.test(style.keyword('writing-mode'));

/** The value of an attribute such as `xml:space`, which holds for all that is inside its element. */
export function attributeAbove(element: XmlElement | undefined, ...names: string[]): string | undefined {
  if (!element) return undefined;
  const name = names.find((candidate) => element.attributes.has(candidate));
  return name ? element.attributes.get(name) : attributeAbove(element.parent, ...names);
}

/**
 * The text's chunks: each starts at a character with a position of its own, and is ordered, shaped and anchored alone.
 * SVG 2, section 11.5, steps 2 and 3.
 */
export function readChunks(text: TextSpan): Character[][] {
  const characters = collapse(text);
  const inside = new Map<TextSpan, Character[]>();
  // A span comes before those inside it, whose positions then replace its own.
  for (const character of characters) {
    for (const span of character.spans) if (!inside.get(span)?.push(character)) inside.set(span, [character]);
  }
  for (const [span, own] of inside) if (['text', 'tspan'].includes(span.source.name)) position(span, own, text);

  const chunks: Character[][] = [];
  characters.forEach((character, i) => {
    if (character.onPath) character.across = undefined;
    const placed = character.along !== undefined || character.across !== undefined;
    if (i === 0 || placed || character.onPath !== characters[i - 1].onPath) chunks.push([]);
    chunks[chunks.length - 1].push(character);
  });
  return chunks;
}

function collapse(text: TextSpan): Character[] {
  const characters: Character[] = [];
  let afterSpace = true;
  const visit = (span: TextSpan, spans: readonly TextSpan[]): void => {
    const { style } = span;
    const [keeps, onPath] = [keepsSpaces(span), spans.find(({ track }) => track)];
    for (const part of span.parts) {
      if (!('words' in part)) visit(part, [...spans, part]);
      else {
        const words = changeCase(part.words.replace(/[\t\n\r]/g, ' '), style, characters.at(-1)?.text ?? ' ');
        for (const letter of words) {
          const collapses = letter === ' ' && !keeps;
          if (!(collapses && afterSpace)) characters.push({ text: letter, part, spans, style, onPath });
          afterSpace = collapses;
        }
      }
    }
  };
  visit(text, [text]);
  if (afterSpace) characters.pop();
  return characters;
}

function keepsSpaces({ source, style }: TextSpan): boolean {
  const stated = style.keyword('white-space-collapse') || style.keyword('white-space');
  if (/^(pre|pre-wrap|preserve|break-spaces)$/.test(stated)) return true;
  return attributeAbove(source, 'xml:space') === 'preserve';
}

function changeCase(words: string, style: Style, before: string): string {
  const change = style.keyword('text-transform');
  if (change !== 'capitalize')
    return change === 'uppercase' ? words.toUpperCase() : change === 'lowercase' ? words.toLowerCase() : words;
  return (before + words)
    .replace(/(?<=[^\p{L}\p{M}\p{N}'’_])\p{L}/gu, (initial) => initial.toUpperCase())
    .slice(before.length);
}

function position(span: TextSpan, characters: readonly Character[], text: TextSpan): void {
  const [along, across, sign] = isVertical(text.style) ? (['y', 'x', -1] as const) : (['x', 'y', 1] as const);
  const lists = [
    ['along', spanLengths(span, along)],
    ['shiftAlong', spanLengths(span, `d${along}`)],
    ['across', spanLengths(span, across).map((value) => sign * value)],
    ['shiftAcross', spanLengths(span, `d${across}`).map((value) => sign * value)],
  ] as const;
  for (const [name, values] of lists) {
    values.slice(0, characters.length).forEach((value, i) => (characters[i][name] = value));
  }
  // The last angle holds for all the characters after it.
  const angles = parseNumbers(span.source.attributes.get('rotate')).filter(Number.isFinite);
  if (angles.length > 0) characters.forEach((character, i) => (character.rotate = angles[i] ?? angles.at(-1)));
}
