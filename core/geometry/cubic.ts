import { cross, distance, isZero, lerp, normalize, scale, subtract, ZERO, type Point } from './point.ts';

/** A cubic Bézier curve: start, two handles, end. */
export type Cubic = readonly [Point, Point, Point, Point];

/** A straight line, walked at constant speed. */
export const lineCubic = (from: Point, to: Point): Cubic => [from, lerp(from, to, 1 / 3), lerp(from, to, 2 / 3), to];

export const reverseCubic = ({ 0: a, 1: b, 2: c, 3: d }: Cubic): Cubic => [d, c, b, a];

export function pointAt({ 0: a, 1: b, 2: c, 3: d }: Cubic, t: number): Point {
  // Unpacking by index, unlike an array pattern, starts no iterator; this is the hottest function of all.
  const s = 1 - t;
  const wa = s * s * s;
  const wb = 3 * s * s * t;
  const wc = 3 * s * t * t;
  const wd = t * t * t;
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

export function derivativeAt([a, b, c, d]: Cubic, t: number): Point {
  const s = 1 - t;
  const [u, v, w] = [3 * s * s, 6 * s * t, 3 * t * t];
  return {
    x: u * (b.x - a.x) + v * (c.x - b.x) + w * (d.x - c.x),
    y: u * (b.y - a.y) + v * (c.y - b.y) + w * (d.y - c.y),
  };
}

export function splitCubic([a, b, c, d]: Cubic, t: number): [Cubic, Cubic] {
  const [ab, bc, cd] = [lerp(a, b, t), lerp(b, c, t), lerp(c, d, t)];
  const [abc, bcd] = [lerp(ab, bc, t), lerp(bc, cd, t)];
  const middle = lerp(abc, bcd, t);
  return [
    [a, ab, abc, middle],
    [middle, bcd, cd, d],
  ];
}

/** The part of the curve between two parameters. */
export function sliceCubic(curve: Cubic, from: number, to: number): Cubic {
  const head = splitCubic(curve, to)[0];
  return to > 0 ? splitCubic(head, from / to)[1] : head;
}

/** The ends of the curve and the points where it turns back in x or y: their box is its tight bounds. */
export function extremePoints(curve: Cubic): Point[] {
  const points = [curve[0], curve[3]];
  const { 0: p, 1: q, 2: r, 3: s } = curve;
  addTurns(curve, q.x - p.x, r.x - q.x, s.x - r.x, points);
  addTurns(curve, q.y - p.y, r.y - q.y, s.y - r.y, points);
  return points;
}

/** `u`, `v` and `w` are the sides of the control polygon along one axis. */
function addTurns(curve: Cubic, u: number, v: number, w: number, points: Point[]): void {
  const a = u - 2 * v + w;
  const b = v - u;
  // This form of the roots of a·t² + 2b·t + u loses no digits when `a` is tiny; a missing root comes out as NaN.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * u));
  if (q / a > 0 && q / a < 1) points.push(pointAt(curve, q / a));
  if (u / q > 0 && u / q < 1) points.push(pointAt(curve, u / q));
}

/** How many even steps in t keep a polyline within `tolerance` of the curve (Wang's bound). */
export function stepsWithin([a, b, c, d]: Cubic, tolerance: number): number {
  const bend = 2 * Math.max(distance(lerp(a, c, 0.5), b), distance(lerp(b, d, 0.5), c));
  return Math.max(1, Math.ceil(Math.sqrt((0.75 * bend) / tolerance)));
}

/** The place on the curve nearest to `target`. */
export function nearestOnCubic(curve: Cubic, target: Point): { t: number; distance: number } {
  let best = { t: 0, distance: distance(curve[0], target) };
  const consider = (t: number): void => {
    const gap = distance(pointAt(curve, t), target);
    if (t >= 0 && t <= 1 && gap < best.distance) best = { t, distance: gap };
  };
  const SCAN = 32;
  for (let i = 1; i <= SCAN; i++) consider(i / SCAN);
  for (let step = 0.5 / SCAN; step > 1e-10; step /= 2) {
    const { t } = best;
    consider(t - step);
    consider(t + step);
  }
  return best;
}

/** The unit direction in which the curve leaves its start, past any handle of no length. Zero for a lone point. */
export const startDirection = (curve: Cubic): Point => departure(curve, 0);

/** A handle this much shorter than its curve is rounding noise, and points anywhere. */
export const HANDLE_NOISE = 1e-9;

/** The same from either end, into the curve. */
export function departure(curve: Cubic, end: 0 | 3): Point {
  const noise = HANDLE_NOISE * controlLength(curve);
  const from = curve[end];
  for (let i = 1; i < 4; i++) {
    const to = curve[end === 0 ? i : 3 - i];
    const gap = distance(to, from);
    if (gap > noise) return { x: (to.x - from.x) / gap, y: (to.y - from.y) / gap };
  }
  return ZERO;
}

/** The unit direction of travel at `t`. */
export function directionAt(curve: Cubic, t: number): Point {
  if (t <= 0) return startDirection(curve);
  if (t >= 1) return scale(departure(curve, 3), -1);
  const direction = normalize(derivativeAt(curve, t));
  return isZero(direction) ? startDirection(splitCubic(curve, t)[1]) : direction;
}

/** The length of the control polygon, which the curve never exceeds. */
export const controlLength = ({ 0: a, 1: b, 2: c, 3: d }: Cubic): number =>
  distance(a, b) + distance(c, d) + distance(b, c);

/** How far the usual cubic for a circular arc strays from it. */
export const cubicArcError = (radius: number, angle: number): number =>
  ((2 / 27) * radius * Math.sin(angle / 4) ** 6) / Math.cos(angle / 4) ** 2;

/** The area inside a loop of curves, positive if it runs clockwise on screen. */
export function enclosedArea(loop: readonly Cubic[]): number {
  return loop.reduce((area, curve) => {
    const [a, b, c, d] = curve.map((control) => subtract(control, loop[0][0]));
    return area + (6 * (cross(a, b) + cross(c, d)) + 3 * (cross(a, c) + cross(b, c) + cross(b, d)) + cross(a, d)) / 20;
  }, 0);
}
