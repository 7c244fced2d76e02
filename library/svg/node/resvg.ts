import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg, type ResvgRenderOptions } from '@resvg/resvg-wasm';

// resvg lays out text and decodes images, and only ever sees small documents that we write for it. Given a whole file
// it would drop names and hidden layers, and misread some CSS without a word.

let started: Promise<void> | undefined;

export function startResvg(): Promise<void> {
  const file = createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm');
  started ??= readFile(file)
    .then(initWasm)
    .catch((error: unknown) => {
      // The program around us may use resvg too.
      if (!String(error).includes('Already initialized')) throw error;
    });
  return started;
}

export function withResvg<T>(
  svg: string,
  options: ResvgRenderOptions,
  use: (resvg: InstanceType<typeof Resvg>) => T,
): T {
  const resvg = new Resvg(svg, options);
  try {
    return use(resvg);
  } finally {
    resvg.free();
  }
}
