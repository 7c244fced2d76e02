// Each rig is made with real input, reopened, and reproduced by the command from its exported recipe.

import { execFileSync } from 'node:child_process';
import { afterAll, afterEach, expect, test } from 'vitest';
import { boxCentre } from '../core/geometry/box.ts';
import { formatPathData, parsePathData } from '../core/geometry/path-data.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import { gapBetween } from './support/warps.ts';

let app, editor, original;
afterEach(async () => {
  expect(app.errors).toEqual([]);
  await app.close();
});
afterAll(closePlaygrounds);

async function start(...layers) {
  app = await openPlayground({ sample: 'path' });
  editor = driveEditor(app);
  await app.evaluate(({ user }) => user.retype(user.find('Words'), 'WINDING ROAD'));
  original = await app.outline('Words');
  await app.select(...layers);
  await app.run();
  await editor.settle();
}

const result = () => app.outline('Result');
const bounds = async () => pathsBounds(await result());
const isChosen = (name) => editor.control('radio', name).isChecked();
const pageLayers = () => app.evaluate(({ figma }) => figma.currentPage.children.map(({ name }) => name));

async function reopen() {
  const before = await app.snapshot();
  await app.closePlugin();
  await app.run();
  await editor.settle();
  expect(await app.snapshot()).toEqual(before);
}

/** Exports the recipe, and checks that the command bends the same art the same way. */
async function expectCommandAgrees(kind) {
  await editor.use('tab', 'Library');
  const [download] = await Promise.all([app.page.waitForEvent('download'), editor.use('button', 'Export recipe')]);
  const recipeFile = await download.path();
  const input = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-500 -500 2000 2000"><path d="${formatPathData(original)}"/></svg>`;
  const command = ['--import', 'tsx', 'library/cli/main.ts', 'warp', '--recipe', recipeFile];
  const svg = execFileSync(process.execPath, command, { input, encoding: 'utf8' });
  const drawn = [...svg.matchAll(/ d="([^"]*)"/g)].flatMap(([, data]) => parsePathData(data));
  expect(gapBetween(drawn, await result())).toBeLessThan(0.25);
  const recipe = JSON.parse((await (await download.createReadStream()).toArray()).join(''));
  expect([recipe.version, recipe.rig.kind, recipe.cage, recipe.pose]).toEqual([2, kind, undefined, undefined]);
}

test('a preset reopens with its bend, and the command agrees', async () => {
  await start('Words');
  await editor.use('button', 'Ring');
  await editor.type('Bend percent', '-70');
  await reopen();
  expect([await isChosen('Preset'), await editor.control('textbox', 'Bend percent').inputValue()]).toEqual([
    true,
    '-70%',
  ]);
  await expectCommandAgrees('preset');
});

test('words follow a drawn S, whose points can be dragged in the editor and on the canvas', async () => {
  await start('Words', 'Curve');
  expect(await isChosen('Path')).toBe(true);
  const curve = pathsBounds(await app.outline('Curve'));
  await editor.use('button', 'Follow “Curve”');
  expect(await pageLayers()).toEqual(['Ribbon', 'Warp: Words']);
  const followed = await bounds();
  expect(Math.abs(followed.height - curve.height)).toBeLessThan(45);

  await editor.drag(1, 90, 0);
  const dragged = await bounds();
  expect(dragged.x + dragged.width).toBeGreaterThan(followed.x + followed.width + 20);
  await reopen();
  expect([await isChosen('Path'), (await editor.points()).length]).toEqual([true, 4]);

  await editor.use('button', 'Edit on canvas');
  expect(await app.page.locator('[data-vertex]').count()).toBe(4);
  await editor.drag(await app.page.locator('[data-vertex="0"]').boundingBox().then(boxCentre), -90, 0);
  await editor.use('button', 'Done');
  expect([await isChosen('Path'), (await bounds()).x < dragged.x - 20]).toEqual([true, true]);
  await expectCommandAgrees('path');
});

