import { readFileSync } from 'node:fs';
import { GCProfiler } from 'node:v8';
import type { WarpState } from '../core/state/warp-state.ts';
import { svgToArtwork } from '../library/svg/to-artwork.ts';
import { newFile, runPlugin, type HeadlessPlugin } from '../tests/support/headless.ts';
import { pulled, restingOn, warmUp } from './gesture/sandbox.ts';
import { printTable, round, verdict } from './measure.ts';

const ART = new URL('../../shared/art/heavy-bamboo.svg', import.meta.url);
const TARGET_MS = 50;

/**
 * The wall clock, less the pauses in which Node collects the simulation's garbage. QuickJS's own collections count.
 * The sandbox paces itself by the wall clock, so the figures mean something only on a quiet machine.
 */
function startClock(): { clock(): number; stop(): void } {
  const profiler = new GCProfiler();
  let paused = 0;
  profiler.start();
  return {
    clock(): number {
      for (const { cost } of profiler.stop().statistics) paused += cost / 1000;
      profiler.start();
      return performance.now() - paused;
    },
    stop: () => void profiler.stop(),
  };
}

/** Saves a gesture, and cancels it as soon as its progress passes a half. */
async function cancelHalfway(plugin: HeadlessPlugin, state: WarpState): Promise<void> {
  const saved = plugin.save(state);
  const watch = setInterval(() => {
    if ((plugin.progress.at(-1)?.fraction ?? 0) < 0.5) return;
    clearInterval(watch);
    void plugin.call('cancel');
  }, 1);
  const { status } = await saved.finally(() => clearInterval(watch));
  if (status !== 'cancelled') throw new Error(`The write ended as "${status}" though it was cancelled.`);
}

/** The built sandbox in QuickJS, on the art with the most layers, against the simulated Figma. */
export async function run(): Promise<void> {
  const { artwork, images } = await svgToArtwork(readFileSync(ART, 'utf8'));
  await warmUp(artwork);
  const { user } = newFile();
  user.select(user.place(artwork, images));

  const { clock, stop } = startClock();
  const rows: unknown[][] = [];
  let plugin!: HeadlessPlugin;
  async function step(name: string, work: () => Promise<unknown>): Promise<void> {
    const before = { plugin, writes: plugin?.run.writes ?? 0, reports: plugin?.progress.length ?? 0 };
    plugin?.run.resetStretch();
    const start = clock();
    await work();
    const seconds = (clock() - start) / 1000;
    const since = before.plugin === plugin ? before : { writes: 0, reports: 0 };
    const { sandbox, total } = plugin.run.longestStretch;
    const counts = [plugin.run.writes - since.writes, plugin.progress.length - since.reports];
    rows.push([name, round(sandbox), round(total), round(seconds), ...counts, verdict(sandbox <= TARGET_MS)]);
  }

  await step('Open', async () => (plugin = await runPlugin(user, { clock })));
  const rest = restingOn(plugin);
  await step('First gesture', () => plugin.save(pulled(rest, 0.1)));
  await step('Second gesture', () => plugin.save(pulled(rest, 0.2)));
  await step('Gesture that changes no layer', () => plugin.save(pulled(rest, 0.2)));
  await step('Gesture cancelled halfway, and put back', () => cancelHalfway(plugin, pulled(rest, 0.3)));
  await plugin.close();
  await step('Reopen', async () => (plugin = await runPlugin(user, { clock })));
  await step('Remove warp', () => plugin.call('removeWarp', {}).then(plugin.settle));
  await plugin.close();

  stop();
  const head = ['Step', 'Longest stretch, ms', 'With the simulation, ms', 'Whole step, s', 'Document changes'];
  printTable('The sandbox on heavy-bamboo', [...head, 'Progress reports', `${TARGET_MS} ms`], rows);
}
