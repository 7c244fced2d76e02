import type { Point } from '../geometry/point.ts';

/** A curve over t from 0 to 1, known only by its positions and its derivative. */
export interface Trace {
  /** Roughly how long it is, which sets how densely it is sampled. */
  readonly length: number;
  /** Whether it comes from a straight line, and so should stay one if it can. */
  readonly wasLine: boolean;
  /** Even samples of all of it, if some have been taken already. */
  readonly samples?: Float64Array;
  /** `steps + 1` positions as x,y pairs, at even steps of t. They are good until the next call. */
  sample(from: number, to: number, steps: number): Float64Array;
  tangent(t: number): Tangent;
}

/** A derivative, split so that a direction remains where the speed is zero. */
export interface Tangent {
  readonly direction: Point;
  readonly speed: number;
}

/**
 * How far a trace may stray unseen between its samples, and near which sample. The fourth difference tells: it is zero
 * on any cubic, tiny on a curve that the samples resolve, and about three times the hidden corner at a crease.
 */
export function roughness(samples: Float64Array): { size: number; at: number } {
  const last = samples.length - 6;
  let most = 0;
  let at = 2;
  for (let k = 4; k <= last; k += 2) {
    const x = samples[k - 4] - 4 * samples[k - 2] + 6 * samples[k] - 4 * samples[k + 2] + samples[k + 4];
    const y = samples[k - 3] - 4 * samples[k - 1] + 6 * samples[k + 1] - 4 * samples[k + 3] + samples[k + 5];
    // A crease in the first or last step shows in one difference only, and at its own size.
    const share = k === 4 || k === last ? 0.8 : 0.35;
    const squared = (x * x + y * y) * share * share;
    if (squared <= most) continue;
    most = squared;
    at = k / 2;
  }
  return { size: Math.sqrt(most), at };
}

const ZOOM_STEPS = 16;
/** On each zoom by four, roughness falls by about 4 at a crease and by 256 on a smooth curve. */
const SMOOTH_FALL = 40;

/**
 * The parameter of a crease inside a span, or null. A warp has creases where art crosses the cage or runs through one
 * of its points, and no cubic follows one for long. `overview` is the span's samples, for a caller that has them.
 */
export function findCrease(
  trace: Trace,
  from: number,
  to: number,
  tolerance: number,
  overview: Float64Array = trace.sample(from, to, 4 * ZOOM_STEPS),
): number | null {
  let [left, right, previous] = [from, to, 0];
  for (let zoom = 0; zoom < 12; zoom++) {
    const samples = zoom === 0 ? overview : trace.sample(left, right, ZOOM_STEPS);
    const { size, at } = roughness(samples);
    if (zoom === 0 ? size < tolerance / 20 : size < previous / SMOOTH_FALL) return null;
    const step = (right - left) / (samples.length / 2 - 1);
    [left, right, previous] = [left + (at - 2) * step, left + (at + 2) * step, size];
    if (size < tolerance / 500) break;
  }
  const margin = right - left;
  return left - from > margin && to - right > margin ? (left + right) / 2 : null;
}
