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
    loader: { '.woff': 'binary', '.woff2': 'dataurl' },
  });
  await copyFile(join(ROOT, 'simulator/playground/index.html'), join(outdir, 'index.html'));
  // QuickJS looks for its WebAssembly beside the script that loads it.
  const fromQuickJs = createRequire(createRequire(import.meta.url).resolve('quickjs-emscripten'));
  await copyFile(
    fromQuickJs.resolve('@jitl/quickjs-wasmfile-release-sync/wasm'),
    join(outdir, 'emscripten-module.wasm'),
  );
}
