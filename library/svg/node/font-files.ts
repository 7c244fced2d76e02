import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';

export interface Face {
  /** The name that resvg knows it by. */
  readonly family: string;
  /** Every name that a file may ask for it by, as `nameKey` spells them. */
  readonly names: readonly string[];
  readonly weight: number;
  /** OpenType's width class: 5 is normal. */
  readonly width: number;
  readonly italic: boolean;
  bytes(): Uint8Array;
  draws(character: string): boolean;
}

/** Illustrator asks for "OpenSans-Bold" where others ask for "Open Sans Bold". */
export const nameKey = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

function openFonts(bytes: Uint8Array): Font[] {
  const opened = create(bytes);
  // resvg cannot read the first version of WOFF.
  return 'fonts' in opened ? opened.fonts : opened.type === 'WOFF' ? [] : [opened];
}

/** The faces in a font file, or none for a file that is no usable font. Only the faces that get used stay in memory. */
export function readFaces(load: () => Uint8Array, alias?: string): Face[] {
  let [bytes, fonts]: [Uint8Array?, Font[]?] = [];
  const cached = (): Uint8Array => (bytes ??= load());
  const draws = (index: number, character: string): boolean => {
    try {
      const font = (fonts ??= openFonts(cached()))[index];
      const code = character.codePointAt(0) ?? 0;
      // A colour emoji font has the glyph, but no outline for it.
      return font.hasGlyphForCodePoint(code) && font.glyphForCodePoint(code).path.commands.length > 0;
    } catch {
      return false;
    }
  };
  try {
    return openFonts(load()).map((font, index) => {
      const family = font.getName('preferredFamily', 'en') ?? font.getName('fontFamily', 'en') ?? '';
      const names = [family, font.familyName, font.fullName, font.postscriptName, alias];
      return {
        family,
        names: names.flatMap((name) => (name ? [nameKey(name)] : [])),
        weight: font['OS/2']?.usWeightClass ?? 400,
        width: font['OS/2']?.usWidthClass ?? 5,
        italic: Boolean(font['OS/2']?.fsSelection.italic) || font.italicAngle !== 0,
        bytes: cached,
        draws: draws.bind(null, index),
      };
    });
  } catch {
    return [];
  }
}

function systemFolders(): string[] {
  const {
    WINDIR = 'C:\\Windows',
    LOCALAPPDATA = homedir(),
    XDG_DATA_HOME = join(homedir(), '.local/share'),
  } = process.env;
  if (process.platform === 'win32') return [join(LOCALAPPDATA, 'Microsoft/Windows/Fonts'), join(WINDIR, 'Fonts')];
  if (process.platform === 'darwin')
    return [join(homedir(), 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'];
  return [join(XDG_DATA_HOME, 'fonts'), join(homedir(), '.fonts'), '/usr/local/share/fonts', '/usr/share/fonts'];
}

function fontFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => /\.(ttf|otf|ttc|otc)$/i.test(name))
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

let installed: Face[] | undefined;

export function systemFaces(): Face[] {
  return (installed ??= systemFolders()
    .flatMap(fontFilesIn)
    .flatMap((file) => readFaces(() => readFileSync(file))));
}
