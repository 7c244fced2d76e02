import { blendPoses } from '../cage/blend.ts';
import { cagePoints } from '../cage/cage.ts';
import { sameCage, sameShape } from '../cage/same.ts';
import { recage } from './recage.ts';
import { posingOf, restingState, type Posing } from './warp-state.ts';

/** Gives the posing a share of the way from one to another, and at 0 and 1 those two as they are. */
export type Blender = (share: number) => Posing;

/** Posings with different cages are blended on the cage that has more to say: a moved one, then the finer. */
export function createBlender(from: Posing, to: Posing): Blender {
  const detail = ({ cage, pose }: Posing): number => (sameShape(cage, pose) ? 0 : cagePoints(cage).length);
  const { cage, method, copies } = detail(from) > detail(to) ? from : to;
  const [start, end] = [from, to].map((posing) =>
    sameCage(posing.cage, cage) ? posing.pose : recage({ ...restingState(cage), ...posing, method }, cage).pose,
  );
  return (share) =>
    posingOf(share === 0 ? from : share === 1 ? to : { cage, pose: blendPoses(start, end, share), method, copies });
}
