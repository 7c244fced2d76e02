import type { Boundary } from './boundary.ts';
import { Row, type Coordinates } from './row.ts';
import type { Weigher } from './tabulate.ts';

/** Below this a weight is lost in the rounding of the others. */
export const NEGLIGIBLE = 1e-8;

/** One point's weights by control: three for each edge, which are its first point and its two handles. */
export class ControlWeights implements Weigher {
  readonly controlCount: number;
  readonly controls: Int32Array;
  readonly weights: Float64Array;
  readonly turned?: Float64Array;

  private readonly row: Row;
  private readonly bent: Uint8Array;
  private readonly ends: Int32Array;
  /** Indexed by control, and all zero between calls. */
  private readonly sums: Float64Array;
  private readonly turnedSums: Float64Array;

  constructor(
    { edges }: Boundary,
    private readonly coordinates: Coordinates,
  ) {
    this.controls = new Int32Array(3 * edges.length);
    this.weights = new Float64Array(3 * edges.length);
    this.controlCount = 3 * edges.length;
    if (coordinates.conformal) this.turned = new Float64Array(3 * edges.length);
    this.row = new Row(coordinates.capacity);
    this.bent = new Uint8Array(edges.length).fill(1);
    this.ends = Int32Array.from(edges, (edge) => edge.to);
    this.sums = new Float64Array(3 * edges.length);
    this.turnedSums = new Float64Array(3 * edges.length);
  }

  weigh(points: Float64Array, point: number): number {
    const { row, sums, turnedSums, ends, controls, weights, turned } = this;
    row.clear();
    this.coordinates.weigh(points[2 * point], points[2 * point + 1], this.bent, row);
    this.fold(row.moments, sums);
    if (this.coordinates.conformal) this.fold(row.turned, turnedSums);
    const { scale, turn, edges } = row;
    let count = 0;
    for (let entry = 0; entry < row.count; entry++) {
      for (let k = 0; k < 4; k++) {
        const control = k < 3 ? 3 * edges[entry] + k : 3 * ends[edges[entry]];
        const real = scale * sums[control] - turn * turnedSums[control];
        const imaginary = scale * turnedSums[control] + turn * sums[control];
        sums[control] = turnedSums[control] = 0;
        if (Math.abs(real) + Math.abs(imaginary) <= NEGLIGIBLE) continue;
        controls[count] = control;
        if (turned) turned[count] = imaginary;
        weights[count++] = real;
      }
    }
    return count;
  }

  /** Along an edge, its controls weigh 1 − t, 3t(1 − t)², 3t²(1 − t) and t. */
  private fold(moments: Float64Array, byControl: Float64Array): void {
    const { row, ends } = this;
    for (let entry = 0, at = 0; entry < row.count; entry++, at += 4) {
      const edge = row.edges[entry];
      byControl[3 * edge] += moments[at] - moments[at + 1];
      byControl[3 * edge + 1] += 3 * (moments[at + 1] - 2 * moments[at + 2] + moments[at + 3]);
      byControl[3 * edge + 2] += 3 * (moments[at + 2] - moments[at + 3]);
      byControl[3 * ends[edge]] += moments[at + 1];
    }
  }
}
