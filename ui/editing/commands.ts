import { cageEdges, cagePoints, type Cage } from '../../core/cage/cage.ts';
import { deletePoints, insertPoint } from '../../core/state/edit.ts';
import { messageOf } from '../../core/errors.ts';
import { about, translation, type Affine } from '../../core/geometry/affine.ts';
import { boxCentre } from '../../core/geometry/box.ts';
import { nearestOnCubic, pointAt } from '../../core/geometry/cubic.ts';
import { add, distance, subtract, type Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Editor } from './editor.ts';
import { selectionBounds } from './frame.ts';
import { handleOffset, isSmooth, makeCorner, makeSmooth, moveHandle } from './handles.ts';
import { createMirror, reflect, twinReach, withTwins, type Axis } from './mirror.ts';
import { resetPoints, transformPoints } from './points.ts';

/** A frame of a gesture, or its end. */
export type Finality = 'preview' | 'commit';

/** Applies a change, or shows why it was refused. */
export function change(editor: Editor, next: (state: WarpState) => WarpState, how: Finality = 'commit'): void {
  const { session } = editor;
  try {
    if (session.state.value) session[how](next(session.state.value));
  } catch (error) {
    session.message.value = { text: messageOf(error), error: true };
  }
}

function reshape(editor: Editor, shape: Cage, how: Finality = 'commit'): void {
  const [before, selection] = [editor.shape.value, editor.selection.value];
  if (selection.length === 0) return;
  const lead = cagePoints(before)[selection[0]];
  change(
    editor,
    (state) => editor.withShape(state, createMirror(state.cage, editor.mirrors.value)(before, shape, lead)),
    how,
  );
}

/** False, with an explanation, for the edits that would spoil a perspective's four straight edges. */
function allowsCurves(editor: Editor): boolean {
  if (editor.session.state.value?.method !== 'perspective') return true;
  editor.explain('Perspective keeps four straight edges. Choose another method to add points or curves.');
  return false;
}

/** What the X and Y fields show: the active handle, or else the middle of the selected points. */
export function selectionPosition(editor: Editor): Point | null {
  const [shape, selection, side] = [editor.shape.value, editor.selection.value, editor.activeHandle.value];
  const bounds = selectionBounds(shape, selection);
  return bounds && (side ? add(bounds, handleOffset(shape, { index: selection[0], side })) : boxCentre(bounds));
}

export function moveSelection(editor: Editor, to: (from: Point) => Point, how: Finality = 'commit'): void {
  const [shape, [index], side] = [editor.shape.value, editor.selection.value, editor.activeHandle.value];
  const from = selectionPosition(editor);
  if (!from) return;
  if (side)
    return reshape(
      editor,
      moveHandle(shape, { index, side }, subtract(to(from), cagePoints(shape)[index]), false),
      how,
    );
  const { x, y } = subtract(to(from), from);
  const pinned = editor.pivot.value;
  reshape(editor, transformPoints(shape, editor.selection.value, translation(x, y)), how);
  editor.pivot.value = pinned && add(pinned, { x, y });
}

/** Turns or scales the selected points about their pivot, which pins it. */
export function transformSelection(editor: Editor, map: Affine): void {
  const { shape, selection, frame } = editor.scene.value;
  if (!frame) return;
  reshape(editor, transformPoints(shape, selection, about(frame.pivot, map)));
  editor.pivot.value = frame.pivot;
}

export function selectionIsSmooth(editor: Editor): boolean {
  const points = cagePoints(editor.shape.value);
  return editor.selection.value.every((index) => isSmooth(points[index]));
}

export function toggleSmooth(editor: Editor): void {
  if (!allowsCurves(editor)) return;
  reshape(editor, (selectionIsSmooth(editor) ? makeCorner : makeSmooth)(editor.shape.value, editor.selection.value));
}

/** Passes the arrow keys and the fields from the point to each of its handles in turn. */
export function cycleHandle(editor: Editor): void {
  if (editor.selection.value.length !== 1 || !allowsCurves(editor)) return;
  const side = editor.activeHandle.value;
  editor.activeHandle.value = side === null ? 'handleOut' : side === 'handleOut' ? 'handleIn' : null;
}

export function addPoint(editor: Editor, edge: number, t: number): void {
  const { session, mirrors, camera } = editor;
  if (!session.state.value || !allowsCurves(editor)) return;
  const place = pointAt(cageEdges(session.state.value.cage)[edge].curve, t);
  change(editor, (state) =>
    mirrors.value
      .reduce((places, axis) => [...places, ...places.map((one) => reflect(state.cage, axis, one))], [place])
      .slice(1)
      .reduce((next, image) => ensurePointNear(next, image, camera.value.zoom), insertPoint(state, edge, t)),
  );
  const gaps = cagePoints(session.state.value.cage).map((point) => distance(point, place));
  editor.select([gaps.indexOf(Math.min(...gaps))]);
}

/** Adds a point where the cage passes `place`, unless it passes far off or has a point there already. */
function ensurePointNear(state: WarpState, place: Point, zoom: number): WarpState {
  const COINCIDENT_PX = 12;
  if (cagePoints(state.cage).some((point) => distance(point, place) * zoom < COINCIDENT_PX)) return state;
  const nearest = cageEdges(state.cage)
    .map(({ curve }, edge) => ({ edge, ...nearestOnCubic(curve, place) }))
    .reduce((best, other) => (other.distance < best.distance ? other : best));
  const usable = nearest.distance <= twinReach(state.cage) && nearest.t > 0 && nearest.t < 1;
  return usable ? insertPoint(state, nearest.edge, nearest.t) : state;
}

/** Adds a point halfway along the edge that leaves the last selected point. */
export function addPointAfterSelection(editor: Editor): void {
  addPoint(editor, editor.selection.value.at(-1) ?? 0, 0.5);
}

const selectionWithTwins = (editor: Editor, state: WarpState): readonly number[] =>
  withTwins(state.cage, editor.mirrors.value, editor.selection.value);

export function deleteSelection(editor: Editor): void {
  // Editing on the canvas can add points to a perspective, and those may go again.
  if (editor.selection.value.length === 0 || (editor.pointCount.value <= 4 && !allowsCurves(editor))) return;
  change(editor, (state) => deletePoints(state, selectionWithTwins(editor, state)));
}

export function resetSelection(editor: Editor): void {
  editor.pivot.value = null;
  change(editor, (state) => ({
    ...state,
    pose: resetPoints(state.pose, state.cage, selectionWithTwins(editor, state)),
  }));
}

export function resetPose(editor: Editor): void {
  editor.pivot.value = null;
  change(editor, (state) => ({ ...state, pose: state.cage }));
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
