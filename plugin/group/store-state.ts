import { riderIndices, type Cage } from '../../core/cage/cage.ts';
import { sameShape } from '../../core/cage/same.ts';
import { digest } from '../../core/digest.ts';
import { samePosing } from '../../core/state/same-state.ts';
import { settingsOf, type Posing, type WarpState } from '../../core/state/warp-state.ts';
import { writeRecord, type Settings, type StoredPosing, type StoredState } from '../store/records.ts';
import { createOutlineLayer, drawOutline } from './outlines.ts';
import { partsIn } from './parts.ts';
import { hiddenSpace, type Frames } from './space.ts';
import { writeRigging } from './stored-rig.ts';
import { outlineLayer, type Warp } from './warp.ts';

/** A posing, and the layers that hold it. */
interface Held {
  readonly name?: string;
  readonly posing: Posing;
  readonly ids: StoredPosing;
}

/**
 * Stores the state in outline layers and settings, so that the document holds either the old state or the new one at
 * every await. A pose without a rig that changes alone is redrawn in place, in one call. Anything more goes into new
 * layers, which count only once the settings name them. Equal cages share a layer.
 */
export async function storeState(
  target: Frames & Pick<Warp, 'shell'>,
  before: Warp | null,
  state: WarpState,
  settings: Settings,
): Promise<void> {
  const { shell, contents } = target;
  const held = before ? heldBy(before) : [];
  const gap = (before?.noise ?? 0) / 4;
  const layers = new Map<string, VectorNode | undefined>();
  for (const id of outlineIds(held.map(({ ids }) => ids))) layers.set(id, outlineLayer(before as Warp, id));
  dropOutlinesExcept(shell, Array.from(layers.values()));

  async function add(name: string, outline: Cage, posing?: Posing): Promise<string> {
    let id = digest([name, outline]);
    while (layers.has(id)) id = digest(id);
    const node = createOutlineLayer(shell, name, (layer) => {
      writeRecord(layer, 'outline', { id });
      if (posing) writeRigging(layer, posing, contents.width);
    });
    await drawOutline(node, outline, hiddenSpace(target));
    layers.set(id, node);
    return id;
  }

  const cages = held.map(({ posing, ids }) => ({ outline: posing.cage, id: ids.cage }));
  let redrawn: VectorNode | undefined;
  async function store(posing: Posing, name?: string): Promise<StoredPosing> {
    const shared = cages.find(({ outline }) => sameShape(outline, posing.cage, gap));
    const cage = shared?.id ?? (await add('Cage', posing.cage));
    if (!shared) cages.push({ outline: posing.cage, id: cage });
    const ids = { method: posing.method, riders: riderIndices(posing.cage), cage };

    const was = held.find((old) => old.name === name && old.ids.cage === cage);
    const bothPlain = was && [posing, was.posing].every(({ rig, copies }) => !rig && !copies);
    if (was && bothPlain && name === undefined) {
      if (!sameShape(posing.pose, was.posing.pose, 0)) redrawn = layers.get(was.ids.pose);
      return { ...ids, pose: was.ids.pose };
    }
    // A rig that was only recognised is not on its layer yet.
    const kept = was && samePosing(posing, was.posing, gap) && (bothPlain || !before?.settings.state.predatesRigs);
    return {
      ...ids,
      pose: kept ? was.ids.pose : await add(name === undefined ? 'Pose' : `Pose: ${name}`, posing.pose, posing),
    };
  }

  const next: StoredState = { ...(await store(state)), ...settingsOf(state), poses: [] };
  for (const named of state.poses) next.poses.push({ name: named.name, ...(await store(named, named.name)) });
  if (redrawn) await drawOutline(redrawn, state.pose, hiddenSpace(target));
  writeRecord(target.source, 'source', { ...settings, state: next });
  dropOutlinesExcept(
    shell,
    outlineIds([next, ...next.poses]).map((id) => layers.get(id)),
  );
}

function heldBy({ state, settings: { state: stored } }: Warp): Held[] {
  const named = state.poses.map((posing) => ({
    name: posing.name,
    posing,
    ids: stored.poses.find(({ name }) => name === posing.name) as StoredPosing,
  }));
  return [{ posing: state, ids: stored }, ...named];
}

const outlineIds = (posings: readonly StoredPosing[]): string[] => posings.flatMap(({ cage, pose }) => [cage, pose]);

function dropOutlinesExcept(shell: Warp['shell'], kept: readonly (VectorNode | undefined)[]): void {
  for (const node of partsIn(shell).outlines) if (!kept.includes(node)) node.remove();
}
