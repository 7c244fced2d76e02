import type { Cubic } from '../geometry/cubic.ts';
import type { Point } from '../geometry/point.ts';

/** How a cubic may leave one of its ends. */
export interface EndHandle {
  /** The unit direction from the end into the curve. */
  readonly direction: Point;
  /** A first guess at the handle's length. */
  readonly length: number;
  /** How far the handle may turn from `direction`, in radians. Zero keeps a smooth join smooth. */
  readonly slack: number;
}

export const MOST_STEPS = 96;

const MOST_ROUNDS = 16;
/** In tolerances. */
const NEAR_MISS = 30;
/** Samples are thinned out to no fewer steps than this. Fewer pass over a kink, and long lines beside one gain pieces. */
const FEW_STEPS = 24;
/** A fit that misses the thinned samples by this many tolerances is given up. */
const ROUGH_MISS = 2;
/** A first guess this far inside the tolerance is not worth improving. */
const CLOSE_ENOUGH = 0.25;
/** The error between two samples can top theirs by ⅛ of its second difference where it is smooth, and ½ at a kink. */
const BETWEEN_SAMPLES = 0.4;

/** A sample's place that moves by less than this, in t, is found. */
const SETTLED = 1e-3;

/** A shorter handle would point anywhere once its numbers are rounded. */
export const shortestHandle = (curveLength: number, tolerance: number): number =>
  Math.min(0.02 * curveLength, 3 * tolerance);

// Scratch space, a slot for each sample: its parameter on the cubic, the cubic's unit normal there, and the miss.
const places = new Float64Array(MOST_STEPS + 1);
const normals = new Float64Array(2 * (MOST_STEPS + 1));
const misses = new Float64Array(2 * (MOST_STEPS + 1));
/** The normal equations in four unknowns, each row followed by its right-hand side. */
const system = new Float64Array(4 * 5);
const bestHandles = new Float64Array(4);
const thinned: Float64Array[] = [];

/**
 * The cubic through the first and last of `samples` (x,y pairs, evenly spaced in some parameter) that stays within
 * `tolerance` of them all, or null. Gauss-Newton steps on the distances along the normals move the two handles.
 */
export function fitCubic(samples: Float64Array, start: EndHandle, end: EndHandle, tolerance: number): Cubic | null {
  // Each handle is so much along its direction and so much across it.
  const handles = [start.length, 0, end.length, 0];
  const few = thinOut(samples);
  if (!few) return settleHandles(samples, handles, start, end, tolerance, CLOSE_ENOUGH * tolerance);
  // A few samples place four numbers as well as many do. All of them are needed only to check the result.
  const isNear = settleHandles(few, handles, start, end, ROUGH_MISS * tolerance, CLOSE_ENOUGH * tolerance);
  return isNear && settleHandles(samples, handles, start, end, tolerance, tolerance);
}

/** Every so many of the samples, ends included, or null where they are few already. */
function thinOut(samples: Float64Array): Float64Array | null {
  const steps = samples.length / 2 - 1;
  let stride = Math.floor(steps / FEW_STEPS);
  while (stride > 1 && steps % stride !== 0) stride--;
  if (stride <= 1) return null;
  const few = (thinned[steps / stride] ??= new Float64Array(2 * (steps / stride + 1)));
  for (let at = 0; at < few.length; at += 2) {
    few[at] = samples[stride * at];
    few[at + 1] = samples[stride * at + 1];
  }
  return few;
}

/** Moves the handles until the error is `enough` or stops falling, and leaves them at their best. */
function settleHandles(
  samples: Float64Array,
  handles: number[],
  start: EndHandle,
  end: EndHandle,
  tolerance: number,
  enough: number,
): Cubic | null {
  const steps = samples.length / 2 - 1;
  const from = { x: samples[0], y: samples[1] };
  const to = { x: samples[2 * steps], y: samples[2 * steps + 1] };
  let reach = 0;
  for (let i = 0; i <= steps; i++) {
    places[i] = i / steps;
    if (i > 0) reach += norm(samples[2 * i] - samples[2 * i - 2], samples[2 * i + 1] - samples[2 * i - 1]);
  }

  const shortest = shortestHandle(reach, Math.min(tolerance, enough / CLOSE_ENOUGH));
  let best: Cubic | null = null;
  let bestError = Infinity;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    restrain(handles, 0, start, shortest, 1.5 * reach);
    restrain(handles, 2, end, shortest, 1.5 * reach);
    const curve: Cubic = [from, handleTip(from, start, handles, 0), handleTip(to, end, handles, 2), to];
    const error = project(curve, samples, round === 0 ? 3 : 2);
    const improved = error < 0.95 * bestError;
    if (error < bestError && (error > tolerance || staysBetweenSamples(curve, samples, tolerance))) {
      best = curve;
      bestError = error;
      for (let i = 0; i < 4; i++) bestHandles[i] = handles[i];
    }
    // Steps can overshoot before they settle, so a near miss is given longer.
    const isNearMiss = bestError > tolerance && bestError < NEAR_MISS * tolerance;
    if (bestError <= enough || (!improved && round > (isNearMiss ? 9 : bestError <= tolerance ? 0 : 2))) break;
    improve(handles, steps, start, end);
  }
  if (best) for (let i = 0; i < 4; i++) handles[i] = bestHandles[i];
  return bestError <= tolerance ? best : null;
}

