import { cagePoints, withRiders, type Cage } from '../../core/cage/cage.ts';
import { WarpError } from '../../core/errors.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { FORMAT_VERSION, hasMark } from '../store/marks.ts';
import { newerVersion, readRecord, type Settings, type StoredState } from '../store/records.ts';
import { readOutline } from './outlines.ts';
import { sameSize } from '../../core/cage/same.ts';
import { partsIn, warpLayer, type Parts } from './parts.ts';
import { artFrame, hiddenSpace, roundingNoise } from './space.ts';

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
    `"${warpLayer(parts).name}" is in format version ${version}, from a newer Cage Warp; this one reads version ` +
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
      const outline = readOutline(node, space);
      if (!like || sameSize(outline, like)) return outline;
    } catch (error) {
      throw error instanceof WarpError ? new DamagedWarp(`Its ${what} layer is no longer a closed outline.`) : error;
    }
    throw new DamagedWarp(`Its ${what} layer no longer has as many points as its cage.`);
  };
  const cage = read(stored.cage, 'cage');
  const state: WarpState = {
    cage: withRiders(cage, stored.riders),
    pose: read(stored.pose, 'pose', cage),
    method: stored.method,
    strokes: stored.strokes,
    ...(stored.tolerance !== undefined && { tolerance: stored.tolerance }),
    // A named pose is a keepsake: deleting its layer deletes it, and does the warp no harm.
    poses: stored.poses
      .filter(({ outline }) => outlineLayer(parts, outline))
      .map(({ name, outline }) => ({
        name,
        cage: withRiders(cage, stored.riders),
        method: stored.method,
        pose: read(outline, `"${name}" pose`, cage),
      })),
  };
  const noise = roundingNoise(space, artFrame(frames));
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

/**
 * One number that tells whether the cage or pose layer was edited since the result was made. Its factors have unit
 * length together, so rounding moves it no further than it moves a point.
 */
export function outlineChecksum({ cage, pose }: WarpState): number {
  const coordinates = [...cagePoints(cage), ...cagePoints(pose)].flatMap((point) =>
    [point, point.handleIn, point.handleOut].flatMap(({ x, y }) => [x, y]),
  );
  return coordinates.reduce((sum, value, i) => sum + value * Math.sin(i * i + 1), 0) / Math.sqrt(coordinates.length);
}
