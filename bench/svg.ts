import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { printTable, round, summarize, verdict } from './measure.ts';
import { releasedCheckout } from './released.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const ART = fileURLToPath(new URL('../../shared/art/', import.meta.url));
const LEAST_RATIO = 3;
const WARM_RUNS = 5;
/** The two releases take turns, in a process each time, so that a slow spell of the machine falls on both. */
const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** A box arched by a third of its height and splayed, under Local. */
const RECIPE = {
  version: 1,
  units: 'box',
  cage: 'M0 0H1V1H0Z',
  pose: 'M-.1 .1C.2 -.25 .8 -.25 1.1 .1L.95 1.15C.7 .85 .3 .85 .05 1.15Z',
};

/** The time of the first call in a fresh process, and the median of the next few, in milliseconds. */
function timeCalls(checkout: string, file: string): [first: number, warm: number] {
  const script = `
    import { readFileSync } from 'node:fs';
    import { warpSvg } from ${JSON.stringify(pathToFileURL(join(checkout, 'dist/library/index.js')))};
    const [svg, times] = [readFileSync(${JSON.stringify(file)}, 'utf8'), []];
    for (let run = 0; run <= ${WARM_RUNS}; run++) {
      const start = performance.now();
      await warpSvg(svg, ${JSON.stringify(RECIPE)});
      times.push(performance.now() - start);
    }
    console.log(JSON.stringify(times));`;
  const ran = spawnSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' });
  if (ran.status !== 0) throw new Error(ran.stderr);
  const [first, ...warm]: number[] = JSON.parse(ran.stdout);
  return [first, summarize(warm).median];
}

/** `warpSvg` on the heavy files, from text to text, beside the earlier release. */
export async function run(): Promise<void> {
  const names = readdirSync(ART).filter(
    (name) => name.startsWith('heavy-') && RegExp(process.env.ART ?? '').test(name),
  );
  const released = releasedCheckout();
  if (!released) return;
  const ratios: number[][] = [[], []];
  const rows = names.map((name) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      [released, ROOT].map((checkout) => timeCalls(checkout, ART + name)),
    );
    const [before, now] = [0, 1].map((side) =>
      [0, 1].map((call) => summarize(rounds.map((both) => both[side][call])).median),
    );
    const cells = now.flatMap((time, i) => {
      ratios[i].push(before[i] / time);
      return [`${round(before[i])} ms`, `${round(time)} ms`, round(before[i] / time)];
    });
    return [name, ...cells, verdict(before[1] / now[1] >= LEAST_RATIO)];
  });
  const [first, warm] = ratios.map(summarize);
  for (const [label, which] of [
    ['Median file', 'median'],
    ['Worst file', 'least'],
  ] as const) {
    rows.push([label, '', '', round(first[which]), '', '', round(warm[which]), verdict(warm[which] >= LEAST_RATIO)]);
  }
  const head = ['File', 'First, before', 'Now', 'Ratio', 'Warm, before', 'Now', 'Ratio', `${LEAST_RATIO} times, warm`];
  printTable('warpSvg beside the earlier release', head, rows);
}
