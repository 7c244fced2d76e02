import { WarpError } from '../../../core/errors.ts';
import { parseLength, parseUrl } from '../css/values.ts';
import { shorten, type SvgDocument } from '../scene/document.ts';
import { dataBytes } from '../scene/images.ts';
import { spanLengths, type Run, type Span, type Typesetter } from '../scene/text.ts';
import {
  allElements,
  createElement,
  formatXml,
  setAttributes,
  SVG_NAMESPACE,
  type XmlElement,
} from '../xml/element.ts';
import { parseSvgXml } from '../xml/parse.ts';
import { faceOfFamily, familiesOf, isGeneric, nearestFirst, wantedLook, WIDTHS } from './font-choice.ts';
import { readFaces, systemFaces, type Face } from './font-files.ts';
import { startResvg, withResvg } from './resvg.ts';

const LAYOUT_ATTRIBUTES = ['rotate', 'textLength', 'lengthAdjust', 'startOffset', 'side'];
const LAYOUT_PROPERTIES = [
  'text-anchor',
  'direction',
  'writing-mode',
  'font-variant',
  'text-decoration',
  'dominant-baseline',
  'alignment-baseline',
  'baseline-shift',
];

/** Thrown inside a layout, where the text has to stay live. */
class CannotOutline extends Error {}

