import { traceBoundary, type BoundaryRows } from './boundary.ts';
import { findTwins } from './cells.ts';
import { admitMesh, checkUnfolded } from './check-mesh.ts';
import { doubleArea, type TriangleMesh } from './triangle-mesh.ts';
import { triangulate, type Polygon } from './triangulate.ts';

/** A triangle mesh in the unit frame, all wound one way, with the cage that it fills. */
export interface PlaneMesh extends TriangleMesh {
  readonly twins: Int32Array;
  readonly boundary: BoundaryRows;
  readonly polygon: Polygon;
}

/** Finds a caller's cage, holes and all, from the boundary of the mesh. Throws if the mesh does not fill one. */
export function readPlaneMesh(given: TriangleMesh): PlaneMesh {
  const { mesh, hats } = admitMesh({
    dimension: 2,
    vertices: given?.vertices,
    cells: given?.triangles,
    corners: given?.corners,
  });
  const { vertices, cells: triangles, corners } = mesh;
  for (let first = 0; first < triangles.length; first += 3) {
    if (doubleArea(vertices, triangles[first], triangles[first + 1], triangles[first + 2]) > 0) continue;
    triangles.subarray(first, first + 3).reverse();
    // Each hat stays with its vertex.
    const [x, y] = [hats[2 * first], hats[2 * first + 1]];
    hats.copyWithin(2 * first, 2 * first + 4, 2 * first + 6).set([x, y], 2 * first + 4);
  }
  const twins = findTwins(triangles, 3, vertices.length / 2);
  checkUnfolded(mesh, hats, twins);
  const { outlines, rows } = traceBoundary({ vertices, triangles, corners }, twins);
  const polygon = triangulate(vertices.slice(0, 2 * corners), outlines);
  return { vertices, triangles, corners, twins, boundary: rows, polygon };
}
