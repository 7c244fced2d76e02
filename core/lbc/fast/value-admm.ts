import type { Checkpoint } from '../../progress.ts';
import { nearbyPhi, type Accuracy, type Problem } from '../problem.ts';
import { stage } from '../stage.ts';
import { buildLaplacian } from './laplacian.ts';
import { preparePoisson } from './poisson.ts';
import { prepareProjection } from './projection.ts';
import { prepareShrinking } from './shrinking.ts';
import { Workspace, type RoughWeights } from './workspace.ts';

// The unknowns are the weights w at the vertices of a triangle mesh, as in the solver of Zhang and others, "Local
// barycentric coordinates" (2014). Non-negativity is left out, which by Theorem 1 of Tao, Deng and Zhang (2019) does
// not move the minimum. With a copy z of each gradient, and A the area of its cell, the problem is
//
//     minimise Σ φ A |z|    where z = ∇w, and w meets the constraints and the boundary values.
//
// ADMM (Boyd et al. 2011, section 3.1.1) adds the penalty Σ μ A / 2 · |∇w − z + u|², with a dual u for each gradient,
// and minimises over z and over w in turn. Written with v = ∇w + u, so that u = v − z afterwards, an iteration is:
//
//     shrink     v += relaxation · (∇w − z), and then z = v shortened by φ / μ.
//     fit        w minimises Σ μ A |∇w − (2 z − v)|². That is a Poisson equation, L w = Σ μ A · hat · (2 z − v),
//                where L is the Laplacian with each cell counted μ times.
//     project    Each vertex's row of w moves the least way to where it sums to one and reproduces the vertex.
//
// L is the same for every corner, and the constraints mix the corners in the same way at every vertex. So projecting
// after the fit gives the constrained minimum exactly.

/** Iterations for each accuracy. The need hardly depends on the size of the mesh. */
const ITERATIONS: Record<Accuracy, number> = { interactive: 80, high: 240 };
/** What those iterations leave, at most, on a weight that should be zero far from its corner. */
export const NOISE: Record<Accuracy, number> = { interactive: 2e-3, high: 2e-4 };
/** Over-relaxation (Boyd et al. 2011, section 3.4.3). Plain ADMM has 1 here, and it must stay below 2. */
const RELAXATION = 1.9;

/** The number of iterations is fixed: a stopping rule would make the weights jump as the cage changes. */
export async function solveValues(problem: Problem, accuracy: Accuracy, checkpoint: Checkpoint): Promise<RoughWeights> {
  const iterations = ITERATIONS[accuracy];
  const penalties = choosePenalties(problem);
  await checkpoint(0);
  const poisson = await preparePoisson(problem, buildLaplacian(problem, penalties), stage(checkpoint, 0, 0.1));
  const shrinking = prepareShrinking(problem, penalties, poisson.places, RELAXATION);
  const projection = prepareProjection(problem, poisson.order);
  const space = new Workspace(problem, problem.boundary, [shrinking, poisson, projection], poisson.order);
  await checkpoint(0.1);
  const shrink = shrinking.install(space);
  await checkpoint(0.1);
  const fit = poisson.install(space);
  const project = projection.install(space);

  for (let iteration = 0; iteration < iterations; iteration++) {
    const done = 0.1 + (0.9 * iteration) / iterations;
    await checkpoint(done);
    // The first fit has z = v = 0, and so starts the iteration from harmonic coordinates.
    if (iteration > 0) {
      shrink();
      await checkpoint(done);
    }
    fit();
    project();
  }
  return space.finish();
}

/**
 * μ for each cell. ADMM is quickest where its threshold φ / μ is about as long as the gradients that it shrinks. Among
 * corners close together φ is small and gradients are steep, so μ follows the φ nearby. Where many corners share a
 * point their gradients are shallow, so μ grows with their number too. The constants were found by measuring.
 */
function choosePenalties(problem: Problem): Float64Array {
  return nearbyPhi(problem).map((phi) => (phi + problem.corners / 3000) ** 0.75);
}
