import { cagePoints, type Cage } from '../../core/cage/cage.ts';
import { distance } from '../../core/geometry/point.ts';
import { SIDES } from './handles.ts';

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
