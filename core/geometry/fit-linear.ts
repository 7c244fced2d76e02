import { transformOffset, type Affine } from './affine.ts';
import type { Point } from './point.ts';

/** An offset, what it should become, and how much that counts. */
export interface OffsetSample {
  readonly from: Point;
  readonly to: Point;
  readonly weight: number;
}

/** Only offsets that rounding alone keeps off one line are taken to be on it. */
const LEAST_DAMPING = 1e-10;

/**
 * The linear map that best takes some offsets to others, by least squares. Where they all lie near one line, it does
 * across that line what `prior` does. `caution` is about the square of the angle, in radians, that counts as near.
 */
export function fitLinear(samples: readonly OffsetSample[], prior: Affine, caution: number = LEAST_DAMPING): Affine {
  let [xx, xy, yy, ax, bx, ay, by] = [0, 0, 0, 0, 0, 0, 0];
  for (const { from, to, weight } of samples) {
    const guess = transformOffset(prior, from);
    const missX = weight * (to.x - guess.x);
    const missY = weight * (to.y - guess.y);
    xx += weight * from.x * from.x;
    xy += weight * from.x * from.y;
    yy += weight * from.y * from.y;
    ax += missX * from.x;
    bx += missY * from.x;
    ay += missX * from.y;
    by += missY * from.y;
  }
  const trace = xx + yy;
  if (!(trace > 0)) return prior;
  const flatness = Math.max(0, 1 - (8 * (xx * yy - xy * xy)) / trace ** 2);
  const damping = (caution * trace * flatness ** 4) / 2;
  xx += damping;
  yy += damping;
  const determinant = xx * yy - xy * xy;
  return [
    prior[0] + (ax * yy - ay * xy) / determinant,
    prior[1] + (bx * yy - by * xy) / determinant,
    prior[2] + (ay * xx - ax * xy) / determinant,
    prior[3] + (by * xx - bx * xy) / determinant,
    0,
    0,
  ];
}
