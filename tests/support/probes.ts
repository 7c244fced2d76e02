import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from '../../scripts/build/probes.mjs';
import { playgroundHost, type PlaygroundApp } from './playground.ts';

async function buildProbes() {
  const folder = join((await playgroundHost()).dist, 'probes');
  await build(folder);
  const read = (name: string) => readFile(join(folder, name), 'utf8');
  const manifest = JSON.parse(await read('manifest.json'));
  return { manifest, code: await read(manifest.main), html: await read(manifest.ui) };
}

let built: ReturnType<typeof buildProbes> | undefined;

/** Runs an item of the probes plugin's menu in the playground, and gives its window. */
export async function runProbes(app: PlaygroundApp, item: 'Probe Figma' | 'Self-test') {
  await app.evaluate(
    ({ playground: { plugin } }, { item, ...files }) => {
      plugin.built = files;
      return plugin.start(plugin.built.manifest.menu.find(({ name }) => name === item)!.command);
    },
    { item, ...(await (built ??= buildProbes())) },
  );
  return app.page.frameLocator('iframe');
}

/** All that the probes must leave as it was. */
export const contents = (app: PlaygroundApp) =>
  app.evaluate(({ user, file }) => ({
    document: user.snapshot(user.figma.root, { ids: true }),
    selection: user.account.selection.map(({ id }) => id),
    assets: [file.styles, file.collections, file.variables].map(({ size }) => size),
  }));
