import { angleBetween, isZero, length, lerp, scale, type Point } from '../geometry/point.ts';

const FULL_TURN = 2 * Math.PI;

export const nearestTurn = (angle: number, to: number): number =>
  angle + FULL_TURN * Math.round((to - angle) / FULL_TURN);

/** Blends the length and direction of an offset. Of the ways round, it takes the one nearest to `usualTurn`. */
export function swing(from: Point, to: Point, t: number, usualTurn: number): Point {
  if (isZero(from) || isZero(to)) return lerp(from, to, t);
  const angle = Math.atan2(from.y, from.x) + t * nearestTurn(angleBetween(from, to), usualTurn);
  return scale({ x: Math.cos(angle), y: Math.sin(angle) }, (1 - t) * length(from) + t * length(to));
}
