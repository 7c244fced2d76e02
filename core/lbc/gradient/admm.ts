import { compileWasm, type StartWasm } from '../../wasm.ts';
import { NO_TWIN } from '../mesh/cells.ts';
import { nearbyPhi, type Problem } from '../problem.ts';
import type { Constraints } from './constraints.ts';
import { wasmBytes } from './steps.generated.ts';
import { iterate, type Variables } from './steps.ts';

/** The root mean square of each residual's components. The dual one is δG, without the paper's factor μ. */
export interface Residuals {
  readonly primal: number;
  readonly dual: number;
}

/** Over-relaxation (Boyd et al., "Distributed optimization and statistical learning via ADMM", 2011, section 3.4.3). */
const RELAXATION = 1.7;
/** Where many corners share a point their gradients are shallow, and want a larger μ. Found by measuring. */
const PHI_FLOOR_PER_CORNER = 1e-4;
/** All that WebAssembly can address. */
const MOST_WASM_BYTES = 2 ** 32;

interface SimdSteps {
  /** Takes the addresses of the arrays in the order in which `Variables` lists them. */
  iterate(dimension: number, width: number, cells: number, relaxation: number, ...addresses: number[]): void;
}

let startWasm: StartWasm<SimdSteps> | null | undefined;

/** The paper's iteration on one mesh, from zero until something else is written into its variables. */
export class GradientAdmm {
  readonly problem: Problem;
  readonly variables: Variables;
  private readonly step: () => void;

  /** `penalty` is μ in units of a cell's own φ A: then one value suits every mesh. */
  constructor(problem: Problem, constraints: Constraints, penalty: number) {
    const { dimension, twins } = problem;
    this.problem = problem;
    [this.variables, this.step] = allocate(problem);
    const { width, Q, offsets } = this.variables;
    this.variables.twins.set(twins);
    constraints.normals.forEach((normal, k) => {
      Q.set(normal, k * width);
      for (let axis = 0; axis < dimension; axis++)
        offsets[axis * (dimension + 1) + k] = constraints.offsets[k][1 + axis];
    });
    writePenalties(problem, penalty, this.variables);
    writeFacets(problem, this.variables);
  }

  /** Steps 1 to 3, once. */
  iterate(): Residuals {
    this.step();
    const { dimension, sizes, corners } = this.problem;
    const [violation, change] = this.variables.sums;
    const components = sizes.length * dimension * corners;
    return {
      primal: Math.sqrt(violation / ((dimension + 2) * components)),
      dual: Math.sqrt(change / components),
    };
  }
}

/** The variables, all zero, and what runs an iteration on them: the SIMD steps where they run, or else the script's. */
function allocate({ dimension, corners, sizes, twins }: Problem): [Variables, () => void] {
  const width = 4 * Math.ceil(corners / 4);
  const block = dimension * width;
  // In the order in which they are named below.
  const lengths = [
    sizes.length * block,
    sizes.length * block,
    twins.length * block,
    twins.filter((twin) => twin === NO_TWIN).length * block,
    sizes.length,
    sizes.length * width,
    twins.length * dimension,
    (dimension + 1) * width,
    (dimension + 1) * dimension,
    width,
    twins.length,
    2,
  ];
  // Each array starts on a whole group of four floats.
  const addresses: number[] = [];
  let byteLength = 0;
  for (const length of lengths) {
    addresses.push(byteLength);
    byteLength += 16 * Math.ceil(length / 4);
  }
  if (startWasm === undefined) startWasm = compileWasm<SimdSteps>(wasmBytes);
  const simd = byteLength <= MOST_WASM_BYTES ? startWasm?.(byteLength) : undefined;
  const [G, vZ, vXY, h, mu, thresholds, normals, Q, offsets, r, words, sums] = lengths.map((length, i) =>
    simd ? new Float32Array(simd.buffer, addresses[i], length) : new Float32Array(length),
  );
  const variables: Variables = {
    dimension,
    width,
    relaxation: RELAXATION,
    G,
    vZ,
    vXY,
    h,
    mu,
    thresholds,
    normals,
    Q,
    offsets,
    r,
    twins: new Int32Array(words.buffer, words.byteOffset, words.length),
    sums,
  };
  if (!simd) return [variables, () => iterate(variables)];
  return [variables, () => simd.exports.iterate(dimension, width, sizes.length, RELAXATION, ...addresses)];
}

/**
 * μ for each cell, and the thresholds φ A / μ. With one μ for the whole mesh, the thresholds all but vanish among
 * corners that lie close together, and fingers settle long after a torso. So μ follows the cell's own φ A.
 */
function writePenalties(problem: Problem, penalty: number, { width, mu, thresholds }: Variables): void {
  const { corners, sizes, phi } = problem;
  const nearby = nearbyPhi(problem);
  for (let cell = 0; cell < sizes.length; cell++) {
    mu[cell] = penalty * sizes[cell] * (nearby[cell] + corners * PHI_FLOOR_PER_CORNER);
    for (let i = 0; i < corners; i++) thresholds[cell * width + i] = (phi[cell * corners + i] * sizes[cell]) / mu[cell];
  }
}

/** The normal of each facet, and h for those on the boundary. */
function writeFacets({ dimension, cells, hats, twins, boundary }: Problem, { width, normals, h }: Variables): void {
  function product(slot: number, other: number): number {
    let sum = 0;
    for (let axis = 0; axis < dimension; axis++) sum += hats[dimension * slot + axis] * hats[dimension * other + axis];
    return sum;
  }

  for (let slot = 0, block = 0; slot < twins.length; slot++) {
    const square = product(slot, slot);
    for (let at = dimension * slot; at < dimension * (slot + 1); at++) normals[at] = hats[at] / Math.sqrt(square);
    if (twins[slot] !== NO_TWIN) continue;
    const first = slot - (slot % (dimension + 1));
    for (let other = first; other <= first + dimension; other++) {
      if (other === slot) continue;
      const { corners, weights } = boundary[cells[other]]!;
      const offFacet = product(slot, other) / square;
      for (let axis = 0; axis < dimension; axis++) {
        const slope = hats[dimension * other + axis] - offFacet * hats[dimension * slot + axis];
        for (let i = 0; i < corners.length; i++) h[block + axis * width + corners[i]] += weights[i] * slope;
      }
    }
    block += dimension * width;
  }
}
