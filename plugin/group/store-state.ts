import { riderIndices, type Cage } from '../../core/cage/cage.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { digest } from '../../core/digest.ts';
import { writeRecord, type Settings } from '../store/records.ts';
import { createOutlineLayer, drawOutline } from './outlines.ts';
import { sameShape } from '../../core/cage/same.ts';
import { partsIn } from './parts.ts';
import { hiddenSpace, type Frames } from './space.ts';
import { outlineLayer, type Warp } from './warp.ts';

/**
 * Stores the state in outline layers and settings, so that the document holds either the old state or the new one at
 * every await. A pose that changes alone is redrawn in place, in one call. Anything more goes into new layers, which
 * count only once the settings name them.
 */
export async function storeState(
  target: Frames & Pick<Warp, 'shell'>,
  before: Warp | null,
  state: WarpState,
  settings: Settings,
): Promise<void> {
  const { shell } = target;
  const kept = (outline: Cage, was: Cage | undefined, id: string | undefined): string | undefined =>
    before && was && sameShape(outline, was, before.noise / 4) ? id : undefined;

  async function add(name: string, outline: Cage, slot: number | string): Promise<string> {
    const id = digest([slot, outline]);
    const node = createOutlineLayer(shell, name, (layer) => writeRecord(layer, 'outline', { id }));
    await drawOutline(node, outline, hiddenSpace(target));
    added.set(id, node);
    return id;
  }

  const added = new Map<string, VectorNode>();
  const stored = before?.settings.state;
  dropOutlinesExcept(
    shell,
    (stored ? outlineIds(stored) : []).map((id) => before && outlineLayer(before, id)),
  );

  const keptCage = kept(state.cage, before?.state.cage, stored?.cage);
  const cage = keptCage ?? (await add('Cage', state.cage, 'cage'));

  const poseLayer = before && keptCage ? outlineLayer(before, before.settings.state.pose) : undefined;
  const pose = poseLayer && stored ? stored.pose : await add('Pose', state.pose, 'pose');

  const poses: { name: string; outline: string }[] = [];
  for (const [i, { name, pose: outline }] of state.poses.entries()) {
    const was = before?.state.poses.find((named) => named.name === name)?.pose;
    const id = kept(outline, was, stored?.poses.find((named) => named.name === name)?.outline);
    poses.push({ name, outline: id ?? (await add(`Pose: ${name}`, outline, `${i} ${name}`)) });
  }

  if (poseLayer && before && !sameShape(state.pose, before.state.pose, 0)) {
    await drawOutline(poseLayer, state.pose, hiddenSpace(target));
  }
  const { method, strokes, tolerance } = state;
  const next = { method, strokes, tolerance, riders: riderIndices(state.cage), cage, pose, poses };
  writeRecord(target.source, 'source', { ...settings, state: next });
  dropOutlinesExcept(
    shell,
    outlineIds(next).map((id) => added.get(id) ?? (before && outlineLayer(before, id))),
  );
}

function outlineIds({ cage, pose, poses }: Warp['settings']['state']): string[] {
  return [cage, pose, ...poses.map(({ outline }) => outline)];
}

function dropOutlinesExcept(shell: Warp['shell'], kept: readonly (VectorNode | null | undefined)[]): void {
  for (const node of partsIn(shell).outlines) if (!kept.includes(node)) node.remove();
}
