// Builds the development plugin that tries, in real Figma, each thing that Cage Warp assumes of it.

import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleEditor, bundleSandbox } from './plugin.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export async function build(outdir = join(ROOT, 'dist/probes')) {
  // The probes must run under the same terms as the plugin. The self-test's warps name its relaunch commands.
  const { api, editorType, documentAccess, networkAccess, relaunchButtons } = JSON.parse(
    await readFile(join(ROOT, 'manifest.json'), 'utf8'),
  );
  const own = { name: 'Cage Warp probes', id: 'cage-warp-probes', main: 'sandbox.js', ui: 'ui.html' };
  const menu = [
    { name: 'Probe Figma', command: 'probes' },
    { name: 'Self-test', command: 'self-test' },
  ];
  await mkdir(outdir, { recursive: true });
  await writeFile(join(outdir, own.main), await bundleSandbox('simulator/probes/main.ts', 'probes'));
  await writeFile(join(outdir, own.ui), await bundleEditor('simulator/probes/window/main.tsx'));
  await writeFile(
    join(outdir, 'manifest.json'),
    `${JSON.stringify({ ...own, api, editorType, documentAccess, networkAccess, menu, relaunchButtons }, null, 2)}\n`,
  );
}
