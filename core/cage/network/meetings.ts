import { boxAround, boxContains, intersectBoxes, padBox, type Box } from '../../geometry/box.ts';
import { lineCrossing } from '../../geometry/crossing.ts';
import { derivativeAt, nearestOnCubic, pointAt, stepsWithin, type Cubic } from '../../geometry/cubic.ts';
import { add, distance, type Point } from '../../geometry/point.ts';
import { networkCurves, type CageNetwork } from './network.ts';
import type { Cut } from './split.ts';

/** Curves are followed to within this many times the gap, and each crossing is then polished. */
const FLATNESS = 10;
const NEWTON_STEPS = 4;

/**
 * Where segments meet with no node on one of them: each place where two cross gives a cut on both, and a node that
 * lies on a segment gives a cut on that one. Places within `gap` of each other are one place.
 */
export function findMeetings(network: CageNetwork, gap: number): Cut[] {
  const curves = networkCurves(network);
  const boxes = curves.map((curve) => padBox(boxAround(curve) as Box, gap));
  const byLeft = [...curves.keys()].sort((a, b) => boxes[a].x - boxes[b].x);
  const found = curves.map((): number[] => []);
  const cut = (segment: number, t: number): void => {
    const place = pointAt(curves[segment], t);
    const isNew = [0, 1, ...found[segment]].every((known) => distance(pointAt(curves[segment], known), place) > gap);
    if (isNew) found[segment].push(t);
  };
  const cutAtEnds = (segment: number, other: number): void => {
    const own = network.segments[segment];
    for (const node of [network.segments[other].start, network.segments[other].end]) {
      if (node === own.start || node === own.end || !boxContains(boxes[segment], network.vertices[node])) continue;
      const nearest = nearestOnCubic(curves[segment], network.vertices[node]);
      if (nearest.distance <= gap) cut(segment, nearest.t);
    }
  };

  const polylines = curves.map((curve) => {
    const steps = stepsWithin(curve, FLATNESS * gap);
    return Array.from({ length: steps + 1 }, (_, i) => pointAt(curve, i / steps));
  });
  byLeft.forEach((a, rank) => {
    for (let next = rank; next < byLeft.length && boxes[byLeft[next]].x <= boxes[a].x + boxes[a].width; next++) {
      const b = byLeft[next];
      if (!intersectBoxes(boxes[a], boxes[b])) continue;
      cutAtEnds(a, b);
      cutAtEnds(b, a);
      if (a !== b && runTogether(curves[a], curves[b], gap)) continue;
      for (const rough of polylineCrossings(polylines[a], polylines[b])) {
        const crossing = polish(curves[a], curves[b], rough, gap);
        if (!crossing) continue;
        cut(a, crossing[0]);
        cut(b, crossing[1]);
      }
    }
  });
  return found.flatMap((places, segment) => places.map((t) => ({ segment, t })));
}

/** Whether one curve lies along the other, as where two shapes share a side. Their polylines then cross everywhere. */
export function runTogether(a: Cubic, b: Cubic, gap: number): boolean {
  const liesOn = (part: Cubic, whole: Cubic): boolean =>
    [0.5, 0.2, 0.8].every((t) => {
      const place = pointAt(part, t);
      return boxContains(padBox(boxAround(whole) as Box, gap), place) && nearestOnCubic(whole, place).distance <= gap;
    });
  return liesOn(a, b) || liesOn(b, a);
}

/** Whether the boxes of two line segments are clear of each other, with room for rounding. */
const areApart = (a: Point, b: Point, c: Point, d: Point): boolean =>
  Math.abs(a.x + b.x - c.x - d.x) > 1.01 * (Math.abs(a.x - b.x) + Math.abs(c.x - d.x)) ||
  Math.abs(a.y + b.y - c.y - d.y) > 1.01 * (Math.abs(a.y - b.y) + Math.abs(c.y - d.y));

function polylineCrossings(a: readonly Point[], b: readonly Point[]): [number, number][] {
  // A crossing on a polyline's own point must not slip between its two pieces.
  const within = (share: number): boolean => Math.abs(share - 0.5) <= 0.5 + 1e-9;
  const crossings: [number, number][] = [];
  for (let i = 1; i < a.length; i++) {
    for (let j = a === b ? i + 2 : 1; j < b.length; j++) {
      if (areApart(a[i - 1], a[i], b[j - 1], b[j])) continue;
      const [s, t] = lineCrossing([a[i - 1], a[i]], [b[j - 1], b[j]]);
      if (within(s) && within(t)) crossings.push([(i - 1 + s) / (a.length - 1), (j - 1 + t) / (b.length - 1)]);
    }
  }
  return crossings;
}

/** Newton's method, which is the crossing of the tangents. Null where only the polylines cross. */
function polish(a: Cubic, b: Cubic, [s, t]: readonly [number, number], gap: number): [number, number] | null {
  const tangent = (curve: Cubic, at: number): [Point, Point] => [
    pointAt(curve, at),
    add(pointAt(curve, at), derivativeAt(curve, at)),
  ];
  const apart = (): number => distance(pointAt(a, s), pointAt(b, t));
  for (let step = 0; step < NEWTON_STEPS && apart() > gap / 1000; step++) {
    const [alongA, alongB] = lineCrossing(tangent(a, s), tangent(b, t));
    [s, t] = [s + alongA, t + alongB];
  }
  return s > 0 && s < 1 && t > 0 && t < 1 && apart() <= gap / 2 ? [s, t] : null;
}
