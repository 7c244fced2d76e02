import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { boxAround, boxCentre } from '../core/geometry/box.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { distance, nearestIndex, subtract, type Point } from '../core/geometry/point.ts';
import { driveEditor, type EditorDriver } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from './support/playground.ts';

/** The art is a card of 300 by 300, with a speck every 25, by which the warp is read from the document. */
const SPECKS = Array.from({ length: 11 * 11 }, (_, i) => ({ x: 25 + 25 * (i % 11), y: 25 + 25 * Math.floor(i / 11) }));
const speck = (x: number, y: number) => SPECKS.findIndex((one) => one.x === x && one.y === y);
const CARD = ['M0 0H300V300H0Z', SPECKS.map(({ x, y }) => `M${x - 0.5} ${y - 0.5}h1v1h-1z`).join('')];

let app: PlaygroundApp;
let editor: EditorDriver;
let zoom: number;
/** From the art to the screen. */
let at: (x: number, y: number) => Point;

async function open(cage?: string) {
  await app.evaluate(
    ({ figma, user }, { shapes, cage }) => {
      for (const layer of figma.currentPage.children) user.remove(layer);
      const fills = (i: number) => [{ type: 'SOLID', color: { r: i ? 0 : 1, g: 0.8 - 0.8 * i, b: 0.3 } }];
      const layers = shapes.map((data, i) => user.drawPath(data, { fills: fills(i) }));
      const card = Object.assign(figma.group(layers, figma.currentPage), { name: 'Card' });
      user.select(card, ...(cage ? [user.drawPath(cage, { name: 'Lines' })] : []));
    },
    { shapes: CARD, cage },
  );
  await app.run();
  await editor.settle();
  // Zooming also stops the view from following the pose.
  await editor.click(boxAround(await editor.points())!);
  await editor.press('-', 'Escape');
  const box = boxAround(await editor.points())!;
  zoom = box.width / 300;
  at = (x, y) => ({ x: box.x + zoom * x, y: box.y + zoom * y });
}

beforeAll(async () => {
  app = await openPlayground();
  editor = driveEditor(app);
});
afterEach(async () => {
  await app.page.mouse.up();
  await app.closePlugin();
  expect(app.errors.splice(0)).toEqual([]);
});
afterAll(closePlaygrounds);

async function openGrid() {
  await open();
  await editor.use('radio', 'Grid');
}

const specks = async () =>
  (await app.outline('Warp: Card')).slice(1, 1 + SPECKS.length).map((path) => boxCentre(pathsBounds([path])!));
const farthest = (a: readonly Point[], b: readonly Point[]) => Math.max(...a.map((point, i) => distance(point, b[i])));
const near = (x: number, y: number) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });
/** With Ctrl, so that nothing snaps. */
const pull = (x: number, y: number, dx: number, dy: number) => editor.drag(at(x, y), zoom * dx, zoom * dy, 'Control');
const size = async () => Promise.all(['Rows', 'Columns'].map((name) => editor.control('textbox', name).inputValue()));
const stored = () =>
  app.evaluate(({ user }) => {
    const { vertices, segments } = user.find('Pose').vectorNetwork;
    return [vertices.length, segments.length];
  });

test('a node, a handle, a line and the art are each dragged, and the grid is there on reopening', async () => {
  await openGrid();
  await editor.type('Columns', '6');
  await pull(100, 100, 20, 15);
  const moved = await specks();
  expect([moved[speck(100, 100)], moved[speck(225, 100)]]).toEqual([near(120, 115), near(225, 100)]);
  expect(await stored()).toEqual([28, 45]);

  // The handle below the node is a third of a row long.
  await pull(120, 115 + 100 / 3, 18, 0);
  const turned = await specks();
  expect(turned[speck(100, 125)].x - moved[speck(100, 125)].x).toBeGreaterThan(5);
  expect(turned[speck(100, 75)].x - moved[speck(100, 75)].x).toBeLessThan(-5);

  await editor.press('Escape');
  await pull(250, 250, 14, 0);
  expect((await specks())[speck(250, 250)]).toEqual(near(264, 250));
  await pull(25, 250, 10, -20);
  const last = await specks();
  expect(last[speck(25, 250)]).toEqual(near(35, 230));

  await app.closePlugin();
  await app.run();
  await editor.settle();
  expect([await editor.control('radio', 'Grid').isChecked(), await size()]).toEqual([true, ['3', '6']]);
  expect(farthest(await specks(), last)).toBe(0);
});

