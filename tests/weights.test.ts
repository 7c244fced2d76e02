// The two weight previews: on the editor's stage, and as an overlay on Figma's canvas.

import { afterAll, afterEach, beforeEach, expect, it } from 'vitest';
import { NEGATIVE_BANDS, POSITIVE_BANDS } from '../core/weight-map/colors.ts';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import { documentPicture, pageToStage, pixelAt, shareDiffering, stagePicture } from './support/stage.ts';

const OVERLAY = 'Cage Warp weights';
// A cage with two legs, and a green bar in each. The places are in the clear between the bars and the cage.
const CAGE = 'M0 0H80V120V240H120V120V0H200V150V300H0V150Z';
const PLACES = { byTheTip: { x: 77, y: 3 }, downTheLeg: { x: 68, y: 50 }, otherLeg: { x: 135, y: 80 } };

let app, editor;
beforeEach(async () => {
  app = await openPlayground();
  editor = driveEditor(app);
  await app.evaluate(({ user }, cage) => {
    const fills = [{ type: 'SOLID', color: { r: 0.1, g: 0.7, b: 0.3 } }];
    const bars = user.drawPath('M25 20H55V280H25ZM150 20H180V280H150Z', { name: 'Bars', fills });
    user.select(bars, user.drawPath(cage, { name: 'cage' }));
  }, CAGE);
  await app.run();
  // The first save: with it the document has a pose to tell where the page lies on the stage.
  await editor.drag(9, 10, 10);
  await editor.press('Escape');
});
afterEach(async () => {
  expect(app.errors).toEqual([]);
  await app.close();
});
afterAll(closePlaygrounds);

const useMethod = async (name) => {
  await editor.control('radiogroup', 'Method').getByRole('radio', { name }).click();
  await editor.settle();
};
const legend = () => editor.control('group', 'Weights legend');
const layers = () =>
  app.evaluate(({ figma }) => figma.currentPage.children.map(({ name, locked }) => ({ name, locked })));

/** The weight that the colour at each place stands for: 0 where there is none. */
function readWeights(picture, toStage, places = PLACES) {
  const levelOf = ([r, g, b, alpha]) => {
    const gap = ({ color }) =>
      Math.hypot(...[r, g, b].map((value, i) => value - parseInt(color.substr(1 + 2 * i, 2), 16)));
    return alpha === 0 ? 0 : [...POSITIVE_BANDS, ...NEGATIVE_BANDS].sort((p, q) => gap(p) - gap(q))[0].level;
  };
  return Object.fromEntries(
    Object.entries(places).map(([name, place]) => [name, levelOf(pixelAt(picture, place, toStage))]),
  );
}
const stageWeights = async (places?) => readWeights(await stagePicture(app), await pageToStage(app, editor), places);

it('shows the weights of a hovered point: near it with Local, and backwards in the other leg with Smooth', async () => {
  await editor.use('radio', 'Selected');
  expect(await stageWeights()).toEqual({ byTheTip: 0, downTheLeg: 0, otherLeg: 0 });

  await editor.hover(1);
  await editor.settle();
  expect(await stageWeights()).toEqual({ byTheTip: 0.9, downTheLeg: 0.35, otherLeg: 0 });
  expect(await legend().innerText()).toMatch(/Local weight of 1 point[^]*Moves \d+% of the cage$/);

  await useMethod('Smooth');
  await editor.hover(1);
  await editor.settle();
  const smooth = await stageWeights();
  expect([smooth.byTheTip, Math.sign(smooth.otherLeg)]).toEqual([0.9, -1]);
  expect(await legend().innerText()).toMatch(/Smooth weight[^]*−2[^]*\d+% backwards/);

  await editor.click(1);
  await editor.use('button', 'Compare');
  const [local, wide] = (await legend().locator('figcaption').allInnerTexts()).map((text) =>
    parseInt(text.match(/\d+/)),
  );
  expect(wide).toBeGreaterThan(2 * local);
});

it('follows the pose, adds up the selected points, and keeps the art readable', async () => {
  await editor.use('radio', 'Selected');
  await editor.click(0);
  await editor.click(1, 'Shift');
  expect((await stageWeights({ between: { x: 40, y: 3 } })).between).toBe(0.9);

  const [zoom] = await pageToStage(app, editor);
  await editor.drag(1, -30 * zoom, 0, 'Control');
  expect(await stageWeights({ left: { x: -25, y: 3 }, vacated: PLACES.byTheTip })).toEqual({ left: 0.9, vacated: 0 });

  const [picture, toStage] = [await stagePicture(app), await pageToStage(app, editor)];
  const [onBar, beside] = [
    { x: 10, y: 22 },
    { x: 10, y: 18 },
  ].map((place) => pixelAt(picture, place, toStage));
  expect(onBar[3] - beside[3]).toBeGreaterThan(50);
});

it("shows every point's region in a colour of its own", async () => {
  await editor.use('radio', 'All');
  const [picture, toStage] = [await stagePicture(app), await pageToStage(app, editor)];
  const corners = [
    [4, 4],
    [76, 4],
    [124, 4],
    [196, 4],
    [4, 295],
    [4, 150],
  ];
  const colors = corners.map(([x, y]) => pixelAt(picture, { x, y }, toStage));
  expect(colors.every(([, , , alpha]) => alpha > 100)).toBe(true);
  expect(new Set(colors.map(String)).size).toBe(corners.length);
  await editor.use('radio', 'Off');
  expect(pixelAt(await stagePicture(app), { x: 4, y: 4 }, toStage)[3]).toBe(0);
});

it('lays the same picture over the art on the canvas, locked, until switched off or closed', async () => {
  const before = await app.snapshot();
  await editor.click(1);
  await editor.use('radio', 'Selected');
  await editor.use('switch', 'On canvas');
  expect(await layers()).toContainEqual({ name: OVERLAY, locked: true });
  await editor.use('switch', 'On canvas');
  expect(await app.snapshot()).toEqual(before);

  await editor.use('switch', 'On canvas');
  await useMethod('Smooth');
  await editor.drag(1, 15, -10);
  const [shown, toStage] = [await stagePicture(app), await pageToStage(app, editor)];
  const overlay = await documentPicture(app, OVERLAY, toStage, shown);
  // A strip of the dragged leg that holds neither art, which only the stage has, nor the cage, which only the overlay has.
  const [zoom, , , , left, top] = toStage;
  const strip = { x: left + 66 * zoom, y: top + 60 * zoom, width: 10 * zoom, height: 230 * zoom };
  expect(shareDiffering(shown, overlay, strip)).toBeLessThan(0.05);
  expect(readWeights(overlay, toStage).otherLeg).toBeLessThan(0);

  await app.closePlugin();
  expect(await layers()).toHaveLength(1);
});

it('leaves the picture as an ordinary layer when asked to keep it', async () => {
  await editor.use('radio', 'All');
  await editor.use('button', 'Keep as layer');
  expect(await editor.control('switch', 'On canvas').isChecked()).toBe(false);
  await app.closePlugin();
  await app.run();
  expect((await layers())[1]).toEqual({ name: expect.stringMatching(/weights/i), locked: false });
  expect(await layers()).toHaveLength(2);
});
