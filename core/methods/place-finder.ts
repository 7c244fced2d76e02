import { longerSide, type Box } from '../geometry/box.ts';
import type { Field } from '../lbc/field.ts';
import type { CornerWeights, EdgeBlend } from './edge-blend.ts';

/** A point is located in a curved cage to this share of the cage's size. */
const LOCATED = 1e-8;
const MOST_STEPS = 40;
/** The grid of guesses has this many cells along the cage's longer side. */
const CELLS = 96;
/** A guess: the offset from a point to its place, then the inverse Jacobian by columns. This one knows nothing. */
const COLD = Float64Array.of(0, 0, 1, 0, 0, 1);

/**
 * A curved cage is itself a pose of its polygon. This finds the place in the polygon that the edge blend takes to a
 * point, and weighs it. The answer does not depend on earlier calls.
 */
export class PlaceFinder {
  private readonly place: CornerWeights;
  /** No point of the cage is farther than this outside the polygon. */
  private readonly margin: number;
  private readonly tolerance: number;
  private readonly cell: number;
  /** The offset from each node of a grid to its place: NaN until it is needed, and infinite outside the cage. */
  private readonly offsets: Float64Array;
  private readonly guess = new Float64Array(COLD.length);
  /** The estimate of the blend's inverse Jacobian, by columns. */
  private readonly inverse = new Float64Array(4);
  private readonly shift = new Float64Array(2);

  /** `sag` is the farthest that an edge of the cage lies from the polygon. */
  constructor(
    private readonly bounds: Box,
    private readonly polygon: Float64Array,
    private readonly field: Field,
    private readonly edgeBlend: EdgeBlend,
    sag: number,
  ) {
    this.place = { count: 0, corners: new Uint32Array(field.corners), weights: new Float64Array(field.corners) };
    this.margin = 1.5 * sag;
    this.tolerance = (LOCATED * longerSide(bounds)) ** 2;
    this.cell = longerSide(bounds) / CELLS;
    this.offsets = new Float64Array(sag > 0 ? 2 * (CELLS + 1) ** 2 : 0).fill(NaN);
  }

  /** The weights of a point's place, good until the next call. Null if the point is outside the cage. */
  find(x: number, y: number): CornerWeights | null {
    if (this.margin === 0) return this.enter(x, y) ? this.place : null;
    // A cell can hold a sliver of the outside, so only a cold start may say that a point is there.
    const inside = (this.guessFromGrid(x, y) && this.locate(x, y, this.guess)) || this.locate(x, y, COLD);
    return inside ? this.place : null;
  }

  /** Mixes the offsets at the corners of the point's cell, which halves the steps. False unless all four are inside. */
  private guessFromGrid(x: number, y: number): boolean {
    const { bounds, cell, offsets, guess } = this;
    const across = (x - bounds.x) / cell;
    const down = (y - bounds.y) / cell;
    if (!(across >= 0 && across < CELLS && down >= 0 && down < CELLS)) return false;
    const column = Math.floor(across);
    const row = Math.floor(down);
    const topLeft = this.node(column, row);
    const topRight = this.node(column + 1, row);
    const bottomLeft = this.node(column, row + 1);
    const bottomRight = this.node(column + 1, row + 1);
    for (let axis = 0; axis < 2; axis++) {
      const alongTop = offsets[topRight + axis] - offsets[topLeft + axis];
      const alongLeft = offsets[bottomLeft + axis] - offsets[topLeft + axis];
      const twist = offsets[bottomRight + axis] - offsets[bottomLeft + axis] - alongTop;
      const byX = alongTop + (down - row) * twist;
      guess[axis] = offsets[topLeft + axis] + (across - column) * byX + (down - row) * alongLeft;
      guess[2 + axis] = COLD[2 + axis] + byX / cell;
      guess[4 + axis] = COLD[4 + axis] + (alongLeft + (across - column) * twist) / cell;
    }
    return Number.isFinite(guess[0]);
  }

