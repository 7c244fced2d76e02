import * as v from 'valibot';
import { CopiesSchema } from '../../core/recipe/recipe.ts';
import { RigSchema } from '../../core/rigs/rig.ts';
import { finite, positive } from '../../core/schema.ts';
import { readLongRecord, writeLongRecord } from './long-record.ts';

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

export const writeRigRecord = (node: SceneNode, record: RigRecord): void => writeLongRecord(node, 'rig', record);

/** Null where there is none. A garbled one counts as none, since the cage and the pose are the warp without it. */
export const readRigRecord = (node: SceneNode): RigRecord | null => readLongRecord(node, 'rig', RigRecord);
