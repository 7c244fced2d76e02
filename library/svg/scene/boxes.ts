import { isIdentity, transformOffset, transformPoint, type Affine } from '../../../core/geometry/affine.ts';
import { intersectBoxes, longerSide, padBox, type Box } from '../../../core/geometry/box.ts';

export function transformBox(map: Affine, box: Box): Box;
export function transformBox(map: Affine, box: Box | null): Box | null;
export function transformBox(map: Affine, box: Box | null): Box | null {
  if (!box || isIdentity(map)) return box;
  const { x, y } = transformPoint(map, box);
  const across = transformOffset(map, { x: box.width, y: 0 });
  const down = transformOffset(map, { x: 0, y: box.height });
  return {
    x: x + Math.min(across.x, 0) + Math.min(down.x, 0),
    y: y + Math.min(across.y, 0) + Math.min(down.y, 0),
    width: Math.abs(across.x) + Math.abs(down.x),
    height: Math.abs(across.y) + Math.abs(down.y),
  };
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
