import { blendPoses } from '../cage/blend.ts';
import { cagePoints } from '../cage/cage.ts';
import { sameCage, sameShape } from '../cage/same.ts';
import { pinBlender } from '../rigs/pins/blend.ts';
import type { Puppet } from '../rigs/pins/puppet/puppet.ts';
import { recage } from './recage.ts';
import { posingOf, restingState, type Posing } from './warp-state.ts';

/** Gives the posing a share of the way from one to another, and at 0 and 1 those two as they are. */
export type Blender = (share: number) => Posing;

/** Of two posings on one cage, one that pins made. Given that cage's puppet, they blend as a figure moves. */
export const pinnedOf = (from: Posing, to: Posing): Posing | undefined =>
  sameCage(from.cage, to.cage) ? [to, from].find(({ rig }) => rig?.kind === 'pins') : undefined;

/** Posings with different cages are blended on the cage that has more to say: a moved one, then the finer. */
export function createBlender(from: Posing, to: Posing, puppet?: Puppet | null): Blender {
  const pinned = pinnedOf(from, to);
  if (pinned && puppet && sameCage(puppet.cage, pinned.cage)) {
    const [start, end] = [from, to].map(({ pose, rig }) => ({ pose, rig: rig?.kind === 'pins' ? rig : undefined }));
    const blend = pinBlender(puppet, start, end);
    return (share) => posingOf(share === 0 ? from : share === 1 ? to : { ...pinned, ...blend(share) });
  }
  const detail = ({ cage, pose }: Posing): number => (sameShape(cage, pose) ? 0 : cagePoints(cage).length);
  const { cage, method, copies } = detail(from) > detail(to) ? from : to;
  const [start, end] = [from, to].map((posing) =>
    sameCage(posing.cage, cage) ? posing.pose : recage({ ...restingState(cage), ...posing, method }, cage).pose,
  );
  return (share) =>
    posingOf(share === 0 ? from : share === 1 ? to : { cage, pose: blendPoses(start, end, share), method, copies });
}
