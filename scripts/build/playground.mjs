// Builds the playground's page. It loads the plugin from the plugin's own build, as Figma would.

import { copyFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export async function build(outdir = join(ROOT, 'dist/playground')) {
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: ['simulator/playground/main.tsx'],
    outdir,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // HarfBuzz asks for it only when it runs in Node.
    external: ['module'],
    loader: { '.woff': 'binary', '.woff2': 'dataurl' },
  });
  await copyFile(join(ROOT, 'simulator/playground/index.html'), join(outdir, 'index.html'));
  // HarfBuzz and QuickJS look for their WebAssembly beside the script that loads it.
  const { resolve } = createRequire(import.meta.url);
  await copyFile(resolve('harfbuzzjs/dist/harfbuzz.wasm'), join(outdir, 'harfbuzz.wasm'));
  const fromQuickJs = createRequire(resolve('quickjs-emscripten'));
  await copyFile(
    fromQuickJs.resolve('@jitl/quickjs-wasmfile-release-sync/wasm'),
    join(outdir, 'emscripten-module.wasm'),
  );
}
