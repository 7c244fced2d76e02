import { cross, distance, add, subtract, type Point } from '../geometry/point.ts';
import { ramp } from '../geometry/ramp.ts';
import type { Field } from '../lbc/field.ts';

type Polygons = readonly (readonly Point[])[];

/**
 * By what share of the diagonal opposite sides differ. Up to the first they are parallel, give or take a file's
 * rounding. From there to the second the solve takes over by degrees, since its weights are up to 0.02 from bilinear.
 */
const SKEW = [1e-5, 5e-3] as const;

/**
 * How far a polygon is one parallelogram, from 1 to 0. Its bilinear weights need no solve, and under them the edge
 * blend is exactly the Coons patch: rows stay even and columns straight, however far a preset bends the box.
 */
export function bilinearShare(polygons: Polygons): number {
  if (polygons.length !== 1 || polygons[0].length !== 4) return 0;
  const [a, b, c, d] = polygons[0];
  const skew = distance(add(a, c), add(b, d));
  // In a very thin box, even a slight skew can turn a corner inward.
  const thickness = Math.abs(cross(subtract(b, a), subtract(d, a))) / Math.max(distance(a, b), distance(a, d));
  return (1 - ramp(skew / distance(a, c), ...SKEW)) * (1 - ramp(skew / thickness, 0.1, 0.5));
}

/** For each x,y pair, writes the u,v at which it is a + u(b − a) + v(d − a) + uv(a − b + c − d). Outside, u is NaN. */
export function boxPlacer([a, b, c, d]: readonly Point[]): (points: Float64Array, places: Float64Array) => void {
  const [alongU, alongV, skew] = [subtract(b, a), subtract(d, a), subtract(add(a, c), add(b, d))];
  const [area, curvature] = [cross(alongU, alongV), cross(skew, alongV)];
  return (points, places) => {
    for (let at = 0; at < points.length; at += 2) {
      const offsetX = points[at] - a.x;
      const offsetY = points[at + 1] - a.y;
      // curvature · v² + linear · v + constant = 0, solved in the form that is exact as the curvature vanishes.
      const linear = area + offsetX * skew.y - offsetY * skew.x;
      const constant = offsetX * alongU.y - offsetY * alongU.x;
      const v = (-2 * constant) / (linear + Math.sign(area) * Math.sqrt(linear * linear - 4 * curvature * constant));
      const rowX = alongU.x + v * skew.x;
      const rowY = alongU.y + v * skew.y;
      const u = ((offsetX - v * alongV.x) * rowX + (offsetY - v * alongV.y) * rowY) / (rowX * rowX + rowY * rowY);
      places[at] = u >= 0 && u <= 1 && v >= 0 && v <= 1 ? u : NaN;
      places[at + 1] = v;
    }
  };
}

/** The bilinear weights of a convex quadrilateral's corners. */
export function bilinearField([quadrilateral]: Polygons): Field {
  const [locate, place] = [boxPlacer(quadrilateral), new Float64Array(2)];
  return {
    corners: 4,
    weighAt(x, y, corners, weights): number {
      place[0] = x;
      place[1] = y;
      locate(place, place);
      const u = place[0];
      const v = place[1];
      if (Number.isNaN(u)) return 0;
      for (let corner = 0; corner < 4; corner++) corners[corner] = corner;
      weights[0] = (1 - u) * (1 - v);
      weights[1] = u * (1 - v);
      weights[2] = u * v;
      weights[3] = (1 - u) * v;
      return 4;
    },
  };
}
