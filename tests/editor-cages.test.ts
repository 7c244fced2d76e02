import { expect, test } from 'vitest';
import { flattenPath, pathsBounds } from '../core/geometry/path.ts';
import { distance } from '../core/geometry/point.ts';
import { polygonContains } from '../core/geometry/polygon.ts';
import { PRESETS } from '../core/rigs/preset/presets.ts';
import { near, onPlate, PLATE_CORNERS } from './support/editor-plate.ts';

const bench = onPlate();
const field = (name) => bench.editor.control('textbox', name).inputValue();
const bounds = async () => pathsBounds([(await bench.drawn()).plate]);

test('one click arches the art, the slider bends it in one step, and the preset is found again on reopening', async () => {
  const { app, editor, undoDepth } = bench;
  await editor.use('button', 'Arch');
  const [half, depth] = [await bounds(), await undoDepth()];
  expect([half.width, half.height > 130]).toEqual([expect.closeTo(300, 0), true]);

  const thumb = await editor.centreOf('.slider[aria-label="Bend"]');
  await editor.drag({ x: thumb.x + 19, y: thumb.y }, 12, 0);
  const bend = await field('Bend percent');
  expect([parseInt(bend) > 70, (await bounds()).height > half.height, await undoDepth()]).toEqual([
    true,
    true,
    depth + 1,
  ]);

  await app.closePlugin();
  await app.run();
  await editor.settle();
  expect([await field('Bend percent'), await editor.control('button', 'Arch').getAttribute('aria-pressed')]).toEqual([
    bend,
    'true',
  ]);
  await editor.use('radio', 'Vertical');
  expect(await bounds()).toMatchObject({
    height: expect.closeTo(100, 0),
    width: expect.toSatisfy((width) => width > 310),
  });

  await editor.drag(0, -30, -30);
  expect(await editor.control('slider', 'Bend').isDisabled()).toBe(true);
});

test('each preset gives a shape of its own, without a fold', async () => {
  const { app, editor } = bench;
  const shapes = new Set([JSON.stringify(await bench.drawn())]);
  for (const { label } of PRESETS) {
    await editor.use('button', label);
    shapes.add(JSON.stringify(await bench.drawn()));
    expect([label, await app.ui.locator('.banner').allTextContents()]).toEqual([label, []]);
  }
  expect(shapes.size).toBe(PRESETS.length + 1);
});

test('Fill a shape says what to select, and then pours the art into the shape', async () => {
  const { app, editor } = bench;
  await editor.use('radio', 'Shape');
  await app.ui.getByText('select the art together with the closed shape').waitFor();
  await app.evaluate(({ figma }) => {
    const circle = Object.assign(figma.createEllipse(), { name: 'Circle', x: 0, y: 200 });
    circle.resize(200, 200);
  });
  await app.select('Art', 'Circle');
  await editor.use('radio', 'Shape');
  await editor.use('button', 'Fill “Circle”');
  const [plate] = await app.outline('Result');
  const radii = flattenPath(plate, 0.01).map((point) => distance(point, { x: 100, y: 300 }));
  expect([Math.min(...radii), Math.max(...radii)]).toEqual([expect.closeTo(100, 0), expect.closeTo(100, 0)]);
});

test('when two shapes could be the cage the editor asks, and a curved cage with a hole works', async () => {
  const { app, editor } = bench;
  await app.evaluate(({ user }) => {
    const oval = 'M-70 50a220 110 0 1 1 440 0a220 110 0 1 1-440 0Z';
    user.drawPath(`${oval}M100 -40V-20H200V-40Z`, { name: 'Oval' });
    user.drawPath('M-90-80H390V180H-90Z', { name: 'Border', fills: [] });
    user.figma.currentPage.insertChild(0, user.find('Border'));
    user.figma.currentPage.insertChild(0, user.find('Oval'));
  });
  await app.select('Art', 'Oval', 'Border');
  await app.ui.getByText('Which layer is the cage?').waitFor();
  await editor.control('listitem', 'Oval').getByRole('button', { name: 'Use as cage' }).click();
  await editor.settle();
  const points = await editor.points();
  expect(points).toHaveLength(8);
  const rightmost = points.reduce((best, point) => (point.x > best.x ? point : best));
  await editor.drag(rightmost, 50, 0);
  const plate = await app.evaluate(({ user }) =>
    user.outline(user.find('Result').findOne(({ name }) => name === 'Plate')),
  );
  expect(pathsBounds(plate).width).toBeGreaterThan(310);
});

