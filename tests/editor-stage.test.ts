import { expect, test } from 'vitest';
import { distance, subtract } from '../core/geometry/point.ts';
import { near, onPlate } from './support/editor-plate.ts';
import { readPng } from './support/png.ts';

const bench = onPlate();

/** The corners of the plate on the page, and the cage's points on the screen, each measured from the first. */
async function expectStageAsCanvas() {
  await bench.editor.settle();
  await bench.editor.hover(0);
  await bench.editor.press('Shift+0');
  const [onPage, onStage] = [await bench.corners(), await bench.editor.points()];
  onPage.forEach((corner, i) =>
    expect(distance(subtract(corner, onPage[0]), subtract(onStage[i], onStage[0]))).toBeLessThan(0.6),
  );
}

test('a turned, flipped or unevenly resized warp shows, drags and nudges as it lies on the canvas', async () => {
  const { app, editor, corners, pixel } = bench;
  await editor.drag(2, 20, 20);
  const changes = [
    ({ figma }) => void (figma.currentPage.selection[0].rotation = 60),
    ({ figma }) =>
      void (figma.currentPage.selection[0].relativeTransform = [
        [-1, 0, 400],
        [0, 1, 0],
      ]),
    ({ figma }) => figma.currentPage.selection[0].resize(160, 260),
  ];
  for (const change of changes) {
    await app.evaluate(change);
    await expectStageAsCanvas();
    expect(await pixel(await editor.between(0, 2, 0.2))).toEqual([255, 128, 0, 255]);
    const before = await corners();
    await editor.drag(1, 15, -10, 'Control');
    await editor.press('Shift+ArrowRight');
    expect((await corners())[1]).toEqual(near(before[1].x + 25, before[1].y - 10));
    await editor.press('Escape');
    const { x, y } = await editor.locate(3);
    await editor.drag({ x: x - 25, y: y + 25 }, 50, -50);
    expect(await editor.selected()).toEqual([3]);
    await editor.press('Escape');
  }
});

async function colourOnScreen(at: { x: number; y: number }) {
  return [...readPng(await bench.app.page.screenshot({ clip: { ...at, width: 1, height: 1 } })).data.slice(0, 3)];
}

test('the layers around the warp show dimmed behind it, and a huge page costs no more than a large one', async () => {
  const { app, editor, screen } = bench;
  const reads = async (far: number) => {
    await app.select();
    await app.evaluate(({ figma, user }, count) => {
      for (let i = 0; i < count; i++) figma.createRectangle().x = 5000 + i;
      const green = [{ type: 'SOLID', color: { r: 0, g: 1, b: 0 } }];
      figma.currentPage.insertChild(0, user.drawPath('M250 80H350V160H250Z', { name: 'Near', fills: green }));
    }, far);
    await app.evaluate(({ run }) => run.failCall(1e9, { reads: true, name: 'absoluteBoundingBox' }));
    await app.select('Art');
    await app.ui.locator('.surroundings image').first().waitFor({ state: 'attached' });
    return 1e9 - (await app.evaluate(({ run }) => (run as any).failure.left));
  };
  const few = await reads(0);
  await editor.hover(0);
  await editor.press('Shift+0');
  await expect
    .poll(() => colourOnScreen(screen(330, 140)))
    .toEqual([159, 248, 159].map((v) => expect.closeTo(v, -0.5)));
  expect(await colourOnScreen(screen(270, 90))).toEqual([255, 128, 0]);
  expect(await bench.app.evaluate(({ figma }) => figma.currentPage.children.length)).toBe(2);

  const large = await reads(500);
  expect(large).toBeGreaterThan(few);
  expect(await reads(1500)).toBeLessThanOrEqual(large + 5);
});

test('a shape that the warp takes in leaves the surroundings', async () => {
  const { app, editor } = bench;
  await editor.drag(2, 20, 20);
  await app.evaluate(({ figma, user }) => {
    const [warp] = figma.currentPage.selection;
    const fills = [{ type: 'SOLID', color: { r: 0, g: 1, b: 0 } }];
    user.drawPath('M0 -90H40V-50H0Z', { name: 'Beside', fills });
    user.select(warp, user.drawPath('M0 150H300L250 300H50Z', { name: 'Bowl', fills }));
  });
  await editor.settle();
  await editor.use('radio', 'Shape');
  await editor.use('button', /^Fill/);
  await editor.settle();
  await expect.poll(() => app.ui.locator('.surroundings image').count(), { timeout: 20_000 }).toBe(1);
});

