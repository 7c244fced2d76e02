import { WarpError } from '../../../core/errors.ts';
import type { Style } from '../css/style.ts';
import { parseUrl, splitList } from '../css/values.ts';
import { dataBytes } from '../scene/images.ts';
import { facesOfFamily, familiesOf, isGeneric, nearestFirst, parseWidth, wantedLook, type Look } from './choice.ts';
import { nameKey, type Face, type Range } from './face.ts';
import { readFaces, systemFaces } from './files.ts';

export interface ChosenFaces {
  /** In the order in which they are tried for a letter. The first gives the line its measures. */
  readonly faces: readonly Face[];
  /** The family that the text asks for first, where it is not at hand. */
  readonly missing?: string;
}

/** The fonts at hand for one file: those given, those that it embeds, and those installed, in that order. */
export class FontShelf {
  private readonly chosen = new Map<string, ChosenFaces>();
  private readonly fallbacks = new Map<string, Face[]>();

  private constructor(
    private readonly given: readonly Face[],
    /** The given faces, and the embedded ones. */
    private readonly own: readonly Face[],
    private readonly system: () => Face[],
  ) {}

  static async load(
    files: readonly Uint8Array[],
    rules: readonly ReadonlyMap<string, string>[],
    useSystem: boolean,
  ): Promise<FontShelf> {
    const given = await Promise.all(files.map(readFaces));
    const faulty = given.findIndex((faces) => faces.length === 0);
    if (faulty >= 0) throw new WarpError(`Font ${faulty + 1} is not a TrueType, OpenType, WOFF or WOFF2 font.`);
    // Of two rules for one face, the later wins.
    const embedded = await Promise.all([...rules].reverse().map(embeddedFace));
    return new FontShelf(given.flat(), [...given, ...embedded].flat(), useSystem ? systemFaces : () => []);
  }

  facesFor(style: Style): ChosenFaces {
    const [list, look] = [style.get('font-family'), wantedLook(style)];
    const key = JSON.stringify([list, look]);
    const chosen = this.chosen.get(key) ?? this.choose(familiesOf(list), look);
    this.chosen.set(key, chosen);
    return chosen;
  }

  private choose(families: readonly string[], look: Look): ChosenFaces {
    const standIn = nearestFirst(this.given, look).slice(0, 1);
    const found = families.map((family) => {
      const own = facesOfFamily(this.own, family, look);
      if (own.length > 0) return own;
      // A font that the caller gave beats whatever the system would pick for "serif" or "sans-serif".
      return isGeneric(family) && standIn.length > 0 ? standIn : facesOfFamily(this.system(), family, look);
    });
    const faces = found.flat();
    const isMissing = found[0].length === 0 && (faces.length === 0 || !isGeneric(families[0]));
    return { faces: faces.length > 0 ? faces : standIn, missing: isMissing ? families[0] : undefined };
  }

  /** A face for letters that the text's own families lack. Like a browser, it tries the usual sans-serif first. */
  fallback(look: Look, suits: (face: Face) => boolean): Face | undefined {
    const key = JSON.stringify(look);
    const ranked = (faces: readonly Face[]): Face[] => [
      ...facesOfFamily(faces, 'sans-serif', look),
      ...nearestFirst(faces, look),
    ];
    const faces = this.fallbacks.get(key) ?? [...ranked(this.own), ...ranked(this.system())];
    this.fallbacks.set(key, faces);
    return faces.find(suits);
  }
}

/** The first source of a @font-face rule that the file holds, as the rule describes it. */
async function embeddedFace(rule: ReadonlyMap<string, string>): Promise<Face[]> {
  const range = (descriptor: string, parse: (word: string) => number): Range | undefined => {
    const [least, most = least] = splitList(rule.get(descriptor)?.toLowerCase().replace('auto', '')).map(parse);
    return least === undefined ? undefined : [least, most];
  };
  for (const source of (rule.get('src') ?? '').split(/(?=url\()/)) {
    const bytes = dataBytes(parseUrl(source)?.address ?? '');
    const [face] = bytes ? await readFaces(bytes) : [];
    if (!face) continue;
    const [family] = familiesOf(rule.get('font-family') ?? '');
    const covered = splitList(rule.get('unicode-range') ?? 'U+0-10FFFF').map(parseUnicodeRange);
    return [
      {
        ...face,
        family,
        names: [nameKey(family)],
        weight: range('font-weight', (word) => Number(word) || (word === 'bold' ? 700 : 400)) ?? face.weight,
        width: range('font-stretch', parseWidth) ?? face.width,
        italic: rule.has('font-style') ? /italic|oblique/i.test(rule.get('font-style') ?? '') : face.italic,
        has: (code) => covered.some(([least, most]) => code >= least && code <= most) && face.has(code),
      },
    ];
  }
  return [];
}

function parseUnicodeRange(text: string): Range {
  const [first, last = first] = text.slice('U+'.length).split('-');
  return [parseInt(first.replaceAll('?', '0'), 16), parseInt(last.replaceAll('?', 'F'), 16)];
}
