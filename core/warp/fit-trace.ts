import { WarpError } from '../errors.ts';
import { lineCubic, type Cubic } from '../geometry/cubic.ts';
import { scale, type Point } from '../geometry/point.ts';
import { fitCubic, MOST_STEPS, type EndHandle } from './fit-cubic.ts';
import { findCrease, roughness, type Trace } from './trace.ts';

export interface FittedCubic {
  readonly curve: Cubic;
  readonly straight: boolean;
}

/** How far, in radians, the fit may turn from the trace's tangent at its start and at its end. */
type Slack = readonly [number, number];

/** Samples lie this many tolerances apart, within the bounds on their steps, and closer where they show roughness. */
const SAMPLE_SPACING = 30;
export const FEWEST_SAMPLES = 8;
/** A line may stay a line while it bows by less than this share of the tolerance, which keeps abutting shapes tight. */
const STRAIGHT_ENOUGH = 0.25;
/** In radians: a kink that no one can see or measure. */
const NO_KINK = 2e-4;
/** A span of t this short that still does not fit holds a jump, and is bridged by a line. */
const SHORTEST_SPAN = 1e-7;
/** In tolerances: a crease's roughness, times the steps from it to the nearer end, beyond which no one cubic is tried. */
const SHARP = 4;
const MOST_PIECES = 2000;

/**
 * Few cubics within `tolerance` of each trace, joined smoothly. All the traces are split at the same values of t, so
 * that their results match piece for piece.
 */
export function fitTraces(traces: readonly Trace[], slack: Slack, tolerance: number): FittedCubic[][] {
  const fitSpan = (from: number, to: number): FittedCubic[] | null => {
    const pieces: FittedCubic[] = [];
    for (const trace of traces) {
      const piece = fitPiece(trace, from, to, [from === 0 ? slack[0] : 0, to === 1 ? slack[1] : 0], tolerance);
      if (!piece) return null;
      pieces.push(piece);
    }
    return pieces;
  };
  const fitHalves = (from: number, to: number): FittedCubic[][] | null => {
    const head = fitSpan(from, (from + to) / 2);
    const tail = head && fitSpan((from + to) / 2, to);
    return head && tail && [head, tail];
  };

  // Each piece is as long as can be, except the last two: equal halves are nicer to edit than a piece and a stub.
  const spans: FittedCubic[][] = [];
  const sharpCrease = traces.length === 1 ? sharpCreaseOf(traces[0], tolerance) : null;
  const stops = sharpCrease === null ? [1] : [1, sharpCrease];
  for (let from = 0; stops.length > 0;) {
    const to = stops[stops.length - 1];
    const whole = fitSpan(from, to);
    const rest = whole ? [whole] : fitHalves(from, to);
    const crease = rest
      ? null
      : traces.reduce((found: number | null, trace) => found ?? findCrease(trace, from, to, tolerance), null);
    if (rest) {
      spans.push(...rest);
      from = to;
      stops.pop();
    } else if (crease !== null) stops.push(crease);
    else {
      const longest = longestFit(from, to, fitSpan);
      spans.push(longest.pieces);
      from = longest.to;
    }
    if (spans.length + stops.length > MOST_PIECES) {
      throw new WarpError(
        `One curve would need over ${MOST_PIECES} pieces to follow this warp. Use a larger tolerance or a milder pose.`,
      );
    }
  }
  return traces.map((_, i) => spans.map((pieces) => pieces[i]));
}

/** A crease that the first samples show to be too sharp for any one cubic. Finding it first spares the fits that must fail. */
function sharpCreaseOf(trace: Trace, tolerance: number): number | null {
  const { samples } = trace;
  if (!samples) return null;
  const { size, at } = roughness(samples);
  const steps = samples.length / 2 - 1;
  // Near an end, a short stub of the curve may go either way.
  const isSharp = size * Math.min(at, steps - at) > SHARP * tolerance;
  return isSharp ? findCrease(trace, 0, 1, tolerance, samples) : null;
}

