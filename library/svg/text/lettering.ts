import type { Style } from '../css/style.ts';
import { wantedLook } from '../fonts/choice.ts';
import type { Face, Font } from '../fonts/face.ts';
import type { FontShelf } from '../fonts/shelf.ts';
import { shorten } from '../scene/document.ts';
import { axesOf, featuresOf, spacingOf, variantFeatures } from './features.ts';

/** Thrown where a text has to stay live. Its message completes "… cannot be outlined, because". */
export class CannotOutline extends Error {}

/** How some letters are set. Neighbours that are set alike are shaped together, even across spans. */
export interface Setting {
  readonly font: Font;
  readonly size: number;
  readonly features: ReadonlyMap<string, number>;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  /** For a font that lacks them, italics are imitated by slanting, and small capitals by shrinking. */
  readonly slanted: boolean;
  readonly capitalized: boolean;
}

/** As in Chromium and WebKit. */
const SMALL_CAPITAL_SIZE = 0.7;
/** From this weight on, text is bold. */
const BOLD = 600;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** Chooses the fonts of one text, and notes each that is not the one asked for. */
export class Lettering {
  /** Each completes a sentence that starts with the text's name. */
  readonly substitutions = new Set<string>();
  private readonly settings = new Map<Style, Map<Face, Setting[]>>();

  constructor(private readonly shelf: FontShelf) {}

  /** The font that gives a span its height and baselines, and its size. */
  primary(style: Style): Pick<Setting, 'font' | 'size'> {
    const [face] = this.shelf.facesFor(style).faces;
    // A span with no letters of its own need not have its font.
    const any = face ?? this.shelf.fallback(wantedLook(style), () => true) ?? this.faceFor(style, ' ');
    return this.setting(style, any, false);
  }

  /** The setting of one grapheme: a letter with its marks. */
  settingOf(style: Style, grapheme: string): Setting {
    const face = this.faceFor(style, grapheme);
    const plain = this.setting(style, face, false);
    if (!plain.features.has('smcp') || plain.font.features.has('smcp')) return plain;
    const variants = variantFeatures(style);
    const small = variants.includes('c2sc') || (variants.includes('smcp') && grapheme !== grapheme.toUpperCase());
    return small ? this.setting(style, face, true) : plain;
  }

  private faceFor(style: Style, grapheme: string): Face {
    const { faces, missing } = this.shelf.facesFor(style);
    const absent = `the font "${shorten(missing ?? '')}" is not installed`;
    if (faces.length === 0) throw new CannotOutline(`${absent} (give its file with --font, or the "fonts" option)`);
    const visible = grapheme.replace(INVISIBLE, '');
    const spellings = [visible, visible.normalize('NFC'), visible.normalize('NFD')];
    const suits = (face: Face): boolean =>
      spellings.some((spelling) => [...spelling].every((letter) => face.has(letter.codePointAt(0) ?? 0)));
    if (visible.trim() === '') return faces.find(suits) ?? faces[0];

    const look = wantedLook(style);
    const face = faces.find(suits) ?? this.shelf.fallback(look, suits);
    if (!face) throw new CannotOutline(`no font at hand has an outline for "${grapheme}"`);
    if (missing !== undefined) this.substitutions.add(`is outlined in "${faces[0].family}", because ${absent}.`);
    if (look.weight >= BOLD && face.weight[1] < BOLD) {
      this.substitutions.add(`is outlined in a lighter weight, because no bold of "${face.family}" is installed.`);
    }
    return face;
  }

  private setting(style: Style, face: Face, capitalized: boolean): Setting {
    const byFace = this.settings.get(style) ?? new Map<Face, Setting[]>();
    const known = byFace.get(face) ?? [];
    this.settings.set(style, byFace.set(face, known));
    return (known[Number(capitalized)] ??= makeSetting(style, face, capitalized));
  }
}

function makeSetting(style: Style, face: Face, capitalized: boolean): Setting {
  const font = face.instance(axesOf(style, face));
  const xHeight = Number(style.get('font-size-adjust'));
  const adjusted = xHeight > 0 && font.xHeight > 0 ? xHeight / font.xHeight : 1;
  return {
    font,
    size: style.fontSize * adjusted * (capitalized ? SMALL_CAPITAL_SIZE : 1),
    features: featuresOf(style),
    letterSpacing: spacingOf(style, 'letter-spacing'),
    wordSpacing: spacingOf(style, 'word-spacing'),
    slanted: wantedLook(style).italic && !face.italic && !font.slants,
    capitalized,
  };
}

export const setAlike = (a: Setting, b: Setting): boolean =>
  a === b ||
  ((['font', 'size', 'letterSpacing', 'wordSpacing', 'slanted', 'capitalized'] as const).every(
    (field) => a[field] === b[field],
  ) &&
    [...a.features].join() === [...b.features].join());
