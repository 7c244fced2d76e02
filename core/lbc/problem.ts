import type { Checkpoint } from '../progress.ts';
import type { BoundaryRows } from './mesh/boundary.ts';
import { cellCentres, measureCells, type CellMesh, type CellShapes } from './mesh/cells.ts';
import type { PlaneMesh } from './mesh/plane-mesh.ts';
import { planeDistances } from './plane-distances.ts';

/**
 * Problem (1) of Tao, Deng and Zhang, "A fast numerical solver for local barycentric coordinates" (2019), on a mesh in
 * the unit frame: minimise Σ φ · size · |∇w| over cells and corners, among weights w that sum to one, reproduce each
 * point and take the given values on the boundary.
 */
export interface Problem extends CellMesh, CellShapes {
  readonly twins: Int32Array;
  readonly boundary: BoundaryRows;
  /** A row for each cell: what it costs each corner's weight to vary there, from 0 beside the corner to 1 far away. */
  readonly phi: Float32Array;
}

export type Accuracy = 'interactive' | 'high';

/** `distances` has a row for each cell, measured inside the cage. It is turned into φ in place. */
export function poseProblem(
  mesh: CellMesh,
  twins: Int32Array,
  boundary: BoundaryRows,
  distances: Float32Array,
): Problem {
  let farthest = 0;
  for (let i = 0; i < distances.length; i++) {
    if (distances[i] > farthest && distances[i] < Infinity) farthest = distances[i];
  }
  for (let i = 0; i < distances.length; i++) {
    const ratio = Math.min(1, distances[i] / farthest);
    distances[i] = ratio * ratio;
  }
  // Spelled out, since an object made by spreading changes its hidden class, and that undoes the loops' compiled code.
  const { dimension, vertices, cells, corners } = mesh;
  const { sizes, hats } = measureCells(mesh);
  return { dimension, vertices, cells, corners, sizes, hats, twins, boundary, phi: distances };
}

/**
 * For each cell, the φ of its third nearest corner in the plane, or its fourth in space. It takes so many corners to
 * hold a point, so this is about what it costs the weights that matter there to vary.
 */
export function nearbyPhi({ dimension, sizes, corners, phi }: Problem): Float64Array {
  const nearby = new Float64Array(sizes.length);
  const least = new Float64Array(dimension + 1);
  for (let cell = 0; cell < sizes.length; cell++) {
    for (let k = 0; k <= dimension; k++) least[k] = 1;
    for (let at = cell * corners; at < (cell + 1) * corners; at++) {
      if (phi[at] >= least[dimension]) continue;
      let k = dimension;
      for (; k > 0 && least[k - 1] > phi[at]; k--) least[k] = least[k - 1];
      least[k] = phi[at];
    }
    nearby[cell] = least[dimension];
  }
  return nearby;
}

export async function posePlaneProblem(plane: PlaneMesh, checkpoint: Checkpoint): Promise<Problem> {
  const { vertices, triangles, corners, twins, boundary, polygon } = plane;
  const mesh: CellMesh = { dimension: 2, vertices, cells: triangles, corners };
  return poseProblem(mesh, twins, boundary, await planeDistances(polygon, cellCentres(mesh), checkpoint));
}
