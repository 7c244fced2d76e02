// What a gesture on heavy art costs after the pointer is released, beside the earlier release.

import { readFileSync } from 'node:fs';
import { svgToArtwork } from '../library/svg/to-artwork.ts';
import { timePlayground } from './gesture/playground.ts';
import { measureSandboxes, releasedSandbox, thinned, type Costs } from './gesture/sandbox.ts';
import { printTable, round, verdict } from './measure.ts';
import { releasedCheckout } from './released.ts';

const ART = process.env.ART ?? 'heavy-pen-ai';
/** For tuning: keeps only every nth layer, and leaves out the playground. */
const THIN = Number(process.env.THIN ?? 1);
const MOST_ACCESSES = 12;

export async function run(): Promise<void> {
  const svg = readFileSync(new URL(`../../shared/art/${ART}.svg`, import.meta.url), 'utf8');
  const artwork = thinned((await svgToArtwork(svg)).artwork, THIN);
  const folder = releasedCheckout();
  const [after, before] = await measureSandboxes(
    artwork,
    folder ? [undefined, await releasedSandbox(folder)] : [undefined],
  );

  const rows: unknown[][] = [];
  function add(
    work: string,
    [was, now]: readonly [number | undefined, number],
    target?: { most?: number; times?: number },
  ): void {
    const ratio = was === undefined ? NaN : was / now;
    const wanted = target?.times ? `${target.times} times less` : target?.most ? `at most ${target.most}` : '';
    const met = target?.times
      ? was === undefined
        ? ''
        : verdict(ratio >= target.times)
      : target && verdict(now <= target.most!);
    rows.push([
      work,
      was === undefined ? '' : round(was),
      round(now),
      was === undefined ? '' : round(ratio),
      wanted,
      met ?? '',
    ]);
  }
  const both = (figure: (costs: Costs) => number): [number | undefined, number] => [
    (before && figure(before)) || undefined,
    figure(after),
  ];

  add(
    'Figma accesses for each changed layer, after the first gesture',
    both(({ later }) => later.accesses / later.changed),
    { most: MOST_ACCESSES },
  );
  add(
    'The same, in the first gesture',
    both(({ first }) => first.accesses / first.changed),
  );
  add(
    'The same, in the first gesture after reopening',
    both(({ reopened }) => reopened.accesses / reopened.changed),
  );
  add(
    'The sandbox’s own time for a gesture after the first, s',
    both(({ later }) => later.seconds),
    { times: 5 },
  );
  add(
    'The same, for the first gesture, s',
    both(({ first }) => first.seconds),
  );
  add(
    'The same, for the first gesture after reopening, s',
    both(({ reopened }) => reopened.seconds),
  );
  add(
    'The same, for opening, s',
    both(({ opening }) => opening.seconds),
    { times: 3 },
  );
  add(
    'A gesture after the first, with the simulation’s time, s',
    both(({ later }) => later.simulated),
  );
  add(
    'Opening, with the simulation’s time, s',
    both(({ opening }) => opening.simulated),
  );
  add(
    'Layers written by ten quick nudges, in writings of one',
    both(({ nudges, later }) => nudges.changed / later.changed),
    { most: 2 },
  );
  add(
    'The sandbox’s own time for them, in that of one',
    both(({ nudges, later }) => nudges.seconds / later.seconds),
    { most: 2 },
  );
  if (THIN === 1) {
    const [was, now] = [folder ? await timePlayground(svg, folder) : undefined, await timePlayground(svg)];
    add('The playground from release to settled, after the first gesture, s', [was?.later, now.later], { times: 5 });
    add('The same, for the first gesture, s', [was?.first, now.first]);
  }
  printTable(
    `A gesture on ${ART}, which changes ${after.later.changed} layers`,
    ['Work', 'Before', 'Now', 'Ratio', 'Target', ''],
    rows,
  );
}
