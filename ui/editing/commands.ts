import { errorMessage } from '../../core/protocol/trace.ts';
import { about, translation, type Affine } from '../../core/geometry/affine.ts';
import { boxCentre } from '../../core/geometry/box.ts';
import { nearestOnCubic, pointAt } from '../../core/geometry/cubic.ts';
import { add, distance, nearestIndex, subtract, type Point } from '../../core/geometry/point.ts';
import { withoutRig, type WarpState } from '../../core/state/warp-state.ts';
import { asSeen } from './camera.ts';
import type { Editor } from './editor.ts';
import { selectionBounds } from './frame.ts';
import { handleOffset, isSmooth, makeCorner, makeSmooth, moveHandle } from './handles.ts';
import { reflect, twinReach, withTwins, type Axis } from './mirror.ts';
import {
  edgeFrom,
  heldEdges,
  heldNeighbours,
  heldPoints,
  mapHeldPoints,
  NO_POINT,
  splitHeldEdge,
  transformPoints,
  withoutHeldPoints,
  type Held,
} from './held.ts';

/** A frame of a gesture, or its end. */
export type Finality = 'preview' | 'commit';

/** Applies a change, or shows why it was refused. */
export function change(editor: Editor, next: (state: WarpState) => WarpState | void, how: Finality = 'commit'): void {
  const { session } = editor;
  try {
    const state = session.state.value && next(session.state.value);
    if (state) session[how]((how === 'commit' && editor.hold.value.finish?.(state, editor)) || state);
  } catch (error) {
    if (how === 'commit') session.abandon();
    session.message.value = errorMessage(error, 'Editing');
  }
}

function reshape(editor: Editor, held: Held, how: Finality = 'commit'): void {
  const lead = heldPoints(editor.held.value)[editor.selection.value[0]];
  if (lead) change(editor, (state) => editor.mover(state)(held, lead), how);
}

/** False where there are no edges, and, with an explanation, where they must stay straight. */
function allowsCurves(editor: Editor): boolean {
  const reason = editor.whyStraight.value;
  if (reason) editor.explain(reason);
  return !reason && heldEdges(editor.held.value).length > 0;
}

/** What the X and Y fields show: the active handle, or else the middle of the selected points. */
export function selectionPosition(editor: Editor): Point | null {
  const [held, selection, side] = [editor.held.value, editor.selection.value, editor.activeHandle.value];
  const bounds = selectionBounds(held, selection);
  return bounds && (side ? add(bounds, handleOffset(held, { index: selection[0], side })) : boxCentre(bounds));
}

export function moveSelection(editor: Editor, to: (from: Point) => Point, how: Finality = 'commit'): void {
  const [held, [index], side] = [editor.held.value, editor.selection.value, editor.activeHandle.value];
  const from = selectionPosition(editor);
  if (!from) return;
  if (side)
    return reshape(editor, moveHandle(held, { index, side }, subtract(to(from), heldPoints(held)[index]), false), how);
  const { x, y } = subtract(to(from), from);
  const pinned = editor.pivot.value;
  reshape(editor, transformPoints(held, editor.selection.value, translation(x, y)), how);
  editor.pivot.value = pinned && add(pinned, { x, y });
}

/** Turns or scales the selected points about their pivot, which pins it. */
export function transformSelection(editor: Editor, map: Affine): void {
  const { held, selection, frame, basis } = editor.scene.value;
  if (!frame) return;
  reshape(editor, transformPoints(held, selection, about(frame.pivot, asSeen(basis, map))));
  editor.pivot.value = frame.pivot;
}

export function selectionIsSmooth(editor: Editor): boolean {
  const [{ joins }, state] = [editor.hold.value, editor.session.state.value];
  if (joins && state) return joins.isSmooth(state, editor.selection.value, editor);
  const points = heldPoints(editor.held.value);
  return editor.selection.value.every((index) => isSmooth(points[index]));
}

export function toggleSmooth(editor: Editor): void {
  if (!allowsCurves(editor)) return;
  const { joins } = editor.hold.value;
  if (joins)
    return change(editor, (state) =>
      joins.setSmooth(state, selectionWithTwins(editor, state), !selectionIsSmooth(editor), editor),
    );
  reshape(editor, (selectionIsSmooth(editor) ? makeCorner : makeSmooth)(editor.held.value, editor.selection.value));
}

