import { converter, parse } from 'culori';
import type { Color } from '../../../core/artwork/paint.ts';

/** The source of a regular expression for one number, written so that it never backtracks far. */
export const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const QUANTITY = new RegExp(`^(${NUMBER})([a-zA-Z]*|%)$`);

const PIXELS_PER_UNIT = new Map(
  Object.entries({ '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16 }),
);
const DEGREES_PER_UNIT = new Map(Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

export function parseQuantity(text: string | undefined): { amount: number; unit: string } | null {
  const match = QUANTITY.exec(text?.trim() ?? '');
  return match && Number.isFinite(Number(match[1])) ? { amount: Number(match[1]), unit: match[2].toLowerCase() } : null;
}

/** The sizes of the units that depend on a font. */
export interface FontUnits {
  sizeOf(unit: string): number | undefined;
}

const DEFAULT_FONT_UNITS = new Map(Object.entries({ em: 16, rem: 16, ex: 8, ch: 8 }));

/** In user units. `whole` is what 100% stands for. */
export function parseLength(text: string | undefined, whole: number, font?: FontUnits): number | null {
  const quantity = parseQuantity(text);
  if (!quantity) return null;
  const { amount, unit } = quantity;
  if (unit === '%') return (amount * whole) / 100;
  const size = PIXELS_PER_UNIT.get(unit) ?? font?.sizeOf(unit) ?? DEFAULT_FONT_UNITS.get(unit);
  return size === undefined ? null : amount * size;
}

/** In radians. */
export function parseAngle(text: string | undefined): number | null {
  const quantity = parseQuantity(text);
  const size = quantity && DEGREES_PER_UNIT.get(quantity.unit);
  return size ? (quantity.amount * size * Math.PI) / 180 : null;
}

/** A number or percentage, clamped to 0..1. */
export const parseFraction = (text: string | undefined, fallback = 1): number =>
  Math.min(1, Math.max(0, parseLength(text, 1) ?? fallback));

export const splitList = (text: string | undefined): string[] => (text ?? '').split(/[\s,]+/).filter(Boolean);
export const parseNumbers = (text: string | undefined): number[] =>
  (text?.match(new RegExp(NUMBER, 'g')) ?? []).map(Number);

const toRgb = converter('rgb');

export function parseColor(text: string): Required<Color> | null {
  let rgb;
  try {
    rgb = toRgb(
      parse(
        text
          .trim()
          .toLowerCase()
          .replace(/\s+icc-color\(.*/, ''),
      ),
    );
  } catch {
    // culori throws on some cut-off functions instead of returning nothing.
  }
  if (!rgb) return null;
  const [r, g, b, a] = [rgb.r, rgb.g, rgb.b, rgb.alpha ?? 1].map((channel) => Math.min(1, Math.max(0, channel || 0)));
  return { r, g, b, a };
}

/** The address in a leading `url(...)`, and what follows it. */
export function parseUrl(text: string): { address: string; rest: string } | null {
  if (!/^url\(/i.test(text)) return null;
  const match = /^url\(\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^\s)"'][^)]*))\)/i.exec(text);
  return match && { address: (match[1] ?? match[2] ?? match[3]).trim(), rest: text.slice(match[0].length).trim() };
}
