import { compileWasm, type StartWasm } from '../../wasm.ts';
import { wasmBytes } from './admm.generated.ts';

/**
 * The hot loops of the fast solver. They share one block of 32-bit words, addressed in bytes. A row is one float for
 * each corner, padded with zeros to `stride` bytes, a multiple of 16.
 */
export interface Kernels {
  /**
   * Works through records in order, each of which sets a row to a weighted sum of rows.
   * A record is: target row, number of terms, then (source row, factor) for each.
   */
  combineRows(program: number, end: number, stride: number): void;
  /**
   * Moves rows the least way to where their products with three orthonormal rows, from `normals` on, are as given.
   * A record is: row, three products.
   */
  projectRows(records: number, end: number, normals: number, stride: number): void;
  /**
   * The shrink step of value-admm.ts. A record is: the rows of a triangle's vertices a, b and c, the hats of b and c,
   * its stiffness μ A, and 1 / μ. From `state` on, each triangle has three rows: the x and y of s, and φ.
   *
   *     v = s + relaxation · ∇w      z = v, shortened by φ / μ      s = v − relaxation · z
   *
   * Then stiffness · hat · (2z − v) is added to each vertex's load, the row that lies `toLoads` beyond its own.
   */
  shrinkCells(records: number, end: number, state: number, toLoads: number, stride: number, relaxation: number): void;
}

export type Instance = ReturnType<StartWasm<Kernels>>;

/** Fresh memory is slow at its first touch, so a block up to this size is kept for the next solve. */
const MOST_SPARE_BYTES = 2 ** 23;

let startWasm: StartWasm<Kernels> | null | undefined;
let spare: Instance | undefined;

/** Kernels on zeroed memory of their own: WebAssembly SIMD where it runs, and the same loops in JavaScript elsewhere. */
export function startKernels(byteLength: number): Instance {
  const reused = spare;
  if (reused && reused.buffer.byteLength >= byteLength) {
    spare = undefined;
    new Uint8Array(reused.buffer).fill(0, 0, byteLength);
    return reused;
  }
  if (startWasm === undefined) startWasm = compileWasm<Kernels>(wasmBytes);
  if (startWasm) return startWasm(byteLength);
  const buffer = new ArrayBuffer(byteLength);
  return { exports: scriptKernels(new Uint32Array(buffer), new Float32Array(buffer)), buffer };
}

/** Says that nothing will use the instance again. */
export function releaseKernels(instance: Instance): void {
  if (instance.buffer.byteLength <= MOST_SPARE_BYTES) spare = instance;
}

function scriptKernels(words: Uint32Array, floats: Float32Array): Kernels {
  return {
    combineRows(program, end, stride): void {
      const sums = new Float64Array(stride >> 2);
      for (let at = program >> 2; at < end >> 2;) {
        const target = words[at] >> 2;
        const next = at + 2 + 2 * words[at + 1];
        sums.fill(0);
        for (at += 2; at < next; at += 2) {
          const source = words[at] >> 2;
          const factor = floats[at + 1];
          for (let i = 0; i < sums.length; i++) sums[i] += factor * floats[source + i];
        }
        floats.set(sums, target);
      }
    },

    projectRows(records, end, normals, stride): void {
      const width = stride >> 2;
      for (let at = records >> 2; at < end >> 2; at += 4) {
        const row = words[at] >> 2;
        for (let k = 0; k < 3; k++) {
          const normal = (normals >> 2) + k * width;
          let lack = floats[at + 1 + k];
          for (let i = 0; i < width; i++) lack -= floats[row + i] * floats[normal + i];
          for (let i = 0; i < width; i++) floats[row + i] += lack * floats[normal + i];
        }
      }
    },

    shrinkCells(records, end, state, toLoads, stride, relaxation): void {
      const width = stride >> 2;
      for (let at = records >> 2, own = state >> 2; at < end >> 2; at += 9, own += 3 * width) {
        const [a, b, c] = [words[at] >> 2, words[at + 1] >> 2, words[at + 2] >> 2];
        const [bx, by, cx, cy] = [floats[at + 3], floats[at + 4], floats[at + 5], floats[at + 6]];
        for (let i = 0; i < width; i++) {
          const riseB = floats[b + i] - floats[a + i];
          const riseC = floats[c + i] - floats[a + i];
          const x = floats[own + i] + relaxation * (riseB * bx + riseC * cx);
          const y = floats[own + width + i] + relaxation * (riseB * by + riseC * cy);
          const length = Math.sqrt(x * x + y * y);
          const threshold = floats[own + 2 * width + i] * floats[at + 8];
          const kept = length > threshold ? 1 - threshold / length : 0;
          floats[own + i] = (1 - relaxation * kept) * x;
          floats[own + width + i] = (1 - relaxation * kept) * y;
          const pull = floats[at + 7] * (2 * kept - 1);
          const onB = pull * (x * bx + y * by);
          const onC = pull * (x * cx + y * cy);
          const load = (toLoads >> 2) + i;
          floats[a + load] -= onB + onC;
          floats[b + load] += onB;
          floats[c + load] += onC;
        }
      }
    },
  };
}
