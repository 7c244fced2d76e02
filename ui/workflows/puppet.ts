import { useEffect, useState } from 'preact/hooks';
import type { Puppet } from '../../core/rigs/pins/puppet/puppet.ts';
import { pinnedOf } from '../../core/state/blend.ts';
import type { Posing, WarpState } from '../../core/state/warp-state.ts';
import type { Session } from '../session/session.ts';

/** The puppet by which two posings blend, if pins made either. */
export async function puppetFor(
  session: Session,
  { layers }: WarpState,
  from: Posing,
  to: Posing,
): Promise<Puppet | null> {
  const pinned = pinnedOf(from, to);
  const pins = [from, to].flatMap(({ rig }) => (rig?.kind === 'pins' ? rig.pins : []));
  return pinned ? session.buildPuppet({ cage: pinned.cage, layers, pins }) : null;
}

/** The same, once it has come. */
export function usePuppet(session: Session, state: WarpState, from: Posing, to: Posing): Puppet | null {
  const [puppet, setPuppet] = useState<Puppet | null>(null);
  useEffect(() => {
    let wanted = true;
    void session.attempt(() => puppetFor(session, state, from, to).then((built) => wanted && setPuppet(built)));
    return () => void (wanted = false);
  }, [from.pose, to.pose, state.layers]);
  return puppet;
}
