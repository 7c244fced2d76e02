import { IDENTITY, isIdentity, stretches, type Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { Path } from '../../../core/geometry/path.ts';
import { length } from '../../../core/geometry/point.ts';

/** Without the noise that arithmetic leaves in the last digits. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export function boxAttributes({ x, y, width, height }: Box): Record<string, number> {
  const start = (value: number, size: number): number => (Math.abs(value) < 1e-11 * size ? 0 : tidy(value));
  return { x: start(x, width), y: start(y, height), width: tidy(width), height: tidy(height) };
}

export const formatViewBox = (box: Box): string => Object.values(boxAttributes(box)).join(' ');

/** Undefined for the identity. */
export function formatTransform(map: Affine): string | undefined {
  if (isIdentity(map)) return undefined;
  const noise = 1e-11 * stretches(map)[0];
  const entries = map.map((entry) => (Math.abs(entry) < noise ? 0 : Number(entry.toPrecision(10))));
  return entries.every((entry, i) => entry === IDENTITY[i]) ? undefined : `matrix(${entries.join(' ')})`;
}

/**
 * Enough decimals that rounding moves a point by under 1% of the tolerance, and turns a short handle too little to put
 * a kink in a smooth join.
 */
export function decimalsFor(paths: readonly Path[], tolerance: number): number {
  let step = tolerance / 100;
  for (const { anchors } of paths) {
    for (const { handleIn, handleOut } of anchors) {
      const shorter = Math.min(length(handleIn), length(handleOut));
      if (shorter > tolerance / 100) step = Math.min(step, shorter / 1000);
    }
  }
  return Math.min(100, Math.max(0, Math.ceil(-Math.log10(step))));
}
