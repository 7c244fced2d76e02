import type { Puppet } from './puppet/puppet.ts';
import type { PinsRig } from './rig.ts';
import { controlFitter } from './solve/linear.ts';
import { anchorSpots } from './solve/pinning.ts';

/**
 * For each pin, how far each of the cage's controls follows when that pin moves by one, the others hold, and nothing
 * turns. Over the art it runs from 1 at the pin to 0 at the others, dips below where one is a fulcrum, and the pins' shares sum to 1.
 */
export function pinInfluences(puppet: Puppet, { pins }: PinsRig): Float64Array[] {
  const spots = anchorSpots(puppet, pins);
  const fit = controlFitter(puppet, spots);
  // A piece with no pin goes along with them all.
  const pull = (pin: number, spot: number): number => (spot < pins.length ? Number(spot === pin) : 1 / pins.length);
  return pins.map((_, pin) =>
    fit(spots.map((_, spot) => ({ x: pull(pin, spot), y: 0 }))).filter((_, i) => i % 2 === 0),
  );
}
