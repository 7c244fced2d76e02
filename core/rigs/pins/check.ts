import type { Cage } from '../../cage/cage.ts';
import { WarpError } from '../../errors.ts';
import { distance } from '../../geometry/point.ts';
import { withoutPins } from './edit.ts';
import { restOf, targetOf } from './pin.ts';
import { controlsInFrame, intoUnitFrame, type Puppet } from './puppet/puppet.ts';
import { applyRow } from './puppet/rows.ts';
import { nearestSpot, rowOf, spotOf } from './puppet/spot.ts';
import type { Pin, PinsRig } from './rig.ts';

/** Of the cage's size: a pin this near is on it, as one at a fingertip is meant to be. */
const ON_CAGE = 5e-3;
/** Of the cage's size: no pose could part two pins that are nearer than this. */
const ONE_PLACE = 2e-3;
/** Of the cage's size: how closely a pose meets its pins. */
const MET = 2e-3;
/** Of the cage's size: a pull beyond this is a slip of the units, and no pose. */
const FARTHEST_PULL = 100;

export const isOnArt = (puppet: Puppet, pin: Pin): boolean =>
  nearestSpot(puppet, intoUnitFrame(puppet, restOf(pin))).gap <= ON_CAGE;

export const pinsOnArt = (puppet: Puppet, rig: PinsRig): PinsRig =>
  withoutPins(
    rig,
    rig.pins.flatMap((pin, i) => (isOnArt(puppet, pin) ? [] : [i])),
  );

export const holdsSameSpot = ({ size }: Puppet, a: Pin, b: Pin): boolean =>
  distance(restOf(a), restOf(b)) < ONE_PLACE * size;

/** Refuses pins and bones that cannot be posed. Pins are counted from 0, as in a recipe's bones. */
export function checkPins(puppet: Puppet, { pins, bones = [] }: PinsRig): void {
  const name = (i: number): string =>
    `${i}, at (${pins[i].at.map((value) => Number(value.toPrecision(5))).join(', ')}),`;
  pins.forEach((pin, i) => {
    if (!isOnArt(puppet, pin)) {
      throw new WarpError(
        `Pin ${name(i)} is off the art: it lies outside the cage. Put it on a part that bends, or remove it.`,
      );
    }
    const twin = pins.findIndex((other) => holdsSameSpot(puppet, pin, other));
    if (twin < i) {
      throw new WarpError(
        `Pin ${name(i)} is in the same place as pin ${twin}. Remove one; to turn the art there, give the other a "turn".`,
      );
    }
    if (pin.to.some((value, axis) => Math.abs(value - pin.at[axis]) > FARTHEST_PULL * puppet.size)) {
      throw new WarpError(`Pin ${name(i)} is pulled too far to pose. Give its "to" in the same units as its "at".`);
    }
  });
  for (const [from, to] of bones) {
    if (Math.max(from, to) >= pins.length) {
      throw new WarpError(
        `A bone names pin ${Math.max(from, to)}, but there are only ${pins.length} pins, counted from 0.`,
      );
    }
    if (from === to) throw new WarpError(`A bone joins pin ${from} to itself. Give it two different pins.`);
  }
}

/** Why a pose does not meet its pins, or null. An outline can steer only so many pins in the middle of a shape. */
export function missedPins(puppet: Puppet, { pins }: PinsRig, pose: Cage): string | null {
  const controls = controlsInFrame(puppet, pose);
  const miss = (pin: Pin): number =>
    distance(applyRow(rowOf(puppet, spotOf(puppet, pin)), controls), intoUnitFrame(puppet, targetOf(pin)));
  const count = pins.filter((pin) => !(miss(pin) <= MET)).length;
  return count === 0
    ? null
    : `The art cannot reach ${count} of the pins, because others hold it too close by. Remove some, or move them less.`;
}
