import type { Point } from './point.ts';

/** In the order of SVG's `matrix()`: x' = a·x + c·y + e, y' = b·x + d·y + f. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** The same map as two rows, the way Figma writes transforms. */
export type AffineRows = [[number, number, number], [number, number, number]];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

export const isTranslation = (m: Affine): boolean => m[0] === 1 && m[1] === 0 && m[2] === 0 && m[3] === 1;
export const isIdentity = (m: Affine): boolean => isTranslation(m) && m[4] === 0 && m[5] === 0;

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y: number = x): Affine => [x, 0, 0, y, 0, 0];
export const determinant = (m: Affine): number => m[0] * m[3] - m[1] * m[2];
// These three run for every layer in Figma's sandbox, where destructuring an array is slow.
export function fromRows(rows: readonly (readonly number[])[]): Affine {
  return [rows[0][0], rows[1][0], rows[0][1], rows[1][1], rows[0][2], rows[1][2]];
}

export const toRows = (m: Affine): AffineRows => [
  [m[0], m[2], m[4]],
  [m[1], m[3], m[5]],
];

/** `compose` for two maps, which is quicker in Figma's sandbox. */
export const product = (m: Affine, n: Affine): Affine => [
  m[0] * n[0] + m[2] * n[1],
  m[1] * n[0] + m[3] * n[1],
  m[0] * n[2] + m[2] * n[3],
  m[1] * n[2] + m[3] * n[3],
  m[0] * n[4] + m[2] * n[5] + m[4],
  m[1] * n[4] + m[3] * n[5] + m[5],
];

export function rotation(radians: number): Affine {
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return [cos, sin, -sin, cos, 0, 0];
}

/** The product of the maps: the last one is applied first. */
export function compose(...maps: Affine[]): Affine {
  return maps.length === 2 ? product(maps[0], maps[1]) : maps.reduce(product);
}

/** `map` applied about `centre` instead of the origin. */
export function about(centre: Point, map: Affine): Affine {
  return compose(translation(centre.x, centre.y), map, translation(-centre.x, -centre.y));
}

/** Not finite when the map is singular: callers that can meet one test `isInvertible` first. */
export function invert(m: Affine): Affine {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = m;
  const k = 1 / determinant(m);
  return [d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k];
}

export const isInvertible = (m: Affine): boolean => invert(m).every(Number.isFinite);

export function transformPoint(m: Affine, { x, y }: Point): Point {
  return { x: m[0] * x + m[2] * y + m[4], y: m[1] * x + m[3] * y + m[5] };
}

export function transformOffset(m: Affine, { x, y }: Point): Point {
  return { x: m[0] * x + m[2] * y, y: m[1] * x + m[3] * y };
}

/** Transforms x,y pairs into a new array. */
export function transformPacked(m: Affine, points: Float64Array): Float64Array {
  const [a, b, c, d, e, f] = m;
  const moved = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) {
    moved[i] = a * points[i] + c * points[i + 1] + e;
    moved[i + 1] = b * points[i] + d * points[i + 1] + f;
  }
  return moved;
}

/** The most and the least that the map stretches any direction: its singular values. */
export function stretches([a, b, c, d]: Affine): [most: number, least: number] {
  const turning = Math.hypot(a + d, b - c) / 2;
  const mirroring = Math.hypot(a - d, b + c) / 2;
  return [turning + mirroring, Math.abs(turning - mirroring)];
}
