import { storageNoise } from '../cage/same.ts';
import { WarpError } from '../errors.ts';
import { boxCorners } from '../geometry/box.ts';
import { distance } from '../geometry/point.ts';
import { derive } from '../rigs/derive.ts';
import type { RigInput } from '../rigs/derived.ts';
import { hasOwnCage, type Rig } from '../rigs/rig.ts';
import type { Method } from '../settings.ts';
import type { Posing } from './warp-state.ts';

export async function rigPosing(rig: Rig, input: RigInput, method: Method = 'lbc'): Promise<Posing> {
  if (rig.kind === 'pins' && method !== 'lbc') {
    throw new WarpError(
      `Pins are met only under the Local method, not "${method}". Use "lbc", or leave the method out.`,
    );
  }
  const kept = rig.kind === 'pins' && input.cage ? { ...rig, ownCage: true } : rig;
  return { ...(await derive(rig, input)), method, rig: kept, box: input.box };
}

/** The posing for the art as it is now: the very same one, unless it has a rig and the art's bounds have changed. */
export async function followArt(posing: Posing, input: RigInput): Promise<Posing> {
  const { rig, box, method } = posing;
  if (!rig || !box) return posing;
  const [now, noise] = [boxCorners(input.box), storageNoise(posing.cage)];
  const unchanged = boxCorners(box).every((corner, i) => distance(corner, now[i]) <= noise);
  return unchanged ? posing : rigPosing(rig, hasOwnCage(rig) ? { ...input, cage: posing.cage } : input, method);
}
