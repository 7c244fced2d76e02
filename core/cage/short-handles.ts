import { controlLength, type Cubic } from '../geometry/cubic.ts';
import { add, distance, isZero, length, lerp, scale, subtract, type Point } from '../geometry/point.ts';
import { ramp } from '../geometry/ramp.ts';

// An edge with no handles is walked at constant speed. With the least handle it would be a cubic that all but stops at
// both ends, and the art would leap along it by a tenth of its length. So short handles take over by degrees.

/** Handles count in full once one of them has this share of the chord's length. */
const SHORT = 0.02;

/** How far an edge counts as having handles, from 0 to 1. */
export function handleShare(chord: Point, first: Point, second: Point): number {
  if (isZero(first) && isZero(second)) return 0;
  return ramp(Math.max(length(first), length(second)) / length(chord), 0, SHORT);
}

/** An edge of a cage or a pose as the art walks it: what its handles lack is made up from a straight edge's. */
export function asWalked(curve: Cubic): Cubic {
  const { 0: start, 1: first, 2: second, 3: end } = curve;
  const chord = subtract(end, start);
  const lacking = 1 - handleShare(chord, subtract(first, start), subtract(second, end));
  if (lacking === 0) return curve;
  return [start, add(first, scale(chord, lacking / 3)), add(second, scale(chord, -lacking / 3)), end];
}

/** By how much a curve's first handle falls short of the share `least` of its length. */
export const shortfall = (curve: Cubic, least: number): number =>
  Math.max(0, least - distance(curve[0], curve[1]) / controlLength(curve));

/** A curve's first handle, drawn by `share` toward the next control. A very short one has no steady direction of its own. */
export const steadiedHandle = ({ 0: start, 1: handle, 2: next }: Cubic, share: number): Point =>
  subtract(lerp(handle, next, share), start);
