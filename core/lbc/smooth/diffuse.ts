import type { Checkpoint } from '../../progress.ts';
import { totalWeight, type Ring } from '../fast/laplacian.ts';
import { Workspace, type RoughWeights, type Records } from '../fast/workspace.ts';
import type { WeightRow } from '../mesh/boundary.ts';
import type { Problem } from '../problem.ts';

/** The part of its own weights that a vertex keeps in a step. It damps ripples as short as an edge. */
const KEPT = 0.25;

/**
 * Rounds off creases by moving each inner vertex's weights toward the mean of its neighbours', twice a round. On a
 * Delaunay mesh the cotangent mean is convex and exact for linear functions, so signs and constraints both survive.
 * A step reaches one edge further, so what is far from a corner stays exactly free of it.
 */
export async function diffuse(
  problem: Problem,
  rings: readonly Ring[],
  rows: readonly WeightRow[],
  rounds: number,
  checkpoint: Checkpoint,
): Promise<RoughWeights> {
  const words = 2 * rings.reduce((sum, { neighbours }) => sum + 4 + 2 * neighbours.length, 0);
  const space = new Workspace(problem, rows, [{ rows: 0, words }]);
  // The rows of loads serve as the second buffer. Boundary vertices never change, and are always read from the first.
  const weights = (vertex: number): number => space.weightsOf(vertex);
  const spare = (vertex: number): number => (problem.boundary[vertex] ? weights(vertex) : space.loadsOf(vertex));
  const steps = [writeStep(weights, spare), writeStep(spare, weights)];
  for (let round = 0; round < rounds; round++) {
    await checkpoint(round / rounds);
    for (const step of steps) space.combineRows(step);
  }
  return space.finish();

  function writeStep(from: typeof weights, to: typeof weights): Records {
    return space.record(() =>
      rings.forEach((ring, vertex) => {
        if (problem.boundary[vertex]) return;
        const share = (1 - KEPT) / totalWeight(ring);
        space.putSum(to(vertex), 1 + ring.neighbours.length);
        space.putTerm(from(vertex), KEPT);
        ring.neighbours.forEach((neighbour, i) => {
          space.putTerm(from(neighbour), share * ring.weights[i]);
        });
      }),
    );
  }
}
