import { solveOnGivenMesh } from '../../core/lbc/fast/solve.ts';
import type { TriangleMesh } from '../../core/lbc/local-weights.ts';
import { readPlaneMesh } from '../../core/lbc/mesh/plane-mesh.ts';

/** The fast solver at default accuracy, denied its coarse mesh: then it does the same job as the gradient solver. */
export function solveWholeMesh(mesh: TriangleMesh): Promise<Float64Array> {
  return solveOnGivenMesh(readPlaneMesh(mesh), 'interactive');
}
