import { lineCubic, type Cubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { distance, packPoints, type Point } from '../geometry/point.ts';
import { differenceStep, mapFinite, type CurveEnds, type SourceCurve } from './curve-image.ts';
import { shortestHandle } from './fit-cubic.ts';
import { FEWEST_SAMPLES, staysStraight, stepsAlong, type FittedCubic } from './fit-trace.ts';
import { roughness, type Tangent } from './trace.ts';

// Most curves of real art are so short that a warp is gentle along them, and the images of their ends and end tangents
// tell the whole result. This finds those curves, many to one call of the map.

/** An error this far inside the tolerance is rounding: the map is affine along the curve. */
const EXACT = 1e-4;
/** The same for a handle, whose errors a single probe in the middle can miss. */
const EXACT_HANDLES = 1e-3;
/** A cubic this far inside the tolerance at every probe needs no fitting, and no closer look. */
const GENTLE = 0.2;
/** The same with enough probes to tell how far the image may stray between them, and with that added. */
const GENTLE_WHEN_SURE = 0.6;
/** A cubic that has the right ends and tangents strays most in its middle, so the shortest curves are probed there. */
const [FEWEST_STEPS, MOST_STEPS] = [2, 64];
/** Any but the shortest gets this many steps, so that a crease cannot hide beside a probe. */
const USUAL_STEPS = 4;

export const MOST_CURVES_PROBED = 256;

export interface ProbedCurve extends CurveEnds {
  /** The image as one cubic, unless it needs fitting. */
  readonly whole: FittedCubic | null;
}

// Scratch space. Each curve asks for its probes in order, ends included, and then for up to two points by each end.
// Where a curve starts on the last one's end, the two share that point:
//
//   … near end, end │ probe 1, probe 2, near start, near end, end │ …
const asked = new Float64Array(2 * MOST_CURVES_PROBED * (MOST_STEPS + 5));
const answered = new Float64Array(asked.length);
const probes = new Float64Array(2 * (MOST_STEPS + 1));
const handles = new Float64Array(4);

export function probeCurves(curves: readonly SourceCurve[], map: PointMap, tolerance: number): ProbedCurve[] {
  let at = 0;
  for (let i = 0; i < curves.length; i++) {
    const { curve, length, leaving, returning, start, end } = curves[i];
    if (!followsOn(curves, i)) at = ask(at, curve[0].x, curve[0].y);
    const steps = stepsFor(length, tolerance);
    for (let k = 1; k < steps; k++) at = ask(at, along(curve, 'x', k / steps), along(curve, 'y', k / steps));
    const step = differenceStep(length, tolerance);
    at = askBeside(at, curve[0], leaving, step, start.smooth);
    at = askBeside(at, curve[3], returning, step, end.smooth);
    at = ask(at, curve[3].x, curve[3].y);
  }
  const images = mapFinite(map, asked.subarray(0, at), answered.subarray(0, at));

  at = 0;
  const probed: ProbedCurve[] = [];
  for (let i = 0; i < curves.length; i++) {
    const source = curves[i];
    const { curve, length, start, end } = source;
    const steps = stepsFor(length, tolerance);
    const first = followsOn(curves, i) ? at - 2 : at;
    const byStart = first + 2 * steps;
    const byEnd = byStart + (start.smooth ? 4 : 2);
    const last = byEnd + (end.smooth ? 4 : 2);
    at = last + 2;
    for (let k = 0; k < 2 * steps; k++) probes[k] = images[first + k];
    probes[2 * steps] = images[last];
    probes[2 * steps + 1] = images[last + 1];

    const pace = 3 / differenceStep(length, tolerance);
    const leaving = inward(images, byStart, start.smooth ? -1 : first, pace * distance(curve[0], curve[1]));
    const returning = inward(images, byEnd, end.smooth ? -1 : last, pace * distance(curve[3], curve[2]));
    const reach = Math.max(length, probedLength(steps));
    const whole = withoutFitting(source, steps, leaving, returning, reach, map, tolerance);
    const samples = whole || steps < FEWEST_SAMPLES ? undefined : probes.slice(0, 2 * steps + 2);
    probed.push({ leaving, returning, length: reach, samples, whole });
  }
  return probed;
}

function stepsFor(length: number, tolerance: number): number {
  const wanted = stepsAlong(length, tolerance);
  return wanted <= 1 ? FEWEST_STEPS : Math.min(Math.max(wanted, USUAL_STEPS), MOST_STEPS);
}

function followsOn(curves: readonly SourceCurve[], i: number): boolean {
  if (i === 0) return false;
  const before = curves[i - 1].curve[3];
  return before.x === curves[i].curve[0].x && before.y === curves[i].curve[0].y;
}

function ask(at: number, x: number, y: number): number {
  asked[at] = x;
  asked[at + 1] = y;
  return at + 2;
}

/** Elsewhere than at a smooth join, the difference stays on the curve's own side: its end may sit on a crease. */
function askBeside(at: number, end: Point, direction: Point, step: number, smooth: boolean): number {
  const next = ask(at, end.x + step * direction.x, end.y + step * direction.y);
  return smooth ? ask(next, end.x - step * direction.x, end.y - step * direction.y) : next;
}

/** The tangent into the curve, from the image at `inner` and that of the end. Without an end, the next lies beyond it. */
function inward(images: Float64Array, inner: number, end: number, pace: number): Tangent {
  const outer = end < 0 ? inner + 2 : end;
  const x = images[inner] - images[outer];
  const y = images[inner + 1] - images[outer + 1];
  const size = Math.sqrt(x * x + y * y);
  return { direction: { x: x / size || 0, y: y / size || 0 }, speed: size * (end < 0 ? pace / 2 : pace) || 0 };
}

function along(curve: Cubic, axis: 'x' | 'y', t: number): number {
  const s = 1 - t;
  return axis === 'x'
    ? s * s * (s * curve[0].x + 3 * t * curve[1].x) + t * t * (3 * s * curve[2].x + t * curve[3].x)
    : s * s * (s * curve[0].y + 3 * t * curve[1].y) + t * t * (3 * s * curve[2].y + t * curve[3].y);
}

function probedLength(steps: number): number {
  let sum = 0;
  for (let k = 0; k < 2 * steps; k += 2) {
    sum += Math.sqrt((probes[k + 2] - probes[k]) ** 2 + (probes[k + 3] - probes[k + 1]) ** 2);
  }
  return sum;
}

/** How far a cubic is from the farthest probe, at the same t. */
function strayOf(cubic: Cubic, steps: number): number {
  let most = 0;
  for (let k = 1; k < steps; k++) {
    const x = along(cubic, 'x', k / steps) - probes[2 * k];
    const y = along(cubic, 'y', k / steps) - probes[2 * k + 1];
    most = Math.max(most, x * x + y * y);
  }
  return Math.sqrt(most);
}

const tipOf = (end: Point, { direction }: Tangent, length: number): Point => ({
  x: end.x + length * direction.x,
  y: end.y + length * direction.y,
});

function mapControls(curve: Cubic, first: Point, last: Point, map: PointMap): Cubic {
  const tips = mapFinite(map, packPoints([curve[1], curve[2]], handles));
  return [first, { x: tips[0], y: tips[1] }, { x: tips[2], y: tips[3] }, last];
}

function withoutFitting(
  { curve, isLine, start, end }: SourceCurve,
  steps: number,
  leaving: Tangent,
  returning: Tangent,
  length: number,
  map: PointMap,
  tolerance: number,
): FittedCubic | null {
  const first = { x: probes[0], y: probes[1] };
  const last = { x: probes[2 * steps], y: probes[2 * steps + 1] };
  const atStart = leaving.speed / 3;
  const atEnd = returning.speed / 3;
  let guess: Cubic = [first, tipOf(first, leaving, atStart), tipOf(last, returning, atEnd), last];
  let stray = strayOf(guess, steps);

  if (stray <= EXACT * tolerance) {
    // The tangents carry the noise of a finite difference, and the images of the handles do not.
    const controls = isLine ? lineCubic(first, last) : mapControls(curve, first, last, map);
    const offTangents = Math.max(distance(controls[1], guess[1]), distance(controls[2], guess[2]));
    const agrees = strayOf(controls, steps) <= EXACT * tolerance && offTangents <= EXACT_HANDLES * tolerance;
    if (agrees) return { curve: controls, straight: isLine };
  }

  const shortest = shortestHandle(length, tolerance);
  const out = Math.max(atStart, start.slack > 0 ? 0 : shortest);
  const back = Math.max(atEnd, end.slack > 0 ? 0 : shortest);
  if (out !== atStart || back !== atEnd) {
    guess = [first, tipOf(first, leaving, out), tipOf(last, returning, back), last];
    stray = strayOf(guess, steps);
  }
  if (!(stray <= GENTLE * tolerance)) {
    if (steps < FEWEST_SAMPLES || !(stray <= GENTLE_WHEN_SURE * tolerance)) return null;
    if (stray + roughness(probes.subarray(0, 2 * steps + 2)).size > GENTLE_WHEN_SURE * tolerance) return null;
  }
  const straight =
    isLine &&
    staysStraight(
      probes,
      steps,
      { direction: leaving.direction, length: atStart, slack: start.slack },
      { direction: returning.direction, length: atEnd, slack: end.slack },
      tolerance,
    );
  return { curve: straight ? lineCubic(first, last) : guess, straight };
}
