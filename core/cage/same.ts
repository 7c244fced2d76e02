import { longerSide } from '../geometry/box.ts';
import { distance, length } from '../geometry/point.ts';
import { cageBounds, cagePoints, riderIndices, type Cage, type NodeTraits } from './cage.ts';

/** What a round trip through Figma's 32-bit numbers may move a point by, as a share of the cage's size. */
const STORAGE_NOISE = 2e-5;

/** The gap within which two points of this cage or pose may be one point, stored and read back. */
export const storageNoise = (shape: Cage): number => STORAGE_NOISE * longerSide(cageBounds(shape));

/** Whether the outlines have equally many points, so that one shape could be a pose of the other. */
export const sameSize = (a: Cage, b: Cage): boolean =>
  a.length === b.length &&
  a.every(
    (points, i) => points.length === b[i].length && points.every((point, k) => point.weld?.node === b[i][k].weld?.node),
  );

/** Whether two cages or poses have every point and handle within `gap` of each other. */
export function sameShape(a: Cage, b: Cage, gap: number = storageNoise(a)): boolean {
  if (a === b) return true;
  if (!sameSize(a, b)) return false;
  const others = cagePoints(b);
  return cagePoints(a).every(
    (point, i) =>
      distance(point, others[i]) <= gap &&
      distance(point.handleIn, others[i].handleIn) <= gap &&
      distance(point.handleOut, others[i].handleOut) <= gap &&
      sameTraits(point, others[i]),
  );
}

/** A twist is taken over the whole grid, and moves art by far less than its size: this share of it is not seen. */
const TWIST_NOISE = 1e-4;

function sameTraits({ follows, twists = [] }: NodeTraits, other: NodeTraits): boolean {
  const others = other.twists ?? [];
  return (
    follows === other.follows &&
    twists.length === others.length &&
    twists.every((twist, i) => distance(twist, others[i]) <= TWIST_NOISE * length(twist))
  );
}

/** Cages that bind alike: the same shape, and the same riders. */
export const sameCage = (a: Cage, b: Cage, gap?: number): boolean =>
  a === b || (sameShape(a, b, gap) && String(riderIndices(a)) === String(riderIndices(b)));
