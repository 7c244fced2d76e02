// Builds what npm installs: the library, the command and the library's typings.

import { chmod, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const ENTRY = join(ROOT, 'library/index.ts');

export async function build(outdir = join(ROOT, 'dist')) {
  await bundleLibrary(join(outdir, 'library'));
  await writeTypings(join(outdir, 'types'));
}

/** Dependencies stay outside the bundle, so the folder must have a node_modules above it. */
export async function bundleLibrary(folder) {
  await rm(folder, { recursive: true, force: true });
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: { index: ENTRY, cli: join(ROOT, 'library/cli/main.ts') },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
  await chmod(join(folder, 'cli.js'), 0o755);
}

/** Only the declarations that the entry's own reach are written. */
async function writeTypings(folder) {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  await rm(folder, { recursive: true, force: true });
  const files = new Set([ENTRY]);
  for (const file of files) {
    const { outputText, diagnostics } = ts.transpileDeclaration(ts.sys.readFile(file), {
      fileName: file,
      compilerOptions: options,
    });
    if (diagnostics?.length)
      throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' ')}`);
    const typings = outputText.replace(/from '(\.[^']+)\.ts'/g, (_, path) => {
      files.add(join(dirname(file), `${path}.ts`));
      return `from '${path}.js'`;
    });
    const target = join(folder, file.slice(ROOT.length).replace(/\.ts$/, '.d.ts'));
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, typings);
  }
}
