import { compose, determinant, isInvertible, stretches, transformPacked } from '../../../core/geometry/affine.ts';
import { IDENTITY, transformPoint, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxAround, boxCentre, boxCorners, longerSide, type Box } from '../../../core/geometry/box.ts';
import type { PointMap } from '../../../core/geometry/point-map.ts';
import { distance, normalize, unpackPoints } from '../../../core/geometry/point.ts';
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
export function turnedSpace(box: Box, toArt: Affine, map: PointMap): Affine {
  const fitted = fitOverBox(box, toArt, map).map;
  const [a, b, c, d] = fitted;
  const flip = determinant(fitted) < 0 ? -1 : 1;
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
