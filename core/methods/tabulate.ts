import type { Cage } from '../cage/cage.ts';
import { fitLattice } from './lattice.ts';
import type { Column, PointWeights } from './point-weights.ts';

/** How many stored numbers a drag frame can go through in a few milliseconds. Larger tables move to a lattice. */
const FRAME_NUMBERS = 3e6;
/** A lattice of fewer nodes would show in the preview, so a large cage gets this many... */
const FEWEST_NODES = 16_000;
/** ...unless they would take more numbers than this, which is 64 MB. */
const MOST_NUMBERS = 16e6;
const SAMPLES = 200;

/** Gives one point's weights at a time, by control. */
export interface Weigher {
  readonly controlCount: number;
  readonly controls: Int32Array;
  readonly weights: Float64Array;
  /** The imaginary parts, which only Green coordinates have. */
  readonly turned?: Float64Array;
  /** Fills the lists for one of the points (x,y pairs), naming no control twice, and returns their length. */
  weigh(points: Float64Array, point: number): number;
}

/** The weights of the points, by control. */
export function tabulate(cage: Cage, row: Weigher, points: Float64Array): PointWeights {
  const count = points.length / 2;

  // A sample tells which columns are mostly full, and what a node costs.
  const fills = new Float64Array(row.controlCount);
  const stride = Math.ceil(count / SAMPLES);
  for (let point = 0; point < count; point += stride) {
    for (let i = row.weigh(points, point) - 1; i >= 0; i--) fills[row.controls[i]] += 1 / Math.ceil(count / stride);
  }
  const parts = row.turned ? 2 : 1;
  const numbersPerNode = fills.reduce((sum, fill) => sum + Math.min(parts, (parts + 1) * fill), 1);
  const mostNodes = Math.min(Math.max(FRAME_NUMBERS / numbersPerNode, FEWEST_NODES), MOST_NUMBERS / numbersPerNode);
  const { lattice, nodes } = count > mostNodes ? fitLattice(points, mostNodes) : { lattice: undefined, nodes: points };

  const nodeCount = nodes.length / 2;
  const columns = row.turned ? conformalColumns(row, row.turned, nodes) : realColumns(row, nodes, fills);
  const kind = row.turned ? 'conformal' : 'linear';
  return { kind, count, cage, points, nodeCount, lattice, columns };
}

function conformalColumns(row: Weigher, turned: Float64Array, nodes: Float64Array): Column[] {
  const nodeCount = nodes.length / 2;
  const columns = Array.from(row.controls, (_, control) => ({
    control,
    weights: new Float32Array(nodeCount),
    turned: new Float32Array(nodeCount),
  }));
  for (let node = 0; node < nodeCount; node++) {
    for (let i = row.weigh(nodes, node) - 1; i >= 0; i--) {
      columns[row.controls[i]].weights[node] = row.weights[i];
      columns[row.controls[i]].turned[node] = turned[i];
    }
  }
  return columns;
}

/** A column that is mostly full has a weight for every node. The others list their nodes, and grow as they need to. */
function realColumns(row: Weigher, nodes: Float64Array, fills: Float64Array): Column[] {
  const nodeCount = nodes.length / 2;
  const room = (fill: number): number =>
    Math.ceil(nodeCount * (fill > 0.5 ? 1 : 1.25 * fill + Math.min(0.01, 1 / fills.length)));
  const weights = Array.from(fills, (fill) => new Float32Array(room(fill)));
  const listed = Array.from(fills, (fill) => (fill > 0.5 ? null : new Uint32Array(room(fill))));
  const sizes = new Int32Array(fills.length);
  for (let node = 0; node < nodeCount; node++) {
    for (let i = row.weigh(nodes, node) - 1; i >= 0; i--) {
      const control = row.controls[i];
      let list = listed[control];
      if (list?.length === sizes[control]) {
        listed[control] = list = copyInto(new Uint32Array(2 * list.length), list);
        weights[control] = copyInto(new Float32Array(list.length), weights[control]);
      }
      if (list) list[sizes[control]] = node;
      weights[control][list ? sizes[control]++ : node] = row.weights[i];
    }
  }
  return listed.flatMap((list, control): Column[] => {
    if (!list) return [{ control, weights: weights[control] }];
    const size = sizes[control];
    return size > 0 ? [{ control, nodes: list.slice(0, size), weights: weights[control].slice(0, size) }] : [];
  });
}

function copyInto<Numbers extends Uint32Array | Float32Array>(larger: Numbers, numbers: Numbers): Numbers {
  larger.set(numbers);
  return larger;
}
