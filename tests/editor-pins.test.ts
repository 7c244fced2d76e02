import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { cagePaths } from '../core/cage/cage.ts';
import { boxCentre } from '../core/geometry/box.ts';
import { formatPathData } from '../core/geometry/path-data.ts';
import { pathsBounds, type Path } from '../core/geometry/path.ts';
import { angleBetween, distance, subtract, type Point } from '../core/geometry/point.ts';
import { distanceToSegment } from '../core/geometry/polygon.ts';
import { DOLL } from '../core/rigs/pins/figures.fixture.ts';
import { warpSvg } from '../library/index.ts';
import { driveEditor, type EditorDriver } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from './support/playground.ts';
import { pixelAt, stagePicture } from './support/stage.ts';
import { svgOf } from './support/svg-samples.ts';
import { elementById, pathsOf } from './support/svg-shapes.ts';

/** Small squares on the doll, by which its pose is read from the document. */
const MARKS = {
  chest: { x: 200, y: 100 },
  hips: { x: 200, y: 210 },
  shoulder: { x: 250, y: 97 },
  elbow: { x: 312, y: 96 },
  forearm: { x: 343, y: 95.5 },
  hand: { x: 374, y: 95 },
  otherHand: { x: 26, y: 95 },
};
type Mark = keyof typeof MARKS;
const NAMES = Object.keys(MARKS) as Mark[];
const SHAPES = [
  ['Body', formatPathData(cagePaths(DOLL), 3)],
  ...NAMES.map((name) => [name, `M${MARKS[name].x - 2} ${MARKS[name].y - 2}h4v4h-4z`]),
  ['Sleeve', 'M246 82H320V110H246Z'],
];
/** What pins promise, 1/500 of the art. */
const MET = 0.8;

let app: PlaygroundApp;
let editor: EditorDriver;
/** From the document's page to the screen. */
let screen: (point: Point) => Point;

beforeAll(async () => {
  app = await openPlayground();
  editor = driveEditor(app);
});
beforeEach(async () => {
  await app.evaluate(({ figma, user }, shapes) => {
    for (const layer of figma.currentPage.children) user.remove(layer);
    const fills = (i: number) => [{ type: 'SOLID', color: { r: i ? 0 : 1, g: 0.6, b: 0.3 } }];
    const layers = shapes.map(([name, data], i) => user.drawPath(data, { name, fills: fills(i), strokes: [] }));
    user.select(Object.assign(figma.group(layers, figma.currentPage), { name: 'Doll' }));
  }, SHAPES);
  await app.run();
  await editor.settle();
  // Zooming also stops the view from following the pose.
  await editor.hover(await editor.between(0, 2));
  await editor.click(await editor.between(0, 2));
  await editor.press('-');
  const [corner, , opposite] = await editor.points();
  const zoom = (opposite.y - corner.y) / 400;
  screen = ({ x, y }) => ({ x: corner.x + zoom * (x - 10), y: corner.y + zoom * y });
  await editor.use('radio', 'Pins');
});
afterEach(async () => {
  await app.page.mouse.up();
  await app.closePlugin();
  expect(app.errors.splice(0)).toEqual([]);
});
afterAll(closePlaygrounds);

const centreOf = (path: Path) => boxCentre(pathsBounds([path])!);
const marksIn = ([, ...paths]: Path[]) =>
  Object.fromEntries(NAMES.map((name, i) => [name, centreOf(paths[i])])) as typeof MARKS;
const marks = async () => marksIn(await app.outline());
const farthest = (a: typeof MARKS, b: typeof MARKS) => Math.max(...NAMES.map((name) => distance(a[name], b[name])));
const pinCount = async () => (await editor.points()).length;
const undoDepth = () => app.evaluate(({ user }) => user.undoDepth);
const degreesBetween = (a: Point, b: Point) => (angleBetween(a, b) * 180) / Math.PI;

async function pin(...names: Mark[]) {
  for (const name of names) await editor.click(screen(MARKS[name]));
}

/** With Ctrl, so that nothing snaps. */
const pullTo = (from: Point | number, to: Point) =>
  editor.dragTo(typeof from === 'number' ? from : screen(from), screen(to), 'Control');

async function raiseHand(to = { x: 325, y: -5 }) {
  await pin('chest', 'hips');
  await pullTo(MARKS.hand, to);
  return to;
}

