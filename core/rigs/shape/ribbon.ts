import { angleBetween, distance, subtract, type Point } from '../../geometry/point.ts';
import { sideLength, STEPS } from './layout.ts';
import type { Track } from './track.ts';

// Round a bend, a ribbon's outer side is longer than its inner one. At an even pace one side falls behind, and the art
// shears. So at each step one side leads by a share of its length, and the other lags by as much, chosen to keep the
// rungs between them short:
//
//   step u  ──▶  u + lead along one side,  u − lead along the other

/** Leads are tried in whole multiples of this... */
const GRAIN = 1 / (8 * STEPS);
/** ...up to this many, either way... */
const LEVELS = 96;
/** ...and change by at most this many in a step, so that neither side slows below a quarter of its pace. */
const MOST_CHANGE = 6;
/** What a change of pace costs, beside a rung's squared length in widths. */
const STIFFNESS = 0.05;
/** Rungs that turn by fewer radians than this at an even pace are those of a flag, and are best left parallel. */
const PARALLEL = 0.15;

/** The places of even steps along the ribbon's two long sides, each clockwise. `side` is the first of them. */
export function ribbonPlaces(track: Track, corners: readonly number[], side: number): [number[], number[]] {
  const near = (share: number): number => corners[side] + share * sideLength(corners, side);
  const far = (share: number): number => corners[side + 2] + (1 - share) * sideLength(corners, side + 2);
  const rung = (step: number, lead: number): [Point, Point] => [
    track.pointAt(near(step / STEPS + lead)),
    track.pointAt(far(step / STEPS - lead)),
  ];
  const even = Array.from({ length: STEPS + 1 }, (_, step) => subtract(...rung(step, 0)));
  const isFlag = even.every((across) => Math.abs(angleBetween(even[0], across)) < PARALLEL);
  const width = Math.min(...even.map((_, step) => distance(...rung(step, 0))).filter((length) => length > 0));
  const leads = isFlag
    ? even.map(() => 0)
    : cheapestLeads((step, lead) => (distance(...rung(step, lead)) / width) ** 2);
  return [
    leads.map((lead, step) => near(step / STEPS + lead)),
    leads.map((lead, step) => far(step / STEPS - lead)).reverse(),
  ];
}

/** The leads from none at the first step to none at the last that cost least, by dynamic programming. */
function cheapestLeads(cost: (step: number, lead: number) => number): number[] {
  const levels = 2 * LEVELS + 1;
  let totals = new Float64Array(levels).fill(Infinity);
  totals[LEVELS] = 0;
  const changes: Int8Array[] = [];
  for (let step = 1; step <= STEPS; step++) {
    const [next, best] = [new Float64Array(levels).fill(Infinity), new Int8Array(levels)];
    for (let level = 0; level < levels; level++) {
      for (let change = -MOST_CHANGE; change <= MOST_CHANGE; change++) {
        const total = (totals[level - change] ?? Infinity) + STIFFNESS * (change * GRAIN * STEPS) ** 2;
        if (total < next[level]) [next[level], best[level]] = [total, change];
      }
      if (next[level] < Infinity) next[level] += cost(step, (level - LEVELS) * GRAIN);
    }
    totals = next;
    changes.push(best);
  }

  let leads = [0];
  for (let level = LEVELS, step = STEPS; step > 0; step--) {
    level -= changes[step - 1][level];
    leads.unshift((level - LEVELS) * GRAIN);
  }
  // Two rounds of averaging take out the grain.
  for (let round = 0; round < 2; round++) {
    leads = leads.map((lead, i, all) => (i % STEPS === 0 ? 0 : (all[i - 1] + 2 * lead + all[i + 1]) / 4));
  }
  return leads;
}
