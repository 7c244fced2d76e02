// What the editor shows, beside what it writes.

import { afterAll, describe, expect, it } from 'vitest';
import { transformPoint } from '../core/geometry/affine.ts';
import { boxAround, boxCorners, padBox } from '../core/geometry/box.ts';
import { driveEditor } from './support/editor-driver.ts';
import { gallery } from './support/gallery.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import { countPixels, documentPicture, pageToStage, pixelAt, shareDiffering, stagePicture } from './support/stage.ts';

afterAll(closePlaygrounds);

async function open(options) {
  const app = await openPlayground(options);
  return { app, editor: driveEditor(app) };
}

async function bothPictures(app, editor) {
  const [shown, toStage] = [await stagePicture(app), await pageToStage(app, editor)];
  return { shown, toStage, written: await documentPicture(app, 'Result', toStage, shown) };
}

it('shows every kind of paint, stroke, mask and effect as the result has it', async () => {
  const { artwork, images, names } = gallery();
  const { app, editor } = await open({ deviceScaleFactor: 2 });
  await app.evaluate(
    ({ user }, { artwork, images }) => {
      const bytes = new Map(images.map(([hash, image]) => [hash, Uint8Array.from(image)]));
      user.select(user.place(artwork, bytes, 'Gallery'));
    },
    { artwork, images: [...images].map(([hash, bytes]) => [hash, [...bytes]]) },
  );
  await app.run();
  await editor.settle();
  const atRest = await stagePicture(app);
  await editor.use('button', 'Flag');

  for (const strokes of ['Keep', 'Outline']) {
    await editor.use('radio', strokes);
    const { shown, written, toStage } = await bothPictures(app, editor);
    const boxes = await app.evaluate(({ user }) =>
      Object.fromEntries(
        user
          .find('Result')
          .findAll(() => true)
          .map((node) => [node.name, node.absoluteBoundingBox]),
      ),
    );
    for (const name of names) {
      const box = boxAround(boxCorners(padBox(boxes[name], 8)).map((corner) => transformPoint(toStage, corner)));
      expect.soft(shareDiffering(shown, written, box), `${name}, strokes: ${strokes}`).toBeLessThan(0.01);
    }
    expect(shareDiffering(atRest, written)).toBeGreaterThan(0.3);
  }
  expect(app.errors).toEqual([]);
  await app.close();
});

it('blurs what lies behind a pane, and shows a layer that cannot bend as a placeholder', async () => {
  const { app, editor } = await open({});
  await app.evaluate(({ user }) => {
    const paint = (r, b, opacity = 1) => [{ type: 'SOLID', color: { r, g: 0, b }, opacity }];
    const effects = [{ type: 'BACKGROUND_BLUR', blurType: 'NORMAL', radius: 30, visible: true }];
    user.select(
      user.drawPath('M0 0H100V200H0Z', { fills: paint(1, 0) }),
      user.drawPath('M100 0H200V200H100Z', { fills: paint(0, 1) }),
      user.drawPath('M60 40H140V90H60Z', { fills: paint(0, 0, 0.1), effects }),
      Object.assign(user.createUnknown('STICKY', { name: 'Note' }), { x: 240 }),
    );
  });
  await app.run();
  await editor.drag(2, 0, 12);
  const [shown, toStage] = [await stagePicture(app), await pageToStage(app, editor)];
  const at = (x, y) => pixelAt(shown, { x, y }, toStage);
  expect(at(94, 150)).toEqual([255, 0, 0, 255]);
  const [red, , blue, alpha] = at(94, 65);
  expect([red > blue, blue > 50, alpha > 250]).toEqual([true, true, true]);
  expect([at(220, 20)[3], at(260, 20)[3]]).toEqual([0, 46]);
  await app.close();
});

describe('the figure', () => {
  const isFoldRed = (r, g, b) => Math.abs(r - 242) + Math.abs(g - 72) + Math.abs(b - 34) < 6;

  it.each([
    ['a worker', ''],
    ['no worker', 'delete window.Worker'],
    ['a worker that fails to start', `URL.createObjectURL = () => 'data:text/javascript,throw 1'`],
    ['neither a worker nor WebAssembly', 'delete window.Worker; delete window.WebAssembly'],
  ])('bends live and is written as shown, with %s', async (_, framePrelude) => {
    const { app, editor } = await open({ sample: 'figure', framePrelude });
    await app.run();
    await editor.use('radio', 'Cage');
    await editor.use('button', 'Fit to outline');
    await editor.use('radio', 'Warp');
    expect(app.page.workers()).toHaveLength(framePrelude ? 0 : 1);
    const [atRest, saved] = [await stagePicture(app), await app.snapshot()];

    await editor.pull(0, -25, -30);
    await editor.settle();
    expect(shareDiffering(await stagePicture(app), atRest)).toBeGreaterThan(0.02);
    expect(await app.snapshot()).toEqual(saved);

    await editor.release();
    const { shown, written } = await bothPictures(app, editor);
    expect(shareDiffering(shown, written)).toBeLessThan(0.01);
    expect(app.errors).toEqual([]);
    await app.close();
  });

  it('bends while the Local weights are still being solved', async () => {
    // The worker's answers about Local weights are held back until the test lets them through.
    const framePrelude = `
      const post = Worker.prototype.postMessage;
      window.held = [];
      Worker.prototype.postMessage = function (message) {
        const send = () => post.call(this, message);
        if (window.holding && message.call === 'weighScene' && message.argument.method === 'lbc') held.push(send);
        else send();
      };`;
    const { app, editor } = await open({ sample: 'figure', framePrelude });
    await app.run();
    await editor.settle();
    await app.ui.evaluate('window.holding = true');
    await editor.use('radio', 'Cage');
    await editor.control('button', 'Fit to outline').click();
    await app.ui.waitForFunction('held.length > 0');
    await editor.control('radio', 'Warp').click();
    await app.settle();
    const atRest = await stagePicture(app);

    await editor.pull(0, -25, -30);
    await expect
      .poll(async () => shareDiffering(await stagePicture(app), atRest), { timeout: 60_000 })
      .toBeGreaterThan(0.02);
    await app.ui.evaluate('window.holding = false; held.forEach((send) => send())');
    await editor.release();
    const { shown, written } = await bothPictures(app, editor);
    expect(shareDiffering(shown, written)).toBeLessThan(0.01);
    await app.close();
  });

  it('is marked where it folds over, and only then', async () => {
    const { app, editor } = await open({ sample: 'figure' });
    await app.run();
    await editor.drag(2, 30, 20);
    expect(countPixels(await stagePicture(app), isFoldRed)).toBe(0);
    await editor.dragTo(2, await editor.between(0, 2, 0.2));
    expect(countPixels(await stagePicture(app), isFoldRed)).toBeGreaterThan(100);
    await editor.use('button', 'Undo');
    expect(countPixels(await stagePicture(app), isFoldRed)).toBe(0);
    await app.close();
  });
});
