import { transformOffset, type Affine } from '../../core/geometry/affine.ts';
import { boxAround, boxContains, padBox } from '../../core/geometry/box.ts';
import { nearestOnCubic } from '../../core/geometry/cubic.ts';
import { add, isZero, length, subtract, type Point } from '../../core/geometry/point.ts';
import type { Frame } from './frame.ts';
import { SIDES, type Handle } from './handles.ts';
import { edgeFrom, heldEdges, heldPoints, neighbourOf, NO_POINT, type Held } from './held.ts';

export type Target =
  | { readonly kind: 'point'; readonly index: number }
  | ({ readonly kind: 'handle' } & Handle)
  | { readonly kind: 'edge'; readonly index: number; readonly t: number }
  | { readonly kind: 'scale' | 'grip'; readonly index: number }
  | { readonly kind: 'rotate' | 'pivot' | 'selection' | 'nothing' };

/** What is on the stage to be grabbed. */
export interface Scene {
  readonly held: Held;
  readonly selection: readonly number[];
  /** One point is selected, with any that are welded to it. */
  readonly lone: boolean;
  readonly grips: readonly { readonly at: Point }[];
  readonly frame: Frame | null;
  /** Those of the camera. Reaches are measured as the user sees them. */
  readonly zoom: number;
  readonly basis: Affine;
}

export const NOTHING: Target = { kind: 'nothing' };

const [GRIP_REACH_PX, EDGE_REACH_PX, ROTATE_REACH_PX] = [9, 6, 22];
/** Above this many points, showing every handle would bury the art. */
const FEW_POINTS = 8;

/** Every handle of a simple cage. Otherwise, those of the edges that meet at a lone selected point. */
export function visibleHandles({ held, selection, lone }: Pick<Scene, 'held' | 'selection' | 'lone'>): Handle[] {
  const points = heldPoints(held);
  const owners = points.length <= FEW_POINTS ? [...points.keys()] : lone ? selection : [];
  const handles = owners.flatMap((index): Handle[] => {
    const [before, after] = [neighbourOf(held, index, -1), neighbourOf(held, index, 1)];
    const ends = (from: number, to: number): Handle[] =>
      from === NO_POINT || to === NO_POINT
        ? []
        : [
            { index: from, side: 'handleOut' },
            { index: to, side: 'handleIn' },
          ];
    return [...(owners.includes(before) ? [] : ends(before, index)), ...ends(index, after)];
  });
  return handles
    .filter(({ index, side }) => !isZero(points[index][side]))
    .sort((a, b) => a.index - b.index || SIDES.indexOf(a.side) - SIDES.indexOf(b.side));
}

export function edgeAt({ held, zoom, basis }: Scene, pointer: Point): Target {
  const at = transformOffset(basis, pointer);
  let [found, reach] = [NOTHING, EDGE_REACH_PX / zoom];
  heldEdges(held).forEach(({ curve: [a, b, c, d], from: index }) => {
    const seen = (point: Point): Point => transformOffset(basis, point);
    const curve = [seen(a), seen(b), seen(c), seen(d)] as const;
    const hull = boxAround(curve);
    if (!hull || !boxContains(padBox(hull, reach), at)) return;
    const { t, distance: gap } = nearestOnCubic(curve, at);
    if (gap < reach) [found, reach] = [{ kind: 'edge', index, t }, gap];
  });
  return found;
}

/** Of the grips within reach the nearest wins. Edges come after grips, and the selection's frame after edges. */
export function hitTest(scene: Scene, at: Point): Target {
  const { held, selection, frame, zoom, basis } = scene;
  const gapTo = (place: Point): number => length(transformOffset(basis, subtract(place, at)));
  const points = heldPoints(held);
  let [found, reach] = [NOTHING, GRIP_REACH_PX / zoom];
  function consider(target: Target, place: Point): void {
    const gap = gapTo(place);
    if (gap < reach) [found, reach] = [target, gap];
  }

  scene.grips.forEach((grip, index) => consider({ kind: 'grip', index }, grip.at));
  // Only a nearer grip replaces one found earlier, so of two in one place the selected point is grabbed.
  for (const index of [...selection, ...points.keys()]) consider({ kind: 'point', index }, points[index]);
  for (const { index, side } of visibleHandles(scene)) {
    consider({ kind: 'handle', index, side }, add(points[index], points[index][side]));
  }
  if (frame) {
    frame.corners.forEach((corner, index) => consider({ kind: 'scale', index }, corner));
    consider({ kind: 'rotate' }, frame.knob);
    // The middle one of three points in a row lies under the pivot of the other two, and must still be picked.
    if (found.kind !== 'point' || selection.includes(found.index)) consider({ kind: 'pivot' }, frame.pivot);
  }
  if (found !== NOTHING) return found;

  const edge = edgeAt(scene, at);
  if (!frame) return edge;
  if (edge.kind === 'edge') {
    const { from, to } = edgeFrom(held, edge.index)!;
    return selection.includes(from) && selection.includes(to) ? { kind: 'selection' } : edge;
  }
  if (boxContains(frame.box, at)) return { kind: 'selection' };
  return frame.corners.some((corner) => gapTo(corner) < ROTATE_REACH_PX / zoom) ? { kind: 'rotate' } : NOTHING;
}
