import { distance, dot, lerp, subtract, unpackPoints, type Point } from '../../geometry/point.ts';
import type { Checkpoint } from '../../progress.ts';
import { latticePoints, nudge } from './lattice.ts';
import { insertPoints, makeDelaunay, relax, splitSides } from './retriangulate.ts';
import { chooseSpacing, type Spacing } from './spacing.ts';
import type { TriangleMesh } from './triangle-mesh.ts';
import type { Polygon } from './triangulate.ts';

// The mesh is Delaunay, and starts from points that are each chosen on their own: edges are halved, and the inside
// is filled from nested triangular lattices centred on the cage. No choice depends on another, so rounding the cage
// can at worst add a point or flip an edge, and a cage with a mirror axis gets mirrored points.

/** Enough to soften the seams between lattices, and so few that a change in one place stays there. */
const RELAXING_ROUNDS = 4;

/** Well-shaped triangles on about `vertexCount` vertices, and more where corners crowd. In the unit frame. */
export async function meshPolygon(
  polygon: Polygon,
  vertexCount: number,
  checkpoint: Checkpoint,
): Promise<TriangleMesh> {
  const spacing = chooseSpacing(polygon, vertexCount);
  const vertices = [...polygon.vertices];
  const triangles = [...polygon.triangles];
  divideEdges(polygon, spacing, vertices, triangles);
  makeDelaunay(triangles, vertices);
  const firstInner = vertices.length / 2;
  insertPoints(triangles, vertices, await latticePoints(polygon, spacing, () => checkpoint(0)));
  await checkpoint(0.5);
  makeDelaunay(triangles, vertices);
  for (let round = 0; round < RELAXING_ROUNDS; round++) {
    await checkpoint(1);
    relax(triangles, vertices, firstInner);
    makeDelaunay(triangles, vertices);
  }
  return { vertices: Float64Array.from(vertices), triangles: Uint32Array.from(triangles), corners: polygon.corners };
}

function divideEdges(polygon: Polygon, spacing: Spacing, vertices: number[], triangles: number[]): void {
  // By the start of a side and then its end, the vertex that halves it.
  const middles: Map<number, number>[] = [];
  function halve(from: number, to: number, start: Point, end: Point): void {
    const middle = lerp(start, end, 0.5);
    const length = distance(start, end);
    const wanted = spacing.at(middle.x, middle.y);
    if (length <= Math.SQRT2 * wanted) return;
    const { x, y } = lerp(start, end, 0.5 + dot(nudge(middle.x, middle.y, wanted), subtract(end, start)) / length ** 2);
    const vertex = vertices.push(x, y) / 2 - 1;
    (middles[from] ??= new Map()).set(to, vertex);
    halve(from, vertex, start, middle);
    halve(vertex, to, middle, end);
  }
  const corners = unpackPoints(polygon.vertices);
  polygon.following.forEach((to, from) => halve(from, to, corners[from], corners[to]));
  splitSides(triangles, (from, to) => middles[from]?.get(to));
}
