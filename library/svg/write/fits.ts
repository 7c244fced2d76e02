import { compose, isInvertible, stretches, transformPacked } from '../../../core/geometry/affine.ts';
import { IDENTITY, transformPoint, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxAround, boxCentre, boxCorners, longerSide, type Box } from '../../../core/geometry/box.ts';
import type { PointMap } from '../../../core/geometry/point-map.ts';
import { distance, normalize, unpackPoints, type Point } from '../../../core/geometry/point.ts';
import { signedArea } from '../../../core/geometry/polygon.ts';
import { fitAffine, type AffineFit } from '../../../core/artwork/fit-affine.ts';

const GRID = 17;

function gridOver({ x, y, width, height }: Box, toArt: Affine, count = GRID): Float64Array {
  const points = new Float64Array(2 * count * count);
  for (let i = 0; i < count * count; i++) {
    points[2 * i] = x + (width * (i % count)) / (count - 1);
    points[2 * i + 1] = y + (height * Math.floor(i / count)) / (count - 1);
  }
  return transformPacked(toArt, points);
}

/** The signed area inside the outer points of a grid. */
function gridArea(grid: Float64Array): number {
  const points = unpackPoints(grid);
  const side = (first: number, step: number): Point[] =>
    Array.from({ length: GRID - 1 }, (_, i) => points[first + i * step]);
  return signedArea(
    [side(0, 1), side(GRID - 1, GRID), side(GRID * GRID - 1, -1), side(GRID * (GRID - 1), -GRID)].flat(),
  );
}

/** The bounds of where a box of some user space lands. `then` leads on from the warped art's space. */
export function mappedBounds(box: Box, toArt: Affine, map: PointMap, then?: Affine): Box | null {
  const images = map(gridOver(box, toArt));
  return boxAround(unpackPoints(then ? transformPacked(then, images) : images));
}

/** The same for a box of the art's space, to about a grain. The many small shapes of heavy art need few samples. */
export function roughlyMappedBounds(box: Box, map: PointMap, grain: number): Box | null {
  const count = Math.min(GRID, 2 + Math.ceil(Math.sqrt(longerSide(box) / grain) / 4));
  return boxAround(unpackPoints(map(gridOver(box, IDENTITY, count))));
}

/** The affine map of the art's space that is most like the warp over a box of some user space. */
export function fitOverBox(box: Box, toArt: Affine, map: PointMap): AffineFit {
  const points = gridOver(box, toArt);
  return fitAffine(points, map(points));
}

/** The user space `toArt`, moved, turned and perhaps mirrored as the warp does to the box, but at its old size. */
export function turnedSpace(box: Box, toArt: Affine, map: PointMap, mayMirror = true): Affine {
  const points = gridOver(box, toArt);
  const images = map(points);
  const fitted = fitAffine(points, images).map;
  const [a, b, c, d] = fitted;
  // The best fit to a ring is nearly flat, and tells nothing about which side is up.
  const flip = mayMirror && gridArea(points) * gridArea(images) < 0 ? -1 : 1;
  const { x: cos, y: sin } = normalize({ x: a + flip * d, y: b - flip * c });
  const from = transformPoint(toArt, boxCentre(box));
  const to = transformPoint(fitted, from);
  const turned = compose([cos, sin, -flip * sin, flip * cos, to.x, to.y], translation(-from.x, -from.y), toArt);
  return isInvertible(turned) ? turned : toArt;
}

/** A share of a box's size. A smaller move is not worth a transform, which makes browsers resample a filter. */
const NEGLIGIBLE_MOVE = 0.002;

/** Whether two user spaces put a box in the same place, for all that can be seen. */
export const placeAlike = (box: Box, a: Affine, b: Affine): boolean =>
  boxCorners(box).every(
    (corner) =>
      distance(transformPoint(a, corner), transformPoint(b, corner)) <=
      NEGLIGIBLE_MOVE * longerSide(box) * stretches(a)[1],
  );

/** Whether a map stretches some directions more than others. */
export function isUneven(map: Affine): boolean {
  const [most, least] = stretches(map);
  return most - least > 1e-3 * most;
}
