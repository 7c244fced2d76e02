// The first Local solve beside a warm one: in a new Node process, and in the editor's own worker in Chromium.

import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { polygonCage } from '../core/cage/cage.ts';
import { FIGURE } from '../core/lbc/cages.fixture.ts';
import { launchChromium } from '../tests/support/chromium.ts';
import { callAfresh, THIS_CHECKOUT } from './lbc/fresh-process.ts';
import { readTruth } from './lbc/truth.ts';
import { formatTiming, printTable, round, summarize, verdict } from './measure.ts';
import { releasedCheckout } from './released.ts';

const STARTS = 3;
/** Solves in each start. The last `WARM` of them count as warm. */
const [SOLVES, WARM] = [12, 5];
/** About the least that it takes to open the editor, choose the Cage tool and fit an outline. */
const IDLE_MS = 2000;

/** Runs in the page. The worker has no art, so a request to weigh it is the solve alone. */
const TIME_WORKER = `async ({ source, cages, idle }) => {
  const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
  await new Promise((resolve) => (worker.onmessage = resolve));
  await new Promise((resolve) => setTimeout(resolve, idle));
  const times = [];
  for (const [id, cage] of cages.entries()) {
    const start = performance.now();
    worker.postMessage({ id, call: 'weighScene', argument: { artwork: 0, strokes: 'keep', cage, method: 'lbc' } });
    const { error } = await new Promise((resolve) => (worker.onmessage = ({ data }) => data.call || resolve(data)));
    if (error) throw new Error(error.message);
    times.push(performance.now() - start);
  }
  return times;
}`;

export async function run(): Promise<void> {
  const released = releasedCheckout();
  const checkouts = [...(released ? [['released', released]] : []), ['now', THIS_CHECKOUT]];
  const { mesh } = readTruth('woody-table2');
  const browser = await launchChromium();
  const cases: Record<string, (checkout: string) => number[] | Promise<number[]>> = {
    'A new Node process, woody': (checkout) => callAfresh(mesh, {}, SOLVES - 1, checkout).times,
    'A new worker, at once, 30 points': (checkout) => timeWorker(browser, checkout, 0),
    [`A new worker, idle for ${IDLE_MS / 1000} s, 30 points`]: (checkout) => timeWorker(browser, checkout, IDLE_MS),
  };
  const rows = [];
  try {
    for (const [name, timeSolves] of Object.entries(cases)) {
      for (const [version, checkout] of checkouts) {
        const starts = [];
        while (starts.length < STARTS) starts.push(await timeSolves(checkout));
        const first = summarize(starts.map((times) => times[0]));
        const warm = summarize(starts.flatMap((times) => times.slice(-WARM)));
        const ratio = first.median / warm.median;
        rows.push([name, version, formatTiming(first), formatTiming(warm), round(ratio), verdict(ratio <= 2)]);
      }
    }
  } finally {
    await browser.close();
  }
  printTable(
    'The first Local solve (target: twice a warm one). An idle worker warms itself up, and that time is not counted',
    ['Where', 'Version', 'First', 'Warm', 'Ratio', 'Target'],
    rows,
  );
}

async function timeWorker(browser: Browser, checkout: string, idle: number): Promise<number[]> {
  const entryPoints = [join(checkout, 'ui/worker/entry.ts')];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, write: false, target: 'es2022' });
  // Each cage differs a little, or the worker would answer from its store.
  const cages = Array.from({ length: SOLVES }, (_, i) => polygonCage([{ x: 200 + i / 4, y: 0 }, ...FIGURE.slice(1)]));
  // A page of its own has a process of its own, which has compiled nothing.
  const page = await browser.newPage();
  try {
    return await page.evaluate(`(${TIME_WORKER})(${JSON.stringify({ source: outputFiles[0].text, cages, idle })})`);
  } finally {
    await page.close();
  }
}
