import type { Style } from '../css/style.ts';
import { parseQuantity } from '../css/values.ts';
import { nameKey, WIDTH_CLASSES, type Face, type Range } from './face.ts';

const SANS = ['Arial', 'Helvetica', 'Liberation Sans', 'Arimo'];
const SERIF = ['Times New Roman', 'Times', 'Liberation Serif', 'Tinos'];
const MONO = ['Courier New', 'Courier', 'Liberation Mono', 'Cousine'];

/** Families drawn to the same measures, which systems swap for each other. */
const TWINS = [
  SANS,
  SERIF,
  MONO,
  ...['Sans', 'Serif', 'Sans Mono'].map((kind) => [`Bitstream Vera ${kind}`, `DejaVu ${kind}`]),
].map((names) => names.map(nameKey));

const GENERIC = new Map<string, string[]>();
for (const [generics, families] of [
  [
    ['sans-serif', 'sans', 'system-ui', 'ui-sans-serif'],
    [...SANS, 'DejaVu Sans', 'Noto Sans'],
  ],
  [
    ['serif', 'ui-serif'],
    [...SERIF, 'DejaVu Serif', 'Noto Serif'],
  ],
  [
    ['monospace', 'ui-monospace'],
    [...MONO, 'DejaVu Sans Mono', 'Noto Sans Mono'],
  ],
]) {
  for (const generic of generics) GENERIC.set(nameKey(generic), families.map(nameKey));
}

/** CSS's names for OpenType's width classes 1 to 9. */
const WIDTHS = [
  'ultra-condensed',
  'extra-condensed',
  'condensed',
  'semi-condensed',
  'normal',
  'semi-expanded',
  'expanded',
  'extra-expanded',
  'ultra-expanded',
];

export const familiesOf = (list: string): string[] =>
  list.split(',').map((name) => name.trim().replace(/^["']|["']$/g, ''));

export const isGeneric = (family: string): boolean => GENERIC.has(nameKey(family));

export interface Look {
  readonly weight: number;
  readonly width: number;
  readonly italic: boolean;
}

/** A value of `font-stretch`, in percent. */
export const parseWidth = (text: string): number =>
  WIDTH_CLASSES[WIDTHS.indexOf(text)] ?? parseQuantity(text)?.amount ?? 100;

export const wantedLook = (style: Style): Look => ({
  weight: style.fontWeight,
  width: parseWidth(style.keyword('font-stretch')),
  italic: /^(italic|oblique)/.test(style.keyword('font-style')),
});

export const nearestIn = ([least, most]: Range, wanted: number): number => Math.min(most, Math.max(least, wanted));

/** More than any two weights or widths differ by. */
const WRONG_SIDE = 1000;

/** Width counts most, then slant, then weight, and each looks to one side first. CSS Fonts 4, section 5.2. */
function mismatch(face: Face, { weight, width, italic }: Look): number {
  const [wider, bolder] = [nearestIn(face.width, width) - width, nearestIn(face.weight, weight) - weight];
  const widthCost = Math.abs(wider) + ((width <= 100 ? wider > 0 : wider < 0) ? WRONG_SIDE : 0);
  const regular = weight >= 400 && weight <= 500;
  const sides = regular
    ? Number(bolder < 0) + 2 * Number(weight + bolder > 500)
    : Number(weight < 400 ? bolder > 0 : bolder < 0);
  return (2 * widthCost + Number(face.italic !== italic)) * 4 * WRONG_SIDE + sides * WRONG_SIDE + Math.abs(bolder);
}

export const nearestFirst = (faces: readonly Face[], look: Look): Face[] =>
  [...faces].sort((a, b) => mismatch(a, look) - mismatch(b, look));

/**
 * The best face of a family, or of one that stands in for it without changing the layout. There are several where a
 * font comes in parts, each with some of its letters.
 */
export function facesOfFamily(faces: readonly Face[], family: string, look: Look): Face[] {
  const key = nameKey(family);
  for (const name of [key, ...(GENERIC.get(key) ?? TWINS.find((twins) => twins.includes(key)) ?? [])]) {
    const found = nearestFirst(
      faces.filter(({ names }) => names.includes(name)),
      look,
    );
    if (found.length > 0) return found.filter((face) => mismatch(face, look) === mismatch(found[0], look));
  }
  return [];
}
