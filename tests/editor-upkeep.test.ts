// The editor keeps its view, its controls and its cage in step with the work, and lets long work be stopped.

import { afterAll, afterEach, expect, test } from 'vitest';
import { boxCentre } from '../core/geometry/box.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import { gapBetween } from './support/warps.ts';

let app, editor;
afterEach(async () => {
  expect(app.errors).toEqual([]);
  await app.close();
});
afterAll(closePlaygrounds);

async function start(sample, ...layers) {
  app = await openPlayground({ sample });
  editor = driveEditor(app);
  await app.select(...layers);
  await app.run();
  await editor.settle();
}

const count = (role, name) => editor.control(role, name).count();
const wordBounds = async () => pathsBounds(await app.outline('Warp: Wordmark'));

async function retype(word) {
  await editor.use('tab', 'Layer');
  await editor.use('button', 'Edit contents');
  await app.page.getByLabel('Text').fill(word);
  await app.page.getByLabel('Text').blur();
  await editor.settle();
  await editor.use('button', 'Done');
}

async function expectOnStage(selector) {
  const stage = await app.ui.locator('.stage').boundingBox();
  const grips = await app.ui.locator(selector).all();
  expect(grips).not.toEqual([]);
  for (const grip of grips) {
    const { y, height } = await grip.boundingBox();
    expect(y).toBeGreaterThanOrEqual(stage.y);
    expect(y + height).toBeLessThanOrEqual(stage.y + stage.height);
  }
}

test('a retyped word fills its arch again by itself, and Undo still takes back the bend before', async () => {
  await start('wordmark', 'Wordmark');
  await editor.use('button', 'Arch');
  await editor.type('Bend percent', '80');
  const short = await wordBounds();
  await retype('LOVE LOVE');
  expect(await count('button', 'Refit')).toBe(0);
  const long = await wordBounds();
  expect(long.width).toBeGreaterThan(2 * short.width);
  const [left, right] = await editor.points();
  const zoom = parseFloat(await editor.control('combobox', 'Zoom').innerText()) / 100;
  expect((right.x - left.x) / zoom / long.width).toBeCloseTo(1, 1);
  expect(await editor.control('textbox', 'Bend percent').inputValue()).toBe('80%');

  await editor.use('button', 'Undo');
  expect(await editor.control('textbox', 'Bend percent').inputValue()).toBe('50%');
  expect((await wordBounds()).width).toBeCloseTo(long.width, 0);
  expect((await wordBounds()).height).toBeLessThan(0.9 * long.height);
  expect(await count('button', 'Refit')).toBe(0);
});

test('Refit pours a retyped word into a pose that was made by hand', async () => {
  await start('wordmark', 'Wordmark');
  await editor.use('button', 'Arch');
  await editor.drag(2, 0, 20);
  const { width } = await wordBounds();
  await retype('LOVE LOVE');
  expect((await wordBounds()).width).toBeGreaterThan(1.5 * width);
  await editor.use('button', 'Refit');
  expect((await wordBounds()).width / width).toBeCloseTo(1, 1);
  await editor.use('button', 'Undo');
  await editor.use('button', 'Leave the cage as it is');
  expect(await count('button', 'Refit')).toBe(0);
});

test('the Bend slider keeps a retyped word at its own size', async () => {
  await start('wordmark', 'Wordmark');
  await editor.use('button', 'Arch');
  await retype('LOVE LOVE');
  await editor.type('Bend percent', '20');
  const typed = await app.evaluate(({ figma }) => figma.currentPage.findOne(({ type }) => type === 'TEXT').width);
  expect((await wordBounds()).width / typed).toBeCloseTo(1, 1);
});

test.each(['EVERYONE', 'HE'])('the retyped word %s fills the same heart', async (word) => {
  await start('wordmark', 'Wordmark', 'Heart');
  await editor.use('radio', 'Shape');
  await editor.use('button', 'Fill “Heart”');
  const { width } = await wordBounds();
  const misfit = async () => Math.abs((await wordBounds()).width / width - 1);
  await retype(word);
  expect(await misfit()).toBeLessThan(0.05);
});

test('Detail and Padding follow their cage through Undo, and fit in the window', async () => {
  await start('figure', 'Figure');
  const detail = () => editor.control('textbox', 'Detail percent').inputValue();
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Fit to outline');
  expect(await app.ui.getByRole('tabpanel').evaluate((panel) => panel.scrollHeight - panel.clientHeight)).toBe(0);
  await editor.type('Detail percent', '10');
  await editor.use('radio', 'Preset');
  await editor.use('button', 'Arch');
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Undo');
  expect(await detail()).toBe('10%');
  await editor.use('button', 'Undo');
  expect(await detail()).toBe('50%');
});

test('the view draws back for a knob or a handle that would be out of reach', async () => {
  await start('figure', 'Figure');
  const top = (await app.ui.locator('.stage').boundingBox()).y;
  await editor.click(0);
  await editor.click(1, 'Shift');
  await editor.drag(0, 0, top + 15 - (await editor.locate(0)).y);
  await expectOnStage('[data-rotate]');
  await editor.use('button', 'Flag');
  await editor.type('Bend percent', '100');
  await expectOnStage('[data-handle]');
});

test('an old message does not follow into the small window', async () => {
  await start('icons', 'Home');
  await editor.use('radio', 'Cage');
  await editor.use('radio', 'Perspective');
  await editor.doubleClick(await editor.between(0, 1));
  expect(await count('button', 'Dismiss')).toBe(1);
  await editor.use('button', 'Edit on canvas');
  expect(await count('button', 'Dismiss')).toBe(0);
});

test('Undo takes back an edit made on the canvas, and then the steps before it', async () => {
  await start('wordmark', 'Wordmark');
  const unwarped = await app.outline();
  await editor.use('button', 'Arch');
  const arched = await wordBounds();
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Edit on canvas');
  await editor.drag(await app.page.locator('[data-vertex="2"]').boundingBox().then(boxCentre), 40, 80);
  await editor.use('button', 'Done');
  expect((await wordBounds()).height).toBeGreaterThan(arched.height + 10);
  await editor.use('button', 'Undo');
  expect((await wordBounds()).height).toBeCloseTo(arched.height, 2);
  await editor.use('button', 'Undo');
  expect(gapBetween(await app.outline(), unwarped)).toBeLessThan(0.01);
});

test('long work shows its progress, and Cancel leaves the document as it was', async () => {
  await start('badge', 'Badge');
  await editor.use('button', 'Arch');
  await editor.use('tab', 'Poses');
  await editor.use('button', 'Save pose');
  await editor.press('Enter');
  await editor.type('Number of in-betweens', '58');
  const before = await app.snapshot();

  await editor.control('button', 'Make in-betweens').click();
  await app.ui.getByRole('progressbar').waitFor();
  await editor.use('button', 'Cancel');
  expect(await app.snapshot()).toEqual(before);
  expect(await app.ui.locator('.toast').count()).toBe(0);

  await editor.drag(2, 30, 30);
  expect(await app.snapshot()).not.toEqual(before);
});
