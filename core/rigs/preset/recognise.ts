import { cageBounds, cagePoints, type Cage } from '../../cage/cage.ts';
import { sameCage, sameShape } from '../../cage/same.ts';
import type { Box } from '../../geometry/box.ts';
import { distance } from '../../geometry/point.ts';
import { PRESETS, presetState } from './presets.ts';
import type { PresetRig } from './rig.ts';

/** The preset, at a whole percentage, that a cage and pose came from. Format version 1 stored only what it gave. */
export function recognisePreset(cage: Cage, pose: Cage): { rig: PresetRig; box: Box } | null {
  const box = cageBounds(cage);
  if (sameShape(cage, pose) || !(box.width > 0 && box.height > 0)) return null;
  for (const vertical of [false, true]) {
    for (const { name } of PRESETS) {
      if (!sameCage(presetState(name, box, { bend: 0, vertical }).cage, cage)) continue;
      const poseAt = (percent: number): Cage => presetState(name, box, { bend: percent / 100, vertical }).pose;
      const percent = leastPercent((tried) => farthestApart(poseAt(tried), pose));
      if (sameShape(pose, poseAt(percent)))
        return { rig: { kind: 'preset', name, bend: percent / 100, vertical }, box };
    }
  }
  return null;
}

function farthestApart(a: Cage, b: Cage): number {
  const others = cagePoints(b);
  return Math.max(
    ...cagePoints(a).flatMap((point, i) => [
      distance(point, others[i]),
      distance(point.handleIn, others[i].handleIn),
      distance(point.handleOut, others[i].handleOut),
    ]),
  );
}

/** Walks downhill from no bend, in ever smaller steps. */
function leastPercent(miss: (percent: number) => number): number {
  let best = { percent: 0, miss: miss(0) };
  for (const step of [50, 25, 13, 7, 7, 4, 2, 2, 1, 1]) {
    for (const percent of [best.percent - step, best.percent + step]) {
      const found = Math.abs(percent) <= 100 ? miss(percent) : Infinity;
      if (found < best.miss) best = { percent, miss: found };
    }
  }
  return best.percent;
}
