import { afterAll, expect, test } from 'vitest';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';

afterAll(closePlaygrounds);

const COUNT_CURVES = `
  window.traced = 0;
  for (const name of ['lineTo', 'bezierCurveTo']) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) { traced++; draw.apply(this, values); };
  }`;

test('heavy art is dragged as a bent picture that lies where the curves do, and is exact again afterwards', async () => {
  const app = await openPlayground({ framePrelude: COUNT_CURVES });
  const editor = driveEditor(app);
  await app.evaluate(({ figma, user }) => {
    const discs = Array.from({ length: 12 }, (_, i) => {
      const corners = Array.from({ length: 4300 }, (_, k) => (2 * Math.PI * k) / 4300).map(
        (turn) => `${100 * (i % 4) + 45 * Math.cos(turn)} ${100 * (i >> 2) + 45 * Math.sin(turn)}`,
      );
      const fills = [{ type: 'SOLID', color: { r: i % 2, g: i / 12, b: 1 - (i % 2) } }];
      return user.drawPath(`M${corners.join('L')}Z`, { fills, strokes: [] });
    });
    user.select(figma.group(discs, figma.currentPage));
  });
  await app.run();
  await editor.settle();
  const frame = () =>
    app.ui.locator('.stage canvas').evaluate(async (canvas: HTMLCanvasElement) => {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      const { traced } = window as any;
      Object.assign(window, { traced: 0 });
      return { traced, samples: [...new Uint32Array(data.buffer).filter((_, i) => i % 23 === 0)] };
    });
  const rest = await frame();
  await editor.pull(2, 40, 60);
  const during = await frame();
  await editor.release();
  const after = await frame();

  const differing = (other: typeof after) =>
    other.samples.filter((value, i) => value !== after.samples[i]).length / after.samples.length;
  expect(during.traced).toBe(0);
  expect(after.traced).toBeGreaterThan(50_000);
  // Only the pixels along the discs' edges differ.
  expect(differing(during)).toBeLessThan(Math.min(0.03, differing(rest) / 4));
  expect(app.errors).toEqual([]);
});
