import { WarpError } from '../errors.ts';
import { solveFast } from './fast/solve.ts';
import { solveGradients } from './gradient/solve.ts';
import { readPlaneMesh } from './mesh/plane-mesh.ts';
import type { TriangleMesh } from './mesh/triangle-mesh.ts';
import { posePlaneProblem } from './problem.ts';
import { poseSolidProblem, type TetrahedralMesh } from './solid/solid-mesh.ts';
import { unwatched } from './stage.ts';

export type { TetrahedralMesh, TriangleMesh };

export interface LocalWeightOptions {
  /** `fast`, the default, or `gradient`: the method of Tao, Deng and Zhang (2019), started from coarser meshes. */
  readonly solver?: 'fast' | 'gradient';
  /** `interactive` by default. */
  readonly accuracy?: 'interactive' | 'high';
}

/**
 * Local barycentric coordinates at the vertices of a mesh that fills a cage: a row of `corners` weights for each.
 * The cage's outlines and holes are read from the mesh's boundary. Triangles may wind either way.
 */
export async function localWeights(mesh: TriangleMesh, options?: LocalWeightOptions): Promise<Float64Array> {
  const solver = choose('solver', options?.solver, ['fast', 'gradient']);
  const accuracy = chooseAccuracy(options);
  const plane = readPlaneMesh(mesh);
  if (solver === 'fast') return solveFast(plane, accuracy);
  return solveGradients(await posePlaneProblem(plane, unwatched), accuracy);
}

/** The same for a tetrahedral mesh that fills a polyhedral cage, by the gradient solver. */
export async function localWeights3d(
  mesh: TetrahedralMesh,
  options?: Pick<LocalWeightOptions, 'accuracy'>,
): Promise<Float64Array> {
  const accuracy = chooseAccuracy(options);
  return solveGradients(poseSolidProblem(mesh), accuracy);
}

function chooseAccuracy(options?: LocalWeightOptions): 'interactive' | 'high' {
  return choose('accuracy', options?.accuracy, ['interactive', 'high']);
}

/** The first choice is the default. */
function choose<Choice extends string>(option: string, given: Choice | undefined, choices: readonly Choice[]): Choice {
  if (given === undefined) return choices[0];
  if (choices.includes(given)) return given;
  throw new WarpError(`There is no ${option} "${String(given)}". Use "${choices.join('" or "')}".`);
}