/** Passes the arrow keys and the fields from the point to each of its handles in turn. */
export function cycleHandle(editor: Editor): void {
  if (!editor.lone.value || !allowsCurves(editor)) return;
  const around = heldNeighbours(editor.held.value)[editor.selection.value[0]];
  const turns = [null, ...(['handleOut', 'handleIn'] as const).filter((side) => around[side] !== NO_POINT)];
  editor.activeHandle.value = turns[(turns.indexOf(editor.activeHandle.value) + 1) % turns.length];
}

function inserted(editor: Editor, state: WarpState, edge: number, t: number): WarpState {
  const hold = editor.hold.value;
  return (
    hold.insert?.(state, edge, t, editor) ?? hold.apply(state, splitHeldEdge(hold.held(state, editor), edge, t), editor)
  );
}

export function addPoint(editor: Editor, edge: number, t: number): void {
  const { session, mirrors } = editor;
  if (!session.state.value || !allowsCurves(editor)) return;
  const symmetry = editor.symmetry(session.state.value);
  const place = pointAt(edgeFrom(symmetry.rest, edge)!.curve, t);
  change(editor, (state) =>
    mirrors.value
      .reduce((places, axis) => [...places, ...places.map((one) => reflect(symmetry, axis, one))], [place])
      .slice(1)
      .reduce((next, image) => ensurePointNear(editor, next, image), inserted(editor, state, edge, t)),
  );
  editor.select([nearestIndex(heldPoints(editor.symmetry(session.state.value).rest), place)]);
}

/** Adds a point where an edge at rest passes `place`, unless it passes far off or has a point there already. */
function ensurePointNear(editor: Editor, state: WarpState, place: Point): WarpState {
  const COINCIDENT_PX = 12;
  const [symmetry, { zoom }] = [editor.symmetry(state), editor.camera.value];
  if (heldPoints(symmetry.rest).some((point) => distance(point, place) * zoom < COINCIDENT_PX)) return state;
  const nearest = heldEdges(symmetry.rest)
    .map(({ curve, from }) => ({ from, ...nearestOnCubic(curve, place) }))
    .reduce((best, other) => (other.distance < best.distance ? other : best));
  const usable = nearest.distance <= twinReach(symmetry) && nearest.t > 0 && nearest.t < 1;
  return usable ? inserted(editor, state, nearest.from, nearest.t) : state;
}

/** Adds a point halfway along the edge that leaves the last selected point, or that ends there. */
export function addPointAfterSelection(editor: Editor): void {
  const [edges, last] = [heldEdges(editor.held.value), editor.selection.value.at(-1) ?? 0];
  const edge = edges.find(({ from }) => from === last) ?? edges.find(({ to }) => to === last);
  if (edge) addPoint(editor, edge.from, 0.5);
}

const selectionWithTwins = (editor: Editor, state: WarpState): readonly number[] =>
  editor.withWelded(withTwins(editor.symmetry(state), editor.mirrors.value, editor.selection.value));

export function deleteSelection(editor: Editor): void {
  const hold = editor.hold.value;
  if (editor.selection.value.length === 0) return;
  change(editor, (state) => {
    const doomed = selectionWithTwins(editor, state);
    return (
      hold.remove?.(state, doomed, editor) ?? hold.apply(state, withoutHeldPoints(editor.held.value, doomed), editor)
    );
  });
}

export const canResetSelection = ({ hold, mode }: Editor): boolean => !!hold.value.rest && mode.value === 'warp';

export function resetSelection(editor: Editor): void {
  if (editor.selection.value.length === 0 || !canResetSelection(editor)) return;
  editor.pivot.value = null;
  change(editor, (state) => {
    const [rest, chosen] = [heldPoints(editor.symmetry(state).rest), selectionWithTwins(editor, state)];
    const held = mapHeldPoints(editor.held.value, (point, i) => (chosen.includes(i) ? rest[i] : point));
    return editor.hold.value.resetPoints?.(state, chosen, editor) ?? editor.hold.value.apply(state, held, editor);
  });
}

export function resetPose(editor: Editor): void {
  editor.pivot.value = null;
  change(editor, (state) => editor.hold.value.reset?.(state, editor) ?? { ...withoutRig(state), pose: state.cage });
}

export function stepHistory(editor: Editor, direction: 'undo' | 'redo'): void {
  editor.pivot.value = null;
  editor.session[direction]();
}

export function toggleMirror({ mirrors }: Editor, axis: Axis): void {
  mirrors.value = mirrors.value.includes(axis)
    ? mirrors.value.filter((other) => other !== axis)
    : [...mirrors.value, axis];
}