  /** Where a node's offset is held. */
  private node(column: number, row: number): number {
    const { bounds, cell, offsets, shift } = this;
    const at = 2 * (row * (CELLS + 1) + column);
    if (Number.isNaN(offsets[at])) {
      const inside = this.locate(bounds.x + column * cell, bounds.y + row * cell, COLD);
      for (let axis = 0; axis < 2; axis++) offsets[at + axis] = inside ? -shift[axis] : Infinity;
    }
    return at;
  }

  /** Weighs a place in the polygon. False if it is outside. */
  private enter(x: number, y: number): boolean {
    const { place } = this;
    place.count = this.field.weighAt(x, y, place.corners, place.weights);
    return place.count > 0;
  }

  /**
   * Inverts the blend by Broyden's "good" method (1965), from a guess in the form of `COLD`. False outside the cage.
   * A step that does not bring the image nearer is halved.
   */
  private locate(x: number, y: number, start: Float64Array): boolean {
    const { shift, tolerance, inverse } = this;
    for (let i = 0; i < 4; i++) inverse[i] = start[2 + i];
    // The best place so far, and how far its image misses the point.
    let bestX = x + start[0];
    let bestY = y + start[1];
    let missX = 0;
    let missY = 0;
    let leastSquaredMiss = Infinity;
    let stepX = 0;
    let stepY = 0;
    let stride = 1;
    for (let steps = 0; ; steps++) {
      const inside = this.enter(bestX + stepX, bestY + stepY);
      if (!inside && this.enterNearest(bestX + stepX, bestY + stepY) > this.margin && steps === 0) return false;
      this.edgeBlend.shiftAtRest(this.place, shift);
      const newMissX = bestX - x + stepX + shift[0];
      const newMissY = bestY - y + stepY + shift[1];
      const squaredMiss = newMissX * newMissX + newMissY * newMissY;
      if (squaredMiss <= tolerance || steps === MOST_STEPS) return inside;

      correctInverse(inverse, stepX, stepY, newMissX - missX, newMissY - missY);
      if (squaredMiss < leastSquaredMiss) {
        bestX += stepX;
        bestY += stepY;
        missX = newMissX;
        missY = newMissY;
        leastSquaredMiss = squaredMiss;
        stride = 1;
      } else stride /= 2;
      stepX = -stride * (inverse[0] * missX + inverse[2] * missY);
      stepY = -stride * (inverse[1] * missX + inverse[3] * missY);
    }
  }

  /** Weighs the nearest place on the polygon's boundary, and returns its distance. */
  private enterNearest(x: number, y: number): number {
    const { polygon, place } = this;
    const { next } = this.edgeBlend;
    let leastSquared = Infinity;
    for (let from = 0; from < next.length; from++) {
      const offsetX = x - polygon[2 * from];
      const offsetY = y - polygon[2 * from + 1];
      const sideX = polygon[2 * next[from]] - polygon[2 * from];
      const sideY = polygon[2 * next[from] + 1] - polygon[2 * from + 1];
      const projection = (offsetX * sideX + offsetY * sideY) / (sideX * sideX + sideY * sideY);
      const along = projection > 0 ? Math.min(1, projection) : 0;
      const squared = (offsetX - along * sideX) ** 2 + (offsetY - along * sideY) ** 2;
      if (squared >= leastSquared) continue;
      leastSquared = squared;
      place.corners[0] = from;
      place.corners[1] = next[from];
      place.weights[0] = 1 - along;
      place.weights[1] = along;
    }
    place.count = 2;
    return Math.sqrt(leastSquared);
  }
}

/** Broyden's update: the least change after which the inverse Jacobian takes a change in the miss back to its step. */
function correctInverse(inverse: Float64Array, stepX: number, stepY: number, changeX: number, changeY: number): void {
  const expectedX = inverse[0] * changeX + inverse[2] * changeY;
  const expectedY = inverse[1] * changeX + inverse[3] * changeY;
  const agreement = stepX * expectedX + stepY * expectedY;
  if (!(agreement > 0)) return;
  for (let column = 0; column < 4; column += 2) {
    const share = (stepX * inverse[column] + stepY * inverse[column + 1]) / agreement;
    inverse[column] += (stepX - expectedX) * share;
    inverse[column + 1] += (stepY - expectedY) * share;
  }
}
