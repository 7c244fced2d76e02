import type { Cage } from '../../cage/cage.ts';
import { checkCage } from '../../cage/validate.ts';
import { WarpError } from '../../errors.ts';
import { bind, type Binding } from '../../methods/bind.ts';
import type { Derived, RigInput } from '../derived.ts';
import { pinCage, type PuppetInput } from './cage.ts';
import { checkPins, missedPins } from './check.ts';
import { buildPuppet, withPinRows, type Puppet } from './puppet/puppet.ts';
import type { Pin, PinsRig } from './rig.ts';
import { rigidAreas } from './rigid.ts';
import { solveFromRest } from './solve/from-rest.ts';

export async function derivePins(rig: PinsRig, input: RigInput): Promise<Derived> {
  const puppet = await preparePuppet(input, rig.pins, (cage) => bind(cage, 'lbc', input.checkpoint));
  checkPins(puppet, rig);
  const pose = await solveFromRest(puppet, rig, input.checkpoint);
  const missed = missedPins(puppet, rig, pose);
  if (missed) throw new WarpError(missed);
  return { cage: puppet.cage, pose };
}

/** The work that comes before a drag. `bindLocal` lets the editor share the solve with its preview. */
export async function preparePuppet(
  input: PuppetInput,
  pins: readonly Pin[],
  bindLocal: (cage: Cage) => Promise<Binding>,
): Promise<Puppet> {
  const hasRigid = Object.values(input.layers ?? {}).includes('rigid');
  const artwork = !input.cage || hasRigid ? await input.artwork?.() : undefined;
  const cage = pinCage(input, artwork);
  checkCage(cage, 'lbc');
  const binding = await bindLocal(cage);
  return withPinRows(buildPuppet(cage, binding, artwork && rigidAreas(artwork, input.layers)), binding, pins);
}
