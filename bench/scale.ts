import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { formatTiming, printTable, round, summarize, verdict } from './measure.ts';
import { releasedCheckout } from './released.ts';

const LIBRARY = new URL('../dist/library/index.js', import.meta.url).href;
const [SMALL, LARGE] = [30_000, 300_000];
const RUNS = 3;
/** "About ten times", for ten times the segments. */
const MOST_RATIO = 13;
/** For one path of the larger size. */
const MOST_MEGABYTES = 250;
const RECIPE = {
  version: 1,
  cage: 'M0 0H1000V1000H0Z',
  pose: 'M-100 100C200-250 800-250 1100 100L950 1150C700 850 300 850 50 1150Z',
};

/** Flowers of ten curves each, scattered evenly over the page. */
function flowers(segments: number): string[] {
  return Array.from({ length: segments / 10 }, (_, i) => {
    const [x, y] = [0.7548776662, 0.569840291].map((step) => 20 + 960 * ((i * step) % 1));
    const at = (turn: number, radius: number): string =>
      [x + radius * Math.cos((turn * Math.PI) / 5), y + radius * Math.sin((turn * Math.PI) / 5)]
        .map((value) => value.toFixed(2))
        .join(' ');
    const petals = Array.from(
      { length: 10 },
      (_, petal) => `C${at(petal, 15)} ${at(petal + 1, 15)} ${at(petal + 1, 6)}`,
    );
    return `M${at(0, 6)}${petals.join('')}Z`;
  });
}

const LAYOUTS: Record<string, (shapes: string[]) => string> = {
  'a layer for each ten segments': (shapes) =>
    shapes.map((data, i) => `<path id="p${i}" fill="#${100 + (i % 900)}" d="${data}"/>`).join('\n'),
  'one path': (shapes) => `<path d="${shapes.join('')}"/>`,
};

// Each run has a process of its own, since the peak of memory can only be read for a whole process.
const measuring = (library: string): string => `
  import { readFileSync } from 'node:fs';
  import { warpSvg } from ${JSON.stringify(library)};
  const recipe = ${JSON.stringify(RECIPE)};
  await warpSvg('<svg><path d="M0 0H900V900Z"/></svg>', recipe);
  const [before, start] = [process.resourceUsage().maxRSS, performance.now()];
  await warpSvg(readFileSync(0, 'utf8'), recipe);
  console.log(JSON.stringify([performance.now() - start, (process.resourceUsage().maxRSS - before) / 1024]));`;

function measureWarp(svg: string, library = LIBRARY): [milliseconds: number, megabytes: number] {
  const ran = spawnSync(process.execPath, ['--input-type=module', '--eval', measuring(library)], {
    input: svg,
    encoding: 'utf8',
  });
  if (ran.status !== 0) throw new Error(ran.stderr);
  return JSON.parse(ran.stdout);
}

const fileOf = (content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">${content}</svg>`;

function compareMemory(): void {
  const svg = fileOf(LAYOUTS['one path'](flowers(LARGE)));
  const released = releasedCheckout();
  const before = released && measureWarp(svg, pathToFileURL(join(released, 'dist/library/index.js')).href)[1];
  const [, now] = measureWarp(svg);
  const row = [before ? `${round(before)} MB` : '', `${round(now)} MB`, `${MOST_MEGABYTES} MB`];
  const head = ['Earlier release', 'Now', 'Target', ''];
  printTable('Added peak memory for one path of 300,000 segments', head, [[...row, verdict(now <= MOST_MEGABYTES)]]);
}

export async function run(): Promise<void> {
  compareMemory();
  const rows = Object.entries(LAYOUTS).flatMap(([layout, draw]) => {
    const [small, large] = [SMALL, LARGE].map((segments) => {
      const svg = fileOf(draw(flowers(segments)));
      const runs = Array.from({ length: RUNS }, () => measureWarp(svg));
      return {
        time: summarize(runs.map(([time]) => time)),
        memory: summarize(runs.map(([, memory]) => memory)).median,
      };
    });
    const judge = (ratio: number): string[] => [round(ratio), `${MOST_RATIO} or less`, verdict(ratio <= MOST_RATIO)];
    return [
      [
        layout,
        'time',
        formatTiming(small.time),
        formatTiming(large.time),
        ...judge(large.time.median / small.time.median),
      ],
      [
        layout,
        'added peak memory',
        `${round(small.memory)} MB`,
        `${round(large.memory)} MB`,
        ...judge(large.memory / small.memory),
      ],
    ];
  });
  printTable(
    'warpSvg with ten times the segments',
    ['Art', 'Measure', '30,000', '300,000', 'Ratio', 'Target', ''],
    rows,
  );
}
