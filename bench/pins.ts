// Pins: the time from choosing the tool to a first drag, the solve of a drag frame, and the strain of real poses.

import { readFile } from 'node:fs/promises';
import type { Artwork } from '../core/artwork/artwork.ts';
import { artworkBounds } from '../core/artwork/bounds.ts';
import { cageEdges, cagePoints, type Cage } from '../core/cage/cage.ts';
import { splitEdge } from '../core/cage/edit.ts';
import { controlLength } from '../core/geometry/cubic.ts';
import { mapPins } from '../core/rigs/pins/edit.ts';
import { figureOf, pin, pinsRig, strainOf, worstMiss, type Figure } from '../core/rigs/pins/figures.fixture.ts';
import { roomiestPlace } from '../core/rigs/pins/puppet/regions.ts';
import type { Pin, PinsRig } from '../core/rigs/pins/rig.ts';
import { solveFromRest } from '../core/rigs/pins/solve/from-rest.ts';
import { PinSolver } from '../core/rigs/pins/solve/solver.ts';
import { svgToArtwork } from '../library/svg/to-artwork.ts';
import { driveEditor } from '../tests/support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from '../tests/support/playground.ts';
import { formatTiming, printTable, round, summarize, verdict } from './measure.ts';
import { POSES, rigFor } from './pins/poses.ts';

const [FRAME_TARGET_MS, START_TARGET_MS] = [4, 300];
/** A person's pause between the window's opening and their choice of a tool. */
const LOOKING_MS = 1500;
const [CAGE_POINTS, PINS, FRAMES] = [60, 12, 120];

const svgOf = (name: string): Promise<string> =>
  readFile(new URL(`../../shared/art/char-${name}.svg`, import.meta.url), 'utf8');

export async function run(): Promise<void> {
  const [poses, frames]: unknown[][][] = [[], []];
  for (const { name, pins, mostStretch } of POSES) {
    const { artwork } = await svgToArtwork(await svgOf(name));
    const figure = await figureOf({ artwork: () => artwork });
    frames.push([name, ...(await dragFrames(figure, artwork))]);

    const rig = rigFor(pins, artworkBounds(artwork)!);
    const start = performance.now();
    const pose = await solveFromRest(figure.puppet, rig);
    const time = performance.now() - start;
    const [{ stretch, folded }, miss] = [strainOf(figure, pose, 200), worstMiss(figure, pose, rig)];
    const met = stretch <= (mostStretch ?? Infinity) && folded === 0 && miss <= 1 / 500;
    poses.push([
      name,
      stretch.toFixed(2),
      mostStretch ?? '',
      `${round(100 * folded)}%`,
      miss.toExponential(0),
      `${round(time)} ms`,
      verdict(met),
    ]);
  }
  printTable(
    'Poses from pins: stretch at the 95th percentile of the cage, no fold, and pins within 2e-3 of its size',
    ['Figure', 'Stretch', 'Target', 'Folded', 'Worst pin', 'Solve from rest', ''],
    poses,
  );
  printTable(
    `Solving a drag frame, with ${PINS} pins and at least ${CAGE_POINTS} cage points (target ${FRAME_TARGET_MS} ms)`,
    ['Figure', 'Cage points', 'First frame, with factoring', 'Frame', '95th percentile', ''],
    frames,
  );
  printTable(
    `From choosing Pins until a pin can be dragged, ${LOOKING_MS} ms after the window opens in Chromium (target ${START_TARGET_MS} ms)`,
    ['Figure', 'First time', ''],
    await startTimes(),
  );
}

/** Swings the last of the pins round a circle a third as wide as the figure, in two seconds. */
async function dragFrames(fitted: Figure, artwork: Artwork): Promise<unknown[]> {
  const { puppet } = await figureOf({ cage: withPoints(fitted.puppet.cage), artwork: () => artwork });
  const pins: Pin[] = [];
  while (pins.length < PINS) {
    const { x, y } = roomiestPlace(puppet, pins);
    pins.push(pin([x, y]));
  }
  // The second pin is at the end of the longest limb.
  const rigAt = (angle: number): PinsRig =>
    mapPins(pinsRig(...pins), ({ at: [x, y] }, i) => {
      const radius = i === 1 ? puppet.size / 6 : 0;
      return pin([x, y], [x + radius * Math.sin(angle), y + radius * (1 - Math.cos(angle))]);
    });
  let solver: PinSolver | undefined;
  const times = Array.from({ length: FRAMES }, (_, frame) => {
    const start = performance.now();
    solver ??= PinSolver.at(puppet, rigAt(0), puppet.cage);
    solver.follow(rigAt((2 * Math.PI * (frame + 1)) / FRAMES));
    void solver.pose;
    return performance.now() - start;
  });
  const [first, ...others] = times;
  const slow = others.toSorted((a, b) => a - b)[Math.floor(0.95 * others.length)];
  const timing = summarize(others);
  return [
    cagePoints(puppet.cage).length,
    `${round(first)} ms`,
    formatTiming(timing),
    `${round(slow)} ms`,
    verdict(timing.median <= FRAME_TARGET_MS),
  ];
}

function withPoints(cage: Cage): Cage {
  const lengths = cageEdges(cage).map(({ curve }) => controlLength(curve));
  return lengths.length >= CAGE_POINTS ? cage : withPoints(splitEdge(cage, lengths.indexOf(Math.max(...lengths)), 0.5));
}

/** Runs in the editor's window. A pin that is asked for at once appears as soon as the puppet has come. */
function timeFirstPin(): Promise<number> {
  const named = (name: string): HTMLElement =>
    [...document.querySelectorAll('label, button')].find(
      (one) => (one.ariaLabel ?? one.textContent) === name,
    ) as HTMLElement;
  return new Promise((resolve) => {
    const start = performance.now();
    named('Pins').click();
    setTimeout(() => named('Add a pin').click());
    new MutationObserver(() => document.querySelector('.pins circle') && resolve(performance.now() - start)).observe(
      document.body,
      { childList: true, subtree: true },
    );
  });
}

async function startTimes(): Promise<unknown[][]> {
  const rows: unknown[][] = [];
  try {
    for (const { name } of POSES) {
      const app = await openPlayground();
      await app.openSvg(await svgOf(name));
      await app.run();
      await driveEditor(app).settle();
      await app.page.waitForTimeout(LOOKING_MS);
      const time = await app.ui.evaluate(timeFirstPin);
      rows.push([name, `${round(time)} ms`, verdict(time <= START_TARGET_MS)]);
      await app.close();
    }
  } finally {
    await closePlaygrounds();
  }
  return rows;
}
