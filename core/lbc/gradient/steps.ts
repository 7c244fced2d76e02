import { NO_TWIN } from '../mesh/cells.ts';

// The ADMM of section 4.2.1 of Tao, Deng and Zhang, "A fast numerical solver for local barycentric coordinates" (2019),
// in their letters, with the 3D form of section 4.2.3. This file runs where WebAssembly does not, and is the one to
// read beside the paper: assembly/steps.ts does the same with SIMD.
//
// X, Y and Z are copies of a cell's gradients G, each with a dual λ. Step 2 needs only the sum v = copy + λ / μ, and
// step 3 makes the new λ / μ equal to v − G. So v is all that is kept of a copy, and step 3 takes no work:
//
//     step 1    copy = the best value near G − λ / μ = 2 G − v        v += relaxation · (copy − G)
//     step 2    G = the mean of a cell's v, projected onto (8)
//
// The paper's conditions on an edge or a face both say that gradients agree but for their part along its normal,
// which is how one code serves both dimensions.

/**
 * A row has `width` entries: one for each corner, then zeros. A block holds a row for each axis, and so the gradients
 * of all the weights in one cell.
 */
export interface Variables {
  readonly dimension: number;
  readonly width: number;
  readonly relaxation: number;
  /** A block for each cell. */
  readonly G: Float32Array;
  /** A block for each cell: the v of Z. */
  readonly vZ: Float32Array;
  /** A block for each slot: the v of X where its facet is on the boundary, and of Y where two cells share it. */
  readonly vXY: Float32Array;
  /** A block for each boundary slot, in order: the gradients of the boundary values along its facet. */
  readonly h: Float32Array;
  /** For each cell, the penalty on its copies. The paper has one μ for all. */
  readonly mu: Float32Array;
  /** A row for each cell: φ A / μ. */
  readonly thresholds: Float32Array;
  /** For each slot, the unit normal of its facet. */
  readonly normals: Float32Array;
  /** `dimension + 1` orthonormal rows, the normals of the constraints (8). */
  readonly Q: Float32Array;
  /** For each axis, the product that its row of G must have with each row of Q. */
  readonly offsets: Float32Array;
  /** One row of scratch space. */
  readonly r: Float32Array;
  readonly twins: Int32Array;
  /** What the last iteration measured: |copy − G|², then |δG|². */
  readonly sums: Float32Array;
}

/**
 * One iteration, in one pass through memory. A facet is updated from the earlier of its cells, so that by a cell's
 * step 2 nothing still needs its old G. The result is that of the paper's order.
 */
export function iterate(variables: Variables): void {
  const { dimension, twins, sums } = variables;
  const slots = dimension + 1;
  let [violation, change, boundarySlots] = [0, 0, 0];
  for (let cell = 0; cell < twins.length / slots; cell++) {
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) {
      if (twins[slot] === NO_TWIN) violation += updateX(variables, cell, slot, boundarySlots++);
      else if (twins[slot] > slot) violation += updateY(variables, cell, slot);
    }
    violation += updateZ(variables, cell);
    for (let axis = 0; axis < dimension; axis++) change += updateG(variables, cell, axis);
  }
  sums.set([violation, change]);
}

/** One entry of G − λ / μ. */
function target(G: Float32Array, inG: number, v: Float32Array, inV: number): number {
  return 2 * G[inG] - v[inV];
}

/** Moves one entry of v by its new copy. Returns (copy − G)². */
function accept({ G, relaxation }: Variables, copy: number, inG: number, v: Float32Array, inV: number): number {
  const gap = copy - G[inG];
  v[inV] += relaxation * gap;
  return gap * gap;
}

