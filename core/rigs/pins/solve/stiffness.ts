import type { Puppet } from '../puppet/puppet.ts';
import type { Rows, SparseRow } from '../puppet/rows.ts';
import { EnvelopeFactor } from './envelope.ts';
import { SMOOTHING } from './strain.ts';

/**
 * How hard a pin pulls, beside a strain energy of order 1 for the whole cage. Pins in reach are met to a millionth of
 * its size; it is finite so that pins which contradict each other still have an answer.
 */
export const SPRING = 1e5;
/** Added to the diagonal, for a control that no triangle feels. */
const RIDGE = 1e-7;

/** How many times harder than plain art it is to bend a Rigid layer. */
const RIGID = 60;

export const stiffnessOf = ({ areas, rigid }: Puppet): Float64Array =>
  areas.map((area, at) => area * RIGID ** rigid[at]);

/** The part of the matrix that no pin changes, by the rows of the puppet that it was made for. */
const bareMatrices = new WeakMap<Rows, Float64Array>();

function bareMatrix(puppet: Puppet): Float64Array {
  const { hinges } = puppet;
  const size = puppet.rest.length / 2;
  const matrix = new Float64Array(size * size);
  const slope = new SlopeSum(puppet);
  stiffnessOf(puppet).forEach((weight, triangle) => slope.add(triangle, 1).squareInto(matrix, 2 * weight));
  for (let at = 0; at < hinges.length; at += 2) {
    slope.add(hinges[at], 1);
    slope.add(hinges[at + 1], -1).squareInto(matrix, 2 * SMOOTHING);
  }
  for (let control = 0; control < size; control++) matrix[control * size + control] += RIDGE;
  return matrix;
}

/**
 * Factors the Hessian by the controls of Σ (stiffness + guidance) · |J|², the creases' energy and the springs'. It is
 * the same for x and for y.
 */
export function factorStiffness(puppet: Puppet, springs: readonly SparseRow[], guidance?: Float64Array): EnvelopeFactor {
  if (!bareMatrices.has(puppet.rows)) bareMatrices.set(puppet.rows, bareMatrix(puppet));
  const [matrix, size, slope] = [bareMatrices.get(puppet.rows)!.slice(), puppet.rest.length / 2, new SlopeSum(puppet)];
  guidance?.forEach((weight, triangle) => weight > 0 && slope.add(triangle, 1).squareInto(matrix, 2 * weight));
  for (const spring of springs) {
    spring.forEach((a, row) => spring.forEach((b, column) => (matrix[row * size + column] += 2 * SPRING * a * b)));
  }
  return new EnvelopeFactor(matrix, size);
}

/** For each control, a sum of the gradients that its weight has in some triangles. */
class SlopeSum {
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  /** The first `count` are the controls that have a term. */
  private readonly listed: Int32Array;
  private readonly isListed: Uint8Array;
  private count = 0;

  constructor(private readonly puppet: Puppet) {
    const size = puppet.rest.length / 2;
    [this.x, this.y] = [new Float64Array(size), new Float64Array(size)];
    [this.listed, this.isListed] = [new Int32Array(size), new Uint8Array(size)];
  }

  add(triangle: number, sign: number): this {
    const { x, y, listed, isListed } = this;
    const { triangles, slopes, rows } = this.puppet;
    for (let slot = 3 * triangle; slot < 3 * triangle + 3; slot++) {
      for (let entry = rows.starts[triangles[slot]]; entry < rows.starts[triangles[slot] + 1]; entry++) {
        const control = rows.controls[entry];
        if (!isListed[control]) listed[this.count++] = control;
        isListed[control] = 1;
        x[control] += sign * rows.weights[entry] * slopes[2 * slot];
        y[control] += sign * rows.weights[entry] * slopes[2 * slot + 1];
      }
    }
    return this;
  }

  /** Adds the products of each two controls' sums to a matrix, and starts again from nothing. */
  squareInto(matrix: Float64Array, factor: number): void {
    const { x, y, listed, isListed, count } = this;
    for (let i = 0; i < count; i++) {
      const row = listed[i] * x.length;
      const ownX = factor * x[listed[i]];
      const ownY = factor * y[listed[i]];
      for (let j = 0; j < count; j++) matrix[row + listed[j]] += ownX * x[listed[j]] + ownY * y[listed[j]];
    }
    for (let i = 0; i < count; i++) x[listed[i]] = y[listed[i]] = isListed[listed[i]] = 0;
    this.count = 0;
  }
}
