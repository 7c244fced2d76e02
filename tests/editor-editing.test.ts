import { expect, test } from 'vitest';
import { flattenPath, pathsBounds } from '../core/geometry/path.ts';
import { distance } from '../core/geometry/point.ts';
import { distanceToSegment } from '../core/geometry/polygon.ts';
import { near, onPlate, PLATE_CORNERS } from './support/editor-plate.ts';

const bench = onPlate();
const [ORANGE, CLEAR] = [
  [255, 128, 0, 255],
  [0, 0, 0, 0],
];

/** How far one outline strays from another. */
function gap(path, other) {
  const line = flattenPath(other, 0.01);
  const off = (point) =>
    Math.min(...line.map((from, i) => distanceToSegment(point, from, line[(i + 1) % line.length])));
  return Math.max(...flattenPath(path, 0.01).map(off));
}

test('a drag bends the art live, is saved as one undo step when it ends, and can be undone and redone', async () => {
  const { editor, screen, pixel, corners, undoDepth } = bench;
  const depth = await undoDepth();
  await editor.pull(1, 60, -60);
  await expect.poll(() => pixel(screen(330, -35)), { timeout: 60_000 }).toEqual(ORANGE);
  expect(await corners()).toEqual(PLATE_CORNERS);
  await editor.release();
  expect([(await corners())[1], await undoDepth()]).toEqual([near(360, -60), depth + 1]);

  await editor.drag(2, 0, 40);
  await editor.press('ControlOrMeta+z');
  expect((await corners()).slice(1, 3)).toEqual([near(360, -60), near(300, 100)]);
  await editor.use('button', 'Undo');
  expect((await bench.app.snapshot()).children.map(({ name }) => name)).toEqual(['Art']);
  await editor.use('button', 'Redo');
  await editor.press('ControlOrMeta+Shift+z');
  expect((await corners()).slice(1, 3)).toEqual([near(360, -60), near(300, 140)]);
});

test('Escape cancels a drag, and O shows the original while it is held', async () => {
  const { app, editor, screen, pixel } = bench;
  await editor.pull(1, 60, -60);
  await app.page.keyboard.press('Escape');
  await editor.release();
  expect([await editor.locate(1), await app.evaluate(({ run }) => run.writes)]).toEqual([
    near(screen(300, 0).x, screen(300, 0).y),
    0,
  ]);

  await editor.drag(1, 60, -60);
  await app.page.keyboard.down('o');
  expect(await pixel(screen(330, -35))).toEqual(CLEAR);
  await app.page.keyboard.up('o');
  expect(await pixel(screen(330, -35))).toEqual(ORANGE);
});

test('dragging an edge bends it, and a point added to it moves no art and has smooth handles', async () => {
  const { editor, screen, drawn } = bench;
  await editor.drag(screen(150, 0), 0, -45);
  const bent = await drawn();
  expect(pathsBounds([bent.plate]).y).toBeCloseTo(-45, 0);

  await editor.doubleClick(screen(150, -45));
  expect([(await editor.points()).length, await editor.selected()]).toEqual([5, [1]]);
  const split = await drawn();
  for (const part of ['plate', 'rule', 'dot']) expect(gap(split[part], bent[part])).toBeLessThan(0.2);

  const handle = (side) => editor.centreOf(`[data-handle="1 ${side}"]`);
  const isSmooth = () => editor.control('radio', 'Smooth point').isChecked();
  await editor.drag(await handle('handleOut'), -10, -30);
  expect([(await handle('handleIn')).y - screen(0, -45).y > 25, await isSmooth()]).toEqual([true, true]);
  const kept = await handle('handleIn');
  await editor.drag(await handle('handleOut'), 0, -30, 'Alt');
  expect([await handle('handleIn'), await isSmooth()]).toEqual([near(kept.x, kept.y), false]);
  await editor.use('radio', 'Smooth point');
  expect(await isSmooth()).toBe(true);
  await editor.use('radio', 'Corner');
  expect(await isSmooth()).toBe(false);
  await editor.doubleClick(1);
  expect(await isSmooth()).toBe(true);
});

test('a marquee and Shift select points, which move, scale and turn about a pivot that can be moved', async () => {
  const { editor, screen, corners } = bench;
  await editor.dragTo(screen(-40, -40), screen(340, 30));
  expect(await editor.selected()).toEqual([0, 1]);
  await editor.drag(0, 20, -30);
  expect(await corners()).toEqual([near(20, -30), near(320, -30), near(300, 100), near(0, 100)]);
  await editor.press('r');
  await editor.click(2, 'Shift');
  await editor.click(3, 'Shift');
  expect(await editor.selected()).toEqual([0, 1, 2, 3]);

  await editor.dragTo(await editor.centreOf('[data-pivot]'), screen(2, 2));
  await editor.drag(await editor.centreOf('[data-scale="2"]'), -150, 20);
  expect(await corners()).toEqual([near(0, 0), near(150, 0), near(150, 120), near(0, 120)]);
  await editor.dragTo(await editor.centreOf('[data-rotate]'), screen(36, 75), 'Shift');
  expect(await corners()).toEqual([near(0, 0), near(0, 150), near(-120, 150), near(-120, 0)]);
  await editor.type('Rotate by', '90');
  await editor.type('Scale by', '50');
  expect(await corners()).toEqual([near(0, 0), near(75, 0), near(75, 60), near(0, 60)]);
  await editor.use('button', 'Reset all points');
  expect(await corners()).toEqual(PLATE_CORNERS);
});