const clamp = (value: number, least: number, most: number): number =>
  value < least ? least : value > most ? most : value;
const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y);

function handleTip(anchor: Point, { direction }: EndHandle, handles: number[], at: number): Point {
  const along = handles[at];
  const across = handles[at + 1];
  return {
    x: anchor.x + along * direction.x - across * direction.y,
    y: anchor.y + along * direction.y + across * direction.x,
  };
}

function restrain(handles: number[], at: number, { slack }: EndHandle, shortest: number, longest: number): void {
  handles[at] = Math.min(Math.max(handles[at], shortest), longest);
  const widest = handles[at] * slack;
  handles[at + 1] = Math.min(Math.max(handles[at + 1], -widest), widest);
}

/** Slides each sample's place toward its nearest point on the cubic, keeping their order. Returns the error. */
function project({ 0: a, 1: b, 2: c, 3: d }: Cubic, samples: Float64Array, newtonSteps: number): number {
  const steps = samples.length / 2 - 1;
  const x1 = 3 * (b.x - a.x);
  const x2 = 3 * (a.x - 2 * b.x + c.x);
  const x3 = d.x - a.x + 3 * (b.x - c.x);
  const y1 = 3 * (b.y - a.y);
  const y2 = 3 * (a.y - 2 * b.y + c.y);
  const y3 = d.y - a.y + 3 * (b.y - c.y);
  misses[0] = misses[1] = misses[2 * steps] = misses[2 * steps + 1] = 0;
  for (let i = 1; i < steps; i++) {
    const least = places[i - 1];
    const x = a.x - samples[2 * i];
    const y = a.y - samples[2 * i + 1];
    let t = clamp(places[i], least, 1);
    for (let pass = 0; ; pass++) {
      const missX = x + t * (x1 + t * (x2 + t * x3));
      const missY = y + t * (y1 + t * (y2 + t * y3));
      const dx = x1 + t * (2 * x2 + 3 * t * x3);
      const dy = y1 + t * (2 * y2 + 3 * t * y3);
      const speedSquared = dx * dx + dy * dy + Number.MIN_VALUE;
      if (pass === newtonSteps) {
        const inverseSpeed = 1 / Math.sqrt(speedSquared);
        places[i] = t;
        normals[2 * i] = -dy * inverseSpeed;
        normals[2 * i + 1] = dx * inverseSpeed;
        misses[2 * i] = missX;
        misses[2 * i + 1] = missY;
        break;
      }
      // Near a cusp the full step is wild.
      const slide = clamp((missX * dx + missY * dy) / speedSquared, -0.1, 0.1);
      t = clamp(t - slide, least, 1);
      // The next step would be far shorter still.
      if (Math.abs(slide) < SETTLED) pass = newtonSteps - 1;
    }
  }

  let error = 0;
  for (let k = 2; k < 2 * steps; k += 2) {
    const bendX = misses[k - 2] - 2 * misses[k] + misses[k + 2];
    const bendY = misses[k - 1] - 2 * misses[k + 1] + misses[k + 3];
    error = Math.max(error, norm(misses[k], misses[k + 1]) + BETWEEN_SAMPLES * norm(bendX, bendY));
  }
  return error;
}

/**
 * A cubic can pass every sample and still bulge or loop between two. This compares how far it bows out of each chord
 * with how far the samples' own curvature says that it should.
 */
