import type { Style } from '../css/style.ts';
import { nameKey, type Face } from './font-files.ts';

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
export const WIDTHS = [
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

export function wantedLook(style: Style): Pick<Face, 'weight' | 'width' | 'italic'> {
  const weight = style.keyword('font-weight');
  return {
    weight: Number(weight) || (weight.startsWith('bold') ? 700 : weight === 'lighter' ? 300 : 400),
    width: WIDTHS.indexOf(style.keyword('font-stretch')) + 1 || 5,
    italic: /^(italic|oblique)/.test(style.keyword('font-style')),
  };
}

/** As in CSS, width counts most, then slant, then weight; a tie goes to the bolder face for bold text. */
export function nearestFirst(faces: readonly Face[], style: Style): Face[] {
  const { weight, width, italic } = wantedLook(style);
  const distance = (face: Face): number =>
    1e5 * Math.abs(face.width - width) +
    1e4 * Number(face.italic !== italic) +
    Math.abs(face.weight - weight + (weight > 500 ? -1 : 1));
  return [...faces].sort((a, b) => distance(a) - distance(b));
}

/** The face of a family, or of one that stands in for it without changing the layout. */
export function faceOfFamily(faces: readonly Face[], family: string, style: Style): Face | undefined {
  const key = nameKey(family);
  for (const name of [key, ...(GENERIC.get(key) ?? TWINS.find((twins) => twins.includes(key)) ?? [])]) {
    const [face] = nearestFirst(
      faces.filter(({ names }) => names.includes(name)),
      style,
    );
    if (face) return face;
  }
  return undefined;
}
