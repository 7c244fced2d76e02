import { Matrix, QrDecomposition, inverse } from 'ml-matrix';
import type { CellMesh } from '../mesh/cells.ts';

/**
 * Partition of unity and reproduction, as linear equations on a row w of weights at a point x: A w = (1, x), where
 * column i of A is 1 above corner i. With Aᵀ = Q R they read Qᵀ w = R⁻ᵀ (1, x), and I − Q Qᵀ is the projector K of
 * Tao, Deng and Zhang (2019) onto the null space of A. Q has only `dimension + 1` columns, so K is applied through it
 * and never formed.
 */
export interface Constraints {
  /** The orthonormal columns of Q. */
  readonly normals: readonly (readonly number[])[];
  /** The rows of R⁻ᵀ: for each normal, its product with valid weights, as coefficients of 1 and the coordinates. */
  readonly offsets: readonly (readonly number[])[];
}

export function buildConstraints({ dimension, vertices, corners }: CellMesh): Constraints {
  const rows = Array.from({ length: corners }, (_, i) => [1, ...vertices.subarray(dimension * i, dimension * (i + 1))]);
  const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(new Matrix(rows));
  return {
    normals: orthogonalMatrix.transpose().to2DArray(),
    offsets: inverse(upperTriangularMatrix).transpose().to2DArray(),
  };
}
