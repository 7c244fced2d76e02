import { boxCentre, longerSide, type Box } from '../../core/geometry/box.ts';
import { add, distance, dot, isZero, lerp, normalize, subtract, ZERO, type Point } from '../../core/geometry/point.ts';
import { handleOffset, otherSide, SIDES, type Handle } from './handles.ts';
import { heldNeighbours, heldPoints, mapHeldPoints, NO_POINT, type Held } from './held.ts';

/** The coordinate that a mirror flips: `x` mirrors left and right. */
export type Axis = 'x' | 'y';

/** How far from an exact reflection a point's twin may lie, as a share of the cage. Drawn art is never exact. */
const TWIN_SLACK = 0.06;
/** Welded points share a place. Leaning each this little toward its own neighbours tells them apart. */
const LEAN = 1e-3;

export const flip = (offset: Point, axis: Axis): Point => ({ x: offset.x, y: offset.y, [axis]: -offset[axis] });

/** The points at rest, and the box across whose middle they are mirrored. */
export interface Symmetry {
  readonly rest: Held;
  readonly box: Box;
}

export function reflect({ box }: Symmetry, axis: Axis, point: Point): Point {
  const centre = boxCentre(box);
  return add(centre, flip(subtract(point, centre), axis));
}

export const twinReach = ({ box }: Symmetry): number => TWIN_SLACK * longerSide(box);

/** Each point's twin across the middle: itself when it is on the axis, and `NO_POINT` when it has none. */
export function twins(symmetry: Symmetry, axis: Axis): number[] {
  const [points, around] = [heldPoints(symmetry.rest), heldNeighbours(symmetry.rest)];
  const places = points.map((point, i) => {
    const [back, on] = SIDES.map((side) => points[around[i][side]] ?? point);
    return lerp(point, lerp(back, on, 0.5), LEAN);
  });
  const nearest = places.map((place) => {
    const image = reflect(symmetry, axis, place);
    const gaps = places.map((other) => distance(other, image));
    const least = Math.min(...gaps);
    return least <= twinReach(symmetry) ? gaps.indexOf(least) : NO_POINT;
  });
  return nearest.map((twin, i) => (nearest[twin] === i ? twin : NO_POINT));
}

export function withTwins(symmetry: Symmetry, axes: readonly Axis[], indices: readonly number[]): readonly number[] {
  return axes.reduce((found, axis) => {
    const twin = twins(symmetry, axis);
    return [...new Set([...found, ...found.map((i) => twin[i]).filter((i) => i !== NO_POINT)])];
  }, indices);
}

/** Completes the edit from `before` to `after` on the far side of each axis. */
export type Mirror = (before: Held, after: Held, grabbed: Point) => Held;

/**
 * Movements are mirrored, not positions, so that art which is only roughly symmetric keeps its character. Where an
 * edit moves both twins, the one nearer the grabbed place leads.
 */
export function createMirror(symmetry: Symmetry, axes: readonly Axis[]): Mirror {
  const mirrors = axes.map((axis) => mirrorAcross(symmetry, axis));
  return (before, after, grabbed) => mirrors.reduce((held, mirror) => mirror(before, held, grabbed), after);
}

function mirrorAcross(symmetry: Symmetry, axis: Axis): Mirror {
  const [twin, rest, around] = [twins(symmetry, axis), heldPoints(symmetry.rest), heldNeighbours(symmetry.rest)];

  function twinHandle({ index, side }: Handle): Handle {
    // Separate outlines may wind either way, so the matching handle is found by the direction of its edge.
    const heading = (i: number, toward: Handle['side']): Point =>
      normalize(subtract(rest[around[i][toward]] ?? rest[i], rest[i]));
    const [same, other] = [side, otherSide(side)].map((to) =>
      dot(flip(heading(index, side), axis), heading(twin[index], to)),
    );
    return { index: twin[index], side: same > other && twin[index] !== index ? side : otherSide(side) };
  }

  return (before, after, grabbed) => {
    const [was, now] = [heldPoints(before), heldPoints(after)];
    const pointGap = (i: number): number => (distance(was[i], now[i]) > 0 ? distance(was[i], grabbed) : Infinity);
    const handleGap = ({ index, side }: Handle): number =>
      distance(was[index][side], now[index][side]) > 0
        ? distance(add(was[index], handleOffset(before, { index, side })), grabbed)
        : Infinity;
    const leads = (gap: number, rivalGap: number, first: boolean): boolean =>
      gap < rivalGap || (gap === rivalGap && gap < Infinity && first);

    function position(i: number): Point {
      if (distance(rest[twin[i]], rest[i]) === 0) return { x: now[i].x, y: now[i].y, [axis]: was[i][axis] };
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

    return mapHeldPoints(after, (point, index) => {
      if (twin[index] === NO_POINT) return point;
      const { x, y } = position(index);
      const [handleIn, handleOut] = SIDES.map((side) => offset({ index, side }));
      return { ...point, x, y, handleIn, handleOut };
    });
  };
}
