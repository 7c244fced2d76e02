// The Poses, Library and Layer panels, through the built plugin.

import axe from 'axe-core';
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeEach, expect, it } from 'vitest';
import { pathsBounds } from '../core/geometry/path.ts';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import { gapBetween } from './support/warps.ts';

const MARKUP = '<img src=x onerror=alert(1)> & "so"';
const WARP = 'Warp: Home';

let app, editor, unwarped;
beforeEach(async () => {
  app = await openPlayground({ sample: 'icons' });
  editor = driveEditor(app);
  unwarped = await app.outline('Home');
  await app.run();
  await editor.drag(2, 40, 30);
});
afterEach(async () => {
  expect(app.errors).toEqual([]);
  await app.close();
});
afterAll(closePlaygrounds);

async function expectAccessible() {
  await app.ui.evaluate(axe.source);
  const { violations } = await app.ui.evaluate('axe.run({ resultTypes: ["violations"] })');
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
const listed = (name) => editor.control('list', name).getByRole('listitem').allInnerTexts();
const shows = async (text) => (await app.ui.getByText(text).count()) > 0;
const pageLayers = () => app.evaluate(({ figma }) => figma.currentPage.children.map(({ name }) => name));

/** By keyboard: the row's tools appear when they get the focus. */
async function pressButton(name) {
  await editor.control('button', name).focus();
  await editor.press('Enter');
}

async function nameIt(name) {
  await app.page.keyboard.type(name);
  await editor.press('Enter');
}

async function editGlyphByHand() {
  await app.evaluate(({ user }) =>
    user.moveVertex(
      user.find('Result').findOne(({ name }) => name === 'Glyph'),
      0,
      -9,
      9,
    ),
  );
}

async function importFile(name, buffer) {
  const [picker] = await Promise.all([
    app.page.waitForEvent('filechooser'),
    editor.use('button', 'Import library or recipe'),
  ]);
  await picker.setFiles({ name, mimeType: 'application/json', buffer });
  await editor.settle();
}

it('saves, renames, exports, deletes and imports library entries, whose names stay text', async () => {
  await editor.use('tab', 'Library');
  for (const name of ['Pull', 'Other']) {
    await pressButton('Save warp to library');
    await nameIt(name);
  }
  await pressButton('Rename Other');
  await expectAccessible();
  await nameIt(MARKUP);
  expect(await listed('Saved warps')).toEqual([MARKUP, 'Pull']);
  await expectAccessible();
  const grid = app.ui.locator('.thumbnail-grid[d^="M"]').first();
  expect((await grid.getAttribute('d')).match(/M/g)).toHaveLength(7);

  const [download] = await Promise.all([app.page.waitForEvent('download'), editor.use('button', 'Export library')]);
  const exported = readFileSync(await download.path(), 'utf8');
  await pressButton('Delete Pull');
  await pressButton('Delete');
  expect(await listed('Saved warps')).toEqual([MARKUP]);

  await importFile('cut.json', Buffer.from(exported.slice(0, 50)));
  expect(await shows('cut.json was not imported')).toBe(true);
  await importFile('team.json', Buffer.from(`\ufeff${exported}`, 'utf16le'));
  expect(await listed('Saved warps')).toEqual([MARKUP, 'Pull']);
  expect(await app.ui.locator('img').count()).toBe(0);
});

it('pastes a copied warp on another layer, fitted to it, and undoes that', async () => {
  await editor.use('tab', 'Library');
  await editor.use('button', 'Paste warp');
  expect(await shows('There is no warp to paste')).toBe(true);
  await editor.use('button', 'Copy warp');
  const [before, model] = [await pageLayers(), pathsBounds(await app.outline(WARP))];
  await app.select('Mail');
  await editor.use('button', 'Paste warp');
  const pasted = pathsBounds(await app.outline('Warp: Mail'));
  expect([pasted.x - 120, pasted.width, pasted.height]).toEqual(
    [model.x, model.width, model.height].map((side) => expect.closeTo(side, 2)),
  );
  await editor.use('button', 'Undo');
  expect(await pageLayers()).toEqual(before);
});

it('saves, switches and blends poses, and makes in-betweens that match', async () => {
  const pulled = await app.outline(WARP);
  await editor.use('tab', 'Poses');
  await pressButton('Save pose');
  await nameIt('Out');
  await editor.drag(0, 50, 20);
  await pressButton('Save pose');
  await nameIt(MARKUP);
  const pushed = await app.outline(WARP);
  await editor.use('button', 'Switch to Out');
  expect(gapBetween(await app.outline(WARP), pulled)).toBeLessThan(0.01);

  await editor.use('slider', 'Blend');
  const [fromOut, fromIn] = [gapBetween(await app.outline(WARP), pulled), gapBetween(await app.outline(WARP), pushed)];
  expect(fromOut / (fromOut + fromIn)).toBeCloseTo(0.5, 1);
  await expectAccessible();

  await editor.type('Number of in-betweens', '2');
  await editor.use('radio', 'Variants');
  await editor.use('button', 'Make in-betweens');
  const variants = await app.evaluate(({ figma }) =>
    figma.currentPage.children
      .find(({ type }) => type === 'COMPONENT_SET')
      .children.map((variant) =>
        variant
          .findAll(() => true)
          .map((node) => [node.name, node.type === 'VECTOR' && node.vectorNetwork.vertices.length]),
      ),
  );
  expect(variants).toEqual(Array(4).fill(variants[0]));
  expect(variants[0].map(([name]) => name)).toEqual(['Home', 'Tile', 'Glyph']);

  await pressButton('Delete Out');
  await app.closePlugin();
  await app.run();
  await editor.use('tab', 'Poses');
  expect(await listed('Saved poses')).toEqual([MARKUP]);
});

it('asks before it overwrites a hand edit, and says which warps a page refresh skipped', async () => {
  await editGlyphByHand();
  const [edited, points] = [await app.outline(WARP), await editor.points()];
  await editor.drag(2, 20, 0);
  expect(await editor.control('dialog', 'Overwrite hand edits?').innerText()).toContain('Glyph');
  await expectAccessible();
  await editor.use('button', 'Keep edits');
  expect([await app.outline(WARP), await editor.points()]).toEqual([edited, points]);

  await app.evaluate(({ user }) =>
    user.move(
      user.find('Contents').findOne(({ name }) => name === 'Glyph'),
      2,
      0,
    ),
  );
  await editor.settle();
  await editor.use('tab', 'Layer');
  await editor.use('button', 'Refresh page');
  expect(await app.ui.getByRole('dialog').innerText()).toMatch(/Home[^]*edited by hand/);
  await expectAccessible();
  await editor.press('Escape');

  await editor.drag(2, 20, 0);
  await editor.use('button', 'Overwrite');
  expect(gapBetween(await app.outline(WARP), edited)).toBeGreaterThan(3);
  expect(await shows('This warp is stale')).toBe(false);
});

it('asks before undoing the first gesture takes a hand edit away with the warp', async () => {
  await editGlyphByHand();
  const edited = await app.outline(WARP);
  await editor.use('button', 'Undo');
  await editor.use('button', 'Keep edits');
  expect(await app.outline(WARP)).toEqual(edited);
  await editor.use('button', 'Undo');
  await editor.use('button', 'Overwrite');
  expect(await pageLayers()).not.toContain(WARP);
  expect(gapBetween(await app.outline('Home'), unwarped)).toBeLessThan(0.01);
});

it('warps a warp again, removes the outer one, and flattens the inner', async () => {
  const once = await app.outline(WARP);
  await editor.use('tab', 'Layer');
  await editor.use('button', 'Warp again');
  await editor.drag(0, -30, -30);
  const selected = () => app.evaluate(({ user, figma }) => user.outline(figma.currentPage.selection[0]));
  expect(gapBetween(await selected(), once)).toBeGreaterThan(3);
  await editor.use('button', 'Remove warp');
  expect(gapBetween(await selected(), once)).toBeLessThan(0.01);

  await editor.use('button', 'Flatten warp');
  expect(gapBetween(await selected(), once)).toBeLessThan(0.01);
  expect(gapBetween(once, unwarped)).toBeGreaterThan(3);
  expect(JSON.stringify(await app.snapshot())).not.toContain('cagewarp');
});

it('lists a layer that cannot bend with its reason, and selects it on a click', async () => {
  await app.evaluate(
    ({ user }, name) => user.select(user.find('Bolt'), user.createUnknown('STICKY', { name })),
    MARKUP,
  );
  await editor.settle();
  await editor.use('tab', /^Layer/);
  await expectAccessible();
  const notice = app.ui.locator('.layer-list').getByRole('button').filter({ hasText: MARKUP });
  expect(await notice.locator('small').innerText()).toMatch(/bend/);
  await notice.click();
  await editor.settle();
  expect(await app.evaluate(({ figma }) => figma.currentPage.selection.map(({ name }) => name))).toEqual([MARKUP]);
});
