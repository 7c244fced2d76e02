import { Blob, Face, Font } from 'harfbuzzjs';
import { unpackWoff } from '../../../library/svg/fonts/sfnt.ts';
import type { CharacterStyle, FontName, Props } from '../model/node.ts';

const installed = new Map<string, Font>();

export const fontKey = ({ family, style }: FontName): string => `${family} ${style}`;
export const isInstalled = (name: FontName): boolean => installed.has(fontKey(name));

/** Gives the simulated machine a font. All others are missing. */
export function installFont(name: FontName, bytes: Uint8Array): void {
  if (!isInstalled(name)) installed.set(fontKey(name), new Font(new Face(new Blob(unpackWoff(bytes)))));
}

/** Figma keeps the glyphs of a missing font in the file. The first font installed stands in for them. */
function glyphSource(name: FontName): Font {
  const font = installed.get(fontKey(name)) ?? installed.values().next().value;
  if (!font) throw new Error('The simulation has no font installed');
  return font;
}

/** A character's advance and outline, in font units with y up. `em` is the count of those units in the font's size. */
export function glyphOf(name: FontName, character: string): { advance: number; em: number; outline(): string } {
  const font = glyphSource(name);
  const id = font.nominalGlyph(character.codePointAt(0) ?? 0) ?? 0;
  return { advance: font.glyphHAdvance(id), em: font.face.upem, outline: () => font.glyphToPath(id) };
}

export function styleAt(props: Props, index: number): CharacterStyle {
  const { fontName, fontSize, letterSpacing, textDecoration, fills, fillStyleId } = props;
  return { fontName, fontSize, letterSpacing, textDecoration, fills, fillStyleId, ...props.characterStyles[index] };
}

export function fontsOf(props: Props, start = 0, end = props.characters.length): FontName[] {
  const names = Array.from({ length: Math.max(end - start, 1) }, (_, i) => styleAt(props, start + i).fontName);
  return [...new Map(names.map((name) => [fontKey(name), name])).values()];
}

export const hasMissingFont = (props: Props): boolean => !fontsOf(props).every(isInstalled);
