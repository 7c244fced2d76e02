import { afterAll, expect, it } from 'vitest';
import { driveEditor } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from './support/playground.ts';
import type { Pixels } from './support/png.ts';
import { documentPicture, pageToStage, stagePicture } from './support/stage.ts';

afterAll(closePlaygrounds);

/** Of the pixels that both pictures cover wholly, the share that differ by more than 4 levels. */
function shareOffColor({ data: a }: Pixels, { data: b }: Pixels) {
  let [off, covered] = [0, 0];
  for (let at = 0; at < a.length; at += 4) {
    if (a[at + 3] < 255 || b[at + 3] < 255) continue;
    covered++;
    if ([0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > 4)) off++;
  }
  expect(covered).toBeGreaterThan(10_000);
  return off / covered;
}

it('bends a gradient on the stage as in the document, lists it, and counts the points', async () => {
  const app = await openPlayground({});
  const editor = driveEditor(app);
  await app.evaluate(({ user }) => {
    const colors = [
      [1, 0, 0],
      [1, 0.6, 0],
      [0, 0.5, 0],
      [0, 0, 1],
      [0.5, 0, 0.5],
    ];
    const gradientStops = colors.map(([r, g, b], i) => ({ position: i / 4, color: { r, g, b, a: 1 } }));
    const fills = [
      {
        type: 'GRADIENT_LINEAR',
        gradientStops,
        gradientTransform: [
          [1, 0, 0],
          [0, 1, 0],
        ],
      },
    ];
    user.select(user.drawPath('M0 0H400V80H0Z', { name: 'Bar', fills }));
  });
  await app.run();
  const count = () => editor.control('status', 'Points in the result').textContent();
  await expect.poll(count, { timeout: 30_000 }).toBe('4 points');
  await editor.use('button', 'Ring');

  const written = () =>
    app.evaluate(({ user }) => {
      const [bar] = user.find('Result').children;
      return { paint: bar.fills[0].type, points: `${bar.vectorNetwork.vertices.length} points` };
    });
  async function pictures() {
    const shown = await stagePicture(app);
    // The pose's points show, and place the picture, in the Cage tool.
    return [shown, await documentPicture(app, 'Result', await pageToStage(app, editor), shown)] as const;
  }
  async function listed() {
    await editor.use('tab', /^Layer/);
    const text = await app.ui.locator('.layer-list').first().textContent();
    await editor.use('tab', 'Warp');
    return text;
  }

  await editor.use('radio', 'Cage');
  const bent = await pictures();
  expect(await written()).toEqual({ paint: 'IMAGE', points: await count() });
  expect(shareOffColor(...bent)).toBeLessThan(0.01);
  expect(await listed()).toMatch(/^Bar .*became an image/);

  await editor.use('radio', 'Keep editable');
  const kept = await pictures();
  expect((await written()).paint).toBe('GRADIENT_LINEAR');
  expect(shareOffColor(...kept)).toBeLessThan(0.01);
  expect(shareOffColor(kept[0], bent[0])).toBeGreaterThan(0.5);
  expect(await listed()).toMatch(/^Bar .*kept editable/);

  const counts: number[] = [];
  for (const key of ['End', 'Home']) {
    await editor.control('slider', 'Fidelity').focus();
    await editor.press(key);
    const { points } = await written();
    expect(await count()).toBe(points);
    counts.push(parseInt(points));
  }
  expect(counts[1]).toBeLessThan(counts[0] / 1.5);

  // Opening writes nothing, and must still tell.
  await app.run();
  await expect.poll(count, { timeout: 30_000 }).toBe(`${counts[1]} points`);
  expect(await listed()).toMatch(/^Bar .*kept editable/);
  expect(app.errors).toEqual([]);
  await app.close();
});
