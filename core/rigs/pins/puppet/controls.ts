import { mapCagePoints, neighbours, type Cage } from '../../../cage/cage.ts';
import type { Affine } from '../../../geometry/affine.ts';
import { add, scale, subtract, unpackPoints } from '../../../geometry/point.ts';
import { outOfUnitFrame, type Puppet } from './puppet.ts';

/** The pose that has these controls, which are in the puppet's unit frame. */
export function poseOf(puppet: Puppet, controls: Float64Array): Cage {
  const values = unpackPoints(controls);
  const around = neighbours(puppet.cage);
  return mapCagePoints(puppet.cage, (point, i) => {
    const { handleIn: previous, handleOut: next } = around[i];
    const third = (other: number): (typeof values)[number] => scale(subtract(values[3 * other], values[3 * i]), 1 / 3);
    return {
      ...point,
      ...outOfUnitFrame(puppet, values[3 * i]),
      handleIn: scale(add(third(previous), values[3 * previous + 2]), puppet.size),
      handleOut: scale(add(third(next), values[3 * i + 1]), puppet.size),
    };
  });
}

export function transformControls([a, b, c, d, e, f]: Affine, controls: Float64Array): Float64Array {
  return controls.map((_, i) => {
    const [x, y, isPosition] = [controls[i - (i % 2)], controls[i - (i % 2) + 1], i % 6 < 2];
    return i % 2 === 0 ? a * x + c * y + (isPosition ? e : 0) : b * x + d * y + (isPosition ? f : 0);
  });
}
