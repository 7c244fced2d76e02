import { cagePoints, mapCagePoints, type Cage } from '../../core/cage/cage.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import { transformAnchor } from '../../core/geometry/path.ts';
import { distance } from '../../core/geometry/point.ts';
import { SIDES } from './handles.ts';

export function transformPoints(shape: Cage, indices: readonly number[], map: Affine): Cage {
  return mapCagePoints(shape, (point, i) => (indices.includes(i) ? transformAnchor(map, point) : point));
}

export function resetPoints(pose: Cage, cage: Cage, indices: readonly number[]): Cage {
  const rest = cagePoints(cage);
  return mapCagePoints(pose, (point, i) => (indices.includes(i) ? rest[i] : point));
}

/** The greatest distance between matching points or handles. Infinite for shapes that differ in their points. */
export function shapeDistance(a: Cage, b: Cage): number {
  if (a.length !== b.length || a.some((outline, i) => outline.length !== b[i].length)) return Infinity;
  const others = cagePoints(b);
  return Math.max(
    ...cagePoints(a).map((point, i) =>
      Math.max(distance(point, others[i]), ...SIDES.map((side) => distance(point[side], others[i][side]))),
    ),
  );
}
