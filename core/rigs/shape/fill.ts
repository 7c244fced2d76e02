import { boxCorners, type Box } from '../../geometry/box.ts';
import { derivativeAt, sliceCubic, type Cubic } from '../../geometry/cubic.ts';
import { add, length, lerp, scale, subtract, type Point } from '../../geometry/point.ts';
import { checkLimit } from '../../limits.ts';
import type { Derived } from '../derived.ts';
import { joinSides, type EdgePair } from '../rails.ts';
import type { Outline } from './outline.ts';
import type { Track } from './track.ts';

/** No edge spans more of a side than this, so that its cubic can follow the side's pace... */
const LONGEST = 0.17;
/** ...unless the pace keeps within this share of the side from an even one. */
const EVEN = 0.004;
/** Places on the shape nearer than this are one. */
const SAME_PLACE = 1e-7;

/** A cage on the box, posed as the outline. `sides` gives the places on it of even steps along each side of the box. */
export function fillOutline(
  box: Box,
  { curves, track, anchors }: Outline,
  sides: readonly number[][],
  extraStops: readonly number[] = [],
): Derived {
  const corners = boxCorners(box);
  const pairs = corners.map((from, side) => {
    const places = sides[side];
    const across = subtract(corners[(side + 1) % 4], from);
    const stops = findStops(places, [...anchors, ...extraStops]);
    return stops.slice(1).map((end, i): EdgePair => {
      const start = stops[i];
      const posed = stretchOf(curves, track, start, end);
      const [first, last] = [shareAt(places, start), shareAt(places, end)];
      // The cage's handles lie along its side, and set its speed so that the pace has no jump at a point.
      const reach = (place: number, t: number): Point => {
        const share = (slopeAt(places, place) * length(derivativeAt(posed, t))) / track.length / 3;
        return scale(across, Math.min(share, 0.8 * (last - first)));
      };
      const [a, b] = [first, last].map((share) => lerp(from, corners[(side + 1) % 4], share));
      return { rest: [a, add(a, reach(start, 0)), subtract(b, reach(end, 1)), b], posed };
    });
  });
  checkLimit('cagePoints', pairs.flat().length);
  return joinSides(pairs);
}

/** The places at which a side has points: its corners, the shape's own anchors, and more where those are far apart. */
function findStops(places: readonly number[], anchors: readonly number[]): number[] {
  const [first, last] = [places[0], places[places.length - 1]];
  const within = anchors
    .map((anchor) => anchor + Math.ceil(first - anchor))
    .filter((place) => place > first + SAME_PLACE && place < last - SAME_PLACE)
    .sort((a, b) => a - b);
  const stops = [first];
  for (const end of [...within, last]) {
    const start = stops[stops.length - 1];
    if (end - start < SAME_PLACE) continue;
    const [from, to] = [shareAt(places, start), shareAt(places, end)];
    const isEven = (t: number): boolean =>
      Math.abs(shareAt(places, start + t * (end - start)) - from - t * (to - from)) < EVEN;
    const pieces = [0.25, 0.5, 0.75].every(isEven) ? 1 : Math.ceil((to - from) / LONGEST);
    for (let i = 1; i <= pieces; i++) stops.push(start + ((end - start) * i) / pieces);
  }
  return stops;
}

/** How far along its side a place lies, from 0 to 1. */
function shareAt(places: readonly number[], place: number): number {
  const cells = places.length - 1;
  let i = 0;
  while (i < cells - 1 && places[i + 1] < place) i++;
  return (i + (place - places[i]) / (places[i + 1] - places[i])) / cells;
}

/** The derivative of `shareAt`, over about a cell. */
function slopeAt(places: readonly number[], place: number): number {
  const step = (places[places.length - 1] - places[0]) / places.length / 2;
  return (shareAt(places, place + step) - shareAt(places, place - step)) / (2 * step);
}

/** The shape between two places that have no anchor between them. */
function stretchOf(curves: readonly Cubic[], track: Track, start: number, end: number): Cubic {
  const index = Math.floor(track.parameterAt((start + end) / 2));
  const parameter = (place: number, anchor: number, atAnchor: number): number => {
    const gap = place - track.startOf(anchor);
    return Math.abs(gap - Math.round(gap)) <= 2 * SAME_PLACE ? atAnchor : track.parameterAt(place) - index;
  };
  return sliceCubic(curves[index], parameter(start, index, 0), parameter(end, index + 1, 1));
}
