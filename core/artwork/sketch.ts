import type { Network } from './network.ts';
import type { Point } from '../geometry/point.ts';

const GOLDEN_STEP = 0.6180339887498949;

/**
 * A weighted sum of a network's vertices and tangents. Unlike a hash, it changes only a little with rounding, and
 * scales with the network; yet moving any one point moves it by at least half as far. No two weights are alike, so
 * that two moves are unlikely to cancel, and their signs alternate, so that the sum stays small.
 */
export function sketchOf({ vertices, segments }: Network): Point {
  let [x, y, phase, sign] = [0, 0, 0, 1];
  const take = (point: Point | undefined): void => {
    phase = (phase + GOLDEN_STEP) % 1;
    sign = -sign;
    if (!point) return;
    x += sign * (0.5 + phase) * point.x;
    y += sign * (0.5 + phase) * point.y;
  };
  for (const vertex of vertices) take(vertex);
  for (const segment of segments) {
    take(segment.tangentStart);
    take(segment.tangentEnd);
  }
  return { x, y };
}

/** Everything that a sketch leaves out, apart from the regions' fills: no move or resize changes it. */
export function topologyOf({ vertices, segments, regions = [] }: Network): number {
  let sum = vertices.length;
  const take = (value: number): void => void (sum = (Math.imul(sum, 31) + value) | 0);
  for (const { strokeCap = '', strokeJoin = '', cornerRadius = 0 } of vertices) {
    take(strokeCap.length + 32 * (strokeCap.charCodeAt(0) || 0) + 4096 * (strokeJoin.charCodeAt(0) || 0));
    if (cornerRadius) take(Math.round(cornerRadius * 100));
  }
  for (const { start, end } of segments) take(start * 1021 + end);
  for (const { windingRule, loops } of regions) take(windingRule.charCodeAt(0) + 128 * loops.length);
  return sum;
}
