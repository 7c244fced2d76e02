import type { Style } from '../css/style.ts';
import { parseLength } from '../css/values.ts';
import { nearestIn, wantedLook } from '../fonts/choice.ts';
import type { Face } from '../fonts/face.ts';

/** The OpenType features that each keyword of `font-variant` and its longhands turns on, or with a minus, off. */
const VARIANTS = new Map(
  Object.entries({
    'small-caps': 'smcp',
    'all-small-caps': 'smcp c2sc',
    'petite-caps': 'smcp',
    'all-petite-caps': 'smcp c2sc',
    unicase: 'unic',
    'titling-caps': 'titl',
    none: '-liga -clig -calt',
    'no-common-ligatures': '-liga -clig',
    'discretionary-ligatures': 'dlig',
    'historical-ligatures': 'hlig',
    'no-contextual': '-calt',
    'lining-nums': 'lnum',
    'oldstyle-nums': 'onum',
    'proportional-nums': 'pnum',
    'tabular-nums': 'tnum',
    'diagonal-fractions': 'frac',
    'stacked-fractions': 'afrc',
    ordinal: 'ordn',
    'slashed-zero': 'zero',
    sub: 'subs',
    super: 'sups',
    jis78: 'jp78',
    jis83: 'jp83',
    jis90: 'jp90',
    jis04: 'jp04',
    simplified: 'smpl',
    traditional: 'trad',
    'full-width': 'fwid',
    'proportional-width': 'pwid',
    ruby: 'ruby',
  }),
);
const VARIANT_PROPERTIES = ['', '-caps', '-ligatures', '-numeric', '-east-asian', '-position'].map(
  (kind) => `font-variant${kind}`,
);

export function spacingOf(style: Style, property: 'letter-spacing' | 'word-spacing'): number {
  return parseLength(style.get(property), style.fontSize, style.declaring(property)) ?? 0;
}

/** The pairs of a list such as `"ss01", "liga" off`. */
function tagSettings(list: string): [tag: string, value: number][] {
  return [...list.matchAll(/["'](.{4})["']\s*([\w.-]*)/g)].map(([, tag, value]) => [
    tag,
    value === '' || value === 'on' ? 1 : Number(value) || 0,
  ]);
}

/** The features that a style asks for by keyword. */
export const variantFeatures = (style: Style): string[] =>
  VARIANT_PROPERTIES.flatMap((property) => style.keyword(property).split(/\s+/)).flatMap(
    (keyword) => VARIANTS.get(keyword)?.split(' ') ?? [],
  );

/** The value of each OpenType feature that a style sets, in CSS's order of precedence (CSS Fonts 4, section 7.2). */
export function featuresOf(style: Style): Map<string, number> {
  const words = [
    ...variantFeatures(style),
    ...(style.keyword('font-kerning') === 'none' ? ['-kern', '-vkrn'] : []),
    // Letters that are spaced out cannot be joined.
    ...(spacingOf(style, 'letter-spacing') !== 0 ? ['-liga', '-clig', '-calt'] : []),
  ];
  return new Map([
    ...words.map((word): [string, number] => [word.slice(-4), Number(word[0] !== '-')]),
    ...tagSettings(style.get('font-feature-settings')),
  ]);
}

/** In degrees, counter-clockwise: CSS's default for oblique text. */
const OBLIQUE = -14;

/** Where a style lies on the axes of a variable font. */
export function axesOf(style: Style, face: Face): Record<string, number> {
  const { weight, width, italic } = wantedLook(style);
  return {
    wght: nearestIn(face.weight, weight),
    wdth: nearestIn(face.width, width),
    ...(italic && { ital: 1, slnt: OBLIQUE }),
    ...(style.keyword('font-optical-sizing') !== 'none' && { opsz: style.fontSize }),
    ...Object.fromEntries(tagSettings(style.get('font-variation-settings'))),
  };
}
