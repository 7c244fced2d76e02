import { withRiders, type Cage } from '../../core/cage/cage.ts';
import { WarpError } from '../../core/errors.ts';
import { settingsOf, type Posing, type WarpState } from '../../core/state/warp-state.ts';
import { FORMAT_VERSION, hasMark } from '../store/marks.ts';
import { newerVersion, readRecord, type Settings, type StoredPosing, type StoredState } from '../store/records.ts';
import { readOutline } from './outlines.ts';
import { sameSize } from '../../core/cage/same.ts';
import { partsIn, warpLayer, type Parts } from './parts.ts';
import { artFrame, hiddenSpace, roundingNoise } from './space.ts';
import { readRigging, recoverRigging } from './stored-rig.ts';

/** A warp that has all it needs, as the document held it at one moment. Its result may be missing or out of date. */
export interface Warp extends Parts {
  readonly shell: SceneNode & ChildrenMixin;
  readonly source: FrameNode;
  readonly contents: FrameNode;
  readonly settings: Settings & { readonly state: StoredState };
  readonly state: WarpState;
  /** Points of the state that lie closer than this may be the same point, rounded. */
  readonly noise: number;
}

/** The warp cannot be opened, but what is left of it can be taken apart. */
export class DamagedWarp extends WarpError {}

/** Data that we do not understand is never written to, not even to remove it. */
export function refuseNewer(parts: Parts): void {
  const { shell, source } = parts;
  const version = (shell && newerVersion(shell, 'warp')) ?? (source && newerVersion(source, 'source'));
  if (!version) return;
  throw new WarpError(
    `"${warpLayer(parts).name}" is in format version ${version}, from a newer Cage Warp; this one reads up to version ` +
      `${FORMAT_VERSION}. It has been left as it is. Update Cage Warp to open it.`,
  );
}

/** Of two layers with one id, the one at the back is the older, and the other was never committed. */
export function outlineLayer({ outlines }: Parts, id: string): VectorNode | undefined {
  return outlines.find((node) => readRecord(node, 'outline')?.id === id);
}

export function openWarp(parts: Parts): Warp {
  refuseNewer(parts);
  const { shell, source, contents } = parts;
  if (!source) throw new DamagedWarp('Its original layers have been deleted or moved out.');
  if (!shell) throw new DamagedWarp('It has been ungrouped.');
  if (!contents) throw new DamagedWarp('The frames that held its original layers have been taken apart.');
  const settings = readRecord(source, 'source');
  if (!settings) throw new DamagedWarp('Its settings are missing or garbled.');
  const { state: stored, unfinished } = settings;
  if (unfinished && unfinished.work !== 'write')
    throw new DamagedWarp(`An attempt to ${unfinished.work} it is unfinished.`);
  if (!stored) throw new DamagedWarp('It was never finished.');
  if (contents.children.every((node) => hasMark(node, 'shape'))) {
    throw new DamagedWarp('Its original layers have been deleted or moved out.');
  }

  const frames = { source, contents };
  const space = hiddenSpace(frames);
  const read = (id: string, what: string, like?: Cage): Cage => {
    const node = outlineLayer(parts, id);
    if (!node) throw new DamagedWarp(`Its ${what} layer has been deleted, or its data garbled.`);
    try {
      const outline = readOutline(node, space, like);
      if (!like || sameSize(outline, like)) return outline;
    } catch (error) {
      throw error instanceof WarpError ? new DamagedWarp(`Its ${what} layer is no longer a closed outline.`) : error;
    }
    throw new DamagedWarp(`Its ${what} layer no longer has as many points as its cage.`);
  };
  const noise = roundingNoise(space, artFrame(frames));
  const readPosing = (ids: StoredPosing, owner: string): Posing => {
    const cage = withRiders(read(ids.cage, `${owner}cage`), ids.riders);
    const outlines = { cage, pose: read(ids.pose, `${owner}pose`, cage) };
    const rigging = stored.predatesRigs
      ? recoverRigging(outlines)
      : readRigging(outlineLayer(parts, ids.pose) as VectorNode, outlines, contents.width, noise);
    return { ...outlines, method: ids.method, ...rigging };
  };
  const state: WarpState = {
    ...readPosing(stored, ''),
    ...settingsOf(stored),
    // A named pose is a keepsake: deleting a layer of it deletes it, and does the warp no harm.
    poses: stored.poses
      .filter(({ cage, pose }) => outlineLayer(parts, cage) && outlineLayer(parts, pose))
      .map((named) => ({ name: named.name, ...readPosing(named, `"${named.name}" `) })),
  };
  return { ...parts, shell, source, contents, settings: { ...settings, state: stored }, state, noise };
}

/** The warp as the document holds it now, or null if it is gone or can no longer be opened. */
export function reopenWarp({ shell }: Pick<Warp, 'shell'>): Warp | null {
  try {
    return shell.removed ? null : openWarp(partsIn(shell));
  } catch (error) {
    if (error instanceof WarpError) return null;
    throw error;
  }
}

export const sourceLayers = ({ contents }: Pick<Warp, 'contents'>): SceneNode[] =>
  contents.children.filter((node) => !hasMark(node, 'shape'));
