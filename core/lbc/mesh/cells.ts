import { WarpError } from '../../errors.ts';

/** Triangles in the plane or tetrahedra in space. The first `corners` vertices are the cage's. */
export interface CellMesh {
  readonly dimension: 2 | 3;
  /** `dimension` coordinates each. */
  readonly vertices: Float64Array;
  /** `dimension + 1` slots each. A slot holds a vertex number, and stands for the facet opposite that vertex too. */
  readonly cells: Uint32Array;
  readonly corners: number;
}

export interface CellShapes {
  /** The area or volume of each cell. */
  readonly sizes: Float64Array;
  /** For each slot, the gradient of the function that is 1 at its vertex and 0 on its facet. */
  readonly hats: Float64Array;
}

export const NO_TWIN = -1;

/** For each slot, the slot of the same facet in the neighbouring cell, or `NO_TWIN` on the boundary. */
export function findTwins(cells: ArrayLike<number>, slotsPerCell: number, vertexCount: number): Int32Array {
  const twins = new Int32Array(cells.length).fill(NO_TWIN);
  // Facets are chained under their least vertex. With at most three vertices, the greatest and the sum tell the rest.
  const chainStart = new Int32Array(vertexCount).fill(-1);
  const chainNext = new Int32Array(cells.length);
  const keys = new Float64Array(cells.length);
  for (let slot = 0; slot < cells.length; slot++) {
    const first = slot - (slot % slotsPerCell);
    let least = vertexCount;
    let greatest = 0;
    let sum = 0;
    for (let other = first; other < first + slotsPerCell; other++) {
      if (other === slot) continue;
      least = Math.min(least, cells[other]);
      greatest = Math.max(greatest, cells[other]);
      sum += cells[other];
    }
    keys[slot] = sum * vertexCount + greatest;
    let match = chainStart[least];
    while (match >= 0 && keys[match] !== keys[slot]) match = chainNext[match];
    if (match < 0) {
      chainNext[slot] = chainStart[least];
      chainStart[least] = slot;
    } else if (twins[match] === NO_TWIN) {
      twins[match] = slot;
      twins[slot] = match;
    } else {
      throw new WarpError(
        `More than two cells of the mesh share a side at vertex ${least}. Remove those that overlap.`,
      );
    }
  }
  return twins;
}

export function measureCells({ dimension, vertices, cells }: CellMesh): CellShapes {
  const slots = dimension + 1;
  const sizes = new Float64Array(cells.length / slots);
  const hats = new Float64Array(cells.length * dimension);
  // The hats of the later vertices are the inverse of the matrix of edges from the first. A triangle's matrix is
  // completed by the unit z axis, so that the same cofactors serve both dimensions.
  const edges = Float64Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1);
  const cofactors = new Float64Array(9);
  for (let cell = 0; cell < sizes.length; cell++) {
    const first = cell * slots;
    for (let row = 0; row < dimension; row++) {
      for (let axis = 0; axis < dimension; axis++) {
        const end = vertices[dimension * cells[first + 1 + row] + axis];
        edges[3 * row + axis] = end - vertices[dimension * cells[first] + axis];
      }
    }
    for (let row = 0; row < dimension; row++) {
      // The cross product of the other two edges.
      const a = 3 * ((row + 1) % 3);
      const b = 3 * ((row + 2) % 3);
      cofactors[3 * row] = edges[a + 1] * edges[b + 2] - edges[a + 2] * edges[b + 1];
      cofactors[3 * row + 1] = edges[a + 2] * edges[b] - edges[a] * edges[b + 2];
      cofactors[3 * row + 2] = edges[a] * edges[b + 1] - edges[a + 1] * edges[b];
    }
    const determinant = edges[0] * cofactors[0] + edges[1] * cofactors[1] + edges[2] * cofactors[2];
    sizes[cell] = Math.abs(determinant) / (dimension === 2 ? 2 : 6);
    for (let row = 0; row < dimension; row++) {
      for (let axis = 0; axis < dimension; axis++) {
        const slope = cofactors[3 * row + axis] / determinant;
        hats[dimension * (first + 1 + row) + axis] = slope;
        hats[dimension * first + axis] -= slope;
      }
    }
  }
  return { sizes, hats };
}

/** The middle of each cell. */
export function cellCentres({ dimension, vertices, cells }: CellMesh): Float64Array {
  const slots = dimension + 1;
  const centres = new Float64Array((cells.length / slots) * dimension);
  for (let slot = 0; slot < cells.length; slot++) {
    const at = Math.floor(slot / slots) * dimension;
    for (let axis = 0; axis < dimension; axis++) centres[at + axis] += vertices[dimension * cells[slot] + axis] / slots;
  }
  return centres;
}

/** For each vertex, the slots that hold it. */
export function slotsAround(cells: Uint32Array, vertexCount: number): number[][] {
  const around = Array.from({ length: vertexCount }, (): number[] => []);
  for (let slot = 0; slot < cells.length; slot++) around[cells[slot]].push(slot);
  return around;
}
