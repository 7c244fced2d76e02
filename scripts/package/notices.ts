import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The folders of the packages that the plugin's three bundles read from, found by bundling them. */
async function bundledPackages(): Promise<string[]> {
  const { metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: ['plugin/main.ts', 'ui/main.tsx'],
    loader: { '.woff2': 'file', '.svg': 'file', '.png': 'file' },
    bundle: true,
    metafile: true,
    write: false,
    outdir: 'unwritten',
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => join(ROOT, folder));
}

/** The licence of everything in the plugin that others wrote. A package without a licence file stops the build. */
export async function thirdPartyNotices(): Promise<string> {
  const notices = (await bundledPackages()).map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`The package ${name} is bundled, but has no licence file to quote.`);
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  return ['Cage Warp includes the following software.\n', ...notices].join(`\n${'-'.repeat(80)}\n\n`);
}
