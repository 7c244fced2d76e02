import { invert, transformOffset } from '../../core/geometry/affine.ts';
import { scale, type Point } from '../../core/geometry/point.ts';
import { fitted, lookingAt, panned, stageCentre, steppedZoom, zoomed } from './camera.ts';
import * as commands from './commands.ts';
import type { Editor } from './editor.ts';
import type { Gestures } from './gestures.ts';
import type { Side } from './handles.ts';
import type { KeyPress } from './hold.ts';
import { heldNeighbours, heldPoints, NO_POINT } from './held.ts';

export const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const [BIG_NUDGE, PAN_STEP_PX] = [10, 24];

/** At a `size` of 1, the art is as large as on Figma's canvas at 100%. */
export function zoomTo(editor: Editor, size: number): void {
  editor.look(zoomed(editor.camera.value, size * editor.trueZoom.value, stageCentre(editor.stageSize.value)));
}

export const shownSize = ({ camera, trueZoom }: Editor): number => camera.value.zoom / trueZoom.value;
export const zoomStep = (editor: Editor, direction: 1 | -1): void =>
  zoomTo(editor, steppedZoom(shownSize(editor), direction));

export function zoomToSelection(editor: Editor): void {
  const [points, camera, stage] = [heldPoints(editor.held.value), editor.camera.value, editor.stageSize.value];
  const chosen = editor.selection.value.map((index) => points[index]);
  if (chosen.length === 0) editor.zoomToFit();
  // A lone point has no size to fit, so it is only brought to the middle.
  else
    editor.look(
      editor.lone.value ? lookingAt(camera, chosen[0], stageCentre(stage)) : fitted(chosen, stage, camera.basis),
    );
}

/** The shortcuts that work wherever the focus is, short of a text field. True if the key was one of them. */
export function pressWindowKey(editor: Editor, press: KeyPress): boolean {
  if (editor.hold.value.key?.(press, editor)) return true;
  const { key, code, shift, command } = press;
  const letter = key.toLowerCase();
  // Digits go by their place on the keyboard, since Shift turns them into other signs.
  if (code === 'Digit0' && (shift || command)) zoomTo(editor, 1);
  else if (code === 'Digit1' && shift) editor.zoomToFit();
  else if (code === 'Digit2' && shift) zoomToSelection(editor);
  else if (key === '+' || key === '=') zoomStep(editor, 1);
  else if (key === '-' || key === '_') zoomStep(editor, -1);
  else if (command) {
    if (letter === 'z') commands.stepHistory(editor, shift ? 'redo' : 'undo');
    else if (letter === 'y') commands.stepHistory(editor, 'redo');
    else if (letter === 'a') editor.select([...Array(editor.pointCount.value).keys()]);
    else return false;
  } else if (letter === 'v') editor.setMode('warp');
  else if (letter === 'c') editor.setMode('cage');
  else if (letter === 'm') commands.toggleMirror(editor, shift ? 'y' : 'x');
  else if (letter === 'p') commands.addPointAfterSelection(editor);
  else if (letter === 's') commands.toggleSmooth(editor);
  else if (letter === 'b') commands.cycleHandle(editor);
  else if (letter === 'r') (shift ? commands.resetPose : commands.resetSelection)(editor);
  else if (key === 'Delete' || key === 'Backspace') commands.deleteSelection(editor);
  else if (key === '[' || key === ']') growSelection(editor, key === ']' ? 'handleOut' : 'handleIn');
  else return false;
  return true;
}

/** The keys that other controls use too, and so work only while the stage has the focus. */
export function pressStageKey(editor: Editor, gestures: Gestures, { key, shift, command }: KeyPress): boolean {
  const [arrow, selection] = [ARROWS[key], editor.selection.value];
  if (command) return false;
  if (arrow) {
    const step = scale(arrow, shift ? BIG_NUDGE : 1);
    // An arrow moves points its own way on the screen, by the canvas's pixels, however the warp is turned or resized.
    const inArt = transformOffset(invert(editor.scene.value.basis), scale(step, 1 / editor.trueZoom.value));
    if (selection.length > 0) gestures.nudge(inArt);
    else editor.look(panned(editor.camera.value, scale(step, -PAN_STEP_PX)));
    return true;
  }
  // Enter walks the points. Tab is left to the browser, so that it leads on to the fields that edit the selection.
  if (key !== 'Enter') return false;
  gestures.endNudge();
  const stops = editor.distinct([...Array(editor.pointCount.value).keys()]);
  const last = stops.indexOf(editor.distinct(selection).at(-1) ?? NO_POINT);
  const next = last < 0 ? (shift ? -1 : 0) : last + (shift ? -1 : 1);
  if (stops.length > 0) editor.select([stops[(next + stops.length) % stops.length]]);
  return true;
}

/** Adds the next unselected point along the outline. */
function growSelection(editor: Editor, side: Side): void {
  const [selection, around] = [editor.selection.value, heldNeighbours(editor.held.value)];
  const next =
    selection.length === 0
      ? 0
      : selection.map((i) => around[i][side]).findLast((i) => i !== NO_POINT && !selection.includes(i));
  if (next !== undefined) editor.select([...selection, next]);
}