/** The grips that something else lies over, or that are off the stage. */
const hiddenGrips = () =>
  bench.app.ui.locator('.overlay-grip').evaluateAll((all) =>
    all
      .map((grip) => grip.getBoundingClientRect())
      .filter(({ x, y, width, height }) => !document.elementFromPoint(x + width / 2, y + height / 2)?.matches('.stage'))
      .map(({ x, y }) => [x, y]),
  );

test('no banner, message or comparison covers a handle, and the art keeps still during the drag', async () => {
  const { app, editor, screen } = bench;
  const stage = (await app.ui.locator('.stage').boundingBox())!;
  await editor.dragTo(3, { x: screen(0, 0).x, y: stage.y + stage.height - 10 });
  const still = await editor.locate(3);
  await editor.pull(1, 0, 160);
  await app.ui.getByText('folds over itself').waitFor();
  expect(await editor.locate(3)).toEqual(still);
  await editor.release();
  expect(await hiddenGrips()).toEqual([]);
  await editor.press('w');
  await editor.use('button', 'Compare');
  await app.ui.locator('.legend-comparison').waitFor();
  await editor.hover(0);
  await editor.press('ControlOrMeta+a', 'Delete');
  await app.ui.getByText('at least three points').waitFor();
  await editor.press('Escape');
  expect(await hiddenGrips()).toEqual([]);
});

test('Enter in a field gives the keys back to the stage, and applies the value once', async () => {
  const { editor, corners } = bench;
  await editor.click(1);
  await editor.type('X', '320');
  await editor.press('ArrowDown');
  expect((await corners())[1]).toEqual(near(320, 1));
  await editor.press('r', 'ControlOrMeta+a');
  await editor.type('Scale by', '50');
  expect((await corners())[0]).toEqual(near(75, 25));
});

test('Detail and Padding stay, with their values, through edits of the cage', async () => {
  const { editor } = bench;
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Fit to outline');
  await editor.type('Padding percent', '6');
  const count = (await editor.points()).length;
  await editor.press('Enter', 'p', 'c', 'Shift+ArrowUp');
  expect(await editor.points()).toHaveLength(count + 1);
  expect(await editor.control('textbox', 'Padding percent').inputValue()).toBe('6%');
  expect(await editor.control('slider', 'Detail').isEnabled()).toBe(true);
});

test('choosing a tool shows only its controls and leaves the warp alone, and a warp reopens in its own tool', async () => {
  const { app, editor } = bench;
  await editor.use('button', 'Arch');
  const arched = await app.snapshot();
  const tools = editor.control('radiogroup', 'Tool').getByRole('radio');
  for (const tool of (await tools.all()).slice(1)) {
    await tool.click();
    await editor.settle();
    expect(await editor.control('button', 'Arch').count()).toBe(0);
    expect(await app.ui.getByText('Made with Preset').count()).toBe(1);
    expect(await app.snapshot()).toEqual(arched);
  }
  const reopenedIn = async () => {
    await app.run();
    await editor.settle();
    return editor.control('radiogroup', 'Tool').locator(':checked').getAttribute('aria-label');
  };
  expect(await reopenedIn()).toBe('Preset');
  await editor.use('radio', 'Cage');
  await editor.drag(0, -20, -20);
  expect(await reopenedIn()).toBe('Cage');
});

test('in the smallest window every tool can be chosen, points can be edited, and the panel can make way', async () => {
  const { app, editor, corners } = bench;
  await editor.press('Shift+1');
  await editor.drag(await editor.centreOf('.resize-grip'), -500, -400);
  expect(await app.uiBox()).toMatchObject({ width: 480, height: 360 });
  await editor.hover(0);
  await editor.press('ControlOrMeta+a');
  const unreachable = await app.ui.locator(':is(.toolbar, .footer) :is(button, input):visible').evaluateAll((all) =>
    all
      .filter((one) => {
        const { x, y, width, height } = one.getBoundingClientRect();
        return (
          !one.closest('.selection-pivot') && !one.contains(document.elementFromPoint(x + width / 2, y + height / 2))
        );
      })
      .map((one) => one.ariaLabel),
  );
  expect([unreachable, await hiddenGrips()]).toEqual([[], []]);
  await editor.type('X', '160');
  expect((await corners())[0]).toEqual(near(10, 0));

  const stage = async () => (await app.ui.locator('.stage').boundingBox())!;
  expect(Math.min((await stage()).width, (await stage()).height)).toBeGreaterThan(250);
  await editor.use('button', 'Panel');
  expect((await stage()).width).toBe(480);
  await editor.drag(await editor.centreOf('.resize-grip'), 320, 240);
  expect(await editor.control('tab', 'Poses').isVisible()).toBe(true);
});