test('four actions raise a hand, a new pin moves nothing, and the pose is there on reopening', async () => {
  const to = await raiseHand();
  const posed = await marks();
  expect(distance(posed.hand, to)).toBeLessThan(MET);
  expect(distance(posed.chest, MARKS.chest)).toBeLessThan(MET);
  expect(distance(posed.elbow, posed.hand)).toBeCloseTo(62, -1);

  await editor.click(screen(posed.elbow));
  expect([await pinCount(), await editor.selected()]).toEqual([4, [3]]);
  expect(farthest(await marks(), posed)).toBeLessThan(0.01);

  await editor.pull(2, 40, 60);
  await editor.press('Escape');
  await editor.release();
  expect(farthest(await marks(), posed)).toBeLessThan(0.01);
  await editor.press('ControlOrMeta+z', 'ControlOrMeta+z');
  expect([await pinCount(), farthest(await marks(), MARKS)]).toEqual([2, expect.closeTo(0, 2)]);
  await editor.press('ControlOrMeta+Shift+z');

  await app.closePlugin();
  await app.run();
  await editor.settle();
  expect([await editor.control('radio', 'Pins').isChecked(), await pinCount()]).toEqual([true, 3]);
  await editor.click(2);
  await editor.press('ArrowRight');
  const nudged = await marks();
  expect(nudged.hand.x - posed.hand.x).toBeCloseTo(1, 1);
  expect(farthest(nudged, posed)).toBeLessThan(2);
});

test('a click beside the art, or on a pin, adds none', async () => {
  await pin('chest');
  await editor.click(screen({ x: 330, y: 250 }));
  await app.ui.getByText('There is no art there that bends').waitFor();
  await pin('chest');
  expect([await pinCount(), await editor.selected()]).toEqual([1, [0]]);

  await pin('hips');
  await editor.use('radio', 'Move pins');
  await editor.type('Y', '100');
  await app.ui.getByText('Two pins cannot hold one place').waitFor();
  await pullTo(1, MARKS.hand);
  await editor.use('radio', 'Warp');
  expect(distance(await editor.locate(1), screen(MARKS.hand))).toBeLessThan(1.5);
  expect(farthest(await marks(), MARKS)).toBeLessThan(0.01);
});

test('pins take over from a grid, with the art about where it was', async () => {
  await editor.use('radio', 'Grid');
  await editor.drag(0, -30, -40);
  const bent = await marks();
  expect(farthest(bent, MARKS)).toBeGreaterThan(5);
  await editor.use('radio', 'Pins');
  await editor.click(screen(bent.chest));
  expect(farthest(await marks(), bent)).toBeLessThan(4);
  // They work in an outline of the art, not in the grid's box.
  await editor.click(screen({ x: 330, y: 250 }));
  expect(await pinCount()).toBe(1);
});

test('the knob turns a hand, and all the pins turn the figure rigidly', async () => {
  await pin('chest', 'hips', 'hand');
  const hand = screen(MARKS.hand);
  await editor.dragTo(await editor.centreOf('[data-grip="turn"]'), { x: hand.x + 30, y: hand.y - 31 }, 'Shift');
  const { anchors } = (await app.outline())[1 + NAMES.indexOf('hand')];
  expect(Math.abs(degreesBetween({ x: 1, y: 0 }, subtract(anchors[1], anchors[0])) + 45)).toBeLessThan(2);
  expect(await editor.control('textbox', 'Turn').inputValue()).toMatch(/^45/);

  const before = await marks();
  await editor.press('ControlOrMeta+a');
  await editor.type('Rotate by', '180');
  const after = await marks();
  for (const name of NAMES) {
    expect(distance(subtract(after[name], after.chest), subtract(before.chest, before[name]))).toBeLessThan(0.1);
  }
  await editor.press('Shift+R');
  expect([await pinCount(), farthest(await marks(), MARKS)]).toEqual([3, expect.closeTo(0, 2)]);
});

test('bones keep an arm straight to the elbow, which bends as the hand comes in', async () => {
  await pin('hips', 'shoulder', 'elbow', 'hand');
  await editor.click(1, 'Shift');
  await editor.click(2, 'Shift');
  expect(await editor.selected()).toEqual([1, 2, 3]);
  await editor.use('button', 'Join with bones');
  expect(await app.ui.locator('[data-bone]').count()).toBe(2);
  await editor.click(3);
  await pullTo(3, { x: 335, y: 90 });
  const { shoulder, elbow, forearm, hand } = await marks();
  expect([distance(shoulder, elbow), distance(elbow, hand)]).toEqual([expect.closeTo(62, 0), expect.closeTo(62, 0)]);
  expect(distanceToSegment(forearm, elbow, hand)).toBeLessThan(3);

  await editor.click(2);
  await editor.press('Delete');
  expect([await pinCount(), await app.ui.locator('[data-bone]').count()]).toEqual([3, 0]);
});

