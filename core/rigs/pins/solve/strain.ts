import type { Puppet } from '../puppet/puppet.ts';

// A triangle's Jacobian is kept as two complex numbers: z ↦ turning·z + mirroring·z̄. Its singular values are then
// |turning| ± |mirroring|, the lesser negative where it is turned over, and its rotation is the angle of `turning`.

/** Fills `jacobians` with four numbers a triangle: the x,y of its turning part, then of its mirroring part. */
export function measureJacobians(
  { triangles, slopes }: Puppet,
  vertices: Float64Array,
  jacobians: Float64Array,
): Float64Array {
  for (let slot = 0, at = 0; slot < triangles.length; slot += 3, at += 4) {
    const a = 2 * triangles[slot];
    const b = 2 * triangles[slot + 1];
    const c = 2 * triangles[slot + 2];
    const bx = vertices[b] - vertices[a];
    const by = vertices[b + 1] - vertices[a + 1];
    const cx = vertices[c] - vertices[a];
    const cy = vertices[c + 1] - vertices[a + 1];
    const xx = bx * slopes[2 * slot + 2] + cx * slopes[2 * slot + 4];
    const xy = bx * slopes[2 * slot + 3] + cx * slopes[2 * slot + 5];
    const yx = by * slopes[2 * slot + 2] + cy * slopes[2 * slot + 4];
    const yy = by * slopes[2 * slot + 3] + cy * slopes[2 * slot + 5];
    jacobians[at] = (xx + yy) / 2;
    jacobians[at + 1] = (yx - xy) / 2;
    jacobians[at + 2] = (xx - yy) / 2;
    jacobians[at + 3] = (yx + xy) / 2;
  }
  return jacobians;
}

/** The transpose: writes the gradient by the vertices of an energy whose gradient by the Jacobians is `stresses`. */
export function spreadStresses(
  { triangles, slopes }: Puppet,
  stresses: Float64Array,
  forces: Float64Array,
): Float64Array {
  forces.fill(0);
  for (let slot = 0, at = 0; slot < triangles.length; at += 4) {
    const xx = (stresses[at] + stresses[at + 2]) / 2;
    const yy = (stresses[at] - stresses[at + 2]) / 2;
    const yx = (stresses[at + 3] + stresses[at + 1]) / 2;
    const xy = (stresses[at + 3] - stresses[at + 1]) / 2;
    for (const end = slot + 3; slot < end; slot++) {
      const vertex = 2 * triangles[slot];
      forces[vertex] += xx * slopes[2 * slot] + xy * slopes[2 * slot + 1];
      forces[vertex + 1] += yx * slopes[2 * slot] + yy * slopes[2 * slot + 1];
    }
  }
  return forces;
}

/** What each triangle resists, with its area counted in. */
export interface Material {
  /** Being stretched or squeezed. */
  readonly stiffness: Float64Array;
  /** Having a Jacobian other than its goal, of which there are four numbers a triangle. */
  readonly guidance: Float64Array;
  readonly goals: Float64Array;
}

/** Stretching gets harder by this much of its fourth power, so that a long pull is shared along the limb. */
const HARDENING = 0.5;
/** That levels off where the square of the stretch less 1 passes this, or a limb pulled far out would outpull its pin. */
const HARDENED = 4;
/** Below this singular value the cost of squeezing is continued as a parabola, so that a fold can be undone. */
const CRUSHED = 0.3;
const CRUSHED_COST = ((1 - CRUSHED) * (1 - CRUSHED)) / CRUSHED;
const CRUSHED_SLOPE = 1 - 1 / CRUSHED ** 2;
const CRUSHED_CURVATURE = 2 / CRUSHED ** 3;

/**
 * The energy of the Jacobians, with its gradient written to `stresses`. Near rest it is the as-rigid-as-possible
 * energy Σ (σ − 1)² (Sorkine and Alexa, 2007). Squeezing costs (σ − 1)² / σ instead, which keeps the inside of a bend
 * from folding. No term ties the two singular values together, so a stretched limb keeps its thickness.
 */
export function strainEnergy(
  { stiffness, guidance, goals }: Material,
  jacobians: Float64Array,
  stresses: Float64Array,
): number {
  let energy = 0;
  for (let triangle = 0, at = 0; triangle < stiffness.length; triangle++, at += 4) {
    const turning = Math.sqrt(jacobians[at] * jacobians[at] + jacobians[at + 1] * jacobians[at + 1]);
    const mirroring = Math.sqrt(jacobians[at + 2] * jacobians[at + 2] + jacobians[at + 3] * jacobians[at + 3]);
    const most = turning + mirroring;
    const least = turning - mirroring;
    const weight = stiffness[triangle];
    energy += weight * (cost(most) + cost(least));
    const mostSlope = costSlope(most);
    const leastSlope = costSlope(least);
    const byTurning = turning > 0 ? (weight * (mostSlope + leastSlope)) / turning : 0;
    const byMirroring = mirroring > 0 ? (weight * (mostSlope - leastSlope)) / mirroring : 0;
    stresses[at] = byTurning * jacobians[at];
    stresses[at + 1] = byTurning * jacobians[at + 1];
    stresses[at + 2] = byMirroring * jacobians[at + 2];
    stresses[at + 3] = byMirroring * jacobians[at + 3];
    if (guidance[triangle] === 0) continue;
    for (let k = at; k < at + 4; k++) {
      const miss = jacobians[k] - goals[k];
      energy += 2 * guidance[triangle] * miss * miss;
      stresses[k] += 4 * guidance[triangle] * miss;
    }
  }
  return energy;
}

/**
 * What a crease costs: the square of a length, as a share of the cage's size, below which the art cannot wrinkle. It
 * spreads a pin's pull, which would otherwise draw out a spike.
 */
export const SMOOTHING = 0.018 ** 2;

/** The energy of the differences between neighbours' Jacobians, with its gradient added to `stresses`. */
export function creaseEnergy({ hinges }: Puppet, jacobians: Float64Array, stresses: Float64Array): number {
  let sum = 0;
  for (let hinge = 0; hinge < hinges.length; hinge += 2) {
    const a = 4 * hinges[hinge];
    const b = 4 * hinges[hinge + 1];
    for (let k = 0; k < 4; k++) {
      const difference = jacobians[a + k] - jacobians[b + k];
      sum += difference * difference;
      stresses[a + k] += 4 * SMOOTHING * difference;
      stresses[b + k] -= 4 * SMOOTHING * difference;
    }
  }
  return 2 * SMOOTHING * sum;
}

function cost(stretch: number): number {
  const square = (stretch - 1) * (stretch - 1);
  if (stretch >= 1) return square * (1 + (HARDENING * square) / (1 + square / HARDENED));
  if (stretch >= CRUSHED) return square / stretch;
  const past = stretch - CRUSHED;
  return CRUSHED_COST + past * (CRUSHED_SLOPE + (past * CRUSHED_CURVATURE) / 2);
}

function costSlope(stretch: number): number {
  const excess = stretch - 1;
  if (stretch >= 1) {
    const easing = 1 / (1 + (excess * excess) / HARDENED);
    return 2 * excess * (1 + HARDENING * excess * excess * easing * (1 + easing));
  }
  return stretch >= CRUSHED ? 1 - 1 / (stretch * stretch) : CRUSHED_SLOPE + (stretch - CRUSHED) * CRUSHED_CURVATURE;
}
