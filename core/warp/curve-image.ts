import { WarpError } from '../errors.ts';
import { controlLength, derivativeAt, directionAt, pointAt, type Cubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { add, length, normalize, packPoints, scale, subtract } from '../geometry/point.ts';
import type { Tangent, Trace } from './trace.ts';

/** The step of a finite difference, as a share of the tolerance. */
const DIFFERENCE_STEP = 0.02;

export const differenceStep = (curveLength: number, tolerance: number): number =>
  Math.min(DIFFERENCE_STEP * tolerance, curveLength / 100);

/** What is known of a curve's image before it is fitted. */
export interface CurveEnds {
  /** Both point from their end into the curve. */
  readonly leaving: Tangent;
  readonly returning: Tangent;
  readonly length: number;
  /** The images of the curve at even steps of t, as x,y pairs. */
  readonly samples?: Float64Array;
}

/** The true image of a curve under a map. */
export class CurveImage implements Trace {
  readonly length: number;
  readonly samples?: Float64Array;

  constructor(
    private readonly curve: Cubic,
    readonly wasLine: boolean,
    private readonly ends: CurveEnds,
    private readonly map: PointMap,
    private readonly tolerance: number,
  ) {
    this.length = ends.length;
    this.samples = ends.samples;
  }

  sample(from: number, to: number, steps: number): Float64Array {
    const { points, images } = scratch(steps + 1);
    const { 0: a, 1: b, 2: c, 3: d } = this.curve;
    for (let i = 0; i <= steps; i++) {
      const t = i === steps ? to : from + ((to - from) * i) / steps;
      const s = 1 - t;
      points[2 * i] = s * s * s * a.x + 3 * s * s * t * b.x + 3 * s * t * t * c.x + t * t * t * d.x;
      points[2 * i + 1] = s * s * s * a.y + 3 * s * s * t * b.y + 3 * s * t * t * c.y + t * t * t * d.y;
    }
    return mapFinite(this.map, points, images);
  }

  tangent(t: number): Tangent {
    const { curve, ends } = this;
    if (t === 0) return ends.leaving;
    if (t === 1) return { direction: scale(ends.returning.direction, -1), speed: ends.returning.speed };
    const step = differenceStep(controlLength(curve), this.tolerance);
    const point = pointAt(curve, t);
    const offset = scale(directionAt(curve, t), step);
    const room = scratch(2);
    const images = mapFinite(
      this.map,
      packPoints([subtract(point, offset), add(point, offset)], room.points),
      room.images,
    );
    const change = { x: images[2] - images[0], y: images[3] - images[1] };
    return { direction: normalize(change), speed: (length(change) / (2 * step)) * length(derivativeAt(curve, t)) || 0 };
  }
}

const scratchByCount: { readonly points: Float64Array; readonly images: Float64Array }[] = [];

/** Room for points on their way through a map, good until the next call. Making typed arrays is the fit's main cost. */
const scratch = (count: number): (typeof scratchByCount)[number] =>
  (scratchByCount[count] ??= { points: new Float64Array(2 * count), images: new Float64Array(2 * count) });

export function mapFinite(map: PointMap, points: Float64Array, room?: Float64Array): Float64Array {
  const images = map(points, room);
  for (let i = 0; i < images.length; i++) {
    if (!Number.isFinite(images[i])) {
      throw new WarpError(
        'This pose sends part of the art to infinity. Use a milder pose, or a cage around all the art.',
      );
    }
  }
  return images;
}
