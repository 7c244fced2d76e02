import { afterAll, expect, test } from 'vitest';
import { CONTRARY } from '../simulator/figma/behaviours.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from './support/playground.ts';
import { contents, runProbes } from './support/probes.ts';

afterAll(closePlaygrounds);

/** Only a guard against hangs: a run takes some thirty warps through their whole life. */
const WHOLE_RUN_MS = 400_000;
const SMALL = { width: 1000, height: 860 };

async function reportOf(app: PlaygroundApp) {
  await app.page.frameLocator('iframe').locator('[aria-busy=false]').waitFor({ timeout: WHOLE_RUN_MS });
  const text = await app.ui.getByLabel('Report').inputValue();
  const kinds = (verdict: string) =>
    [...text.matchAll(new RegExp(`^${verdict} +(.+?)  `, 'gm'))].map(([, kind]) => kind);
  return { text, passed: kinds('ok'), failed: kinds('FAIL') };
}

test(
  'every kind of layer passes, with timings, and the file is left as it was',
  { timeout: WHOLE_RUN_MS },
  async () => {
    const app = await openPlayground({ sample: 'wordmark', viewport: SMALL });
    await app.evaluate(({ figma }) => {
      Object.assign(figma.createText(), { fontName: { family: 'Absent', style: 'Regular' }, characters: 'Lost' });
    });
    const before = await contents(app);
    await runProbes(app, 'Self-test');
    const { text, passed } = await reportOf(app);

    expect(text).toMatch(/^Cage Warp \d+\.\d+\.\d+ self-test: 34 passed, 0 failed, 0 skipped\./);
    expect(passed).toHaveLength(34);
    expect(text).toMatch(/^ok +Text( +\d\.\d\d){3}( +\d+){5}$/m);
    expect(text).toMatch(/In all( +[1-9]\d*){5}$/m);
    expect(await contents(app)).toEqual(before);
    expect(app.errors).toEqual([]);
    await app.close();
  },
);

/** Spoils some layers on their way to the worker, so that the plugin writes a wrong result and does not know it. */
function spoilLayers() {
  const spoil: Record<string, (layer: any) => void> = {
    Spark: (layer) => (layer.transform[4] += 2),
    Hues: (layer) => layer.network.regions.forEach((region: any) => (region.fills = layer.network.regions[0].fills)),
    Capped(layer) {
      layer.stroke.cap = 'NONE';
      for (const vertex of layer.network.vertices) vertex.strokeCap = 'NONE';
    },
    Locked: (layer) => (layer.locked = false),
  };
  const post = Worker.prototype.postMessage;
  let lastName = '';
  Worker.prototype.postMessage = function (envelope: any) {
    for (const { layer } of envelope.argument?.entries ?? []) spoil[(lastName = layer.name)]?.(layer);
    // The worker has no such result, and throws while the warp is half made.
    if (lastName === 'Taper' && envelope.call === 'takeLayers') envelope.argument.result = -1;
    post.call(this, envelope);
  };
}

test(
  'in the contrary Figma, just the wrong results and failed steps fail, and nothing stays',
  { timeout: WHOLE_RUN_MS },
  async () => {
    const framePrelude = `(${spoilLayers})()`;
    const app = await openPlayground({ sample: 'wordmark', behaviours: CONTRARY, viewport: SMALL, framePrelude });
    const before = await contents(app);
    await app.evaluate(({ file, figma }) => {
      const { rasterize } = file;
      const isTextWarped = () => figma.currentPage.findOne(({ name }) => name === 'Warp: Bend');
      Object.assign(file, {
        rasterize: (...request: [string, number, number]) =>
          isTextWarped() ? Promise.reject(new Error('Out of memory')) : rasterize!(...request),
      });
    });
    await runProbes(app, 'Self-test');
    await app.evaluate(({ run }) => run.failCall(1, { name: 'createEffectStyle' }));
    const { text, failed } = await reportOf(app);

    const faults = {
      Styles: 'build: in createEffectStyle: Internal error',
      'Star, polygon, turned': 'bend: The picture is not',
      Text: 'bend: Out of memory',
      'Text of several colours': 'bend: The picture is not',
      'Line with round caps': 'bend: The picture is not',
      'Variable-width stroke': 'bend: Result -1',
      'Hidden, locked, opacity, blend mode': 'bend: The locked of "Locked" is false, not true.',
    };
    expect(failed).toEqual(Object.keys(faults));
    for (const [kind, fault] of Object.entries(faults)) expect(text).toContain(`${kind}, ${fault}`);
    expect(text).toContain('26 passed, 7 failed, 1 skipped');
    expect(await app.ui.getByRole('figure', { name: 'Line with round caps: turn' }).locator('canvas').count()).toBe(3);
    expect(await contents(app)).toEqual(before);
    expect(app.errors).toEqual([]);
    await app.close();
  },
);

test('closing halfway leaves nothing, and what a crash leaves is removed by the next run', async () => {
  const app = await openPlayground({ sample: 'wordmark', viewport: SMALL });
  const before = await contents(app);
  async function endAmongStyles(how: 'close' | 'kill') {
    await runProbes(app, 'Self-test');
    await app.evaluate(
      ({ run, file }, how) =>
        new Promise<void>((resolve) => {
          const watch = () => {
            if (file.styles.size < 3) return;
            file.watchers.delete(watch);
            setTimeout(() => resolve(run[how]()));
          };
          file.watchers.add(watch);
        }),
      how,
    );
  }

  await endAmongStyles('close');
  expect(await contents(app)).toEqual(before);
  await endAmongStyles('kill');
  expect((await contents(app)).assets).toEqual([3, 0, 0]);
  await (await runProbes(app, 'Probe Figma')).getByText('more probes need').waitFor();
  expect({ ...(await contents(app)), selection: before.selection }).toEqual(before);
  await app.close();
});