test('handles follow their neighbours until one is taken hold of', async () => {
  await openGrid();
  const handleEnds = async () => {
    await editor.click(at(100, 100));
    const ends = await app.ui
      .locator('[data-handle]')
      .evaluateAll((all) => all.map((one) => one.getAttribute('data-handle')));
    const places = await Promise.all(ends.map((end) => editor.centreOf(`[data-handle="${end}"]`)));
    return places.sort((a, b) => distance(a, at(133, 100)) - distance(b, at(133, 100)))[0];
  };
  await pull(200, 100, 0, 30);
  const followed = await handleEnds();
  expect((followed.y - at(100, 100).y) / zoom).toBeCloseTo(5, 0);
  await editor.drag(followed, 0, -10 * zoom, 'Control');
  const held = await handleEnds();
  await pull(200, 130, 0, 30);
  expect(distance(await handleEnds(), held)).toBeLessThan(0.1);
});

test('double-clicks add rows and columns without moving the art, and Delete takes one away', async () => {
  await openGrid();
  await pull(100, 100, 25, 20);
  const before = await specks();
  await editor.doubleClick(at(140, 300));
  expect(await size()).toEqual(['3', '4']);
  await editor.doubleClick(at(55, 55));
  expect(await size()).toEqual(['4', '5']);
  expect(farthest(await specks(), before)).toBeLessThan(0.05);

  await editor.click(at(140, 300));
  await editor.press('Delete');
  expect(await size()).toEqual(['4', '4']);
  expect(farthest(await specks(), before)).toBeLessThan(0.05);
});

test('a preset turns into a grid that looks the same', async () => {
  await open();
  await editor.use('button', 'Flag');
  const flag = await specks();
  await editor.use('radio', 'Grid');
  await editor.type('Rows', '4');
  expect([await stored(), farthest(await specks(), flag) < 0.1]).toEqual([[20, 31], true]);
  await editor.press('ControlOrMeta+z');
  expect(await editor.control('radio', 'Preset').isChecked()).toBe(true);
});

test.each([
  ['filled shape', 'Shape', 'Fill', 'M400 150C400 -50 800 -50 800 150C800 350 400 350 400 150Z'],
  ['path', 'Path', 'Follow', 'M400 300C600 100 900 100 1100 300'],
])('a %s turns into a grid that looks the same', async (_, tool, verb, data) => {
  await open();
  await app.evaluate(({ user }, data) => user.select(user.find('Card'), user.drawPath(data, { name: 'Guide' })), data);
  await editor.settle();
  await editor.use('radio', tool);
  await editor.use('button', `${verb} “Guide”`);
  const rigged = await specks();
  expect(farthest(rigged, SPECKS)).toBeGreaterThan(100);
  await editor.use('radio', 'Grid');
  await editor.type('Rows', '4');
  const [nodes, lines] = await stored();
  expect(lines - nodes + 1).toBe(4 * Number((await size())[1]));
  expect(farthest(await specks(), rigged)).toBeLessThan(0.5);
});

test('an inner node is dragged on the canvas', async () => {
  await openGrid();
  await pull(200, 200, 0, 10);
  await editor.use('button', 'Edit on canvas');
  const onCanvas = async (x: number, y: number) => {
    const vertices = await app.evaluate(({ figma }) => figma.currentPage.selection[0].vectorNetwork.vertices);
    return boxCentre((await app.page.locator(`[data-vertex="${nearestIndex(vertices, { x, y })}"]`).boundingBox())!);
  };
  const [node, beside] = [await onCanvas(100, 100), await onCanvas(200, 100)];
  await editor.drag(node, (beside.x - node.x) / 5, 0);
  await editor.use('button', 'Done');
  const moved = await specks();
  expect([moved[speck(100, 100)], moved[speck(200, 200)], await stored()]).toEqual([
    near(120, 100),
    near(200, 210),
    [16, 24],
  ]);
});

