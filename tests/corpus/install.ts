import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { printTable } from '../../bench/measure.ts';
import { messageOf } from '../../core/errors.ts';
import { warpSvg } from '../../library/index.ts';
import { blockFont } from '../support/block-font.ts';
import { SVG_SAMPLES, svgOf } from '../support/svg-samples.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
// Text and an image, so that the parts which are loaded on demand are tried too.
const ART = svgOf(`${SVG_SAMPLES.images}<text y="50" font-family="Blocks">HI</text>`);
const RECIPE = { version: 1, cage: 'M0 0H100V100H0Z', pose: 'M0 0C30-30 70-30 100 0V100H0Z' } as const;

const PROGRAM = `
import { readFileSync, writeFileSync } from 'node:fs';
import { createWarp, localWeights, meanValueWeights, warpSvg, type Recipe } from 'cage-warp';

const recipe: Recipe = ${JSON.stringify(RECIPE)};
const { svg } = await warpSvg(readFileSync('art.svg', 'utf8'), recipe, { fonts: [readFileSync('blocks.ttf')] });
writeFileSync('by-library.svg', svg);
const corners = Float64Array.of(0, 0, 1, 0, 0, 1);
export const results: Float64Array[] = [
  (await createWarp(recipe)).map(corners),
  meanValueWeights(corners, corners),
  await localWeights({ vertices: corners, triangles: Uint32Array.of(0, 1, 2), corners: 3 }),
];
// @ts-expect-error Without real typings, any method would pass.
export const wrong: Recipe = { ...recipe, method: 'magic' };
`;

const shell = (command: string, cwd: string): string => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Installed outside the checkout, the command and the typed library must warp a file. The git URL gives the last commit. */
export async function run(): Promise<string[]> {
  const home = mkdtempSync(join(tmpdir(), 'cage-warp-install-'));
  const expected = (await warpSvg(ART, RECIPE, { fonts: [blockFont('Blocks')] })).svg;
  const sources = {
    'npm pack': () =>
      join(home, shell(`npm pack --silent --pack-destination "${home}"`, ROOT).trim().split('\n').at(-1)!),
    'git URL': () => `git+${pathToFileURL(ROOT).href}`,
  };
  const [rows, failures]: [string[][], string[]] = [[], []];
  for (const [name, source] of Object.entries(sources)) {
    const project = join(home, name.replace(' ', '-'));
    mkdirSync(project);
    const files = {
      'package.json': '{"type":"module"}',
      'art.svg': ART,
      'pose.json': JSON.stringify(RECIPE),
      'blocks.ttf': blockFont('Blocks'),
      'use.ts': PROGRAM,
    };
    for (const [file, content] of Object.entries(files)) writeFileSync(join(project, file), content);
    try {
      shell(`npm install --prefer-offline --no-audit --no-fund "${source()}"`, project);
      shell('npm exec --no -- cage-warp warp art.svg --recipe pose.json --font blocks.ttf -o by-command.svg', project);
      const modules = join(ROOT, 'node_modules');
      shell(
        `node "${modules}/typescript/bin/tsc" use.ts --strict --module nodenext --target es2022 --types node --typeRoots "${modules}/@types"`,
        project,
      );
      shell('node use.js', project);
      const [byCommand, byLibrary] = ['by-command.svg', 'by-library.svg'].map((file) =>
        readFileSync(join(project, file), 'utf8'),
      );
      if (byCommand !== byLibrary) throw new Error('The command and the library disagree.');
      if (name === 'npm pack' && byCommand !== expected) throw new Error('The result differs from that of the source.');
      if (!byCommand.includes('aria-label="HI"')) throw new Error('The text was not outlined.');
      rows.push([name, 'works']);
    } catch (error) {
      rows.push([name, 'FAILS']);
      failures.push(`${name}: ${messageOf(error)} ${(error as { stdout?: string }).stdout ?? ''}`);
    }
  }
  rmSync(home, { recursive: true, force: true });
  printTable('The command and the typed library, installed elsewhere', ['From', 'Result'], rows);
  return failures;
}
