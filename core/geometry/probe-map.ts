import { longerSide, type Box } from './box.ts';
import type { PointMap } from './point-map.ts';
import { add, cross, distance, packPoints, scale, subtract, unpackPoints, ZERO, type Point } from './point.ts';

export const mapPoints = (map: PointMap, points: readonly Point[]): Point[] => unpackPoints(map(packPoints(points)));

/** The slope at 0 of the cubic through four values at 1, 2, 3 and 4. */
const STENCIL = [-13 / 3, 19 / 2, -7, 11 / 6];

/**
 * The derivative at 0 of a curve, from its places at one to four times `step`, which may be negative. It is exact for
 * a cubic, and never looks at 0 itself, where there may be a crease.
 */
export function oneSidedDerivative(placeAt: (t: number) => Point, step: number): Point {
  return STENCIL.reduce((sum, weight, i) => add(sum, scale(placeAt((i + 1) * step), weight / step)), ZERO);
}

const SCAN = 32;
const NEWTON_STEPS = 20;
/** Of the box's size: the step of a finite difference, and the miss that counts as none. */
const [DIFFERENCE, FOUND] = [1e-6, 1e-9];

/** The place that a map takes to `target`, sought from the best of those in a box. Null if none is found. */
export function placeUnder(map: PointMap, box: Box, target: Point): Point | null {
  const starts = Array.from({ length: SCAN * SCAN }, (_, i) => ({
    x: box.x + (box.width * ((i % SCAN) + 0.5)) / SCAN,
    y: box.y + (box.height * (Math.floor(i / SCAN) + 0.5)) / SCAN,
  }));
  const misses = mapPoints(map, starts).map((image) => distance(image, target));
  const step = DIFFERENCE * longerSide(box);
  let place: Point = starts[misses.indexOf(Math.min(...misses))];
  for (let i = 0; place && i < NEWTON_STEPS; i++) {
    const [image, right, down] = mapPoints(map, [place, add(place, { x: step, y: 0 }), add(place, { x: 0, y: step })]);
    if (distance(image, target) <= FOUND * longerSide(box)) return place;
    const [miss, byX, byY] = [target, right, down].map((point) => subtract(point, image));
    place = add(place, scale({ x: cross(miss, byY), y: cross(byX, miss) }, step / cross(byX, byY)));
  }
  return null;
}
