import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundleLibrary } from '../scripts/build/library.mjs';

/** The package's name in each import of the bundler's output that is neither a file of ours nor one of Node's. */
const IMPORTED = /(?:^import |^(?:import .*|\}) from |\bimport\()"(?!\.|node:)((?:@[^/"]+\/)?[^/"]+)/gm;

test('the runtime dependencies are exactly the packages that the built library and command import', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'cage-warp-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await bundleLibrary(folder);
  const imported = new Set<string>();
  for (const file of await readdir(folder)) {
    for (const [, name] of (await readFile(join(folder, file), 'utf8')).matchAll(IMPORTED)) imported.add(name);
  }
  const { dependencies } = JSON.parse(await readFile(new URL('../package.json', import.meta.url), 'utf8'));
  expect([...imported].sort()).toEqual(Object.keys(dependencies).sort());
});
