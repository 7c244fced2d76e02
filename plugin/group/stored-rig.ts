import { cagePoints } from '../../core/cage/cage.ts';
import { scaling } from '../../core/geometry/affine.ts';
import type { Derived } from '../../core/rigs/derived.ts';
import { recognisePreset } from '../../core/rigs/preset/recognise.ts';
import { transformRig } from '../../core/rigs/rig.ts';
import type { Posing } from '../../core/state/warp-state.ts';
import { readRigRecord, writeRigRecord } from '../store/rig-record.ts';

export type Rigging = Pick<Posing, 'rig' | 'box' | 'copies'>;

/**
 * One number that tells whether a cage or pose layer was edited since it was taken. Its factors have unit length
 * together, so rounding moves it no further than it moves a point.
 */
export function outlineChecksum({ cage, pose }: Derived): number {
  const coordinates = [...cagePoints(cage), ...cagePoints(pose)].flatMap((point) =>
    [point, point.handleIn, point.handleOut].flatMap(({ x, y }) => [x, y]),
  );
  return coordinates.reduce((sum, value, i) => sum + value * Math.sin(i * i + 1), 0) / Math.sqrt(coordinates.length);
}

/** `width` is that of the contents frame. */
export function writeRigging(poseLayer: VectorNode, posing: Posing, width: number): void {
  const { rig, box, copies } = posing;
  if (rig || copies) writeRigRecord(poseLayer, { width, checksum: outlineChecksum(posing), rig, box, copies });
}

/** The rig of a cage and pose as they were read, unless either layer has been edited by hand. */
export function readRigging(poseLayer: VectorNode, outlines: Derived, width: number, noise: number): Rigging {
  const record = readRigRecord(poseLayer);
  if (!record) return {};
  const { rig, box, copies, checksum } = record;
  const scale = width / record.width;
  const repeats = copies && { copies: { ...copies, step: scale * copies.step } };
  if (!rig || Math.abs(outlineChecksum(outlines) - scale * checksum) > 4 * noise) return { ...repeats };
  return {
    rig: scale === 1 ? rig : transformRig(scaling(scale), rig),
    ...(box && { box: { x: scale * box.x, y: scale * box.y, width: scale * box.width, height: scale * box.height } }),
    ...repeats,
  };
}

/** By checksum: a warp is opened several times in each gesture, and the search is slow in the sandbox. */
const recognised = new Map<number, Rigging>();

/** The rig of a cage and pose from before rigs were stored, if they are a preset's. */
export function recoverRigging(outlines: Derived): Rigging {
  const checksum = outlineChecksum(outlines);
  const rigging = recognised.get(checksum) ?? recognisePreset(outlines.cage, outlines.pose) ?? {};
  recognised.set(checksum, rigging);
  return rigging;
}
