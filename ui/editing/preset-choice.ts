import { cageBounds, type Cage } from '../../core/cage/cage.ts';
import type { Box } from '../../core/geometry/box.ts';
import { PRESETS, presetState, type PresetName } from '../../core/rigs/preset/presets.ts';
import { shapeDistance } from './points.ts';
import { sameShape } from '../../core/cage/same.ts';

export interface PresetChoice {
  readonly name: PresetName;
  /** A whole percentage, from −100 to 100. */
  readonly bend: number;
  readonly vertical: boolean;
}

interface Posed {
  readonly cage: Cage;
  readonly pose: Cage;
}

const choices = new WeakMap<Cage, PresetChoice | null>();

export function presetShapes(choice: PresetChoice, box: Box): Posed {
  const { cage, pose } = presetState(choice.name, box, { bend: choice.bend / 100, vertical: choice.vertical });
  choices.set(pose, choice);
  return { cage, pose };
}

/**
 * The preset that a pose came from, unless it has been edited since. A warp stores only its pose, so on reopening the
 * bend has to be found again before its slider can carry on.
 */
export function presetOf(state: Posed): PresetChoice | null {
  if (!choices.has(state.pose)) choices.set(state.pose, search(state));
  return choices.get(state.pose) ?? null;
}

function search({ cage, pose }: Posed): PresetChoice | null {
  if (sameShape(cage, pose)) return null;
  const box = cageBounds(cage);
  for (const vertical of [false, true]) {
    for (const { name } of PRESETS) {
      const at = (bend: number): Posed => presetShapes({ name, bend, vertical }, box);
      if (!sameShape(at(0).cage, cage)) continue;
      const bend = bestBend((tried) => shapeDistance(at(tried).pose, pose));
      if (sameShape(pose, at(bend).pose)) return { name, bend, vertical };
    }
  }
  return null;
}

/** Walks downhill from no bend, in ever smaller steps. */
function bestBend(miss: (bend: number) => number): number {
  let best = { bend: 0, miss: miss(0) };
  for (const step of [25, 8, 3, 1]) {
    const from = best.bend;
    for (let bend = from - 4 * step; bend <= from + 4 * step; bend += step) {
      const found = Math.abs(bend) <= 100 ? miss(bend) : Infinity;
      if (found < best.miss) best = { bend, miss: found };
    }
  }
  return best.bend;
}
