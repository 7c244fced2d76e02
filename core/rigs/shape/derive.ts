import { closedOutlines } from '../../cage/read.ts';
import type { Derived, RigInput } from '../derived.ts';
import { readRigPaths } from '../rig-format.ts';
import { fillShape } from './fill.ts';
import type { ShapeRig } from './rig.ts';

export function deriveShape(rig: ShapeRig, { box }: RigInput): Derived {
  const { cage, pose } = fillShape(box, closedOutlines(readRigPaths(rig.shape, 'shape'), 'shape to fill'));
  return { cage, pose };
}
