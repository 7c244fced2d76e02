import type { Puppet } from '../../core/rigs/pins/puppet/puppet.ts';
import { createBlender } from '../../core/state/blend.ts';
import { withPosing, type NamedPose, type WarpState } from '../../core/state/warp-state.ts';

/** Both poses, with `count` evenly spaced blends between them. No two steps share a name, as variants may not. */
export function inBetweens(
  state: WarpState,
  from: NamedPose,
  to: NamedPose,
  count: number,
  puppet?: Puppet | null,
): { name: string; state: WarpState }[] {
  const blend = createBlender(from, to, puppet);
  return Array.from({ length: count + 2 }, (_, step) => {
    const share = step / (count + 1);
    const end = step === 0 ? from : share === 1 ? to : null;
    return {
      name: `${step + 1} ${end?.name ?? `(${Math.round(100 * share)}%)`}`,
      state: { ...withPosing(state, blend(share)), poses: [] },
    };
  });
}
