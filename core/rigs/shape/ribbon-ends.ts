import { cagePoints } from '../../cage/cage.ts';
import { cutIntoCells } from '../../cage/network/cells.ts';
import { networkOf, type CageNetwork } from '../../cage/network/network.ts';
import { boxCorners, type Box } from '../../geometry/box.ts';
import { cross, distance, lerp, nearestIndex, normalize, subtract, ZERO } from '../../geometry/point.ts';
import { distanceToSegment } from '../../geometry/polygon.ts';
import type { Derived } from '../derived.ts';
import { placeAt, STEPS } from './layout.ts';
import type { Track } from './track.ts';

// In one patch, the form of a notched or rounded end fades evenly over the ribbon's whole length, and marks every
// letter. A straight rung near such an end gives it a cell of its own, and leaves the letters beyond alone.

/** Of its width: an end that strays less from a straight line needs no rung. */
const STRAIGHT = 0.08;
/** A rung stands this many times as far in as its end strays. */
const ROOM = 2;

/** How far an end strays from a straight line, and how far its middle lies inward of that line, in steps. */
function measureEnd(track: Track, places: readonly number[], stepLength: number): { stray: number; notch: number } {
  const points = places.map((place) => track.pointAt(place));
  const [first, last] = [points[0], points[STEPS]];
  const stray = Math.max(...points.map((point) => distanceToSegment(point, first, last)));
  if (stray < STRAIGHT * distance(first, last)) return { stray: 0, notch: 0 };
  const inward = cross(normalize(subtract(last, first)), subtract(points[STEPS / 2], first));
  return { stray: stray / stepLength, notch: Math.max(0, inward) / stepLength };
}

/**
 * The steps along the ribbon's first long side at which rungs cross it, and the sides at a new pace: they hurry along
 * the tails beside a notch, which would otherwise crush the letters there.
 */
export function planEnds(
  track: Track,
  sides: readonly number[][],
  long: number,
): { sides: number[][]; steps: number[] } {
  const stepLength = ((sides[long][STEPS] - sides[long][0]) * track.length) / STEPS;
  const ends = [(long + 3) % 4, long + 1].map((side) => {
    const { stray, notch } = measureEnd(track, sides[side], stepLength);
    return { depth: Math.min(Math.ceil(ROOM * stray), STEPS / 3), notch: Math.min(notch, STEPS / 6) };
  });
  const [near, far] = ends;
  const ahead = ({ depth, notch }: (typeof ends)[number], away: number): number =>
    away < depth ? notch * (1 - away / depth) ** 2 : 0;
  const pace = (STEPS - near.notch - far.notch) / STEPS;
  const hurried = (places: readonly number[]): number[] =>
    places.map((_, step) => placeAt(places, near.notch + pace * step - ahead(near, step) + ahead(far, STEPS - step)));
  return {
    sides: sides.map((places, side) =>
      side === long ? hurried(places) : side === long + 2 ? hurried([...places].reverse()).reverse() : places,
    ),
    steps: [near.depth, STEPS - far.depth].filter((step) => step > 0 && step < STEPS),
  };
}

/** The fill, cut into cells by its rungs. Both long sides must have a point at each. */
export function withRungs(fill: Derived, box: Box, long: number, steps: readonly number[]): Derived {
  if (steps.length === 0) return fill;
  const [corners, points] = [boxCorners(box), cagePoints(fill.cage)];
  const pointAt = (side: number, share: number): number =>
    nearestIndex(points, lerp(corners[side], corners[(side + 1) % 4], share));
  const rungs = steps.map((step) => ({
    start: pointAt(long, step / STEPS),
    end: pointAt(long + 2, 1 - step / STEPS),
    tangentStart: ZERO,
    tangentEnd: ZERO,
  }));
  const crossed = ({ vertices, segments }: CageNetwork): CageNetwork => ({
    vertices,
    segments: [...segments, ...rungs],
  });
  return cutIntoCells({ cage: crossed(networkOf(fill.cage)), pose: crossed(networkOf(fill.pose)) });
}
