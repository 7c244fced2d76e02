/**
 * The weights of one point, as moments along the cage's edges. An entry for an edge holds the weights of 1, t, t² and
 * t³, so the point's image is their sum against the posed edges' polynomials. An edge may have several entries.
 */
export class Row {
  count = 0;
  /** A complex factor common to all the moments, which spares a pass to normalise them. */
  scale = 1;
  turn = 0;
  readonly edges: Int32Array;
  /** Four to an entry. */
  readonly moments: Float64Array;
  /** The imaginary parts of the moments, which only Green coordinates have: they weigh the pose turned a quarter. */
  readonly turned: Float64Array;

  constructor(capacity: number) {
    this.edges = new Int32Array(capacity);
    this.moments = new Float64Array(4 * capacity);
    this.turned = new Float64Array(4 * capacity);
  }

  clear(): void {
    this.count = 0;
    this.scale = 1;
    this.turn = 0;
  }

  add(edge: number, m0: number, m1: number, m2: number, m3: number): void {
    const { moments } = this;
    const at = 4 * this.count;
    this.edges[this.count++] = edge;
    moments[at] = m0;
    moments[at + 1] = m1;
    moments[at + 2] = m2;
    moments[at + 3] = m3;
  }

  /** Gives `weight` to the place at `t` on an edge. */
  addPlace(edge: number, t: number, weight: number): void {
    this.add(edge, weight, weight * t, weight * t * t, weight * t * t * t);
  }

  /** Writes the x,y sum of `moments` (this row's own, or its `turned`) against the polynomials, less the factor. */
  sum(moments: Float64Array, polynomials: Float64Array, result: Float64Array): void {
    const { edges, count } = this;
    let x = 0;
    let y = 0;
    for (let entry = 0; entry < count; entry++) {
      const at = 8 * edges[entry];
      const m0 = moments[4 * entry];
      const m1 = moments[4 * entry + 1];
      const m2 = moments[4 * entry + 2];
      const m3 = moments[4 * entry + 3];
      x += m0 * polynomials[at] + m1 * polynomials[at + 2] + m2 * polynomials[at + 4] + m3 * polynomials[at + 6];
      y += m0 * polynomials[at + 1] + m1 * polynomials[at + 3] + m2 * polynomials[at + 5] + m3 * polynomials[at + 7];
    }
    result[0] = x;
    result[1] = y;
  }
}

/** A quicker way to the sums of some points' rows, against one set of polynomials. */
export interface Shortcut {
  /** Writes the x,y sum of each point that it serves, and NaN for the others. */
  sum(points: Float64Array, sums: Float64Array): void;
  /** What weighs those others. */
  readonly elsewhere: Coordinates;
}

/** A method whose warp is linear in the pose. */
export interface Coordinates {
  /** Whether rows are complex, and so reproduce similarities only. */
  readonly conformal: boolean;
  /** The most entries that a row can have. */
  readonly capacity: number;
  /**
   * Adds the weights of a point anywhere in the plane to an empty row. `bent` marks the edges that are curved in the
   * cage or in the pose: for the others, the moments of t² and t³ may be left at 0.
   */
  weigh(x: number, y: number, bent: Uint8Array, row: Row): void;
  shortcut?(moves: Float64Array): Shortcut;
}
