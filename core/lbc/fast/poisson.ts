import type { Checkpoint } from '../../progress.ts';
import type { Problem } from '../problem.ts';
import { factorise, type Factor } from './cholesky.ts';
import { dissect } from './dissection.ts';
import type { Ring } from './laplacian.ts';
import type { Step, Workspace } from './workspace.ts';

/**
 * The fit step of value-admm.ts: Laplacian · weights = loads at the inner vertices. It is factored once for all corners
 * and all iterations, and its two triangular solves become one list of records for `combineRows`.
 */
export interface Poisson extends Step {
  /** The inner vertices. */
  readonly order: readonly number[];
  /** The place of each vertex in that order, or -1. */
  readonly places: Int32Array;
}

export async function preparePoisson(
  problem: Problem,
  rings: readonly Ring[],
  checkpoint: Checkpoint,
): Promise<Poisson> {
  await checkpoint(0);
  const inner = [...rings.keys()].filter((vertex) => !problem.boundary[vertex]);
  const order = dissect(inner, problem.vertices, rings);
  await checkpoint(0);
  const places = new Int32Array(rings.length).fill(-1);
  order.forEach((vertex, place) => (places[vertex] = place));
  const factor = await factorise(rings, order, places, checkpoint);
  const { diagonal, starts, rows, values } = factor;
  const transposed = transpose(factor);
  const fixed = order.map((vertex) => rings[vertex].neighbours.filter((neighbour) => places[neighbour] < 0));

  function writeForward(space: Workspace, i: number): void {
    const { neighbours, weights } = rings[order[i]];
    space.putSum(space.weightsOf(order[i]), 1 + fixed[i].length + transposed.starts[i + 1] - transposed.starts[i]);
    space.putTerm(space.loadsOf(order[i]), 1 / diagonal[i]);
    for (const known of fixed[i])
      space.putTerm(space.weightsOf(known), weights[neighbours.indexOf(known)] / diagonal[i]);
    for (let entry = transposed.starts[i]; entry < transposed.starts[i + 1]; entry++) {
      space.putTerm(space.weightsOf(order[transposed.rows[entry]]), -transposed.values[entry] / diagonal[i]);
    }
  }

  function writeBackward(space: Workspace, j: number): void {
    space.putSum(space.weightsOf(order[j]), 1 + starts[j + 1] - starts[j]);
    space.putTerm(space.weightsOf(order[j]), 1 / diagonal[j]);
    for (let entry = starts[j + 1] - 1; entry >= starts[j]; entry--) {
      space.putTerm(space.weightsOf(order[rows[entry]]), -values[entry] / diagonal[j]);
    }
  }

  return {
    order,
    places,
    rows: 0,
    words: 4 * rows.length + fixed.reduce((sum, known) => sum + 8 + 2 * known.length, 0),
    install(space) {
      const records = space.record(() => {
        for (let i = 0; i < order.length; i++) writeForward(space, i);
        for (let j = order.length - 1; j >= 0; j--) writeBackward(space, j);
      });
      return () => space.combineRows(records);
    },
  };
}

function transpose({ diagonal, starts, rows, values }: Factor): Factor {
  const turned = {
    diagonal,
    starts: new Uint32Array(starts.length),
    rows: new Uint32Array(rows.length),
    values: new Float64Array(rows.length),
  };
  for (let entry = 0; entry < rows.length; entry++) turned.starts[rows[entry] + 1]++;
  for (let i = 0; i < diagonal.length; i++) turned.starts[i + 1] += turned.starts[i];
  const filled = turned.starts.slice();
  for (let j = 0; j < diagonal.length; j++) {
    for (let entry = starts[j]; entry < starts[j + 1]; entry++) {
      turned.rows[filled[rows[entry]]] = j;
      turned.values[filled[rows[entry]]++] = values[entry];
    }
  }
  return turned;
}
