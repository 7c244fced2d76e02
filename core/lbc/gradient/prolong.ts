import { cellCentres } from '../mesh/cells.ts';
import type { GradientAdmm } from './admm.ts';
import { shareOf } from './levels.ts';

// ADMM carries news one cell an iteration, and what takes it longest is not G but the duals of X and Y, which build up
// across the whole cage. A start from G alone is soon lost, so the duals are carried over too.
//
// Those duals lie along their facets, are opposite on the two sides, and grow with the facet. So they are samples of
// a field that does not depend on the mesh: an antisymmetric matrix Ω for each weight, with λ = A · Ω · hat on each
// slot. In the plane Ω is a stream function, and in space a vector potential.

/** The entries of Ω above its diagonal. The plane has only the first. */
const AXIS_PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

/** Starts the iteration on a fine mesh from where it stands on a coarse one. `parents` is as in `CoarseLevel`. */
export function prolong(coarse: GradientAdmm, fine: GradientAdmm, parents: Uint32Array): void {
  const { dimension, sizes } = fine.problem;
  const { width, G, vZ, vXY, mu } = fine.variables;
  const block = dimension * width;
  const from = coarse.variables;
  for (let cell = 0; cell < sizes.length; cell++) {
    const parent = parents[cell];
    // The dual of Z is a force on the cell, and grows with its size.
    const scale = ((sizes[cell] / coarse.problem.sizes[parent]) * from.mu[parent]) / mu[cell];
    for (let at = 0; at < block; at++) {
      const gradient = from.G[parent * block + at];
      G[cell * block + at] = gradient;
      vZ[cell * block + at] = gradient + scale * (from.vZ[parent * block + at] - gradient);
    }
    const gradients = G.subarray(cell * block, (cell + 1) * block);
    for (let k = 0; k <= dimension; k++) vXY.set(gradients, (cell * (dimension + 1) + k) * block);
  }
  for (const [a, b] of AXIS_PAIRS)
    if (b < dimension) addDuals(fine, parents, coarse, readPotential(coarse, a, b), a, b);
}

/**
 * Entry (a, b) of Ω, as a row for each vertex: its mean over the cells around. A cell's hats, times the offsets x of
 * their vertices from its centre, sum to the identity. So A · Ω is the sum of λ xᵀ over its slots.
 */
function readPotential({ problem, variables }: GradientAdmm, a: number, b: number): Float32Array {
  const { dimension, vertices, cells, sizes, boundary } = problem;
  const { width, G, vXY, mu } = variables;
  const slots = dimension + 1;
  const centres = cellCentres(problem);
  const potential = new Float32Array(boundary.length * width);
  const sizeAround = new Float64Array(boundary.length);
  const moment = new Float64Array(width);
  for (let cell = 0; cell < sizes.length; cell++) {
    moment.fill(0);
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) {
      const offsetA = vertices[dimension * cells[slot] + a] - centres[dimension * cell + a];
      const offsetB = vertices[dimension * cells[slot] + b] - centres[dimension * cell + b];
      for (let i = 0; i < width; i++) {
        const dualA = vXY[(slot * dimension + a) * width + i] - G[(cell * dimension + a) * width + i];
        const dualB = vXY[(slot * dimension + b) * width + i] - G[(cell * dimension + b) * width + i];
        moment[i] += (mu[cell] * (dualA * offsetB - dualB * offsetA)) / 2;
      }
    }
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) {
      sizeAround[cells[slot]] += sizes[cell];
      for (let i = 0; i < width; i++) potential[cells[slot] * width + i] += moment[i];
    }
  }
  for (let at = 0; at < potential.length; at++) potential[at] /= sizeAround[Math.floor(at / width)];
  return potential;
}

/** Adds to each slot's v the part of λ / μ that entry (a, b) of Ω makes, taken at the middle of its facet. */
function addDuals(
  { problem, variables }: GradientAdmm,
  parents: Uint32Array,
  { problem: coarse }: GradientAdmm,
  potential: Float32Array,
  a: number,
  b: number,
): void {
  const { dimension, vertices, cells, sizes, hats } = problem;
  const { width, vXY, mu } = variables;
  const slots = dimension + 1;
  const centres = cellCentres(problem);
  const omega = new Float64Array(width);
  for (let slot = 0; slot < cells.length; slot++) {
    const cell = Math.floor(slot / slots);
    omega.fill(0);
    for (let source = parents[cell] * slots; source < (parents[cell] + 1) * slots; source++) {
      const share =
        (slots * shareOf(coarse, source, centres, cell) - shareOf(coarse, source, vertices, cells[slot])) / dimension;
      const row = coarse.cells[source] * width;
      for (let i = 0; i < width; i++) omega[i] += share * potential[row + i];
    }
    const onA = (sizes[cell] * hats[dimension * slot + b]) / mu[cell];
    const onB = (-sizes[cell] * hats[dimension * slot + a]) / mu[cell];
    for (let i = 0; i < width; i++) {
      vXY[(slot * dimension + a) * width + i] += onA * omega[i];
      vXY[(slot * dimension + b) * width + i] += onB * omega[i];
    }
  }
}
