import { isIdentity, transformPoint, type Affine } from '../../../core/geometry/affine.ts';
import { boxAround, boxCorners, intersectBoxes, longerSide, padBox, type Box } from '../../../core/geometry/box.ts';

export function transformBox(map: Affine, box: Box): Box;
export function transformBox(map: Affine, box: Box | null): Box | null;
export function transformBox(map: Affine, box: Box | null): Box | null {
  return box && (isIdentity(map) ? box : boxAround(boxCorners(box).map((corner) => transformPoint(map, corner))));
}

export const overlap = (a: Box | null, b: Box | null): Box | null => a && b && intersectBoxes(a, b);

/** Files round their numbers, so art drawn to the edge of a box often passes it by this share of its size. */
const ROUNDING = 1e-5;

export function encloses(outer: Box, inner: Box | null): boolean {
  const { x, y, width, height } = padBox(outer, ROUNDING * longerSide(outer));
  return (
    !inner ||
    (inner.x >= x && inner.y >= y && inner.x + inner.width <= x + width && inner.y + inner.height <= y + height)
  );
}

export const hasArea = (box: Box | null | undefined): box is Box => Boolean(box && box.width > 0 && box.height > 0);