test('poses of a grid are named, blended and made into in-betweens, and the library carries it to other art', async () => {
  const saveAs = async (button: string, name: string) => {
    await editor.use('button', button);
    await editor.press('ControlOrMeta+a');
    await app.page.keyboard.type(`${name}\n`);
    await editor.settle();
  };
  await openGrid();
  await pull(100, 100, 0, 30);
  await editor.use('tab', 'Poses');
  await saveAs('Save pose', 'Down');
  await pull(100, 130, 30, -30);
  await saveAs('Save pose', 'Right');
  await editor.type('Blend amount', '50');
  const half = await specks();
  expect(half[speck(100, 100)]).toEqual(near(115, 115));

  await editor.type('Number of in-betweens', '1');
  await editor.use('button', 'Make in-betweens');
  const between = (await app.outline('2 (50%)')).slice(-SPECKS.length).map((path) => boxCentre(pathsBounds([path])!));
  const fromFirst = (points: Point[]) => points.map((point) => subtract(point, points[0]));
  expect(farthest(fromFirst(between), fromFirst(half))).toBeLessThan(0.1);

  await app.select('Warp: Card');
  await editor.use('tab', 'Library');
  await saveAs('Save warp to library', 'Wrinkle');
  await app.closePlugin();
  await open();
  await editor.use('tab', 'Library');
  await editor.use('button', /^(Apply )?Wrinkle/);
  expect([await stored(), farthest(await specks(), half) < 0.1]).toEqual([[16, 24], true]);
});

test('a soft radius takes nearby nodes along, a mirror their twins, and weights and folds show', async () => {
  await openGrid();
  await editor.type('Columns', '6');
  await editor.type('Soft radius percent', '33');
  await editor.press('m');
  await pull(50, 200, 0, 20);
  const moved = await specks();
  expect([50, 100, 150, 200, 250].map((x) => moved[speck(x, 200)].y - 200)).toEqual(
    [20, 10, 0, 10, 20].map((dy) => expect.closeTo(dy, 0)),
  );

  await editor.use('radio', 'Selected');
  await expect.poll(() => app.ui.locator('.legend').innerText()).toMatch(/%/);
  await editor.type('Soft radius percent', '0');
  await editor.press('m');
  await pull(150, 100, 90, 0);
  await expect.poll(() => app.ui.locator('body').innerText()).toMatch(/fold/i);
});

test('a corner node creases the art', async () => {
  await openGrid();
  await editor.click(at(100, 50));
  await editor.press('s');
  await editor.click(at(200, 50));
  await editor.press('s');
  await editor.click(at(100, 50));
  await pull(100, 50, 0, 40);
  const moved = await specks();
  expect([75, 100, 125, 150].map((x) => moved[speck(x, 150)].y - 150)).toEqual(
    [30, 40, 30, 20].map((dy) => expect.closeTo(dy, 0)),
  );
});

test('a drawn network is the cage, and Edit cage draws and deletes its lines', async () => {
  await open('M0 0H300V300H0ZM0 0L300 300M300 0L0 300');
  await pull(150, 150, 30, 0);
  const moved = await specks();
  expect([moved[speck(150, 150)], moved[speck(75, 75)], await stored()]).toEqual([
    near(180, 150),
    near(90, 75),
    [5, 8],
  ]);

  await editor.use('radio', /^Keep shape/);
  await expect.poll(() => app.ui.locator('body').innerText()).toMatch(/cannot serve a cage with inner lines/);

  await editor.use('radio', 'Edit cage');
  await editor.use('switch', 'Draw inner lines');
  await editor.dragTo(at(-20, 60), at(320, 60));
  expect(await stored()).toEqual([9, 15]);
  expect(farthest(await specks(), moved)).toBeLessThan(3);
  await editor.dragTo(at(100, 280), at(130, 280));
  await expect.poll(() => app.ui.locator('body').innerText()).toMatch(/cuts no cell/);

  await editor.press('i');
  await editor.click(at(150, 60));
  await editor.press('Delete');
  expect(await stored()).toEqual([9, 14]);
});
