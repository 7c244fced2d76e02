import type { Derived, RigInput } from './derived.ts';
import { derivePath } from './path/derive.ts';
import { derivePins } from './pins/derive.ts';
import { derivePreset } from './preset/presets.ts';
import type { Rig, RigOf } from './rig.ts';
import { deriveShape } from './shape/derive.ts';

type Deriver<R> = (rig: R, input: RigInput) => Derived | Promise<Derived>;

const DERIVERS: { [Kind in Rig['kind']]: Deriver<RigOf<Kind>> } = {
  preset: derivePreset,
  shape: deriveShape,
  path: derivePath,
  pins: derivePins,
};

/** The cage and pose that a rig makes for some art, both meant for the Local method. */
export const derive = async (rig: Rig, input: RigInput): Promise<Derived> =>
  (DERIVERS[rig.kind] as Deriver<Rig>)(rig, input);
