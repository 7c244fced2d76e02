import type { Checkpoint } from '../../progress.ts';
import { totalWeight, type Ring } from './laplacian.ts';

/** A lower triangular L with L Lᵀ equal to a Laplacian without its boundary. Indices are places in the ordering. */
export interface Factor {
  readonly diagonal: Float64Array;
  /** Column j has its entries below the diagonal from `starts[j]` up to `starts[j + 1]`, from the top down. */
  readonly starts: Uint32Array;
  readonly rows: Uint32Array;
  readonly values: Float64Array;
}

const NONE = -1;
const COLUMNS_PER_CHECKPOINT = 512;

/** Factors the rows and columns named by `order`. `places` is its inverse, and negative for the other vertices. */
export async function factorise(
  rings: readonly Ring[],
  order: readonly number[],
  places: Int32Array,
  checkpoint: Checkpoint,
): Promise<Factor> {
  const size = order.length;
  const { starts, rows } = findPattern(rings, order, places);
  const diagonal = new Float64Array(size);
  const values = new Float64Array(rows.length);
  const column = new Float64Array(size);
  // Each finished column waits in the chain of the next row where it has an entry; `cursors` points at that entry.
  const chainStart = new Int32Array(size).fill(NONE);
  const chainNext = new Int32Array(size);
  const cursors = new Uint32Array(size);

  function wait(j: number, cursor: number): void {
    if (cursor === starts[j + 1]) return;
    cursors[j] = cursor;
    chainNext[j] = chainStart[rows[cursor]];
    chainStart[rows[cursor]] = j;
  }

  function eliminate(j: number): void {
    const { neighbours, weights } = rings[order[j]];
    column[j] = totalWeight(rings[order[j]]);
    for (let i = 0; i < neighbours.length; i++) {
      if (places[neighbours[i]] > j) column[places[neighbours[i]]] = -weights[i];
    }
    for (let earlier = chainStart[j]; earlier !== NONE;) {
      const next = chainNext[earlier];
      const factor = values[cursors[earlier]];
      const end = starts[earlier + 1];
      for (let entry = cursors[earlier]; entry < end; entry++) column[rows[entry]] -= factor * values[entry];
      wait(earlier, cursors[earlier] + 1);
      earlier = next;
    }
    diagonal[j] = Math.sqrt(column[j]);
    for (let entry = starts[j]; entry < starts[j + 1]; entry++) {
      values[entry] = column[rows[entry]] / diagonal[j];
      column[rows[entry]] = 0;
    }
    wait(j, starts[j]);
  }

  for (let j = 0; j < size; j++) {
    if (j % COLUMNS_PER_CHECKPOINT === 0) await checkpoint(j / size);
    eliminate(j);
  }
  return { diagonal, starts, rows, values };
}

/**
 * Row i of L has an entry in each column on the way up the elimination tree from its earlier neighbours to i (Liu,
 * "The role of elimination trees in sparse factorization", 1990).
 */
function findPattern(
  rings: readonly Ring[],
  order: readonly number[],
  places: Int32Array,
): Pick<Factor, 'starts' | 'rows'> {
  const size = order.length;
  const parents = new Int32Array(size).fill(NONE);
  const reached = new Int32Array(size).fill(NONE);
  const starts = new Uint32Array(size + 1);
  const columns: number[] = [];
  const rowEnds = order.map((vertex, i) => {
    for (const neighbour of rings[vertex].neighbours) {
      for (let j = places[neighbour]; j >= 0 && j < i && reached[j] !== i; j = parents[j]) {
        if (parents[j] === NONE) parents[j] = i;
        reached[j] = i;
        starts[j + 1]++;
        columns.push(j);
      }
    }
    return columns.length;
  });
  for (let j = 0; j < size; j++) starts[j + 1] += starts[j];
  const rows = new Uint32Array(columns.length);
  const filled = starts.slice();
  for (let i = 0, entry = 0; i < size; i++) {
    for (; entry < rowEnds[i]; entry++) rows[filled[columns[entry]]++] = i;
  }
  return { starts, rows };
}
