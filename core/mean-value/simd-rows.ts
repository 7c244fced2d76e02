import { compileWasm, type StartWasm } from '../wasm.ts';
import type { Polygon, WeighRows } from './polygon.ts';
import { wasmBytes } from './rows.generated.ts';

interface Kernel {
  weighRows(...addressesAndCounts: number[]): void;
}

/** Points go through the kernel in blocks of about this many weights, which stay in the processor's cache. */
const BLOCK_WEIGHTS = 4096;

let start: StartWasm<Kernel> | null | undefined;
/** Kept from call to call: starting one costs as much as weighing hundreds of points. */
let instance: ReturnType<StartWasm<Kernel>> | undefined;

/** `plainRows` in WebAssembly SIMD, with the same results; null where that cannot run. */
export function simdRows({ vertices, outlines }: Polygon): WeighRows | null {
  const startKernel = start === undefined ? (start = compileWasm<Kernel>(wasmBytes)) : start;
  if (!startKernel) return null;

  // Offsets into the kernel's memory, in doubles. The vertices come first.
  const count = vertices.length / 2;
  const block = 2 * Math.ceil(BLOCK_WEIGHTS / count / 2);
  const outlinesAt = 2 * count;
  const scratchAt = outlinesAt + 2 * outlines.length;
  const pointsAt = scratchAt + 8 * count;
  const risksAt = pointsAt + 2 * block;
  const rowsAt = risksAt + 2 * block;
  const bytes = 8 * (rowsAt + block * count);

  return (points, rows, risks) => {
    if (!instance || instance.buffer.byteLength < bytes) instance = startKernel(bytes);
    const { exports: kernel, buffer } = instance;
    const memory = new Float64Array(buffer);
    memory.set(vertices);
    outlines.forEach(({ size, sign }, i) => memory.set([size, sign], outlinesAt + 2 * i));
    for (let first = 0; first < points.length / 2; first += block) {
      const size = Math.min(block, points.length / 2 - first);
      memory.set(points.subarray(2 * first, 2 * (first + size)), pointsAt);
      kernel.weighRows(
        0,
        count,
        8 * outlinesAt,
        outlines.length,
        8 * scratchAt,
        8 * pointsAt,
        size,
        8 * rowsAt,
        8 * risksAt,
      );
      rows.set(memory.subarray(rowsAt, rowsAt + size * count), first * count);
      risks.set(memory.subarray(risksAt, risksAt + 2 * size), 2 * first);
    }
  };
}
