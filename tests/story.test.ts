// A warp's whole life, through the built plugin: made by one person, reused by another, and repeated by the command.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { formatPathData, parsePathData } from '../core/geometry/path-data.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import { gapBetween } from './support/warps.ts';

const ICONS = ['Home', 'Leaf', 'Bolt'];
const folder = mkdtempSync(join(tmpdir(), 'cage-warp-story-'));
afterAll(async () => {
  rmSync(folder, { recursive: true });
  await closePlaygrounds();
});

/** Warps drawings with the command, and gives their paths back. */
function runCommand(drawings, recipeFile) {
  const files = Object.entries(drawings).map(([name, paths]) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000"><path fill="none" stroke="red" d="${formatPathData(paths)}"/></svg>`;
    writeFileSync(join(folder, `${name}.svg`), svg);
    return join(folder, `${name}.svg`);
  });
  const options = ['--recipe', recipeFile, '--out-dir', join(folder, 'out')];
  execFileSync(process.execPath, ['--import', 'tsx', 'library/cli/main.ts', 'warp', ...files, ...options], {
    stdio: 'pipe',
  });
  return (name) => parsePathData(readFileSync(join(folder, 'out', `${name}.svg`), 'utf8').match(/ d="([^"]*)"/)[1]);
}

it('is made by one user, reused by a second, and reproduced by the command', async () => {
  const app = await openPlayground({ sample: 'icons' });
  const editor = driveEditor(app);
  const originals = {};
  for (const name of ICONS) originals[name] = await app.outline(name);

  // The first user arches a word, pulls a corner, and saves the warp to the library.
  await app.evaluate(({ user, figma }) => {
    const fields = { characters: 'Hello', name: 'Title', fontSize: 80, x: 0, y: 420 };
    user.select(user.step(() => Object.assign(figma.createText(), fields)));
  });
  await app.run();
  await editor.use('button', 'Arch');
  await editor.drag(2, 20, 15);
  await editor.use('tab', 'Library');
  await editor.use('button', 'Save warp to library');
  await editor.type('Name', 'Banner');
  const original = await app.snapshot('Warp: Title');
  const hello = pathsBounds(await app.outline('Warp: Title'));

  // The second has nothing of the first's but the file.
  await app.switchUser('teammate');
  expect(await app.evaluate(({ user }) => user.clientStorage.size)).toBe(0);
  await app.evaluate(({ user }) => {
    const copy = user.duplicate(user.find('Warp: Title'));
    user.step(() => (copy.name = 'Copy'));
    user.move(copy, 0, 200);
    user.select(copy);
  });
  const copied = await app.outline('Copy');
  await app.run('edit');
  await editor.settle();
  expect(await app.ui.getByText('This warp is stale').count()).toBe(0);

  // Retyped on the spot, the word follows when its contents are put away.
  const retype = (text) =>
    app.evaluate(
      ({ user }, text) =>
        user.retype(
          user.find('Copy').findOne(({ type }) => type === 'TEXT'),
          text,
        ),
      text,
    );
  await editor.use('tab', 'Layer');
  await editor.use('button', 'Edit contents');
  await retype('Hill');
  await editor.use('button', 'Done');
  const hill = await app.outline('Copy');
  expect(gapBetween(hill, copied)).toBeGreaterThan(10);

  // Retyped behind the editor's back, it is stale until refreshed.
  await retype('Hello');
  await editor.settle();
  expect(await app.outline('Copy')).toEqual(hill);
  await app.ui
    .getByRole('status')
    .filter({ hasText: 'This warp is stale' })
    .getByRole('button', { name: 'Refresh' })
    .click();
  await editor.settle();
  expect(gapBetween(await app.outline('Copy'), copied)).toBeLessThan(0.1);
  expect(pathsBounds(copied).width).toBeCloseTo(hello.width, 2);
  expect(await app.ui.getByText('This warp is stale').count()).toBe(0);
  expect(await app.snapshot('Warp: Title')).toEqual(original);

  // The first user's recipe goes on three icons, as one undo step.
  await app.select(...ICONS);
  await editor.settle();
  const depth = await app.evaluate(({ user }) => user.undoDepth);
  await editor.use('tab', 'Library');
  await editor.use('button', 'Apply Banner');
  expect(await app.evaluate(({ user }) => user.undoDepth)).toBe(depth + 1);

  // Exported from one icon, it gives all three through the command.
  await app.select('Warp: Leaf');
  await editor.settle();
  await editor.use('tab', 'Library');
  const [download] = await Promise.all([app.page.waitForEvent('download'), editor.use('button', 'Export recipe')]);
  expect(download.suggestedFilename()).toBe('Leaf.json');
  const byCommand = runCommand(originals, await download.path());
  for (const name of ICONS) {
    const byPlugin = await app.outline(`Warp: ${name}`);
    expect(gapBetween(byPlugin, originals[name])).toBeGreaterThan(5);
    expect(gapBetween(byPlugin, byCommand(name))).toBeLessThan(0.05);
  }
  expect(app.errors).toEqual([]);
});
