import { reverseCubic, type Cubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { packPoints, type Point } from '../geometry/point.ts';
import { BATCH_SIZE, CurveBatch } from './curve-batch.ts';
import { CurveImage, type CurveEnds } from './curve-image.ts';
import { fitTraces, type FittedCubic } from './fit-trace.ts';
import { slackAt, type Joint } from './joints.ts';
import { LINE, Probed, probeCurves, UNFITTED } from './probe.ts';

/** The share of the tolerance that fitting may use. The rest is left for rounding when the result is stored. */
const FITTING_SHARE = 0.92;
/** A move of this share of the tolerance is rounding noise, and is undone so that art at rest comes back as it was. */
export const AT_REST = 1e-6;

/** The point at x,y, or the one that it was if it has hardly moved. */
export const settle = (was: Point, x: number, y: number, tolerance: number): Point =>
  (x - was.x) ** 2 + (y - was.y) ** 2 <= (AT_REST * tolerance) ** 2 ? was : { x, y };

/** What is being refitted, and what becomes of it under each map. */
export interface Refitting {
  readonly count: number;
  /** Adds the curves from one number up to another to an empty batch, and sets their joints. */
  load(batch: CurveBatch, from: number, to: number): void;
  /** Takes the next piece of a curve's image: a cubic whose eight numbers start at `at`, and are good only during the call. */
  take(index: number, controls: Float64Array, at: number, straight: boolean, isLast: boolean, map: number): void;
}

const batch = new CurveBatch();
const probedByMap: Probed[] = [];
const piece = new Float64Array(8);

/**
 * Finds the image of each curve under each map, as cubics within `tolerance`, and hands them over in order. Every map gets
 * the same number of pieces. Curves are loaded a few at a time, so that heavy art is never held twice.
 */
export function refitCurves(curves: Refitting, maps: readonly PointMap[], tolerance: number): void {
  const allowed = FITTING_SHARE * tolerance;
  for (let first = 0; first < curves.count; first += BATCH_SIZE) {
    batch.count = 0;
    curves.load(batch, first, Math.min(first + BATCH_SIZE, curves.count));
    for (let m = 0; m < maps.length; m++) probeCurves(batch, maps[m], allowed, (probedByMap[m] ??= new Probed()));
    for (let i = 0; i < batch.count; i++) {
      // A curve of no length needs no more than its ends do, and some exporters write thousands.
      if (batch.lengths[i] === 0) continue;
      let isWhole = true;
      for (let m = 0; m < maps.length; m++) isWhole &&= probedByMap[m].kinds[i] !== UNFITTED;
      if (!isWhole) fitAndHandOver(curves, first, i, maps, allowed);
      else {
        for (let m = 0; m < maps.length; m++) {
          curves.take(first + i, probedByMap[m].controls, 8 * i, probedByMap[m].kinds[i] === LINE, true, m);
        }
      }
    }
  }
}

function fitAndHandOver(
  curves: Refitting,
  first: number,
  i: number,
  maps: readonly PointMap[],
  tolerance: number,
): void {
  const source = {
    curve: batch.cubic(i),
    isLine: batch.isLine[i] === 1,
    start: batch.joints[2 * i],
    end: batch.joints[2 * i + 1],
  };
  const ends = maps.map((_, m) => probedByMap[m].ends(i));
  fitCurve(source, ends, maps, tolerance).forEach((pieces, m) =>
    pieces.forEach(({ curve, straight }, k) =>
      curves.take(first + i, packPoints(curve, piece), 0, straight, k === pieces.length - 1, m),
    ),
  );
}

interface SourceCurve {
  readonly curve: Cubic;
  readonly isLine: boolean;
  readonly start: Joint;
  readonly end: Joint;
}

/** A fit, and all the numbers that it depends on. It is filed under a blend of a few of them. */
interface KeptFit {
  readonly given: readonly number[];
  readonly pieces: FittedCubic[][];
}

/** Art repeats its long curves, as clips and as shared borders, and those are the ones that are dear to fit. */
const fitsByMap = new WeakMap<PointMap, Map<number, KeptFit>>();
const MOST_KEPT_FITS = 10_000;

/** A curve and its reverse get the same pieces, so that shapes that share a border stay sealed. */
function fitCurve(
  { curve, isLine, start, end }: SourceCurve,
  ends: readonly CurveEnds[],
  maps: readonly PointMap[],
  tolerance: number,
): FittedCubic[][] {
  if ((curve[0].x - curve[3].x || curve[0].y - curve[3].y) > 0) {
    const swapped = ends.map(({ leaving, returning, length, samples }) => ({
      leaving: returning,
      returning: leaving,
      length,
      samples: samples && reversePairs(samples),
    }));
    return fitCurve({ curve: reverseCubic(curve), isLine, start: end, end: start }, swapped, maps, tolerance).map(
      (pieces) => pieces.map((piece) => ({ curve: reverseCubic(piece.curve), straight: piece.straight })).reverse(),
    );
  }
  const fit = (): FittedCubic[][] => {
    const images = maps.map((map, m) => new CurveImage(curve, isLine, ends[m], map, tolerance));
    return fitTraces(images, [slackAt(start), slackAt(end)], tolerance);
  };
  if (maps.length > 1) return fit();
  const known = fitsByMap.get(maps[0]) ?? new Map<number, KeptFit>();
  const { 0: a, 1: b, 2: c, 3: d } = curve;
  const given = [a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, start, end, tolerance];
  const key = a.x + Math.PI * b.y + Math.E * d.x + Math.SQRT2 * d.y;
  const kept = known.get(key);
  if (kept?.given.every((value, i) => value === given[i])) return kept.pieces;
  const pieces = fit();
  if (known.size < MOST_KEPT_FITS) fitsByMap.set(maps[0], known.set(key, { given, pieces }));
  return pieces;
}

function reversePairs(pairs: Float64Array): Float64Array {
  const reversed = new Float64Array(pairs.length);
  for (let at = 0; at < pairs.length; at++) reversed[at] = pairs[(pairs.length - 1 - at) ^ 1];
  return reversed;
}