test('a path starts as a straight line, and each choice does what it says', async () => {
  await start('Words');
  const [art, unwarped] = [pathsBounds(original), await app.snapshot()];
  await editor.use('radio', 'Path');
  expect(await app.snapshot()).toEqual(unwarped);
  await editor.click(0);
  const left = parseFloat(await editor.control('textbox', 'X').inputValue());
  await editor.click(1);
  await editor.type('X', String(left + 3 * art.width));
  expect((await bounds()).width).toBeCloseTo(3 * art.width, 0);

  await editor.use('radio', 'Slide');
  await editor.type('Position percent', '100');
  expect(await bounds()).toMatchObject({
    x: expect.closeTo(art.x + 2 * art.width, 0),
    width: expect.closeTo(art.width, 0),
  });
  await editor.use('radio', 'Bottom');
  expect((await bounds()).y).toBeCloseTo(art.y - art.height / 2, 0);
  await editor.use('switch', 'Flip');
  expect(await bounds()).toMatchObject({
    x: expect.closeTo(art.x + 2 * art.width, 0),
    y: expect.closeTo(art.y + art.height / 2, 0),
  });
  await editor.use('switch', 'Flip');
  await editor.type('Height at the start', '300');
  expect((await bounds()).height).toBeGreaterThan(2.8 * art.height);

  await editor.use('radio', 'Repeat');
  await editor.drag(await editor.between(0, 1), 0, -60);
  await editor.use('switch', 'Upright');
  expect((await result()).length).toBe(3 * original.length);
  await reopen();
  expect([await isChosen('Repeat'), await editor.control('switch', 'Upright').isChecked()]).toEqual([true, true]);
  await expectCommandAgrees('path');
});

test('a warp takes a ribbon as its rig without nesting, and a corner slides along the outline', async () => {
  await start('Words');
  await editor.use('button', 'Arch');
  const ribbon = pathsBounds(await app.outline('Ribbon'));
  await app.select('Warp: Words', 'Ribbon');
  await editor.use('radio', 'Shape');
  await editor.use('button', 'Fill “Ribbon”');
  expect(await pageLayers()).toEqual(['Warp: Words', 'Curve']);
  expect(await app.evaluate(({ figma }) => figma.currentPage.findAll(({ name }) => name === 'Result').length)).toBe(1);
  const filled = await result();
  expect(Math.abs(pathsBounds(filled).width - ribbon.width)).toBeLessThan(20);
  await editor.use('button', 'Undo');
  expect(await pageLayers()).toEqual(['Ribbon', 'Warp: Words', 'Curve']);
  await editor.use('button', 'Redo');

  await editor.drag(await editor.centreOf('[data-grip="corner-0"]'), 40, -40);
  expect(gapBetween(await result(), filled)).toBeGreaterThan(5);
  await reopen();
  expect(await isChosen('Shape')).toBe(true);
  await expectCommandAgrees('shape');
  await editor.use('tab', 'Warp');
  await editor.use('button', 'Reset corners');
  expect(gapBetween(await result(), filled)).toBeLessThan(0.2);

  await editor.use('tab', 'Layer');
  await editor.use('button', 'Remove warp');
  expect(pathsBounds(await app.outline('Ribbon')).x).toBeCloseTo(ribbon.x, 2);
});

test('a named pose keeps its own cage through a preset and a reopening', async () => {
  await start('Words');
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Fit to outline');
  await editor.drag(1, 0, -50);
  const posed = await result();
  await editor.use('tab', 'Poses');
  await editor.use('button', 'Save pose');
  await editor.type('Name', 'Kick');
  await editor.use('radio', 'Preset');
  await editor.use('button', 'Arch');
  await reopen();
  await editor.use('tab', 'Poses');
  await editor.use('button', /Switch to.*Kick/);
  expect(gapBetween(await result(), posed)).toBeLessThan(0.2);
});
