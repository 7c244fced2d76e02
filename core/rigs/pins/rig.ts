import * as v from 'valibot';
import { transformPoint } from '../../geometry/affine.ts';
import { finite, Flag, listOf, Position, type Pair } from '../../schema.ts';
import type { RigFormat } from '../rig-format.ts';

export interface Pin {
  /** The spot of the unbent art that the pin holds. */
  at: Pair;
  to: Pair;
  /** Degrees clockwise. Without it, the art turns freely about the pin. */
  turn?: number;
  /**
   * How far the art under the pin had turned when it was last dragged, in degrees clockwise. It holds nothing: where
   * the pins allow several poses (an elbow up or down, a tail wound either way), it tells which one was meant.
   */
  swing?: number;
}

/** Two pins, counted from 0. */
export type Bone = [from: number, to: number];

/** Spots of the art, and where each is pulled to. The rest of the art follows as rigidly as it can. */
export interface PinsRig {
  kind: 'pins';
  pins: Pin[];
  /** The art between the two pins of each stays straight. */
  bones?: Bone[];
  /** Set when the pins work in a cage that was given or edited, which is then kept with them. */
  ownCage?: boolean;
}

export const MOST_PINS = 200;

const BONE = 'two pin numbers, counted from 0';
const PINS = `a list of at most ${MOST_PINS} pins`;
const Degrees = v.optional(finite('a finite number of degrees'));

export const PINS_RIG: RigFormat<PinsRig> = {
  schema: v.object({
    kind: v.literal('pins'),
    pins: v.pipe(
      v.array(
        v.object({ at: Position, to: Position, turn: Degrees, swing: Degrees }, 'a pin, with "at" and "to"'),
        PINS,
      ),
      v.maxLength(MOST_PINS, PINS),
    ),
    bones: v.optional(
      v.array(listOf<Bone>(v.pipe(v.number(BONE), v.integer(BONE), v.minValue(0, BONE)), 2, BONE), 'a list of bones'),
    ),
    ownCage: v.optional(Flag),
  }),
  transform(map, rig) {
    const place = ([x, y]: Pair): Pair => {
      const image = transformPoint(map, { x, y });
      return [image.x, image.y];
    };
    return { ...rig, pins: rig.pins.map((pin) => ({ ...pin, at: place(pin.at), to: place(pin.to) })) };
  },
};
