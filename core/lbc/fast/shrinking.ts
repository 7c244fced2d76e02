import type { Problem } from '../problem.ts';
import type { Step } from './workspace.ts';

/** The x and y of what a cell carries from one iteration to the next, then its φ. */
const STATE_ROWS = 3;
/** Three vertices, two hats, μ A and 1 / μ. */
const RECORD_WORDS = 9;

/**
 * The shrink step of value-admm.ts. It reads the weights, and leaves the right side of the Poisson equation in the
 * loads. `penalties` is μ, and `places` gives the order in which the vertices' rows lie in memory.
 */
export function prepareShrinking(
  problem: Problem,
  penalties: Float64Array,
  places: Int32Array,
  relaxation: number,
): Step {
  const { cells, sizes, hats, corners, phi } = problem;
  return {
    rows: STATE_ROWS * sizes.length,
    words: RECORD_WORDS * sizes.length,
    install(space) {
      const sweep = sweepOrder(problem, places);
      const state = space.takeRows(STATE_ROWS * sizes.length);
      const records = space.record(() =>
        sweep.forEach((cell, turn) => {
          for (let k = 0; k < 3; k++) space.putRow(space.weightsOf(cells[3 * cell + k]));
          for (let k = 2; k < 6; k++) space.putFloat(hats[6 * cell + k]);
          space.putFloat(sizes[cell] * penalties[cell]);
          space.putFloat(1 / penalties[cell]);
          space.setRow(state + STATE_ROWS * turn + 2, phi.subarray(cell * corners, (cell + 1) * corners));
        }),
      );
      return () => space.shrinkCells(records, state, relaxation);
    },
  };
}

/** The cells in the order of their vertices: neighbours follow each other, and stay in the cache. */
function sweepOrder({ cells, sizes }: Problem, places: Int32Array): number[] {
  const keys = sizes.map((_, cell) =>
    Math.max(places[cells[3 * cell]], places[cells[3 * cell + 1]], places[cells[3 * cell + 2]]),
  );
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
}