export async function loadTypesetter(
  document: SvgDocument,
  fonts: readonly Uint8Array[],
  useSystem: boolean,
): Promise<Typesetter> {
  const given = fonts.flatMap((bytes, i) => {
    const faces = readFaces(() => bytes);
    if (faces.length === 0) throw new WarpError(`Font ${i + 1} is not a TrueType, OpenType or WOFF2 font.`);
    return faces;
  });
  const embedded = document.cascade.fontFaces.flatMap((face) =>
    (face.get('src') ?? '').split(/(?=url\()/).flatMap((source) => {
      const bytes = dataBytes(parseUrl(source)?.address ?? '');
      return bytes ? readFaces(() => bytes, familiesOf(face.get('font-family') ?? '')[0]) : [];
    }),
  );
  await startResvg();
  const shelf = { given, own: [...given, ...embedded], system: useSystem ? systemFaces : (): Face[] => [] };
  return (text) => {
    try {
      return new Layout(document, shelf).outline(text);
    } catch (error) {
      if (error instanceof CannotOutline) return error.message;
      throw error;
    }
  };
}

interface Shelf {
  readonly given: readonly Face[];
  /** The given faces, and those that the file embeds. */
  readonly own: readonly Face[];
  system(): Face[];
}

/** One text, restated for resvg with its styles resolved. Each span gets a colour by which its glyphs are found again. */
class Layout {
  private readonly spans = new Map<string, Span>();
  private readonly faces = new Set<Face>();
  private readonly tracks: XmlElement[] = [];
  private readonly substitutions: string[] = [];

  constructor(
    private readonly document: SvgDocument,
    private readonly shelf: Shelf,
  ) {}

  outline(text: Span): Run[] {
    const restated = this.restate(text);
    const content = [createElement('defs', {}, this.tracks), restated];
    const svg = formatXml(createElement('svg', { xmlns: SVG_NAMESPACE, width: 100, height: 100 }, content));
    const fontBuffers = [...new Set([...this.faces].map((face) => face.bytes()))];
    let laidOut;
    try {
      laidOut = withResvg(svg, { font: { fontBuffers } }, (resvg) => resvg.toString());
    } catch {
      throw new CannotOutline('its layout failed');
    }

    const runs: Run[] = [];
    for (const { attributes } of allElements(parseSvgXml(laidOut, () => {}).root)) {
      const span = this.spans.get(attributes.get('fill') ?? '');
      if (span) runs.push({ span, data: attributes.get('d') ?? '' });
    }
    if (runs.length === 0) throw new CannotOutline('its font gave no outlines');
    for (const what of this.substitutions) this.document.warn(text.source, what);
    return runs;
  }

  private restate(span: Span): XmlElement {
    const { source, style, track } = span;
    const fill = `#${(this.spans.size + 1).toString(16).padStart(6, '0')}`;
    this.spans.set(fill, span);
    const parts = span.parts.map((part) =>
      typeof part === 'string' ? changeCase(part, style.keyword('text-transform')) : this.restate(part),
    );
    const element = createElement(
      source.name === 'a' ? 'tspan' : source.name,
      { fill, 'font-size': style.fontSize },
      parts,
    );

    const words = parts.filter((part) => typeof part === 'string').join('');
    const face = words.trim() === '' ? [...this.faces][0] : this.faceFor(span, words);
    if (face) {
      setAttributes(element, {
        'font-family': `'${face.family}'`,
        'font-weight': Math.min(900, Math.max(100, 100 * Math.round(face.weight / 100))),
        'font-stretch': WIDTHS[face.width - 1],
        'font-style': face.italic ? 'italic' : 'normal',
      });
    }
    for (const name of ['x', 'y', 'dx', 'dy'])
      setAttributes(element, { [name]: spanLengths(span, name).join(' ') || undefined });
    for (const name of LAYOUT_ATTRIBUTES) setAttributes(element, { [name]: source.attributes.get(name) });
    for (const name of LAYOUT_PROPERTIES) setAttributes(element, { [name]: style.keyword(name) || undefined });
    for (const name of ['letter-spacing', 'word-spacing']) {
      setAttributes(element, { [name]: parseLength(style.get(name), style.fontSize, style.fontSize) ?? 0 });
    }
    if (style.keyword('font-kerning') === 'none') setAttributes(element, { style: 'font-kerning:none' });
    if (keepsSpaces(span)) setAttributes(element, { 'xml:space': 'preserve' });
    if (track) {
      const id = `track${this.tracks.length}`;
      this.tracks.push(createElement('path', { id, d: track.data, transform: `matrix(${track.transform.join(' ')})` }));
      setAttributes(element, { href: `#${id}` });
    }
    return element;
  }

  private faceFor({ style }: Span, words: string): Face {
    const { given, own, system } = this.shelf;
    const families = familiesOf(style.get('font-family'));
    const named = `the font "${shorten(families[0])}"`;
    const warn = (what: string): void => void this.substitutions.push(what);

    // A font that the caller gave beats whatever the system would pick for "serif" or "sans-serif".
    const lookUp = (family: string): Face | undefined =>
      faceOfFamily(own, family, style) ??
      (isGeneric(family) ? nearestFirst(given, style)[0] : undefined) ??
      faceOfFamily(system(), family, style);
    let face: Face | undefined;
    const found = families.find((family) => (face = lookUp(family)));
    face ??= nearestFirst(given, style)[0];
    if (!face) throw new CannotOutline(`${named} is not installed (give its file with --font, or the "fonts" option)`);
    if (found !== families[0] && !isGeneric(families[0]))
      warn(`is outlined in "${face.family}", because ${named} is not installed.`);
    const wanted = wantedLook(style);
    if (wanted.weight - face.weight >= 200 || (wanted.italic && !face.italic)) {
      warn(
        `is outlined in the nearest style of "${face.family}", because the bold or italic that it asks for is not installed.`,
      );
    }

    this.faces.add(face);
    for (const character of new Set(words.replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, ''))) {
      const drawing = (faces: Iterable<Face>): Face | undefined =>
        nearestFirst([...faces], style).find((other) => other.draws(character));
      const fallback = drawing(this.faces) ?? drawing(own) ?? drawing(system());
      if (!fallback) throw new CannotOutline(`no font at hand has an outline for "${character}"`);
      this.faces.add(fallback);
    }
    return face;
  }
}

function keepsSpaces({ source, style }: Span): boolean {
  let marked: XmlElement | undefined = source;
  while (marked && !marked.attributes.has('xml:space')) marked = marked.parent;
  return (
    /^(pre|pre-wrap|break-spaces)$/.test(style.keyword('white-space')) ||
    marked?.attributes.get('xml:space') === 'preserve'
  );
}

function changeCase(words: string, change: string): string {
  if (change === 'capitalize') return words.replace(/(^|\s)\S/g, (start) => start.toUpperCase());
  return change === 'uppercase' ? words.toUpperCase() : change === 'lowercase' ? words.toLowerCase() : words;
}