test('Shift constrains, points snap unless that is off, and mirror moves the twin', async () => {
  const { editor, corners } = bench;
  await editor.drag(1, 50, 12, 'Shift');
  await editor.drag(2, 47, 30);
  expect((await corners()).slice(1, 3)).toEqual([near(350, 0), near(350, 130)]);
  await editor.use('button', 'Snap');
  await editor.drag(2, -3, 10);
  expect((await corners())[2]).toEqual(near(347, 140));
  await editor.use('button', 'Mirror left and right');
  await editor.drag(0, 30, -20);
  expect((await corners()).slice(0, 2)).toEqual([near(30, -20), near(320, -20)]);
});

test('arrow keys nudge, and the fields take a decimal comma and ignore nonsense', async () => {
  const { editor, corners } = bench;
  await editor.click(0);
  await editor.press('ArrowLeft', 'Shift+ArrowUp');
  expect((await corners())[0]).toEqual(near(-1, -10));
  await editor.type('X', '1,5');
  await editor.type('Y', 'high');
  expect([(await corners())[0], await editor.control('textbox', 'Y').inputValue()]).toEqual([near(1.5, -10), '-10']);
  await editor.press('ControlOrMeta+z');
  expect((await corners())[0]).toEqual(near(-1, -10));
  await editor.drag(bench.screen(150, 50), 30, 0, 'Space');
  expect(await editor.selected()).toEqual([0]);
  await editor.use('button', 'Reset points');
  expect(await corners()).toEqual(PLATE_CORNERS);
});

test('of two points within reach the nearer is grabbed, and points can be deleted down to three', async () => {
  const { app, editor, screen } = bench;
  await editor.doubleClick(screen(12, 0));
  await editor.click(screen(5, 0));
  expect(await editor.selected()).toEqual([0]);
  await editor.click(screen(7, 0));
  expect(await editor.selected()).toEqual([1]);
  await editor.press('Delete', 'Enter', 'Backspace');
  expect(await editor.points()).toHaveLength(3);
  await editor.press('Enter', 'Delete');
  await app.ui.getByText('A cage needs at least three points').waitFor();
  expect(await editor.points()).toHaveLength(3);
});

test('in Edit cage the art stays, whether it is posed or not', async () => {
  const { app, editor, drawn, corners } = bench;
  await editor.use('radio', 'Cage');
  await editor.use('radio', 'Edit cage');
  await editor.drag(1, 40, -30);
  expect(await corners()).toEqual(PLATE_CORNERS);
  expect(await app.evaluate(({ user }) => user.find('Cage').width)).toBeCloseTo(340);

  await editor.press('v');
  await editor.drag(2, 30, 30);
  const posed = await drawn();
  await editor.press('c');
  await editor.drag(3, -30, 30);
  expect(gap((await drawn()).plate, posed.plate)).toBeLessThan(3);
});

test('a crossed cage shows its crossing and keeps the last good result, and a fold is marked', async () => {
  const { app, editor, screen, pixel } = bench;
  await editor.drag(1, 20, -20);
  const good = await app.snapshot();
  await editor.press('c');
  await editor.dragTo(1, screen(150, 200));
  await app.ui.getByRole('alert').getByText('crosses itself').waitFor();
  expect(distance(await editor.centreOf('.overlay-crossing'), screen(75, 100))).toBeLessThan(1);
  expect(await app.snapshot()).toEqual(good);
  await editor.press('ControlOrMeta+z', 'v');
  expect(await app.ui.getByRole('alert').count()).toBe(0);

  await editor.dragTo(1, screen(300, 170));
  await app.ui.getByText('folds over itself').waitFor();
  const row = (x, y) => Promise.all([0, 2, 4, 6].map((step) => pixel(screen(x + step, y))));
  expect(await row(280, 125)).not.toEqual(Array(4).fill(ORANGE));
  expect(await row(10, 70)).toEqual(Array(4).fill(ORANGE));
});

test('zoom and pan are those of Figma', async () => {
  const { app, editor, screen } = bench;
  const { mouse, keyboard } = app.page;
  const width = async () => distance(await editor.locate(0), await editor.locate(1));
  await editor.press('+');
  expect(await width()).toBeCloseTo(600, 0);
  await editor.press('-');
  await editor.hover(0);
  await mouse.wheel(20, 30);
  await expect.poll(() => editor.locate(0), { timeout: 60_000 }).toEqual(near(screen(-20, -30).x, screen(-20, -30).y));
  await editor.drag(0, 20, 0, 'Space');
  await mouse.down({ button: 'middle' });
  await editor.hover(screen(0, 0));
  await mouse.up({ button: 'middle' });
  expect(await editor.locate(0)).toEqual(near(screen(0, 0).x, screen(0, 0).y));

  await keyboard.down('Control');
  await mouse.wheel(0, -100);
  await keyboard.up('Control');
  await expect.poll(width, { timeout: 60_000 }).toBeGreaterThan(350);
  expect(distance(await editor.locate(0), screen(0, 0))).toBeLessThan(1);

  await editor.click(2);
  await editor.press('Shift+2');
  expect(distance(await editor.locate(2), await editor.centreOf('.stage'))).toBeLessThan(1);
  await editor.press('Shift+1');
  expect(distance(await editor.between(0, 2), await editor.centreOf('.stage'))).toBeLessThan(1);
  await editor.control('combobox', 'Zoom').selectOption('Zoom to 100%');
  expect([await width(), await app.evaluate(({ run }) => run.writes)]).toEqual([expect.closeTo(300, 0), 0]);
});