test('the mirror pins and moves both hands, and the keyboard alone can pose', async () => {
  await editor.hover(screen(MARKS.chest));
  await editor.press('m');
  await pin('chest', 'hips', 'hand');
  expect(await pinCount()).toBe(4);
  const depth = await undoDepth();
  await pullTo(2, { x: 340, y: 20 });
  expect([distance((await marks()).otherHand, { x: 60, y: 20 }) < 2, await undoDepth()]).toEqual([true, depth + 1]);

  await editor.use('button', 'Remove all pins');
  await editor.hover(screen(MARKS.chest));
  await editor.press('m', 'p', 'p', 'Shift+ArrowLeft', 'Shift+Comma');
  expect([await pinCount(), await app.ui.locator('[data-turned]').count()]).toEqual([2, 1]);
  expect(farthest(await marks(), MARKS)).toBeGreaterThan(3);
});

test('a stretched arm is posed again, in one step, when its sleeve is made Rigid; and a slit cage keeps its pins', async () => {
  await raiseHand({ x: 450, y: 95 });
  const upperArm = async () => marks().then(({ shoulder, elbow }) => distance(shoulder, elbow));
  const [stretched, depth] = [await marks(), await undoDepth()];
  expect(await upperArm()).toBeGreaterThan(80);
  await editor.press('a');
  await editor.click(screen({ x: (stretched.shoulder.x + stretched.elbow.x) / 2, y: 96 }));
  await editor.use('radio', 'Rigid');
  expect(await upperArm()).toBeLessThan(66);
  expect(await undoDepth()).toBe(depth + 1);

  await editor.hover(screen(MARKS.chest));
  await editor.press('k');
  await editor.dragTo(screen({ x: 400, y: 103 }), screen({ x: 330, y: 103 }));
  expect(await pinCount()).toBe(3);
  await pullTo(2, { x: 350, y: 20 });
  expect(distance((await marks()).hand, { x: 350, y: 20 })).toBeLessThan(MET);
});

test('the weights of a pin cover its arm and not the other, on the canvas too', async () => {
  await pin('chest', 'hips', 'hand');
  const plain = await stagePicture(app);
  await editor.use('radio', 'Selected');
  const [shown, stage] = [await stagePicture(app), (await app.ui.locator('.stage canvas').boundingBox())!];
  const colour = (picture, place: Point) => pixelAt(picture, subtract(screen(place), stage));
  const change = (a: number[], b: number[]) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
  const [near, far, other] = [
    { x: 360, y: 104 },
    { x: 270, y: 104 },
    { x: 200, y: 230 },
  ].map((place) => colour(shown, place));
  expect(change(near, colour(plain, { x: 360, y: 104 }))).toBeGreaterThan(40);
  expect(Math.min(change(near, far), change(near, other))).toBeGreaterThan(20);
  expect(await editor.control('group', 'Weights legend').innerText()).toContain('weight of 1 pin');

  await editor.use('switch', 'On canvas');
  await editor.use('button', 'Keep as layer');
  const names = await app.evaluate(({ figma }) => figma.currentPage.children.map(({ name }) => name));
  expect(names).toContainEqual(expect.stringMatching(/weights/i));
});

test('between two poses the arm swings through an arc, in a blend and in the in-betweens', async () => {
  const save = async (name: string) => {
    await editor.use('button', 'Save pose');
    await editor.press('ControlOrMeta+a');
    await app.page.keyboard.type(`${name}\n`);
    await editor.settle();
  };
  await raiseHand({ x: 300, y: -20 });
  await editor.use('tab', 'Poses');
  await save('Up');
  await pullTo(2, { x: 300, y: 210 });
  await save('Down');
  await editor.type('Blend amount', '50');
  const half = await marks();
  // In a straight line, the hand would be at x = 300.
  expect([half.hand.x > 365, distance(half.hips, MARKS.hips) < MET, await pinCount()]).toEqual([true, true, 3]);

  await editor.type('Number of in-betweens', '1');
  await editor.use('button', 'Make in-betweens');
  const between = marksIn((await app.outline('2 (50%)')).slice(-SHAPES.length));
  expect(distance(subtract(between.hand, between.hips), subtract(half.hand, half.hips))).toBeLessThan(0.1);
});

test('an exported recipe holds only the pins, and poses an SVG of the art alike', async () => {
  await raiseHand();
  const posed = await marks();
  await editor.use('tab', 'Library');
  const [download] = await Promise.all([app.page.waitForEvent('download'), editor.use('button', 'Export recipe')]);
  const recipe = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect([recipe.rig.pins.length, recipe.cage, recipe.pose]).toEqual([3, undefined, undefined]);
  const { svg } = await warpSvg(
    svgOf(SHAPES.map(([name, data]) => `<path id="${name}" d="${data}"/>`).join(''), 'viewBox="0 0 400 400"'),
    recipe,
  );
  expect(farthest(marksIn(SHAPES.map(([name]) => pathsOf(elementById(svg, name))[0])), posed)).toBeLessThan(MET);
});
