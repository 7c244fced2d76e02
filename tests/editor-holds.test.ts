// What holds still, and limbs that touch, with the real mouse and keyboard.

import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { boxAround } from '../core/geometry/box.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { distance, lerp, type Point } from '../core/geometry/point.ts';
import { warpSvg } from '../library/index.ts';
import { driveEditor, type EditorDriver } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from './support/playground.ts';
import { countPixels, documentPicture, pageToStage, shareDiffering, stagePicture } from './support/stage.ts';
import { elementById, pathsOf } from './support/svg-shapes.ts';
import { gapBetween } from './support/warps.ts';

let [app, editor] = [] as unknown as [PlaygroundApp, EditorDriver];

beforeAll(async () => {
  app = await openPlayground();
  editor = driveEditor(app);
});
afterEach(async () => {
  await app.page.mouse.up();
  await app.closePlugin();
  await app.evaluate(({ figma, user }) => figma.currentPage.children.forEach((layer) => user.remove(layer)));
  expect(app.errors.splice(0)).toEqual([]);
});
afterAll(closePlaygrounds);

/** An arm that hangs a fifth of a pixel from the body, which a fitted outline takes for a seam. */
const FIGURE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 300">
  <path id="Body" d="M60 0H200V300H60Z" fill="#e80"/>
  <path id="Arm" d="M0 0H70V50H59.8V240H0Z" fill="#06c"/>
  <circle id="Badge" cx="150" cy="80" r="25" fill="#080"/></svg>`;

/** Opens the figure in the Cage tool, and gives the place on the screen of a place in it. */
async function openFigure() {
  await app.openSvg(FIGURE, 'Figure.svg');
  await app.run();
  await editor.settle();
  await editor.use('radio', 'Cage');
  const box = boxAround(await editor.points())!;
  return (x: number, y: number): Point => ({ x: box.x + (box.width * x) / 200, y: box.y + (box.height * y) / 300 });
}

async function draw([first, ...rest]: Point[]) {
  await editor.hover(first);
  await app.page.mouse.down();
  for (const { x, y } of rest) await app.page.mouse.move(x, y, { steps: 3 });
  await editor.release();
}

const inResult = (name: string) =>
  app.evaluate(({ user }, wanted) => {
    const node = (user.find('Result') as GroupNode).findOne((layer) => layer.name === wanted)!;
    return { type: node.type, paths: user.outline(node) };
  }, name);
const boundsOf = async (name: string) => pathsBounds((await inResult(name)).paths)!;
const isChosen = (name: string) => editor.control('radio', name).isChecked();

async function previewDiffers() {
  const shown = await stagePicture(app);
  return shareDiffering(shown, await documentPicture(app, 'Result', await pageToStage(app, editor), shown));
}

test('a cage over one letter bends that letter alone, with the whole word in view', async () => {
  await app.evaluate(({ figma, user }) => {
    const word = user.step(() =>
      Object.assign(figma.createText(), { characters: 'HOLDING', fontSize: 100, name: 'Word' }),
    );
    const { x, width } = user.outline(word).reduce(
      (box, { anchors }) => {
        const xs = anchors.map((anchor) => anchor.x);
        return Math.min(...xs) > 130 && Math.min(...xs) < box.x
          ? { x: Math.min(...xs), width: Math.max(...xs) - Math.min(...xs) }
          : box;
      },
      { x: Infinity, width: 0 },
    );
    user.select(word, user.drawPath(`M${x - 3} 10h${width + 6}V110H${x - 3}Z`, { name: 'Over L' }));
  });
  const before = await app.outline('Word');
  await app.run();
  await editor.settle();
  await editor.use('radio', 'Cage');
  await editor.use('radio', 'Its cage');
  expect(await isChosen('Stay')).toBe(true);
  const [stage, cage] = [(await app.ui.locator('.stage').boundingBox())!, boxAround(await editor.points())!];
  expect(cage.width).toBeLessThan(stage.width / 6);

  await editor.drag(0, 10, -60);
  await editor.drag(2, 0, 40);
  const moved = async () =>
    (await inResult('Word')).paths.filter((path) => before.every((old) => gapBetween([path], [old]) > 0.001));
  expect(await moved()).toHaveLength(1);
  expect(await previewDiffers()).toBeLessThan(0.02);
  await editor.use('radio', 'Follow');
  expect(await moved()).toHaveLength(before.length);
});

test('shrinking the cage chooses Stay in the same step, and Reach sets how far a crossing outline gives way', async () => {
  const at = await openFigure();
  await editor.press('c');
  await editor.drag(at(230, 320), at(-20, 0).x - at(230, 0).x, -40);
  await editor.dragTo(2, at(200, 120));
  expect(await isChosen('Stay')).toBe(true);
  await editor.use('button', 'Undo');
  expect(await isChosen('Follow')).toBe(true);
  await editor.use('button', 'Redo');
  await editor.use('radio', 'Warp');
  await editor.press('Escape');

  const rest = await boundsOf('Body');
  await editor.drag(2, 50, 0, 'Control');
  const reached = async () => {
    const { anchors } = (await inResult('Body')).paths[0];
    return Math.min(
      ...anchors
        .filter(({ x, y }) => Math.abs(x - rest.x - rest.width) < 0.05 && y > rest.y + 120)
        .map(({ y }) => y - rest.y),
    );
  };
  const near = await reached();
  await editor.type('Reach percent', '70');
  expect(await reached()).toBeGreaterThan(near + 30);
  expect((await boundsOf('Body')).height).toBeCloseTo(rest.height, 1);
  expect(await previewDiffers()).toBeLessThan(0.02);
});

test('the knife frees an arm that all but touches the body, and a loose lasso takes the arm alone', async () => {
  const at = await openFigure();
  await editor.use('button', 'Fit to outline');
  const [body, count] = [await boundsOf('Body'), (await editor.points()).length];
  const armpit = at(60, 50);
  expect((await editor.points()).filter((point) => distance(point, armpit) < 20)).toEqual([]);
  await editor.press('k');
  await draw([at(300, 0), at(300, 100)]);
  await app.ui.getByText('The knife missed the cage').waitFor();
  await draw([at(30, 280), at(52, 255), at(57, 235), at(63, 170), at(57, 110), at(62, 52)]);
  expect((await editor.points()).length).toBeGreaterThan(count + 4);

  await editor.use('button', 'Lasso');
  await draw([at(-30, 100), at(68, 100), at(68, 262), at(30, 262), at(-30, 262)]);
  const [points, selected] = [await editor.points(), await editor.selected()];
  expect(selected.length).toBeGreaterThan(4);
  await editor.drag(points[selected[0]], -60, 0, 'Control');
  expect((await boundsOf('Arm')).x).toBeLessThan(body.x - 60 - 25);
  const lower = (await inResult('Body')).paths[0].anchors.filter(({ y }) => y > body.y + 110);
  expect(Math.min(...lower.map(({ x }) => x))).toBeGreaterThan(body.x - 1);
});

test('the knife cuts the outline that pins work in, and the pins stay', async () => {
  const at = await openFigure();
  await editor.use('radio', 'Pins');
  for (const place of [at(130, 30), at(130, 270), at(30, 220)]) await editor.click(place);
  const body = await boundsOf('Body');
  await editor.use('button', 'Knife');
  await draw([at(30, 280), at(55, 250), at(62, 150), at(58, 52)]);
  expect(await editor.points()).toHaveLength(3);
  await editor.drag(2, -70, -25);
  expect((await boundsOf('Arm')).x).toBeLessThan(body.x - 60 - 30);
  expect(body.x - (await boundsOf('Body')).x).toBeLessThan(12);
  const hand = (await inResult('Arm')).paths[0].anchors.filter(({ y }) => y > body.y + 180);
  expect(Math.max(...hand.map(({ x }) => x))).toBeLessThan(body.x - 25);
});

test('layers picked on the stage or in the list hold, in the preview, the document and an exported recipe', async () => {
  const at = await openFigure();
  await editor.press('a');
  await editor.click(at(150, 80));
  expect(countPixels(await stagePicture(app), (r, g, b) => r < 30 && g > 140 && b > 240)).toBeGreaterThan(100);
  await editor.use('radio', 'Rigid');
  await editor.control('combobox', 'Mode of Arm').selectOption('Still');
  await editor.settle();
  await editor.press('Escape');
  const [arm, badge] = [await boundsOf('Arm'), await boundsOf('Badge')];

  await editor.drag(1, 70, 60);
  await editor.drag(3, -40, 0);
  expect(await boundsOf('Arm')).toEqual(arm);
  const moved = await boundsOf('Badge');
  expect([moved.width, moved.height]).toEqual([50, 50].map((side) => expect.closeTo(side, 1)));
  expect(moved.x).toBeGreaterThan(badge.x + 10);
  expect(await previewDiffers()).toBeLessThan(0.01);

  await editor.use('tab', 'Library');
  const [download] = await Promise.all([app.page.waitForEvent('download'), editor.use('button', 'Export recipe')]);
  const recipe = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect(recipe.layers).toEqual({ Arm: 'still', Badge: 'rigid' });
  const { svg, warnings } = await warpSvg(FIGURE, recipe);
  const written = pathsBounds(pathsOf(elementById(svg, 'Badge')))!;
  expect([written.x, written.y, warnings]).toEqual([
    expect.closeTo(moved.x - arm.x, 0),
    expect.closeTo(moved.y - arm.y, 0),
    [],
  ]);

  await editor.use('button', 'Copy warp');
  await app.evaluate(({ user }) => user.select(user.drawPath('M900 0h90v90h-90z', { name: 'Badge' })));
  await editor.settle();
  await editor.use('tab', 'Library');
  await editor.use('button', 'Paste warp');
  await app.ui.getByText('found none called “Arm”').waitFor();
});

test('with the rest held still, the outline is fitted to the arm alone', async () => {
  const at = await openFigure();
  await editor.use('tab', 'Layer');
  await editor.use('button', 'Arm');
  await editor.use('button', 'Hold the rest still');
  await editor.use('tab', 'Warp');
  await editor.use('button', 'Fit to outline');
  const cage = boxAround(await editor.points())!;
  expect(cage.x + cage.width).toBeLessThan(lerp(at(70, 0), at(200, 0), 0.2).x);
});
