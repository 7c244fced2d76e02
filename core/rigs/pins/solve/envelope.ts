/**
 * The Cholesky factor of a symmetric positive definite matrix, kept from each row's first entry to its diagonal. The
 * rows are put in reverse breadth-first order (George and Liu, 1981), which along a limb keeps that stretch short.
 */
export class EnvelopeFactor {
  private readonly order: Int32Array;
  /** Row i holds its columns from `firsts[i]` to i, and column j of it is `values[bases[i] + j]`. */
  private readonly firsts: Int32Array;
  private readonly bases: Int32Array;
  private readonly values: Float64Array;
  private readonly work: Float64Array;

  /** `matrix` is whole, row by row. */
  constructor(matrix: Float64Array, size: number) {
    const order = (this.order = reverseBreadthFirst(matrix, size));
    const firsts = (this.firsts = order.map((row) => order.findIndex((column) => matrix[row * size + column] !== 0)));
    let filled = 0;
    const bases = (this.bases = firsts.map((first, i) => (filled += i + 1 - first) - i - 1));
    const values = (this.values = new Float64Array(filled));
    this.work = new Float64Array(2 * size);

    for (let i = 0; i < size; i++) {
      const own = bases[i];
      for (let j = firsts[i]; j <= i; j++) {
        const other = bases[j];
        let sum = matrix[order[i] * size + order[j]];
        for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) sum -= values[own + k] * values[other + k];
        values[own + j] = j < i ? sum / values[other + j] : Math.sqrt(sum);
      }
    }
  }

  /** Solves in place for two right-hand sides, which are interleaved as x,y pairs. */
  solve(pairs: Float64Array): Float64Array {
    const { order, firsts, bases, values, work } = this;
    for (let i = 0; i < order.length; i++) {
      const base = bases[i];
      let x = pairs[2 * order[i]];
      let y = pairs[2 * order[i] + 1];
      for (let j = firsts[i]; j < i; j++) {
        x -= values[base + j] * work[2 * j];
        y -= values[base + j] * work[2 * j + 1];
      }
      work[2 * i] = x / values[base + i];
      work[2 * i + 1] = y / values[base + i];
    }
    for (let i = order.length - 1; i >= 0; i--) {
      const base = bases[i];
      const x = (pairs[2 * order[i]] = work[2 * i] / values[base + i]);
      const y = (pairs[2 * order[i] + 1] = work[2 * i + 1] / values[base + i]);
      for (let j = firsts[i]; j < i; j++) {
        work[2 * j] -= values[base + j] * x;
        work[2 * j + 1] -= values[base + j] * y;
      }
    }
    return pairs;
  }
}

function reverseBreadthFirst(matrix: Float64Array, size: number): Int32Array {
  const walk = (start: number): number[] => {
    const [reached, seen] = [[start], new Uint8Array(size)];
    seen[start] = 1;
    for (const row of reached) {
      for (let column = 0; column < size; column++) {
        if (seen[column] || matrix[row * size + column] === 0) continue;
        seen[column] = 1;
        reached.push(column);
      }
    }
    return reached;
  };
  const order = new Set<number>();
  for (let row = 0; row < size; row++) {
    // The first walk only finds a far end to start the second from.
    if (!order.has(row)) for (const reached of walk(walk(row).pop()!)) order.add(reached);
  }
  return Int32Array.from(order).reverse();
}
