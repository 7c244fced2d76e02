import { doubleArea, edgeLength } from './triangle-mesh.ts';
import type { Polygon } from './triangulate.ts';

/** How far apart the vertices of a mesh should be. It varies continuously with the place, and with the cage. */
export interface Spacing {
  readonly widest: number;
  /** At the corners, where the weights change fastest. */
  readonly finest: number;
  at(x: number, y: number): number;
}

/** The spacing grows by this much for each unit of distance from the nearest corner. */
export const GRADING = 0.3;
const FINEST_OF_WIDEST = 0.13;
/** Work grows with vertices times corners, so beyond this many corners each gets fewer vertices. */
const MANY_CORNERS = 50;

/** A spacing that puts about `vertexCount` vertices in the polygon, and some twenty more around each corner. */
export function chooseSpacing({ vertices, triangles, corners, following }: Polygon, vertexCount: number): Spacing {
  let area = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    area += doubleArea(vertices, triangles[first], triangles[first + 1], triangles[first + 2]) / 2;
  }
  const perimeter = following.reduce((sum, to, from) => sum + edgeLength(vertices, from, to), 0);
  const widest = Math.max(Math.sqrt(area / (vertexCount * Math.sin(Math.PI / 3))), perimeter / vertexCount);
  const finest = widest * FINEST_OF_WIDEST * Math.sqrt(Math.max(1, corners / MANY_CORNERS));
  return { widest, finest, at: (x, y) => Math.min(widest, finest + GRADING * distanceToNearest(vertices, x, y)) };
}

function distanceToNearest(vertices: Float64Array, x: number, y: number): number {
  let least = Infinity;
  for (let at = 0; at < vertices.length; at += 2) {
    const dx = vertices[at] - x;
    const dy = vertices[at + 1] - y;
    if (dx * dx + dy * dy < least) least = dx * dx + dy * dy;
  }
  return Math.sqrt(least);
}
