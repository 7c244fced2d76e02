import type { Affine } from '../geometry/affine.ts';

// Where a result layer lies, as its mark records it. The editor works this out ahead, and the sandbox where it must.

/** Enough digits for the 32-bit numbers that they describe. */
export function shorten(values: readonly number[]): number[] {
  const short: number[] = [];
  for (let i = 0; i < values.length; i++) short[i] = Math.round(values[i] * 1e5) / 1e5;
  return short;
}

/** The top left, top right and bottom left corner of a box. */
export const cornersIn = (m: Affine, width: number, height: number): number[] =>
  shorten([m[4], m[5], m[4] + m[0] * width, m[5] + m[1] * width, m[4] + m[2] * height, m[5] + m[3] * height]);
