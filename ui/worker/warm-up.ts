import { polygonCage, type Cage } from '../../core/cage/cage.ts';
import { bind } from '../../core/methods/bind.ts';
import type { Jobs } from './jobs.ts';

/** The engine compiles the hottest loops during the first, and most of the rest during the second. */
const SOLVES = 2;
const SAMPLE_POINTS = 2000;
/** How long the worker must have had nothing to do: a gesture's jobs follow each other sooner than this. */
const IDLE_MS = 150;

/**
 * Solves a made-up cage while the worker has nothing else to do, and throws the result away. A first Local solve spends
 * most of its time in code that is not compiled yet, and this way the user's is not the first. Any job takes over at
 * the next checkpoint. `pause` lets messages in.
 */
export async function warmUp(jobs: Jobs, pause: () => Promise<void>): Promise<void> {
  async function giveWay(): Promise<void> {
    await pause();
    await untilIdle(jobs);
  }

  const points = Float64Array.from({ length: 2 * SAMPLE_POINTS }, (_, i) => Math.sin(i * i) / 2);
  for (let solve = 0; solve < SOLVES; solve++) {
    await giveWay();
    const binding = await bind(starfish(5 + solve), 'lbc', giveWay);
    await giveWay();
    binding.weigh(points);
  }
}

export async function untilIdle(jobs: Jobs, orElse: () => boolean = () => false): Promise<void> {
  while (jobs.idleFor() < IDLE_MS && !orElse()) await new Promise((resume) => setTimeout(resume, IDLE_MS / 3));
}

/** It has limbs, so that it takes the same branches as a figure's cage. */
function starfish(arms: number): Cage {
  return polygonCage(
    Array.from({ length: 4 * arms }, (_, i) => {
      const [angle, radius] = [(Math.PI * i) / (2 * arms), i % 4 < 2 ? 1 : 0.55];
      return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
    }),
  );
}
