import { boxCentre, longerSide } from '../../core/geometry/box.ts';
import { add, distance, dot, isZero, normalize, subtract, ZERO, type Point } from '../../core/geometry/point.ts';
import { handleOffset, otherSide, SIDES, type Handle } from './handles.ts';
import { cageBounds, cagePoints, mapCagePoints, neighbours, type Cage } from '../../core/cage/cage.ts';

/** The coordinate that a mirror flips: `x` mirrors left and right. */
export type Axis = 'x' | 'y';

/** How far from an exact reflection a point's twin may lie, as a share of the cage. Drawn art is never exact. */
const TWIN_SLACK = 0.06;

const flip = (offset: Point, axis: Axis): Point => ({ x: offset.x, y: offset.y, [axis]: -offset[axis] });

export function reflect(cage: Cage, axis: Axis, point: Point): Point {
  const centre = boxCentre(cageBounds(cage));
  return add(centre, flip(subtract(point, centre), axis));
}

export const twinReach = (cage: Cage): number => TWIN_SLACK * longerSide(cageBounds(cage));

/** Each point's twin across the middle of the cage: itself when it is on the axis, and −1 when it has none. */
export function twins(cage: Cage, axis: Axis): number[] {
  const [points, reach, centre] = [cagePoints(cage), twinReach(cage), boxCentre(cageBounds(cage))];
  const nearest = points.map((point) => {
    const image = add(centre, flip(subtract(point, centre), axis));
    const gaps = points.map((other) => distance(other, image));
    const least = Math.min(...gaps);
    return least <= reach ? gaps.indexOf(least) : -1;
  });
  return nearest.map((twin, i) => (nearest[twin] === i ? twin : -1));
}

export function withTwins(cage: Cage, axes: readonly Axis[], indices: readonly number[]): readonly number[] {
  return axes.reduce((found, axis) => {
    const twin = twins(cage, axis);
    return [...new Set([...found, ...found.map((i) => twin[i]).filter((i) => i >= 0)])];
  }, indices);
}

/** Completes the edit from `before` to `after` on the far side of each axis. */
export type Mirror = (before: Cage, after: Cage, grabbed: Point) => Cage;

/**
 * Movements are mirrored, not positions, so that art which is only roughly symmetric keeps its character. Where an
 * edit moves both twins, the one nearer the grabbed place leads.
 */
export function createMirror(cage: Cage, axes: readonly Axis[]): Mirror {
  const mirrors = axes.map((axis) => mirrorAcross(cage, axis));
  return (before, after, grabbed) => mirrors.reduce((shape, mirror) => mirror(before, shape, grabbed), after);
}

function mirrorAcross(cage: Cage, axis: Axis): Mirror {
  const [twin, rest, around] = [twins(cage, axis), cagePoints(cage), neighbours(cage)];

  function twinHandle({ index, side }: Handle): Handle {
    // Separate outlines may wind either way, so the matching handle is found by the direction of its edge.
    const heading = (i: number, toward: Handle['side']): Point => normalize(subtract(rest[around[i][toward]], rest[i]));
    const [same, other] = [side, otherSide(side)].map((to) =>
      dot(flip(heading(index, side), axis), heading(twin[index], to)),
    );
    return { index: twin[index], side: same > other && twin[index] !== index ? side : otherSide(side) };
  }

  return (before, after, grabbed) => {
    const [was, now] = [cagePoints(before), cagePoints(after)];
    const pointGap = (i: number): number => (distance(was[i], now[i]) > 0 ? distance(was[i], grabbed) : Infinity);
    const handleGap = ({ index, side }: Handle): number =>
      distance(was[index][side], now[index][side]) > 0
        ? distance(add(was[index], handleOffset(before, { index, side })), grabbed)
        : Infinity;
    const leads = (gap: number, rivalGap: number, first: boolean): boolean =>
      gap < rivalGap || (gap === rivalGap && gap < Infinity && first);

    function position(i: number): Point {
      if (twin[i] === i) return { x: now[i].x, y: now[i].y, [axis]: was[i][axis] };
      if (!leads(pointGap(twin[i]), pointGap(i), twin[i] < i)) return now[i];
      return add(was[i], flip(subtract(now[twin[i]], was[twin[i]]), axis));
    }

    function offset(handle: Handle): Point {
      const lead = twinHandle(handle);
      const first = lead.index === handle.index ? lead.side === 'handleIn' : lead.index < handle.index;
      if (!leads(handleGap(lead), handleGap(handle), first)) return now[handle.index][handle.side];
      const wanted = now[lead.index][lead.side];
      if (isZero(wanted)) return ZERO;
      return add(handleOffset(before, handle), flip(subtract(wanted, handleOffset(before, lead)), axis));
    }

    return mapCagePoints(after, (point, index) => {
      if (twin[index] < 0) return point;
      const { x, y } = position(index);
      const [handleIn, handleOut] = SIDES.map((side) => offset({ index, side }));
      return { ...point, x, y, handleIn, handleOut };
    });
  };
}
