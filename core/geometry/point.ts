/** A position or an offset. The y axis points down, as in Figma and SVG. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ZERO: Point = { x: 0, y: 0 };

export const add = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const subtract = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const scale = (a: Point, factor: number): Point => ({ x: a.x * factor, y: a.y * factor });
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
export const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
export const length = (a: Point): number => Math.sqrt(a.x * a.x + a.y * a.y);
export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
export const isZero = (a: Point): boolean => a.x === 0 && a.y === 0;
export const lerp = (a: Point, b: Point, t: number): Point => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });

/** The unit vector along `a`, or zero when `a` has no direction. */
export function normalize(a: Point): Point {
  const size = length(a);
  return size > 0 ? scale(a, 1 / size) : ZERO;
}

/** The signed turn from `a` to `b`, in radians. */
export const angleBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));

/** Points as x,y pairs, the form that hot loops and the public interface take. */
export function packPoints(
  points: readonly Point[],
  packed: Float64Array = new Float64Array(2 * points.length),
): Float64Array {
  for (let i = 0; i < points.length; i++) {
    packed[2 * i] = points[i].x;
    packed[2 * i + 1] = points[i].y;
  }
  return packed;
}

export function unpackPoints(packed: ArrayLike<number>): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < packed.length; i += 2) points.push({ x: packed[i], y: packed[i + 1] });
  return points;
}

/** Of several that are as near, the first. -1 if there are no points. */
export function nearestIndex(points: readonly Point[], to: Point): number {
  const gaps = points.map((point) => distance(point, to));
  return gaps.indexOf(Math.min(...gaps));
}
