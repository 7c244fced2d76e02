import { reverseCubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { distance, type Point } from '../geometry/point.ts';
import { CurveImage, type CurveEnds, type SourceCurve } from './curve-image.ts';
import { fitTraces, type FittedCubic } from './fit-trace.ts';
import { MOST_CURVES_PROBED, probeCurves } from './probe.ts';

/** The share of the tolerance that fitting may use. The rest is left for rounding when the result is stored. */
const FITTING_SHARE = 0.92;
/** A move of this share of the tolerance is rounding noise, and is undone so that art at rest comes back as it was. */
export const AT_REST = 1e-6;

export const settle = (was: Point, now: Point, tolerance: number): Point =>
  distance(was, now) <= AT_REST * tolerance ? was : now;

/**
 * Finds the image of each of `count` curves under each map, as cubics within `tolerance`, and hands them to `take` in
 * order. Every map gets the same number of pieces. Curves are asked for a few at a time, so that heavy art is never
 * held twice; one of no length is passed over.
 */
export function refitCurves(
  count: number,
  curveAt: (index: number) => SourceCurve,
  maps: readonly PointMap[],
  tolerance: number,
  take: (index: number, pieces: readonly FittedCubic[], map: number) => void,
): void {
  const allowed = FITTING_SHARE * tolerance;
  for (let next = 0; next < count;) {
    const curves: SourceCurve[] = [];
    const indices: number[] = [];
    for (; next < count && curves.length < MOST_CURVES_PROBED; next++) {
      const curve = curveAt(next);
      // A curve of no length needs no more than its ends do, and some exporters write thousands.
      if (curve.length === 0) continue;
      curves.push(curve);
      indices.push(next);
    }
    const probed = maps.map((map) => probeCurves(curves, map, allowed));
    for (let i = 0; i < curves.length; i++) {
      let isWhole = true;
      for (let m = 0; m < maps.length; m++) isWhole &&= probed[m][i].whole !== null;
      if (isWhole) for (let m = 0; m < maps.length; m++) take(indices[i], [probed[m][i].whole!], m);
      else {
        const ends = probed.map((underMap) => underMap[i]);
        fitCurve(curves[i], ends, maps, allowed).forEach((pieces, m) => take(indices[i], pieces, m));
      }
    }
  }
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
  { curve, isLine, start, end }: Pick<SourceCurve, 'curve' | 'isLine' | 'start' | 'end'>,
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
    return fitTraces(images, [start.slack, end.slack], tolerance);
  };
  if (maps.length > 1) return fit();
  const known = fitsByMap.get(maps[0]) ?? new Map<number, KeptFit>();
  const { 0: a, 1: b, 2: c, 3: d } = curve;
  const given = [a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, start.slack, end.slack, +start.smooth, +end.smooth, tolerance];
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