function longestFit(
  from: number,
  limit: number,
  fitSpan: (from: number, to: number) => FittedCubic[] | null,
): { to: number; pieces: FittedCubic[] } {
  let [fits, fails] = [from, limit];
  let pieces: FittedCubic[] | null = null;
  // Knowing the length to a sixteenth costs few pieces, and saves many fits.
  while (!pieces || fails - fits > (fits - from) / 16) {
    const to = (fits + fails) / 2;
    const attempt = fitSpan(from, to);
    if (attempt) [fits, pieces] = [to, attempt];
    else fails = to;
  }
  return { to: fits, pieces };
}

/** How many steps a length is sampled in. Large counts are multiples of four, so that they can be thinned out evenly. */
export function stepsAlong(length: number, tolerance: number): number {
  const steps = Math.ceil(length / (SAMPLE_SPACING * tolerance));
  return steps > 2 * FEWEST_SAMPLES ? 4 * Math.ceil(steps / 4) : steps;
}

/** Samples of a span, closer where it is rough, and how far it may still stray between them. */
function sampleSpan(
  trace: Trace,
  from: number,
  to: number,
  tolerance: number,
): { samples: Float64Array; unseen: number } {
  const wanted = Math.max(stepsAlong(trace.length * (to - from), tolerance), FEWEST_SAMPLES);
  let samples = (from === 0 && to === 1 && trace.samples) || trace.sample(from, to, Math.min(wanted, MOST_STEPS));
  for (;;) {
    const steps = samples.length / 2 - 1;
    const unseen = roughness(samples).size;
    if (unseen <= tolerance / 10 || steps >= MOST_STEPS) return { samples, unseen };
    samples = trace.sample(from, to, Math.min(3 * steps, MOST_STEPS));
  }
}

function fitPiece(trace: Trace, from: number, to: number, slack: Slack, tolerance: number): FittedCubic | null {
  const { samples, unseen } = sampleSpan(trace, from, to, tolerance);
  if (to - from < SHORTEST_SPAN) return lineThrough(samples);

  const { 0: start, 1: end } = endHandles(trace, from, to, slack);
  if (trace.wasLine) {
    const leeways = Float64Array.of(
      start.direction.x,
      start.direction.y,
      start.slack,
      end.direction.x,
      end.direction.y,
      end.slack,
    );
    if (staysStraight(samples, samples.length / 2 - 1, leeways, tolerance)) return lineThrough(samples);
  }
  const curve = unseen < tolerance ? fitCubic(samples, start, end, tolerance - unseen) : null;
  return curve && { curve, straight: false };
}

function lineThrough(samples: Float64Array): FittedCubic {
  const at = (i: number): Point => ({ x: samples[i], y: samples[i + 1] });
  return { curve: lineCubic(at(0), at(samples.length - 2)), straight: true };
}

/** The handles of the cubic that has a span's own derivatives at its ends. */
function endHandles(trace: Trace, from: number, to: number, slack: Slack): [EndHandle, EndHandle] {
  const [start, end] = [trace.tangent(from), trace.tangent(to)];
  const third = (to - from) / 3;
  return [
    { direction: start.direction, length: start.speed * third, slack: slack[0] },
    { direction: scale(end.direction, -1), length: end.speed * third, slack: slack[1] },
  ];
}

/**
 * Whether a line can stand for the first `steps + 1` samples. `leeways` holds, for their start and then their end, the x,y
 * direction into the curve and how far the line may turn from that.
 */
export function staysStraight(samples: Float64Array, steps: number, leeways: Float64Array, tolerance: number): boolean {
  const chordX = samples[2 * steps] - samples[0];
  const chordY = samples[2 * steps + 1] - samples[1];
  for (let at = 0; at < 6; at += 3) {
    const ahead = (at === 0 ? 1 : -1) * (leeways[at] * chordX + leeways[at + 1] * chordY);
    const aside = Math.abs(leeways[at] * chordY - leeways[at + 1] * chordX);
    if (!(aside <= Math.tan(leeways[at + 2] + NO_KINK) * ahead)) return false;
  }
  const squared = chordX * chordX + chordY * chordY;
  for (let i = 1; i < steps; i++) {
    const x = samples[2 * i] - samples[0];
    const y = samples[2 * i + 1] - samples[1];
    const share = squared > 0 ? Math.min(1, Math.max(0, (x * chordX + y * chordY) / squared)) : 0;
    if ((x - share * chordX) ** 2 + (y - share * chordY) ** 2 > (STRAIGHT_ENOUGH * tolerance) ** 2) return false;
  }
  return true;
}
