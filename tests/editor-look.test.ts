import axe from 'axe-core';
import { expect, test } from 'vitest';
import { near, onPlate } from './support/editor-plate.ts';

const bench = onPlate({ deviceScaleFactor: 2 });

async function expectAccessible(what: string) {
  const { ui } = bench.app;
  if (!(await ui.evaluate('"axe" in window'))) await ui.evaluate(axe.source);
  const { violations } = await ui.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  expect.soft(found, what).toEqual([]);
}

test.each(['light', 'dark'] as const)('axe reports nothing in any view of the %s theme', async (theme) => {
  const { app, editor, screen } = bench;
  await app.setTheme(theme);
  const background = await app.ui.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(background).toBe(theme === 'dark' ? 'rgb(44, 44, 44)' : 'rgb(255, 255, 255)');
  await editor.use('radio', 'Shape');
  await expectAccessible('the Shape tool');
  await editor.use('radio', 'Path');
  await editor.click(0);
  await editor.press('Delete');
  await expectAccessible('the Path tool, with a message');
  await editor.use('radio', 'Cage');

  await editor.dragTo(1, screen(300, 200));
  await editor.press('ControlOrMeta+a', 'w');
  await editor.use('tab', 'Poses');
  await expectAccessible('a fold, a selection, weights and poses');
  await editor.press('Escape', 'c');
  await editor.dragTo(1, screen(150, 200));
  await editor.use('tab', 'Library');
  await expectAccessible('a crossed cage, and the library');
  await editor.press('ControlOrMeta+z');
  await editor.use('tab', 'Layer');
  await expectAccessible('the layer tab');
  await editor.press('?');
  await expectAccessible('the shortcuts');
  await editor.press('Escape');
  await editor.use('button', 'Edit contents');
  await expectAccessible('the compact window');
  await editor.use('button', 'Done');
  await app.select();
  await expectAccessible('nothing selected');

  await app.evaluate(({ user }) => user.select(...['A', 'B'].map((name) => user.drawPath('M0 0H50V50H0Z', { name }))));
  await app.evaluate(({ user }) => user.move(user.find('B'), 10, 10));
  await app.select('A', 'B');
  await app.ui.getByText('Which layer is the cage?').waitFor();
  await expectAccessible('choosing the cage');
});

test('a selection that cannot be warped is explained, and its remedy opens the editor', async () => {
  const { app, editor } = bench;
  await app.evaluate(({ figma, user }) => {
    const instance = user.makeComponent(user.find('Art')).createInstance();
    figma.currentPage.appendChild(instance);
    user.select(instance.findOne(({ name }) => name === 'Dot'));
  });
  await editor.settle();
  expect(await app.ui.locator('.start').textContent()).toMatch(/instance/);
  await expectAccessible('a problem');
  await app.ui.locator('.start').getByRole('button').click();
  await editor.settle();
  expect(await editor.points()).toHaveLength(4);
});

test('the keyboard alone selects, moves, bends and turns points, and reaches the panel', async () => {
  const { app, editor, corners } = bench;
  const { keyboard } = app.page;
  const focused = () => app.ui.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent);
  async function tabTo(name: string) {
    for (let presses = 0; presses < 60 && (await focused()) !== name; presses++) await keyboard.press('Tab');
    expect(await focused()).toBe(name);
  }

  await editor.press('Enter', 'Enter', 'Shift+ArrowRight');
  expect((await corners())[1]).toEqual(near(310, 0));
  await app.ui.getByText('Point 2 of 4, at 310, 0').waitFor({ state: 'attached' });
  await editor.press('r', ']');
  expect(await editor.selected()).toEqual([1, 2]);
  await tabTo('Pivot Y');
  await keyboard.type('0\n');
  await tabTo('Scale by');
  await keyboard.type('200\n');
  await editor.settle();
  expect((await corners()).slice(1, 3)).toEqual([near(300, 0), near(300, 200)]);

  await tabTo('Arc');
  await editor.press('Space');
  await tabTo('Bend');
  await editor.press('ArrowLeft');
  expect(await editor.control('textbox', 'Bend percent').inputValue()).toBe('49%');
  await tabTo('Preset');
  await editor.press('ArrowRight');
  await tabTo('Local');
  await editor.press('ArrowDown');
  expect(await editor.control('radio', 'Smooth').isChecked()).toBe(true);
  await tabTo('Resize the window');
  await editor.press('ArrowLeft');
  expect((await app.uiBox()).width).toBe(760);
  await editor.press('ArrowRight');
});

test('hovering or selecting points drives the weight preview', async () => {
  const { app, editor, screen, pixel } = bench;
  const ends = async () => [await pixel(screen(6, 6)), await pixel(screen(294, 94))];
  const plain = await ends();
  await editor.use('radio', 'Selected');
  await editor.hover(0);
  await app.ui.getByText('weight of 1 point').waitFor();
  await editor.settle();
  const [hot, cold] = await ends();
  expect(hot).not.toEqual(cold);

  await editor.click(2);
  await editor.hover(screen(150, 150));
  await editor.settle();
  expect(await ends()).toEqual([cold, hot]);
  await editor.use('radio', 'All');
  await app.ui.getByText('regions of all points').waitFor();
  await editor.use('radio', 'Off');
  expect(await ends()).toEqual(plain);
});

test('the window resizes by its grip, and every control stays within it, with the art sharp', async () => {
  const { app, editor } = bench;
  await editor.press('Shift+1', 'ControlOrMeta+a', 'w');
  for (const [dx, dy, width, height] of [
    [-500, -400, 480, 360],
    [380, 500, 860, 860],
  ]) {
    await editor.drag(await editor.centreOf('.resize-grip'), dx, dy);
    expect(await app.uiBox()).toMatchObject({ width, height });
    const outside = await app.ui.locator('button, input, select, [data-point]').evaluateAll((all) =>
      all
        .filter((one) => !one.closest('.selection-bar'))
        .filter((one) => {
          const { left, right } = one.getBoundingClientRect();
          return left < 0 || right > innerWidth;
        })
        .map((one) => one.outerHTML),
    );
    expect(outside).toEqual([]);
    const density = (canvas: HTMLCanvasElement) => [
      canvas.width / canvas.clientWidth,
      canvas.height / canvas.clientHeight,
    ];
    expect(await app.ui.locator('.stage canvas').evaluate(density)).toEqual([2, 2]);
  }
});
