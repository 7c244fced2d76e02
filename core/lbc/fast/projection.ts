import type { Problem } from '../problem.ts';
import type { Step } from './workspace.ts';

/** Partition of unity, and reproduction of x and of y. */
const CONSTRAINTS = 3;

/**
 * The project step of value-admm.ts, for the `inner` vertices.
 *
 * Valid weights turn any affine function's values at the corners into its value at their own vertex. So three such
 * functions, orthonormal over the corners, give both the normals of the constraints and each vertex's offsets.
 */
export function prepareProjection(problem: Problem, inner: readonly number[]): Step {
  return {
    rows: CONSTRAINTS,
    words: (1 + CONSTRAINTS) * inner.length,
    install(space) {
      const functions = orthonormalFunctions(problem);
      const normals = space.takeRows(CONSTRAINTS);
      functions.forEach((values, k) => space.setRow(normals + k, values.subarray(0, problem.corners)));
      const records = space.record(() => {
        for (const vertex of inner) {
          space.putRow(space.weightsOf(vertex));
          for (let k = 0; k < CONSTRAINTS; k++) space.putFloat(functions[k][vertex]);
        }
      });
      return () => space.projectRows(records, normals);
    },
  };
}

/** 1, x and y at every vertex, after Gram–Schmidt over the corners. ml-matrix's QR would add 70 kB to the plugin. */
function orthonormalFunctions({ vertices, corners, boundary }: Problem): Float64Array[] {
  const ones = new Float64Array(boundary.length).fill(1);
  const functions = [ones, ones.map((_, i) => vertices[2 * i]), ones.map((_, i) => vertices[2 * i + 1])];
  const product = (a: Float64Array, b: Float64Array): number =>
    a.subarray(0, corners).reduce((sum, value, i) => sum + value * b[i], 0);
  functions.forEach((own, k) => {
    for (const earlier of functions.slice(0, k)) {
      const overlap = product(own, earlier);
      for (let i = 0; i < own.length; i++) own[i] -= overlap * earlier[i];
    }
    const length = Math.sqrt(product(own, own));
    for (let i = 0; i < own.length; i++) own[i] /= length;
  });
  return functions;
}
