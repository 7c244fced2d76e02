import * as v from 'valibot';
import type { Affine } from '../geometry/affine.ts';
import { oneOf } from '../schema.ts';
import { PATH_RIG, type PathRig } from './path/rig.ts';
import { PINS_RIG, type PinsRig } from './pins/rig.ts';
import { PRESET_RIG, type PresetRig } from './preset/rig.ts';
import type { RigFormat } from './rig-format.ts';
import { SHAPE_RIG, type ShapeRig } from './shape/rig.ts';

/** What the designer holds, if not the cage itself. It has one form in a state, in a recipe and in a Figma file. */
export type Rig = PresetRig | ShapeRig | PathRig | PinsRig;
export type RigOf<Kind extends Rig['kind']> = Extract<Rig, { kind: Kind }>;

// The sandbox reads and writes rigs but derives none, so the functions that derive have a list of their own.
const FORMATS: { [Kind in Rig['kind']]: RigFormat<RigOf<Kind>> } = {
  preset: PRESET_RIG,
  shape: SHAPE_RIG,
  path: PATH_RIG,
  pins: PINS_RIG,
};

export const formatOf = (rig: Rig): RigFormat<Rig> => FORMATS[rig.kind] as RigFormat<Rig>;

export const RigSchema: v.GenericSchema<unknown, Rig> = v.lazy((input) => {
  const kinds = Object.keys(FORMATS);
  const rig = input as Rig | null;
  if (rig && kinds.includes(rig.kind)) return formatOf(rig).schema;
  const refusal = v.object({ kind: v.never(oneOf(kinds)) }, 'an object with a "kind"');
  return refusal as unknown as v.GenericSchema<unknown, Rig>;
});

/** Whether the rig works in a cage that it could not derive again. */
export const hasOwnCage = (rig: Rig): boolean => rig.kind === 'pins' && !!rig.ownCage;

/** The same rig in other units. */
export const transformRig = (map: Affine, rig: Rig): Rig => formatOf(rig).transform(map, rig);
