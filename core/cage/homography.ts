import { cageEdges, cagePoints, type Cage } from './cage.ts';
import { invert, transformOffset, type Affine } from '../geometry/affine.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { cross, distance, lerp, subtract, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';

/** A rider or handle within this share of a side's length from it leaves the side straight. */
const STRAIGHT = 1e-3;
/** A corner whose sine is below this is flat. */
const FLAT = 1e-9;
/** The map is true out to where things look this many times nearer than the pose's nearest corner. */
const NEAREST = 20;

/** The numbers of the cage's points that are not riders. */
export const cornerIndices = (cage: Cage): number[] => cagePoints(cage).flatMap((point, i) => (point.rider ? [] : [i]));

export function cornersOf(quad: Cage, cage: Cage): Point[] {
  const points = cagePoints(quad);
  return cornerIndices(cage).map((index) => points[index]);
}

/** Why a cage, or a pose of `cage`, cannot be used for perspective; null if it can. Riders may sit on its sides. */
export function perspectiveFault(quad: Cage, cage: Cage = quad): string | null {
  const indices = cornerIndices(cage);
  if (quad.length !== 1 || indices.length !== 4) {
    return 'Perspective needs one outline with four corners. Reset the cage, or choose another method.';
  }
  const corners = cornersOf(quad, cage);
  const straight = cageEdges(quad).every(({ from, curve }) => {
    const side = (indices.filter((index) => index <= from).length + 3) % 4;
    const [start, end] = [corners[side], corners[(side + 1) % 4]];
    return curve.every((point) => distanceToSegment(point, start, end) <= STRAIGHT * distance(start, end));
  });
  if (!straight) return 'Perspective needs four straight edges. Straighten the bent ones, or choose another method.';
  if (isConvex(corners)) return null;
  return 'Perspective needs a convex shape. Move the corner that points inward back out, or choose another method.';
}

export function isConvex(corners: readonly Point[]): boolean {
  const sines = corners.map((corner, i) => {
    const [next, previous] = [corners[(i + 1) % 4], corners[(i + 3) % 4]];
    const area = cross(subtract(next, corner), subtract(previous, corner));
    return area / (distance(next, corner) * distance(previous, corner));
  });
  return sines.every((sine) => sine > FLAT) || sines.every((sine) => sine < -FLAT);
}

/**
 * The projective map from one convex quadrilateral to another. It scales a point's barycentric coordinates in the
 * triangle of corners 0, 1 and 3 by the three factors that put corner 2 right; their sum is then the point's depth.
 *
 * At the horizon the depth reaches 0, and beyond it the art would come back upside down from the other side. So a
 * depth below a floor is eased toward half of that floor: the map stays finite, smooth and one to one.
 */
export function homography(from: readonly Point[], to: readonly Point[]): PointMap {
  const toTriangle = invert(frame(from));
  const [ux, vx, uy, vy] = toTriangle;
  const far = transformOffset(toTriangle, subtract(from[2], from[0]));
  const posedFar = transformOffset(invert(frame(to)), subtract(to[2], to[0]));
  const k0 = (posedFar.x + posedFar.y - 1) / (far.x + far.y - 1);
  const k1 = posedFar.x / far.x;
  const k3 = posedFar.y / far.y;
  const floor = Math.min(k0, k1, 1, k3) / NEAREST;
  const centre = lerp(lerp(to[0], to[2], 0.5), lerp(to[1], to[3], 0.5), 0.5);
  const [p0, p1, , p3] = to.map((corner) => subtract(corner, centre));
  const { x: originX, y: originY } = from[0];

  return (points) => {
    const images = new Float64Array(points.length);
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at] - originX;
      const y = points[at + 1] - originY;
      const u = ux * x + uy * y;
      const v = vx * x + vy * y;
      const w0 = k0 * (1 - u - v);
      const w1 = k1 * u;
      const w3 = k3 * v;
      const depth = w0 + w1 + w3;
      const scale = 1 / (depth >= floor ? depth : (floor / 2) * (1 + floor / (3 * floor - 2 * depth)));
      images[at] = centre.x + scale * (w0 * p0.x + w1 * p1.x + w3 * p3.x);
      images[at + 1] = centre.y + scale * (w0 * p0.y + w1 * p1.y + w3 * p3.y);
    }
    return images;
  };
}

const frame = ([a, b, , d]: readonly Point[]): Affine => [b.x - a.x, b.y - a.y, d.x - a.x, d.y - a.y, 0, 0];
