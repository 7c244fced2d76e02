import {
  about,
  rotation,
  scaling,
  transformOffset,
  transformPoint,
  translation,
  type Affine,
} from '../../core/geometry/affine.ts';
import { boxCentre, boxCorners } from '../../core/geometry/box.ts';
import { add, angleBetween, dot, isZero, normalize, subtract, type Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { asSeen } from './camera.ts';
import type { Editor } from './editor.ts';
import type { Frame } from './frame.ts';
import { bendEdge, moveHandle, SIDES, type Handle } from './handles.ts';
import type { Scene } from './hit-test.ts';
import { withTwins } from './mirror.ts';
import type { Modifiers, Press, ToolDrag } from './hold.ts';
import { constrain, projectOnto, snap, type Guide } from './snapping.ts';
import { edgeFrom, heldNeighbours, heldPoints, NO_POINT, transformPoints, type Held } from './held.ts';

/** What a drag has made of things. Whatever it leaves out is as it was. */
interface Dragged {
  readonly held?: Held;
  readonly pivot?: Point;
  readonly guides?: readonly Guide[];
}

/** A drag is a pure function of how far the pointer is from where it started, in the art's units. */
type Drag = (delta: Point, keys: Modifiers) => Dragged;

const SNAP_REACH_PX = 5;
const ROTATION_STEP = Math.PI / 12;
/** In a cage with more points than this, lining up with any of them would catch the pointer everywhere. */
const MOST_SNAP_TARGETS = 12;

interface Grab {
  readonly scene: Scene;
  readonly at: Point;
  /** Where `from` goes when it is dragged by `delta`, after Shift and snapping have had their say. */
  place(from: Point, delta: Point, keys: Modifiers, targets: readonly Point[]): { point: Point; guides: Guide[] };
}

/** The tool's own drag, or that of a grip, or that of the held points. With none, the pointer sweeps a marquee. */
export function startDrag(editor: Editor, press: Press): ToolDrag | null {
  const { state, target, at: from } = press;
  const own = editor.hold.value.drag?.(press, editor);
  if (own) return own;
  if (target.kind === 'grip') {
    const grip = editor.grips.value[target.index];
    return { move: (at, keys) => grip.drag(add(grip.at, subtract(at, from)), keys) };
  }
  const [drag, moved] = [dragHeld(editor, press), editor.mover(state)];
  if (!drag) return null;
  return {
    move(at, keys) {
      const { held, pivot, guides } = drag(subtract(at, from), keys);
      if (pivot) editor.pivot.value = pivot;
      editor.guides.value = guides ?? [];
      return held && moved(held, from);
    },
  };
}

function dragHeld(editor: Editor, { state, target, at }: Press): Drag | null {
  const scene = editor.scene.value;
  const grab: Grab = {
    scene,
    at,
    place(from, delta, keys, targets) {
      const step = keys.shift ? constrain(delta) : delta;
      // Snapping must not pull a constrained point off its line.
      const free = (['x', 'y'] as const).filter((axis) => !keys.shift || step[axis === 'x' ? 'y' : 'x'] === 0);
      const snaps = editor.snapping.value && !keys.control;
      return snap(add(from, step), targets, SNAP_REACH_PX / scene.zoom, snaps ? free : []);
    },
  };
  const moveOf = (indices: readonly number[], lead: number): Drag =>
    dragPoints(grab, indices, lead, snapTargets(editor, state, indices, lead));

  switch (target.kind) {
    case 'point':
      return moveOf(scene.selection, target.index);
    case 'selection':
      return moveOf(scene.selection, scene.selection[0]);
    case 'handle':
      return dragHandle(grab, target);
    case 'edge': {
      const { from, to } = edgeFrom(scene.held, target.index)!;
      return editor.whyStraight.value
        ? moveOf(editor.withWelded([from, to]), from)
        : dragEdge(grab, target.index, target.t);
    }
    case 'scale':
      return scene.frame && dragScale(grab, scene.frame, target.index);
    case 'rotate':
      return scene.frame && dragRotation(grab, scene.frame);
    case 'pivot':
      return scene.frame && dragPivot(grab, scene.frame);
    case 'grip':
    case 'nothing':
      return null;
  }
}

/** The point's place at rest (or the art's box, for a cage), and points that are not moving. */
function snapTargets(editor: Editor, state: WarpState, moving: readonly number[], lead: number): Point[] {
  const [points, around] = [heldPoints(editor.held.value), heldNeighbours(editor.held.value)];
  const alsoMoving = withTwins(editor.symmetry(state), editor.mirrors.value, moving);
  const near = points.length <= MOST_SNAP_TARGETS ? [...points.keys()] : SIDES.map((side) => around[lead][side]);
  const rest = editor.hold.value.rest?.(state, editor);
  const art = editor.session.artBounds.value;
  const home =
    rest && editor.mode.value === 'warp' ? [heldPoints(rest)[lead]] : art ? [...boxCorners(art), boxCentre(art)] : [];
  return [...home, ...near.filter((i) => i !== NO_POINT && !alsoMoving.includes(i)).map((i) => points[i])];
}

function transformed({ held, frame }: Scene, indices: readonly number[], map: Affine): Dragged {
  return { held: transformPoints(held, indices, map), pivot: frame ? transformPoint(map, frame.pivot) : undefined };
}

function dragPoints({ scene, place }: Grab, indices: readonly number[], lead: number, targets: Point[]): Drag {
  const from = heldPoints(scene.held)[lead];
  return (delta, keys) => {
    const { point, guides } = place(from, delta, keys, targets);
    const { held, pivot } = transformed(scene, indices, translation(point.x - from.x, point.y - from.y));
    return { held, pivot: scene.frame?.pinned ? pivot : undefined, guides };
  };
}

function dragHandle({ scene, place }: Grab, handle: Handle): Drag {
  const anchor = heldPoints(scene.held)[handle.index];
  return (delta, keys) => {
    const { point, guides } = place(anchor, add(anchor[handle.side], delta), keys, [anchor]);
    return { held: moveHandle(scene.held, handle, subtract(point, anchor), keys.alt), guides };
  };
}

function dragEdge({ scene }: Grab, edge: number, t: number): Drag {
  const { curve } = edgeFrom(scene.held, edge)!;
  const along = normalize(subtract(curve[3], curve[0]));
  return (delta, keys) => {
    const bend = keys.shift ? projectOnto(delta, { x: -along.y, y: along.x }) : delta;
    return { held: bendEdge(scene.held, edge, t, bend, keys.alt) };
  };
}

function dragScale({ scene }: Grab, { bounds, pivot }: Frame, corner: number): Drag {
  const reach = subtract(boxCorners(bounds)[corner], pivot);
  // Along an axis where the corner lies on the pivot, no factor can make it follow the pointer.
  const [x, y] = [reach.x, reach.y].map((size) => (Math.abs(size) * scene.zoom < SNAP_REACH_PX ? 0 : size));
  const arm = { x, y };
  return (delta, keys) => {
    const even = isZero(arm) ? 1 : 1 + dot(delta, arm) / dot(arm, arm);
    const map = keys.shift ? scaling(even) : scaling(x ? 1 + delta.x / x : 1, y ? 1 + delta.y / y : 1);
    return transformed(scene, scene.selection, about(pivot, map));
  };
}

function dragRotation({ scene, at }: Grab, { pivot }: Frame): Drag {
  const arm = transformOffset(scene.basis, subtract(at, pivot));
  return (delta, keys) => {
    const angle = angleBetween(arm, add(arm, transformOffset(scene.basis, delta)));
    const turn = keys.shift ? Math.round(angle / ROTATION_STEP) * ROTATION_STEP : angle;
    return transformed(scene, scene.selection, about(pivot, asSeen(scene.basis, rotation(turn))));
  };
}

function dragPivot({ scene, place }: Grab, { pivot, bounds }: Frame): Drag {
  const points = heldPoints(scene.held);
  const targets = [boxCentre(bounds), ...(points.length <= MOST_SNAP_TARGETS ? points : boxCorners(bounds))];
  return (delta, keys) => {
    const { point, guides } = place(pivot, delta, keys, targets);
    return { pivot: point, guides };
  };
}
