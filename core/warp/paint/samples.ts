import { transformPacked } from '../../geometry/affine.ts';
import type { PointMap } from '../../geometry/point-map.ts';
import { add, distance, lerp, normalize, packPoints, scale, unpackPoints, type Point } from '../../geometry/point.ts';
import type { Footprint, Pen } from './footprint.ts';

/** Multiples of the golden ratio spread evenly at any count, and line up with no stripe of a gradient. */
const scatter = (index: number): number => (0.5 + index * 0.6180339887498949) % 1;
/** A warp that squeezes more than this under a kept stroke is taken to squeeze this much. */
const MOST_SQUEEZE = 6;

/** Places spread over what a paint inks, and where the warp sends them. */
export interface InkSamples {
  /** x,y pairs in the art's space. */
  readonly points: Float64Array;
  readonly images: Float64Array;
  /** The area that each stands for, up to a common factor. */
  readonly weights: readonly number[];
  /** How much wider a band of the source than its own width a kept stroke comes to cover. */
  readonly squeeze: number;
}

export function sampleInk(footprint: Footprint, map: PointMap, count: number): InkSamples {
  const toImages = (points: readonly Point[]): Point[] =>
    unpackPoints(map(transformPacked(footprint.toArt, packPoints(points))));
  const { places, weights, squeeze } = footprint.pen
    ? alongLines(footprint, footprint.pen, toImages, count)
    : acrossAreas(footprint, count);
  const points = transformPacked(footprint.toArt, packPoints(places));
  return { points, images: map(points), weights, squeeze };
}

type Spread = Pick<InkSamples, 'weights' | 'squeeze'> & { readonly places: readonly Point[] };

/** One place on each of many level lines, so that a thin shape gets as many as a full one. */
function acrossAreas(footprint: Footprint, count: number): Spread {
  const { y, height } = footprint.box;
  const heights = Array.from({ length: count }, (_, row) => y + (height * (row + 0.5)) / count);
  const [places, weights]: [Point[], number[]] = [[], []];
  footprint.filledAt(heights).forEach((ends, row) => {
    const filled = ends.reduce((sum, x, i) => sum + (i % 2 ? x : -x), 0);
    if (!(filled > 0)) return;
    let [at, left] = [0, scatter(row) * filled];
    for (; at + 2 < ends.length && left > ends[at + 1] - ends[at]; at += 2) left -= ends[at + 1] - ends[at];
    places.push({ x: ends[at] + left, y: heights[row] });
    weights.push(filled);
  });
  return { places, weights, squeeze: 1 };
}

function alongLines(
  footprint: Footprint,
  { radius }: Pen,
  toImages: (points: readonly Point[]) => Point[],
  count: number,
): Spread {
  let total = 0;
  footprint.walk(Infinity, (from, to) => (total += distance(from, to)));
  const [middles, offsets]: [Point[], Point[]] = [[], []];
  let walked = 0;
  footprint.walk(Infinity, (from, to) => {
    const length = distance(from, to);
    const normal = normalize({ x: to.y - from.y, y: from.x - to.x });
    for (let i = middles.length; (total * (i + 0.5)) / count < walked + length; i++) {
      middles.push(lerp(from, to, ((total * (i + 0.5)) / count - walked) / length));
      offsets.push(scale(normal, radius * (2 * scatter(i + 1) - 1)));
    }
    walked += length;
  });

  // The stroke keeps its width, so each offset is scaled until its image is as long as it was meant to be.
  const beside = middles.map((middle, i) => add(middle, offsets[i]));
  const [from, to] = [toImages(middles), toImages(beside)];
  const squeezes = middles.map((middle, i) =>
    Math.min(distance(middle, beside[i]) / distance(from[i], to[i]) || 1, MOST_SQUEEZE),
  );
  return {
    places: middles.map((middle, i) => add(middle, scale(offsets[i], squeezes[i]))),
    weights: middles.map(() => 1),
    squeeze: Math.max(1, ...squeezes),
  };
}
