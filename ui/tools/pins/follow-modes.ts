import { WarpError } from '../../../core/errors.ts';
import { sameCage } from '../../../core/cage/same.ts';
import { pinsOnArt } from '../../../core/rigs/pins/check.ts';
import { solveFromRest } from '../../../core/rigs/pins/solve/from-rest.ts';
import { counted } from '../../counted.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { PinnedState } from './puppeteer.ts';

/** The warp posed again, now that other layers are Rigid or Still. Pins on art that no longer moves are let go. */
export async function followModes({ session, editor }: Workspace, state: PinnedState): Promise<PinnedState> {
  const { layers, rig: old } = state;
  const puppet = await session
    .buildPuppet({ cage: old.ownCage ? state.cage : undefined, layers, pins: old.pins })
    .catch((error) => {
      // With every layer Still there is no outline to fit. The pins wait for one that moves.
      if (error instanceof WarpError) return null;
      throw error;
    });
  if (!puppet) return state;
  const rig = pinsOnArt(puppet, old);
  const lost = old.pins.length - rig.pins.length;
  if (lost > 0) editor.explain(`Removed ${counted(lost, 'pin')} from art that no longer moves.`);
  return {
    ...state,
    rig,
    cage: sameCage(state.cage, puppet.cage) ? state.cage : puppet.cage,
    pose: await solveFromRest(puppet, rig),
  };
}
