import { denseRows, offCage } from '../mesh/boundary.ts';
import { Locator, OUTSIDE } from '../mesh/locator.ts';
import type { PlaneMesh } from '../mesh/plane-mesh.ts';
import { posePlaneProblem, type Accuracy } from '../problem.ts';
import { unwatched } from '../stage.ts';
import { solveOnOwnMesh } from './own-mesh.ts';
import { settleWeights } from './settle.ts';
import { NOISE, solveValues } from './value-admm.ts';

const COARSE_VERTICES = 700;
/** With no more vertices than this, a mesh is as quick to solve as the coarse one. */
const WORTH_COARSENING = 2000;

/** Local barycentric coordinates by the quickest route: a row for each vertex. */
export async function solveFast(mesh: PlaneMesh, accuracy: Accuracy): Promise<Float64Array> {
  if (accuracy === 'interactive' && mesh.boundary.length > WORTH_COARSENING) return solveCoarsely(mesh);
  return solveOnGivenMesh(mesh, accuracy);
}

export async function solveOnGivenMesh(mesh: PlaneMesh, accuracy: Accuracy): Promise<Float64Array> {
  const problem = await posePlaneProblem(mesh, unwatched);
  const rough = await solveValues(problem, accuracy, unwatched);
  return denseRows(await settleWeights(problem, rough, NOISE[accuracy], unwatched), mesh.corners);
}

/** The weights have no detail that a coarse mesh cannot hold, so a fine mesh takes them from one. */
async function solveCoarsely(mesh: PlaneMesh): Promise<Float64Array> {
  const { vertices, corners, boundary, polygon } = mesh;
  const { problem, rows } = await solveOnOwnMesh(polygon, COARSE_VERTICES, unwatched);
  const locator = new Locator(problem.vertices, problem.cells, 1e-15);
  const weights = denseRows(boundary, corners);
  for (let vertex = 0; vertex < boundary.length; vertex++) {
    if (boundary[vertex]) continue;
    const triangle = locator.find(vertices[2 * vertex], vertices[2 * vertex + 1]);
    if (triangle === OUTSIDE) throw offCage(vertex);
    for (let k = 0; k < 3; k++) {
      const row = rows[problem.cells[3 * triangle + k]];
      for (let i = 0; i < row.corners.length; i++)
        weights[vertex * corners + row.corners[i]] += locator.shares[k] * row.weights[i];
    }
  }
  return weights;
}
