import type { PointWeights } from '../../../methods/point-weights.ts';

/** A sparse matrix from controls to points. Row i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Rows {
  readonly starts: Uint32Array;
  readonly controls: Uint32Array;
  readonly weights: Float64Array;
}

/** One point's weights, by control. */
export type SparseRow = ReadonlyMap<number, number>;

/** Turns the columns into rows, whose weights of positions sum to exactly 1: moving a pose is then no strain. */
export function rowsOf({ count, columns, lattice }: PointWeights): Rows {
  if (lattice) throw new Error('A strain mesh is too small to need a lattice.');
  const eachWeight = (visit: (point: number, control: number, weight: number) => void): void => {
    for (const { control, nodes, weights } of columns) {
      for (let i = 0; i < weights.length; i++) if (weights[i] !== 0) visit(nodes ? nodes[i] : i, control, weights[i]);
    }
  };
  const starts = new Uint32Array(count + 1);
  const sums = new Float64Array(count);
  eachWeight((point, control, weight) => {
    starts[point + 1]++;
    if (control % 3 === 0) sums[point] += weight;
  });
  for (let point = 0; point < count; point++) starts[point + 1] += starts[point];
  const [controls, weights, filled] = [new Uint32Array(starts[count]), new Float64Array(starts[count]), starts.slice()];
  eachWeight((point, control, weight) => {
    controls[filled[point]] = control;
    weights[filled[point]++] = weight / sums[point];
  });
  return { starts, controls, weights };
}

/** Fills `points` with the x,y pairs of as many rows as it has room for. */
export function applyRows(
  { starts, controls, weights }: Rows,
  values: Float64Array,
  points: Float64Array,
): Float64Array {
  for (let point = 0, entry = 0; 2 * point < points.length; point++) {
    let x = 0;
    let y = 0;
    for (const end = starts[point + 1]; entry < end; entry++) {
      const at = 2 * controls[entry];
      x += weights[entry] * values[at];
      y += weights[entry] * values[at + 1];
    }
    points[2 * point] = x;
    points[2 * point + 1] = y;
  }
  return points;
}

/** The transpose: adds to `sums` what forces on the points come to on the controls. */
export function gatherRows({ starts, controls, weights }: Rows, forces: Float64Array, sums: Float64Array): void {
  for (let point = 0, entry = 0; 2 * point < forces.length; point++) {
    const x = forces[2 * point];
    const y = forces[2 * point + 1];
    for (const end = starts[point + 1]; entry < end; entry++) {
      const at = 2 * controls[entry];
      sums[at] += weights[entry] * x;
      sums[at + 1] += weights[entry] * y;
    }
  }
}

export function mixRows(
  { starts, controls, weights }: Rows,
  terms: readonly [row: number, share: number][],
): SparseRow {
  const mixed = new Map<number, number>();
  for (const [row, share] of terms) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      mixed.set(controls[entry], (mixed.get(controls[entry]) ?? 0) + share * weights[entry]);
    }
  }
  return mixed;
}

export function applyRow(row: SparseRow, values: Float64Array): { x: number; y: number } {
  let [x, y] = [0, 0];
  row.forEach((weight, control) => {
    x += weight * values[2 * control];
    y += weight * values[2 * control + 1];
  });
  return { x, y };
}
