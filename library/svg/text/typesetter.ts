import { uniteBoxes } from '../../../core/geometry/box.ts';
import { pathsBounds, transformPath } from '../../../core/geometry/path.ts';
import { FontShelf } from '../fonts/shelf.ts';
import { transformBox } from '../scene/boxes.ts';
import { shorten, type SvgDocument } from '../scene/document.ts';
import type { TextPart, TextSpan } from '../scene/text-spans.ts';
import type { OutlinedText, TextRun, Typesetter } from '../scene/text.ts';
import { decoratingStyle, linePaths, type LineKind } from './decorations.ts';
import { axesOf } from './features.ts';
import { layOut, type PlacedCluster } from './layout.ts';
import { CannotOutline, Lettering } from './lettering.ts';

/** Opens the fonts for a document, which from then on measures `ex` and `ch` by them. */
export async function loadTypesetter(
  document: SvgDocument,
  fonts: readonly Uint8Array[],
  useSystem: boolean,
): Promise<Typesetter> {
  const shelf = await FontShelf.load(fonts, document.cascade.fontFaces, useSystem);
  document.measureFont = (style, unit) => {
    const [face] = shelf.facesFor(style).faces;
    const font = face?.instance(axesOf(style, face));
    return unit === 'ex' ? font?.xHeight : font?.advanceOf('0');
  };
  return (text) => {
    const lettering = new Lettering(shelf);
    try {
      checkReproducible(text);
      const outlined = outline(layOut(text, lettering), lettering);
      for (const what of lettering.substitutions) document.warn(text.source, what);
      return outlined;
    } catch (error) {
      if (error instanceof CannotOutline) return error.message;
      throw error;
    }
  };
}

/** Properties that change how text looks and are not reproduced, each with the values that do. */
const UNREPRODUCED = Object.entries({
  'text-shadow': /\d/,
  'text-emphasis': /^(?!none|$)/,
  'text-emphasis-style': /^(?!none|$)/,
  'text-combine-upright': /all|digits/,
  'text-underline-offset': /[1-9]/,
  'text-underline-position': /under|left|right|from-font/,
  'text-transform': /full-/,
  'font-size-adjust': /-/,
  'writing-mode': /sideways/,
});

function checkReproducible({ source, style, parts }: TextSpan): void {
  for (const [property, pattern] of UNREPRODUCED) {
    const value = style.keyword(property);
    if (pattern.test(value)) throw new CannotOutline(`it has "${property}: ${shorten(value)}"`);
  }
  if (source.attributes.get('side') === 'right') throw new CannotOutline('browsers disagree on side="right"');
  for (const part of parts) if (!('words' in part)) checkReproducible(part);
}

function outline(clusters: readonly PlacedCluster[], lettering: Lettering): OutlinedText {
  const byPart = new Map<TextPart, PlacedCluster[]>();
  for (const cluster of clusters) {
    const { part } = cluster.characters[0];
    if (!byPart.get(part)?.push(cluster)) byPart.set(part, [cluster]);
  }
  const runs = [...byPart].flatMap(([part, own]): TextRun[] => {
    const { style } = own[0].characters[0];
    const line = (kind: LineKind): TextRun => {
      const decorating = decoratingStyle(style, kind);
      return { part, decorating, paths: decorating ? linePaths(own, kind, lettering.primary(style)) : [] };
    };
    const paths = own.flatMap(({ paths, toUser }) => paths.map((path) => transformPath(toUser, path)));
    return [line('underline'), line('overline'), { part, paths }, line('line-through')];
  });
  const cells = clusters.map(({ characters, advance, paths, toUser }) => {
    const { font, size } = lettering.primary(characters[0].style);
    const cell = { x: 0, y: -size * font.ascent, width: advance, height: size * (font.ascent + font.descent) };
    return size > 0 ? transformBox(toUser, uniteBoxes([cell, pathsBounds(paths)])) : null;
  });
  return { runs: runs.filter(({ paths }) => paths.length > 0), box: uniteBoxes(cells) };
}
