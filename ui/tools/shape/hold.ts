import { cageBounds, cagePoints } from '../../../core/cage/cage.ts';
import { boxCorners } from '../../../core/geometry/box.ts';
import { pointAt } from '../../../core/geometry/cubic.ts';
import type { Path } from '../../../core/geometry/path.ts';
import { add, distance, nearestIndex, normalize, scale, subtract, type Point } from '../../../core/geometry/point.ts';
import { readRigPaths, writeRigPaths } from '../../../core/rigs/rig-format.ts';
import { deriveShape, nearestPlace, sketchShape } from '../../../core/rigs/shape/derive.ts';
import { readOutline } from '../../../core/rigs/shape/outline.ts';
import type { Corners, ShapeRig } from '../../../core/rigs/shape/rig.ts';
import { withPosing, type Posing, type WarpState } from '../../../core/state/warp-state.ts';
import { artBox } from '../../editing/cage-commands.ts';
import type { Editor } from '../../editing/editor.ts';
import type { Grip, Hold } from '../../editing/hold.ts';

/** In pixels: a corner this near a point of the shape snaps to it. */
const SNAP = 8;
/** In pixels: a corner's grip stands this far outside it, so that a point of the shape in the same place can be reached. */
const STAND_OFF = 18;
/** Of the outline's length: how near a corner may come to its neighbours. */
const ROOM = 0.01;

export const shapeOf = (state: WarpState | null): ShapeRig | null => (state?.rig?.kind === 'shape' ? state.rig : null);

export function shapePosing(editor: Editor, rig: ShapeRig): Posing {
  const box = artBox(editor);
  return { ...deriveShape(rig, { box }), method: 'lbc', rig, box };
}

/** Where the corners of the art's box are now. */
function cornersOf({ cage, pose }: WarpState): Corners {
  const [rest, posed] = [cagePoints(cage), cagePoints(pose)];
  return boxCorners(cageBounds(cage)).map((corner) => {
    const { x, y } = posed[nearestIndex(rest, corner)];
    return [x, y];
  }) as Corners;
}

/** A frame of a drag. The search for the best fill waits for the release. */
function sketch(editor: Editor, state: WarpState, rig: ShapeRig, corners: Corners): WarpState {
  const box = artBox(editor);
  return withPosing(state, { ...sketchShape({ ...rig, corners }, box), method: 'lbc', rig, box });
}

/** The corners, with one slid along the outline toward `to` as far as its neighbours allow. */
function slideCorner(rig: ShapeRig, corners: Corners, index: number, to: Point, snap: number): Corners {
  const outline = readOutline(rig.shape);
  const placeOf = (i: number): number => nearestPlace(outline, { x: corners[i % 4][0], y: corners[i % 4][1] });
  const before = placeOf(index + 3);
  const onward = (place: number): number => (place - before + 1) % 1;
  const anchor = outline.curves.map(([start]) => start).find((start) => distance(start, to) <= snap);
  const [wanted, span] = [onward(nearestPlace(outline, anchor ?? to)), onward(placeOf(index + 1))];
  const allowed = wanted > (1 + span) / 2 ? ROOM : Math.max(ROOM, Math.min(span - ROOM, wanted));
  const parameter = outline.track.parameterAt(before + allowed);
  const { x, y } =
    anchor && allowed === wanted ? anchor : pointAt(outline.curves[Math.floor(parameter)], parameter % 1);
  return corners.with(index, [x, y]) as Corners;
}

/** The shape's outline, and the art's four corners on it. */
export const shapeHold: Hold = {
  held: (state): Path[] => {
    const rig = shapeOf(state);
    return rig ? readRigPaths(rig.shape, 'shape') : [];
  },
  apply(state, held, editor) {
    const rig = shapeOf(state);
    if (!rig) return state;
    // A corner on a point of the shape goes where that point goes.
    const [old, now] = [readRigPaths(rig.shape, 'shape'), held].map((paths) => paths.flatMap(({ anchors }) => anchors));
    const corners = cornersOf(state).map(([x, y]) => {
      const on = old.length === now.length ? now[old.findIndex((point) => distance(point, { x, y }) < 1e-3)] : null;
      return on ? [on.x, on.y] : [x, y];
    }) as Corners;
    return sketch(editor, state, { ...rig, shape: writeRigPaths(held), ...(rig.corners && { corners }) }, corners);
  },
  finish(state, editor) {
    const rig = shapeOf(state);
    return rig ? withPosing(state, shapePosing(editor, rig)) : state;
  },
  reset(state) {
    const rig = shapeOf(state);
    return rig ? { ...state, rig: { kind: 'shape', shape: rig.shape } } : state;
  },
  grips(state, editor) {
    const rig = shapeOf(state);
    if (!rig) return [];
    const corners = cornersOf(state);
    const { zoom } = editor.camera.value;
    const points = corners.map(([x, y]) => ({ x, y }));
    const middle = scale(points.reduce(add), 1 / 4);
    return points.map((from, i): Grip => {
      const aside = scale(normalize(subtract(from, middle)), STAND_OFF / zoom);
      return {
        name: `corner-${i}`,
        at: add(from, aside),
        from,
        look: 'square',
        drag(to, { control }) {
          const slid = slideCorner(rig, corners, i, subtract(to, aside), control ? 0 : SNAP / zoom);
          return sketch(editor, state, { ...rig, corners: slid }, slid);
        },
      };
    });
  },
};