function staysBetweenSamples({ 0: a, 1: b, 2: c, 3: d }: Cubic, samples: Float64Array, tolerance: number): boolean {
  const steps = samples.length / 2 - 1;
  const bend = (i: number, axis: number): number => {
    const k = 2 * Math.min(Math.max(i, 1), steps - 1) + axis;
    return samples[k - 2] - 2 * samples[k] + samples[k + 2];
  };
  for (let i = 0; i < steps; i++) {
    const gap = places[i + 1] - places[i];
    const t = (places[i] + places[i + 1]) / 2;
    // The middle of the span is an eighth of its second derivative away from the middle of its chord.
    const bowX = 0.75 * gap * gap * ((1 - t) * (a.x - 2 * b.x + c.x) + t * (b.x - 2 * c.x + d.x));
    const bowY = 0.75 * gap * gap * ((1 - t) * (a.y - 2 * b.y + c.y) + t * (b.y - 2 * c.y + d.y));
    const offX = bowX - (bend(i, 0) + bend(i + 1, 0)) / 16;
    const offY = bowY - (bend(i, 1) + bend(i + 1, 1)) / 16;
    const chordX = samples[2 * i + 2] - samples[2 * i];
    const chordY = samples[2 * i + 3] - samples[2 * i + 1];
    const chord = norm(chordX, chordY);
    const off = norm(offX, offY);
    // Along the chord the difference is only one of pace, unless it is large enough to run past the ends.
    const stray = off < chord / 4 ? Math.abs(offX * chordY - offY * chordX) / chord : off;
    if (stray > tolerance / 2) return false;
  }
  return true;
}

function setRow(row: number, a: number, b: number, c: number, d: number, miss: number): void {
  system[5 * row] = a;
  system[5 * row + 1] = b;
  system[5 * row + 2] = c;
  system[5 * row + 3] = d;
  system[5 * row + 4] = miss;
}

function improve(handles: number[], steps: number, start: EndHandle, end: EndHandle): void {
  const { x: startX, y: startY } = start.direction;
  const { x: endX, y: endY } = end.direction;
  const startTurns = start.slack > 0 ? 1 : 0;
  const endTurns = end.slack > 0 ? 1 : 0;
  // A sample's row is a, b, c and d for the four unknowns, and then its miss. These are the sums of their products.
  let aa = 0, ab = 0, ac = 0, ad = 0, bb = 0, bc = 0, bd = 0, cc = 0, cd = 0, dd = 0; // prettier-ignore
  let aMiss = 0, bMiss = 0, cMiss = 0, dMiss = 0; // prettier-ignore
  for (let i = 1; i < steps; i++) {
    const t = places[i];
    const nx = normals[2 * i];
    const ny = normals[2 * i + 1];
    const first = 3 * (1 - t) * (1 - t) * t;
    const second = 3 * (1 - t) * t * t;
    const a = first * (nx * startX + ny * startY);
    const b = startTurns * first * (ny * startX - nx * startY);
    const c = second * (nx * endX + ny * endY);
    const d = endTurns * second * (ny * endX - nx * endY);
    const miss = -(nx * misses[2 * i] + ny * misses[2 * i + 1]);
    aa += a * a;
    ab += a * b;
    ac += a * c;
    ad += a * d;
    aMiss += a * miss;
    bb += b * b;
    bc += b * c;
    bd += b * d;
    bMiss += b * miss;
    cc += c * c;
    cd += c * d;
    cMiss += c * miss;
    dd += d * d;
    dMiss += d * miss;
  }
  setRow(0, aa, ab, ac, ad, aMiss);
  setRow(1, ab, bb, bc, bd, bMiss);
  setRow(2, ac, bc, cc, cd, cMiss);
  setRow(3, ad, bd, cd, dd, dMiss);

  // Damping holds a handle still where the samples say nothing about it, as for its length on a straight line.
  const damping = 2e-6 * steps;
  for (let r = 0; r < 4; r++) system[6 * r] += damping;
  for (let pivot = 0; pivot < 4; pivot++) {
    for (let r = 0; r < 4; r++) {
      const factor = r === pivot ? 0 : system[5 * r + pivot] / system[6 * pivot];
      for (let k = pivot; k < 5; k++) system[5 * r + k] -= factor * system[5 * pivot + k];
    }
  }
  // The linear model holds only while the handles change by less than their own length.
  let largest = 0;
  for (let r = 0; r < 4; r++) largest = Math.max(largest, Math.abs(system[5 * r + 4] / system[6 * r]));
  const share = Math.min(1, (0.4 * (handles[0] + handles[2])) / largest || 0);
  for (let r = 0; r < 4; r++) handles[r] += (share * system[5 * r + 4]) / system[6 * r];
}
