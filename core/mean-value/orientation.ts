import type { Point } from '../geometry/point.ts';
import { polygonContains, signedArea } from '../geometry/polygon.ts';

/**
 * For each outline, 1 if it runs the way that a boundary integral needs and −1 if it must be walked backwards:
 * positive area around what is inside, negative around a hole. An outline that encloses nothing gets 0.
 */
export function orientations(outlines: readonly (readonly Point[])[]): number[] {
  return outlines.map((outline) => {
    const depth = outlines.filter((other) => other !== outline && polygonContains(other, outline[0])).length;
    return Math.sign(signedArea(outline)) * (depth % 2 === 0 ? 1 : -1);
  });
}
