import type { Layer } from '../../../core/artwork/artwork.ts';
import { carrying } from './common.ts';
import type { Source } from './part.ts';

/** What bending takes apart into plain vectors, and what is worth more to a designer left whole. */
const LIVE_TYPES = ['TEXT', 'TEXT_PATH', 'INSTANCE', 'COMPONENT'];

/** What the writer needs to put a copy of the layer itself in the result, should it not have to bend. */
export function liveOf({ node, common, placing }: Source, constraints: Constraints | null): Layer['live'] {
  if (!LIVE_TYPES.includes(node.type)) return undefined;
  const { effects, carried } = carrying(common, constraints ? { constraints } : {});
  return { ...placing, effects, ...(carried && { carried }) };
}
