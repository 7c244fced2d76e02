import type { Ring } from './laplacian.ts';

/** Parts this small are not worth cutting. */
const LEAF = 8;

/**
 * Orders vertices by nested dissection (George, 1973): two halves, each ordered likewise, then the vertices that part
 * them. Eliminating in that order keeps a Cholesky factor to about n log n entries.
 */
export function dissect(chosen: number[], vertices: Float64Array, rings: readonly Ring[]): number[] {
  const order: number[] = [];
  const marks = new Uint32Array(rings.length);
  let mark = 0;

  /** Cuts across an axis at the mean: the two sides, and between them the vertices of the first that meet the second. */
  function cut(part: number[], axis: number): number[][] {
    let mean = 0;
    for (const vertex of part) mean += vertices[2 * vertex + axis] / part.length;
    const [near, far, between]: number[][] = [[], [], []];
    mark++;
    for (const vertex of part) {
      if (vertices[2 * vertex + axis] > mean) marks[far[far.push(vertex) - 1]] = mark;
    }
    for (const vertex of part) {
      if (marks[vertex] !== mark) (meetsMarked(rings[vertex]) ? between : near).push(vertex);
    }
    return [near, far, between];
  }

  function meetsMarked({ neighbours }: Ring): boolean {
    for (let i = 0; i < neighbours.length; i++) if (marks[neighbours[i]] === mark) return true;
    return false;
  }

  const cost = ([near, far, between]: number[][]): number => (between.length + 1) / Math.min(near.length, far.length);

  function place(part: number[]): void {
    let last = part;
    if (part.length > LEAF) {
      const [across, down] = [cut(part, 0), cut(part, 1)];
      const best = cost(across) <= cost(down) ? across : down;
      if (cost(best) < Infinity) {
        place(best[0]);
        place(best[1]);
        last = best[2];
      }
    }
    for (const vertex of last) order.push(vertex);
  }

  place(chosen);
  return order;
}
