import { networkBounds, segmentCurve, type Network } from './network.ts';
import { compose, IDENTITY, stretches, transformPacked, translation, type Affine } from '../geometry/affine.ts';
import { longerSide } from '../geometry/box.ts';
import { pointAt } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { packPoints, type Point } from '../geometry/point.ts';

export interface AffineFit {
  readonly map: Affine;
  /** The farthest that it puts any point from its image. */
  readonly error: number;
}

/** The affine map that best takes the points to their images (x,y pairs), by least squares. */
export function fitAffine(points: Float64Array, images: Float64Array): AffineFit {
  if (points.length === 0) return { map: IDENTITY, error: 0 };
  const [from, to] = [centroid(points), centroid(images)];
  let [xx, xy, yy, ux, uy, vx, vy] = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < points.length; i += 2) {
    const [x, y] = [points[i] - from.x, points[i + 1] - from.y];
    // Fitting the displacement leaves the identity in any direction that the points do not span.
    const [u, v] = [images[i] - to.x - x, images[i + 1] - to.y - y];
    xx += x * x;
    xy += x * y;
    yy += y * y;
    ux += u * x;
    uy += u * y;
    vx += v * x;
    vy += v * y;
  }
  const spread = xx + yy;
  const det = xx * yy - xy * xy;
  // The inverse of the points' covariance or, for points on one line, its pseudo-inverse.
  const [p, q, r] =
    det > 1e-12 * spread * spread
      ? [yy / det, -xy / det, xx / det]
      : [xx, xy, yy].map((entry) => entry / (spread * spread) || 0);
  const linear: Affine = [1 + ux * p + uy * q, vx * p + vy * q, ux * q + uy * r, 1 + vx * q + vy * r, 0, 0];
  const map = compose(translation(to.x, to.y), linear, translation(-from.x, -from.y));

  const fitted = transformPacked(map, points);
  let error = 0;
  for (let i = 0; i < points.length; i += 2) {
    error = Math.max(error, Math.hypot(fitted[i] - images[i], fitted[i + 1] - images[i + 1]));
  }
  return { map, error };
}

function centroid(points: Float64Array): Point {
  let [x, y] = [0, 0];
  for (let i = 0; i < points.length; i += 2) {
    x += points[i];
    y += points[i + 1];
  }
  return { x: (2 * x) / points.length, y: (2 * y) / points.length };
}

/**
 * The affine map of the art's space that is most like `map` over a network. It is sampled along the curves: the
 * corners of the network's box can lie far outside the cage.
 */
export function fitAffineOver(network: Network, toArt: Affine, map: PointMap): AffineFit {
  const { segments, vertices } = network;
  const count = Math.min(Math.max(segments.length, 24), 400);
  const onCurves = Array.from({ length: segments.length > 0 ? count : 0 }, (_, i) => {
    const place = ((i + 0.5) * segments.length) / count;
    return pointAt(segmentCurve(network, segments[Math.floor(place)]), place % 1);
  });
  // Two points beside the curves tell how the map acts across a network that is only a line or a dot.
  const middle = onCurves[count >> 1] ?? vertices[0];
  const box = networkBounds(network);
  if (!box) return { map: IDENTITY, error: 0 };
  const aside = longerSide(box) / 100 || 0.01;
  const beside = [middle, { x: middle.x + aside, y: middle.y }, { x: middle.x, y: middle.y + aside }];
  const points = transformPacked(toArt, packPoints([...onCurves, ...beside]));
  return fitAffine(points, map(points));
}

/** By how much a fit scales, if it keeps shapes as they are to within `error`; otherwise null. */
export function similarityScale(fit: AffineFit, error: number): number | null {
  const [most, least] = stretches(fit.map);
  return fit.error <= error && least > 0 && most - least <= 1e-6 * most ? most : null;
}
