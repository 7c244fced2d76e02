import type { Affine } from '../../core/geometry/affine.ts';
import { boxAround, boxCentre, boxCorners, type Box } from '../../core/geometry/box.ts';
import { distance, lerp, type Point } from '../../core/geometry/point.ts';
import { SIDES } from './handles.ts';
import { heldNeighbours, heldPoints, NO_POINT, type Held } from './held.ts';

/** The box around several selected points, with the controls that scale and turn them. */
export interface Frame {
  /** Tight around the points. */
  readonly bounds: Box;
  /** As drawn: far enough out that its corners never cover a point. */
  readonly box: Box;
  readonly corners: readonly Point[];
  readonly knob: Point;
  readonly pivot: Point;
  /** A pinned pivot travels with the points. One that is not is worked out afresh, and a limb's stays at its root. */
  readonly pinned: boolean;
}

const [PADDING_PX, KNOB_PX] = [14, 20];

export function selectionBounds(held: Held, selection: readonly number[]): Box | null {
  return boxAround(heldPoints(held).filter((_, i) => selection.includes(i)));
}

export function selectionFrame(
  held: Held,
  selection: readonly number[],
  pivot: Point | null,
  zoom: number,
  [a, b, c, d]: Affine,
): Frame | null {
  const bounds = selectionBounds(held, selection);
  if (!bounds || selection.length < 2) return null;
  const [across, down] = [Math.hypot(a, b), Math.hypot(c, d)].map((stretch) => 1 / (zoom * stretch));
  const [x, y] = [PADDING_PX * across, PADDING_PX * down];
  const box = { x: bounds.x - x, y: bounds.y - y, width: bounds.width + 2 * x, height: bounds.height + 2 * y };
  const knob = { x: boxCentre(box).x, y: box.y - KNOB_PX * down };
  return {
    bounds,
    box,
    corners: boxCorners(box),
    knob,
    pinned: pivot !== null,
    pivot: pivot ?? limbRoot(held, selection) ?? boxCentre(bounds),
  };
}

/**
 * Where the selection joins the rest of its outline, if it is a limb: one run of points that reaches farther out than
 * its root is wide. An arm then turns about its shoulder without the pivot being moved first.
 */
function limbRoot(held: Held, selection: readonly number[]): Point | null {
  const [points, around] = [heldPoints(held), heldNeighbours(held)];
  const roots = selection.flatMap((i) => SIDES.map((side) => around[i][side])).filter((i) => !selection.includes(i));
  if (roots.length !== 2 || roots.includes(NO_POINT) || selection.length < 3 || 2 * selection.length >= points.length)
    return null;
  const [a, b] = roots.map((i) => points[i]);
  const middle = lerp(a, b, 0.5);
  return selection.some((i) => distance(points[i], middle) > distance(a, b)) ? middle : null;
}
