import * as v from 'valibot';
import { between, choice, Flag } from '../../schema.ts';
import type { RigFormat } from '../rig-format.ts';
import { PRESETS } from './presets.ts';

/** One of the named envelopes, on the art's box. */
export interface PresetRig {
  kind: 'preset';
  name: string;
  /** From −1 to 1. At 0 nothing moves. */
  bend: number;
  vertical?: boolean;
}

export const PRESET_RIG: RigFormat<PresetRig> = {
  schema: v.object({
    kind: v.literal('preset'),
    name: choice(PRESETS.map(({ name }) => name)),
    bend: between(-1, 1),
    vertical: v.optional(Flag),
  }),
  transform: (_, rig) => rig,
};
