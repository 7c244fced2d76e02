import type { Puppet } from '../puppet/puppet.ts';
import type { Rows, SparseRow } from '../puppet/rows.ts';
import { EnvelopeFactor } from './envelope.ts';
import { SMOOTHING } from './strain.ts';

/**
 * How hard a pin pulls, beside a strain energy of order 1 for the whole cage. Pins in reach are met to a millionth of
 * its size; it is finite so that pins which contradict each other still have an answer.
 */
export const SPRING = 2e6;
/** Added to the diagonal, for a control that no triangle feels. */
const RIDGE = 1e-7;

/** How many times harder than plain art it is to bend a Rigid layer. */
const RIGID = 60;

export const stiffnessOf = ({ areas, rigid }: Puppet): Float64Array =>
  areas.map((area, at) => area * (1 + (RIGID - 1) * rigid[at]));

/** The part of the matrix that no pin changes, by the rows of the puppet that it was made for. */
const bareMatrices = new WeakMap<Rows, Float64Array>();

function bareMatrix(puppet: Puppet): Float64Array {
  const { hinges } = puppet;
  const size = puppet.rest.length / 2;
  const form = new SlopeForm(puppet);
  stiffnessOf(puppet).forEach((weight, triangle) => form.add(2 * weight, triangle));
  for (let at = 0; at < hinges.length; at += 2) form.add(2 * SMOOTHING, hinges[at], hinges[at + 1]);
  const matrix = form.addTo(new Float64Array(size * size));
  for (let control = 0; control < size; control++) matrix[control * size + control] += RIDGE;
  return matrix;
}

/**
 * Factors the Hessian by the controls of Σ (stiffness + guidance) · |J|², the creases' energy and the springs'. It is
 * the same for x and for y.
 */
export function factorStiffness(
  puppet: Puppet,
  springs: readonly SparseRow[],
  guidance?: Float64Array,
): EnvelopeFactor {
  if (!bareMatrices.has(puppet.rows)) bareMatrices.set(puppet.rows, bareMatrix(puppet));
  const [size, form] = [puppet.rest.length / 2, new SlopeForm(puppet)];
  guidance?.forEach((weight, triangle) => weight > 0 && form.add(2 * weight, triangle));
  const matrix = form.addTo(bareMatrices.get(puppet.rows)!.slice());
  for (const spring of springs) {
    spring.forEach((a, row) => spring.forEach((b, column) => (matrix[row * size + column] += 2 * SPRING * a * b)));
  }
  return new EnvelopeFactor(matrix, size);
}

/** A sum of squared gradients. It is gathered by the mesh's vertices, where it is sparse, and then taken to the controls. */
class SlopeForm {
  /** For each vertex, its coefficient with each other. */
  private readonly couplings = new Map<number, Map<number, number>>();

  constructor(private readonly puppet: Puppet) {}

  /** Adds the square of the gradient in a triangle, or of its difference from that in another. */
  add(weight: number, ...triangles: number[]): void {
    const { slopes, triangles: vertices } = this.puppet;
    const slots = triangles.flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]);
    for (let i = 0; i < slots.length; i++) {
      const own = this.couplings.get(vertices[slots[i]]) ?? new Map<number, number>();
      this.couplings.set(vertices[slots[i]], own);
      for (let j = 0; j < slots.length; j++) {
        const product =
          slopes[2 * slots[i]] * slopes[2 * slots[j]] + slopes[2 * slots[i] + 1] * slopes[2 * slots[j] + 1];
        own.set(
          vertices[slots[j]],
          (own.get(vertices[slots[j]]) ?? 0) + (i < 3 === j < 3 ? weight : -weight) * product,
        );
      }
    }
  }

  /** Adds Wᵀ K W, with W the vertices' weights and K the couplings. */
  addTo(matrix: Float64Array): Float64Array {
    const { starts, controls, weights } = this.puppet.rows;
    const size = this.puppet.rest.length / 2;
    const mixed = new Float64Array(size);
    this.couplings.forEach((own, vertex) => {
      mixed.fill(0);
      own.forEach((coupling, other) => {
        for (let entry = starts[other]; entry < starts[other + 1]; entry++)
          mixed[controls[entry]] += coupling * weights[entry];
      });
      for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
        const row = controls[entry] * size;
        const weight = weights[entry];
        for (let column = 0; column < size; column++) matrix[row + column] += weight * mixed[column];
      }
    });
    return matrix;
  }
}
