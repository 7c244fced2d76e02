import { afterAll, expect, test } from 'vitest';
import { pathsBounds } from '../core/geometry/path.ts';
import { CONTRARY, LIKELY } from '../simulator/figma/behaviours.ts';
import { driveEditor } from './support/editor-driver.ts';
import { near } from './support/editor-plate.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';

afterAll(closePlaygrounds);

const names = (node) => [node.name, ...(node.children ?? []).map(names)];

test.each([
  ['Local', 'likely', LIKELY],
  ['Smooth', 'contrary', CONTRARY],
])('select, drag, close, reopen and remove, with %s and the %s Figma', async (method, _, behaviours) => {
  const app = await openPlayground({ behaviours });
  const editor = driveEditor(app);
  await app.evaluate(({ figma, user }) => {
    const fills = [{ type: 'SOLID', color: { r: 1, g: 0.5, b: 0 } }];
    user.drawPath('M0 0H20V20Z', { name: 'Below', fills });
    const plate = user.drawPath('M100 50H400V250H100Z', { name: 'Plate', fills });
    const eye = user.drawPath('M330 100a20 20 0 1 0 40 0a20 20 0 1 0-40 0Z', { name: 'Eye', fills, opacity: 0.5 });
    const smile = user.drawPath('M150 180Q250 240 350 180', { name: 'Smile' });
    const face = Object.assign(figma.group([eye, smile], figma.currentPage), { name: 'Face' });
    Object.assign(figma.group([plate, face], figma.currentPage), { name: 'Art' });
    user.drawPath('M0 30H20V50Z', { name: 'Above', fills });
  });
  const original = await app.evaluate(({ user }) => user.snapshot(undefined, { ids: true }));

  await app.run();
  await app.ui.getByText('Select something to warp').waitFor();
  await app.select('Art');
  await editor.settle();
  expect(await editor.points()).toHaveLength(4);
  expect(await app.evaluate(({ run }) => run.writes)).toBe(0);

  await editor.use('radio', 'Cage');
  await editor.use('radio', method);
  await editor.press('Shift+0');
  await editor.drag(1, 60, -40);
  const result = await app.snapshot('Result');
  expect(names(result)).toEqual(['Result', ['Art', ['Plate'], ['Face', ['Eye'], ['Smile']]]]);
  expect((await app.snapshot()).children.map(({ name }) => name)).toEqual(['Below', 'Warp: Art', 'Above']);
  const [plate, eye, smile] = await app.outline('Result');
  expect(plate.anchors).toEqual([near(100, 50), near(460, 10), near(400, 250), near(100, 250)]);
  // The eye lies near the dragged corner, so it goes most of the way with it.
  expect(pathsBounds([eye]).x - 330).toSatisfy((moved) => moved > 20 && moved < 60);
  expect([eye.closed, smile.closed]).toEqual([true, false]);

  const warped = await app.snapshot();
  await app.closePlugin();
  await app.run();
  await editor.settle();
  expect(await app.snapshot()).toEqual(warped);
  expect(await editor.control('radio', method).isChecked()).toBe(true);
  await editor.click(1);
  const field = (name) => editor.control('textbox', name).inputValue();
  expect([await field('X'), await field('Y')]).toEqual(['360', '-40']);

  await editor.press('Shift+0');
  await editor.drag(3, -30, 20);
  expect((await app.outline('Result'))[0].anchors).toEqual([
    near(100, 50),
    near(460, 10),
    near(400, 250),
    near(70, 270),
  ]);

  await editor.use('tab', 'Layer');
  await editor.use('button', 'Remove warp');
  expect(await app.evaluate(({ user }) => user.snapshot(undefined, { ids: true }))).toEqual(original);
  expect(app.errors).toEqual([]);
  await app.close();
});
