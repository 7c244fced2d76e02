import { WarpError } from '../errors.ts';
import { controlLength, derivativeAt, directionAt, lineCubic, pointAt, type Cubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { add, length, normalize, packPoints, scale, subtract, type Point } from '../geometry/point.ts';
import { shortestHandle } from './fit-cubic.ts';
import { endHandles, staysStraight, type FittedCubic } from './fit-trace.ts';
import type { Tangent, Trace } from './trace.ts';

/** An error this far inside the tolerance is rounding: the map is affine along the curve. */
const EXACT = 1e-4;
/** A cubic this far inside the tolerance at every probe needs no fitting, and no closer look. */
const GENTLE = 0.2;
/** Probes lie this many tolerances apart, within the bounds on their steps. A warp can be flat in places only. */
const PROBE_SPACING = 30;
const [FEWEST_STEPS, MOST_STEPS] = [4, 64];
/** The step of a finite difference, as a share of the tolerance. */
const DIFFERENCE_STEP = 0.02;

/** What lies beyond one end of a curve. */
export interface Joint {
  /** How far the refitted curve may turn there, in radians. */
  readonly slack: number;
  /** Another curve carries straight on, and both must get the very same tangent. */
  readonly smooth: boolean;
}

export type Joints = readonly [Joint, Joint];

/** The true image of a curve under a map. */
export class CurveImage implements Trace {
  readonly length: number;
  private readonly step: number;
  private readonly probeSteps: number;
  /** The images of the curve at even steps of t, as x,y pairs. A few other points follow them. */
  private readonly probes: Float64Array;
  private readonly endTangents: readonly [Tangent, Tangent];

  constructor(
    private readonly curve: Cubic,
    readonly wasLine: boolean,
    private readonly joints: Joints,
    private readonly map: PointMap,
    private readonly tolerance: number,
  ) {
    const sourceLength = controlLength(curve);
    const step = (this.step = Math.min(DIFFERENCE_STEP * tolerance, sourceLength / 100));
    const wanted = Math.ceil(sourceLength / (PROBE_SPACING * tolerance));
    const steps = (this.probeSteps = Math.min(Math.max(wanted, FEWEST_STEPS), MOST_STEPS));

    // Most curves need these points and no others, and calls to the map cost more than points do.
    const points = this.pointsAlong(0, 1, steps);
    const [leaving, arriving] = [directionAt(curve, 0), directionAt(curve, 1)];
    const beside = (end: Point, direction: Point, offset: number): number =>
      points.push(add(end, scale(direction, offset))) - 1;
    // Elsewhere than at a smooth join, the difference stays on the curve's own side: its end may sit on a crease.
    const beforeStart = joints[0].smooth ? beside(curve[0], leaving, -step) : 0;
    const afterStart = beside(curve[0], leaving, step);
    const beforeEnd = beside(curve[3], arriving, -step);
    const afterEnd = joints[1].smooth ? beside(curve[3], arriving, step) : steps;
    const probes = (this.probes = this.mapPoints(points));
    this.endTangents = [
      this.difference(0, pointOf(probes, beforeStart), pointOf(probes, afterStart), joints[0].smooth ? 2 : 1),
      this.difference(1, pointOf(probes, beforeEnd), pointOf(probes, afterEnd), joints[1].smooth ? 2 : 1),
    ];

    let reach = 0;
    for (let i = 0; i < steps; i++) reach += length(subtract(pointOf(probes, i + 1), pointOf(probes, i)));
    this.length = Math.max(sourceLength, reach);
  }

  /** The image as one piece, if the map is affine along the curve or so gentle that the ends and their tangents tell it. */
  withoutFitting(): FittedCubic | null {
    const { curve, probes, probeSteps, joints, tolerance } = this;
    const first = pointOf(probes, 0);
    const last = pointOf(probes, probeSteps);
    const [start, end] = endHandles(this, 0, 1, [joints[0].slack, joints[1].slack]);
    const withHandles = (atStart: number, atEnd: number): Cubic => [
      first,
      add(first, scale(start.direction, atStart)),
      add(last, scale(end.direction, atEnd)),
      last,
    ];

    if (this.follows(withHandles(start.length, end.length), EXACT)) {
      // The tangents carry the noise of a finite difference, and the images of the handles do not.
      const handles = this.mapPoints([curve[1], curve[2]]);
      const controls: Cubic = [first, pointOf(handles, 0), pointOf(handles, 1), last];
      if (this.follows(controls, EXACT)) return { curve: controls, straight: this.wasLine };
    }
    const shortest = shortestHandle(this.length, tolerance);
    const guess = withHandles(
      Math.max(start.length, start.slack > 0 ? 0 : shortest),
      Math.max(end.length, end.slack > 0 ? 0 : shortest),
    );
    if (!this.follows(guess, GENTLE)) return null;
    return this.wasLine && staysStraight(probes, probeSteps, start, end, tolerance)
      ? { curve: lineCubic(first, last), straight: true }
      : { curve: guess, straight: false };
  }

  sample(from: number, to: number, steps: number): Float64Array {
    return this.mapPoints(this.pointsAlong(from, to, steps));
  }

  tangent(t: number): Tangent {
    if (t === 0 || t === 1) return this.endTangents[t];
    const point = pointAt(this.curve, t);
    const offset = scale(directionAt(this.curve, t), this.step);
    const images = this.mapPoints([subtract(point, offset), add(point, offset)]);
    return this.difference(t, pointOf(images, 0), pointOf(images, 1), 2);
  }

  /** Whether a cubic is within this share of the tolerance of each probe, at the same t. */
  private follows(cubic: Cubic, share: number): boolean {
    const { probes, probeSteps } = this;
    const most = (share * this.tolerance) ** 2;
    for (let i = 1; i < probeSteps; i++) {
      const { x, y } = pointAt(cubic, i / probeSteps);
      if (!((x - probes[2 * i]) ** 2 + (y - probes[2 * i + 1]) ** 2 <= most)) return false;
    }
    return true;
  }

  private pointsAlong(from: number, to: number, steps: number): Point[] {
    const points: Point[] = [];
    for (let i = 0; i <= steps; i++)
      points.push(pointAt(this.curve, i === steps ? to : from + ((to - from) * i) / steps));
    return points;
  }

  /** The tangent at `t`, from the images of two points on the curve's tangent line that lie so many steps apart. */
  private difference(t: number, before: Point, after: Point, steps: number): Tangent {
    const change = subtract(after, before);
    const speed = (length(change) / (steps * this.step)) * length(derivativeAt(this.curve, t));
    return { direction: normalize(change), speed: speed || 0 };
  }

  private mapPoints(points: readonly Point[]): Float64Array {
    return finite(this.map(packPoints(points, scratch(points.length))));
  }
}

const pointOf = (pairs: Float64Array, index: number): Point => ({ x: pairs[2 * index], y: pairs[2 * index + 1] });

const scratchByCount: Float64Array[] = [];

/** Room for points on their way into a map, good until the next call. Making typed arrays is the fit's main cost. */
const scratch = (count: number): Float64Array => (scratchByCount[count] ??= new Float64Array(2 * count));

function finite(points: Float64Array): Float64Array {
  for (let i = 0; i < points.length; i++) {
    if (!Number.isFinite(points[i])) {
      throw new WarpError(
        'This pose sends part of the art to infinity. Use a milder pose, or a cage around all the art.',
      );
    }
  }
  return points;
}
