import * as v from 'valibot';
import { WarpError } from '../../core/errors.ts';
import { CopiesSchema } from '../../core/recipe/recipe.ts';
import { parseStored } from '../../core/recipe/stored.ts';
import { RigSchema } from '../../core/rigs/rig.ts';
import { finite, positive } from '../../core/schema.ts';
import { NAMESPACE } from '../layers/index.ts';
import { FORMAT_VERSION } from './marks.ts';

/** How a pose was made. It is written once, on the pose's own layer. */
const RigRecord = v.object({
  /** That of the contents frame, whose units these are. The scale tool changes both. */
  width: positive(),
  /** Of the cage and the pose that came of the rig. */
  checksum: finite(),
  rig: v.optional(RigSchema),
  box: v.optional(v.object({ x: finite(), y: finite(), width: positive(), height: positive() })),
  copies: v.optional(CopiesSchema),
});
export type RigRecord = v.InferOutput<typeof RigRecord>;

/** A long path is spread over several keys, each under Figma's 100 kB even at two bytes a character. */
const CHARACTERS_PER_KEY = 45_000;
const keyOf = (part: number): string => (part === 0 ? 'rig' : `rig:${part}`);

export function writeRigRecord(node: SceneNode, record: RigRecord): void {
  const text = JSON.stringify({ version: FORMAT_VERSION, ...record });
  for (let part = 0; part * CHARACTERS_PER_KEY < text.length; part++) {
    const from = part * CHARACTERS_PER_KEY;
    node.setSharedPluginData(NAMESPACE, keyOf(part), text.slice(from, from + CHARACTERS_PER_KEY));
  }
}

/** Null where there is none. A garbled one counts as none, since the cage and the pose are the warp without it. */
export function readRigRecord(node: SceneNode): RigRecord | null {
  let text = '';
  for (let part = 0; text.length === part * CHARACTERS_PER_KEY; part++) {
    text += node.getSharedPluginData(NAMESPACE, keyOf(part));
  }
  try {
    return text === '' ? null : parseStored('rig', FORMAT_VERSION, RigRecord, text);
  } catch (error) {
    if (error instanceof WarpError) return null;
    throw error;
  }
}