test('perspective keeps lines straight and foreshortens, and Keep shape keeps a square square', async () => {
  const { app, editor, screen, drawn } = bench;
  await editor.drag(screen(150, 0), 0, -40);
  await editor.use('radio', 'Cage');
  await editor.use('radio', 'Perspective');
  await app.ui.getByText('Perspective needs four straight edges').waitFor();
  await editor.drag(1, 0, 25);
  await editor.drag(2, 0, -25);
  const { plate, rule } = await drawn();
  expect(plate.anchors).toEqual([near(0, 0), near(300, 25), near(300, 75), near(0, 100)]);
  // With its far side half as high, the homography takes u to 2u / (1 + u).
  expect(rule.anchors).toEqual([10, 290].map((x) => near((600 * x) / (300 + x), 50)));

  await editor.use('radio', 'Keep shape');
  const square = pathsBounds([(await drawn()).dot]);
  expect(square.width / square.height).toBeCloseTo(1, 1);
  await editor.use('radio', 'Local');
  const squashed = pathsBounds([(await drawn()).dot]);
  expect(squashed.width / squashed.height).toBeGreaterThan(1.3);
});

test('strokes stay strokes, or become outlines that thicken with the warp', async () => {
  const { app, editor } = bench;
  const rule = () =>
    app.evaluate(({ user }) => {
      const layer = user.find('Result').findOne(({ name }) => name.startsWith('Rule'));
      return { height: layer.height, strokes: layer.strokes?.length ?? 0 };
    });
  await editor.press('ControlOrMeta+a');
  await editor.type('Scale by', '150');
  expect(await rule()).toEqual({ height: expect.closeTo(0, 1), strokes: 1 });
  await editor.use('radio', 'Outline');
  expect(await rule()).toEqual({ height: expect.closeTo(6, 1), strokes: 0 });
});

test('Edit on canvas shrinks the window, follows the pose layer, and comes back', async () => {
  const { app, editor, corners } = bench;
  const full = await app.uiBox();
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Edit on canvas');
  expect((await app.uiBox()).height).toBeLessThan(200);
  expect(await corners()).toEqual(PLATE_CORNERS);
  await app.evaluate(({ figma, user }) => {
    const [pose] = figma.currentPage.selection;
    user.moveVertex(
      pose,
      pose.vectorNetwork.vertices.findIndex(({ x, y }) => x > 0 && y === 0),
      40,
      -30,
    );
  });
  await expect
    .poll(async () => (await app.outline('Result'))[0].anchors[1], { timeout: 60_000 })
    .toEqual(near(340, -30));
  await editor.use('button', 'Done');
  expect(await app.uiBox()).toEqual(full);
  const points = await editor.points();
  expect([points.length, points[1].y < points[0].y]).toEqual([4, true]);
});

test('five clicks lift the arm of a figure, and nothing else moves', async () => {
  const { app, editor } = bench;
  await app.closePlugin();
  await app.evaluate(({ playground }) => playground.open({ samples: ['figure'] }));
  await app.run();
  const part = (name) =>
    app.evaluate(
      ({ user }, wanted) => user.outline(user.find('Result').findOne((layer) => layer.name === wanted)),
      name,
    );
  const cage = () =>
    app.evaluate(({ user }) => {
      const {
        height,
        vectorNetwork,
        absoluteTransform: [[, , left], [, , top]],
      } = user.find('Result').parent.findChild(({ name }) => name === 'Cage');
      return { height, outline: vectorNetwork.vertices.map(({ x, y }) => ({ x: x + left, y: y + top })) };
    });

  await editor.use('radio', 'Cage');
  await editor.use('button', 'Fit to outline');
  const { outline } = await cage();
  const art = (await app.outline('Result')).flatMap((path) => flattenPath(path, 0.1));
  expect(art.filter((point) => !polygonContains(outline, point)).length).toBe(0);

  const names = ['Left arm', 'Right arm', 'Left leg', 'Right leg'];
  const limbs = async () => Promise.all(names.map(async (name) => pathsBounds(await part(name))));
  const before = await limbs();
  await editor.selectWithin({ x: 0.72, y: 0.25, width: 0.35, height: 0.45 });
  await editor.drag((await editor.selected())[0], 0, -90);
  const moves = (await limbs()).map((box, i) =>
    Math.max(...Object.keys(box).map((key) => Math.abs(box[key] - before[i][key]))),
  );
  expect(moves.toSorted((a, b) => a - b)).toEqual(
    [0, 0, 0].map(() => expect.closeTo(0, 1)).concat(expect.toSatisfy((move) => move > 30)),
  );

  const count = async () => (await editor.points()).length;
  const usual = await count();
  await editor.type('Detail percent', '100');
  expect(await count()).toBeGreaterThan(usual);
  const tight = await cage();
  await editor.control('slider', 'Padding').focus();
  await editor.press('End');
  expect((await cage()).height).toBeGreaterThan(1.1 * tight.height);
  await editor.use('button', 'Fit to box');
  expect(await count()).toBe(4);
});