/** Step 1, X: the nearest gradients to p = G − λ / μ that meet the boundary condition (9). x = h + n nᵀ p. */
function updateX(variables: Variables, cell: number, slot: number, boundarySlot: number): number {
  const { dimension, width, G, vXY, h, normals } = variables;
  const block = dimension * width;
  const [g, v] = [cell * block, slot * block];
  let squares = 0;
  for (let i = 0; i < width; i++) {
    let off = 0;
    for (let at = i, n = dimension * slot; at < block; at += width, n++)
      off += normals[n] * target(G, g + at, vXY, v + at);
    for (let at = i, n = dimension * slot; at < block; at += width, n++) {
      squares += accept(variables, h[boundarySlot * block + at] + normals[n] * off, g + at, vXY, v + at);
    }
  }
  return squares;
}

/**
 * Step 1, Y: the nearest pair to q = G − λ / μ that meets the integrability condition (10). With d the part of
 * q₂ − q₁ that lies along the facet, y₁ = q₁ + share · d and y₂ = q₂ − (1 − share) · d. For equal μ the share is half.
 */
function updateY(variables: Variables, cell: number, slot: number): number {
  const { dimension, width, G, vXY, mu, normals, twins } = variables;
  const block = dimension * width;
  const [g1, v1] = [cell * block, slot * block];
  const neighbour = Math.floor(twins[slot] / (dimension + 1));
  const [g2, v2] = [neighbour * block, twins[slot] * block];
  const share = mu[neighbour] / (mu[cell] + mu[neighbour]);
  let squares = 0;
  for (let i = 0; i < width; i++) {
    let off = 0;
    for (let at = i, n = dimension * slot; at < block; at += width, n++) {
      off += normals[n] * (target(G, g2 + at, vXY, v2 + at) - target(G, g1 + at, vXY, v1 + at));
    }
    for (let at = i, n = dimension * slot; at < block; at += width, n++) {
      const q1 = target(G, g1 + at, vXY, v1 + at);
      const q2 = target(G, g2 + at, vXY, v2 + at);
      const d = q2 - q1 - normals[n] * off;
      squares += accept(variables, q1 + share * d, g1 + at, vXY, v1 + at);
      squares += accept(variables, q2 - (1 - share) * d, g2 + at, vXY, v2 + at);
    }
  }
  return squares;
}

/** Step 1, Z: a = G − λ / μ, shortened by φ A / μ, and zero where it is no longer than that. */
function updateZ(variables: Variables, cell: number): number {
  const { dimension, width, G, vZ, thresholds } = variables;
  const [start, end] = [cell * dimension * width, (cell + 1) * dimension * width];
  let squares = 0;
  for (let i = 0; i < width; i++) {
    let square = 0;
    for (let at = start + i; at < end; at += width) square += target(G, at, vZ, at) * target(G, at, vZ, at);
    const threshold = thresholds[cell * width + i];
    const kept = square > threshold * threshold ? 1 - threshold / Math.sqrt(square) : 0;
    for (let at = start + i; at < end; at += width)
      squares += accept(variables, kept * target(G, at, vZ, at), at, vZ, at);
  }
  return squares;
}

/** Step 2, for one axis: r is the mean of the cell's v, and g = g̃ + (r − g̃) Kᵀ, with K = I − QᵀQ. Returns |δg|². */
function updateG({ dimension, width, G, vZ, vXY, Q, offsets, r }: Variables, cell: number, axis: number): number {
  const slots = dimension + 1;
  const g = (cell * dimension + axis) * width;
  for (let i = 0; i < width; i++) {
    let sum = vZ[g + i];
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) sum += vXY[(slot * dimension + axis) * width + i];
    r[i] = sum / (1 + slots);
  }
  for (let k = 0; k < slots; k++) {
    let lack = offsets[axis * slots + k];
    for (let i = 0; i < width; i++) lack -= Q[k * width + i] * r[i];
    for (let i = 0; i < width; i++) r[i] += lack * Q[k * width + i];
  }
  let squares = 0;
  for (let i = 0; i < width; i++) {
    squares += (r[i] - G[g + i]) * (r[i] - G[g + i]);
    G[g + i] = r[i];
  }
  return squares;
}
