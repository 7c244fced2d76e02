import { afterAll, expect, test } from 'vitest';
import { CONTRARY, LIKELY } from '../simulator/figma/behaviours.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from './support/playground.ts';
import { contents, runProbes } from './support/probes.ts';

afterAll(closePlaygrounds);

async function startProbes(app: PlaygroundApp) {
  const window = await runProbes(app, 'Probe Figma');
  await window.getByText('Four more probes').waitFor();
  return window;
}

async function dragCorner({ page, evaluate }: PlaygroundApp) {
  await page.locator('[data-vertex="2"]').hover();
  const { x, y } = (await page.locator('[data-vertex="2"]').boundingBox())!;
  await page.mouse.down();
  for (let step = 1; step <= 5; step++) {
    await page.mouse.move(x + 6 * step, y + 6 * step);
    await evaluate(({ run }) => run.idle());
  }
  await page.mouse.up();
}

test.each([
  ['likely', LIKELY],
  ['contrary', CONTRARY],
])(
  'the probes find what the simulation does under the %s behaviours, and leave the file alone',
  async (_, behaviours) => {
    const app = await openPlayground({ sample: 'wordmark', behaviours });
    await app.evaluate(
      ({ figma }) =>
        void Object.assign(figma.createText(), {
          fontName: { family: 'Absent', style: 'Regular' },
          characters: 'Lost',
        }),
    );
    const before = await contents(app);
    const window = await startProbes(app);
    const done = () => window.getByRole('button', { name: 'Done' }).click();
    await done();
    for (let drags = 0; drags < 2; drags++) {
      await window.getByText('Drag one corner').waitFor();
      await app.evaluate(({ playground }) => playground.refresh());
      await dragCorner(app);
      await done();
    }
    for (const instruction of ['Click on this text', 'Once more']) {
      await window.getByText(instruction).click();
      await app.page.keyboard.press('Control+z');
      await app.ui.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
      await done();
    }
    await app.settle();
    const report = await window.getByLabel('Report').inputValue();
    await app.closePlugin();

    expect(report).toMatch(/^(\d\d) of the \1 facts/);
    const answers = [...report.matchAll(/^(yes|no|skipped|threw) .*\[(\w+)\]/gm)].map(
      ([, answer, name]) => `${name} ${answer}`,
    );
    answers.push(`closeEventFires ${(await app.evaluate(({ user }) => user.toasts.length)) > 0 ? 'yes' : 'no'}`);
    expect(new Set(answers)).toEqual(
      new Set(Object.entries(behaviours).map(([name, value]) => `${name} ${value ? 'yes' : 'no'}`)),
    );
    expect(await contents(app)).toEqual(before);
    expect(app.errors).toEqual([]);
    await app.close();
  },
);

test('a layer left by closing the probes halfway is removed by their next run', async () => {
  const app = await openPlayground({ behaviours: { closeEventFires: false } });
  const window = await startProbes(app);
  await window.getByRole('button', { name: 'Done' }).click();
  await window.getByText('Drag one corner').waitFor();
  await app.closePlugin();
  expect((await app.snapshot()).children).toHaveLength(1);
  await startProbes(app);
  expect((await app.snapshot()).children).toBeUndefined();
  await app.close();
});
