import { cageEdges, type Cage } from '../cage/cage.ts';
import type { PointMap } from '../geometry/point-map.ts';

/** A cage and a method, ready for any pose. */
export interface Binding {
  /** The true warp, anywhere in the plane. */
  readonly map: (pose: Cage) => PointMap;
  /** What `createPoser` needs to move these x,y points at every frame of a drag. */
  readonly weigh: (points: Float64Array) => PointWeights;
}

/** A cage's pull on a fixed set of points, as plain data that a worker can post. */
export interface PointWeights {
  readonly kind: 'linear' | 'conformal' | 'projective';
  /** How many points were weighed. */
  readonly count: number;
  readonly cage: Cage;
  /** The points at rest, as x,y pairs. */
  readonly points: Float64Array;
  /** Weights are held at nodes: the points themselves, or else those of the lattice. */
  readonly nodeCount: number;
  readonly lattice?: Lattice;
  /** Controls that pull on nothing have no column. */
  readonly columns: readonly Column[];
}

/** The weights of one control (see `controlsOf`, or for a network `cellControls`). */
export interface Column {
  readonly control: number;
  /** Absent where the column has a weight for every node. */
  readonly nodes?: Uint32Array;
  readonly weights: Float32Array;
  /** The weights' imaginary parts, when the kind is conformal. */
  readonly turned?: Float32Array;
}

/** Square cells whose corners are the nodes. A point's weights are those of its cell's corners, mixed bilinearly. */
export interface Lattice {
  /** Four nodes a point: top left, top right, bottom left, bottom right. */
  readonly corners: Uint32Array;
  /** Two numbers a point: how far across and down its cell it lies. */
  readonly fractions: Float32Array;
}

/**
 * Three x,y controls for each cage point: its position, then how far the two handles of the edge that leaves it stand
 * from a straight edge's. An edge that stays straight thus never needs its last two columns.
 */
export function controlsOf(cage: Cage): Float64Array {
  const edges = cageEdges(cage);
  const controls = new Float64Array(6 * edges.length);
  edges.forEach(({ curve: [a, b, c, d], straight }, i) => {
    controls.set([a.x, a.y], 6 * i);
    if (straight) return;
    const [x, y] = [(d.x - a.x) / 3, (d.y - a.y) / 3];
    controls.set([b.x - a.x - x, b.y - a.y - y, c.x - d.x + x, c.y - d.y + y], 6 * i + 2);
  });
  return controls;
}

/** Writes to `result` the points' shares of `values`, of which the nodes have `stride` each. */
export function mixNodes(
  { corners, fractions }: Lattice,
  values: Float64Array,
  stride: number,
  result: Float64Array,
): Float64Array {
  for (let point = 0; point < fractions.length / 2; point++) {
    const across = fractions[2 * point];
    const down = fractions[2 * point + 1];
    const a = stride * corners[4 * point];
    const b = stride * corners[4 * point + 1];
    const c = stride * corners[4 * point + 2];
    const d = stride * corners[4 * point + 3];
    for (let k = 0; k < stride; k++) {
      const top = values[a + k] + across * (values[b + k] - values[a + k]);
      const bottom = values[c + k] + across * (values[d + k] - values[c + k]);
      result[stride * point + k] = top + down * (bottom - top);
    }
  }
  return result;
}
