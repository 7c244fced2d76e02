import { signal } from '@preact/signals';
import { pointAt } from '../../../core/geometry/cubic.ts';
import { add, subtract, type Point } from '../../../core/geometry/point.ts';
import { drawLine } from '../../../core/state/network/line-edit.ts';
import type { Editor } from '../../editing/editor.ts';
import { edgeFrom, heldPoints } from '../../editing/held.ts';
import { hitTest } from '../../editing/hit-test.ts';
import type { KeyPress, Press, ToolDrag } from '../../editing/hold.ts';
import { constrain } from '../../editing/snapping.ts';

const penTaken = signal(false);
/** The line that is being drawn. */
export const newLine = signal<readonly [Point, Point] | null>(null);

export const isDrawingLines = ({ mode }: Editor): boolean => penTaken.value && mode.value === 'cage';

export function setDrawingLines(editor: Editor, on: boolean): void {
  penTaken.value = on;
  if (on) editor.setMode('cage');
  editor.deselect();
}

export function pressLineKey({ key, command }: KeyPress, editor: Editor): boolean {
  const drawing = isDrawingLines(editor);
  // The keys for the two modes put the pen down, and go on to do their own work.
  if (!command && ['v', 'c'].includes(key.toLowerCase())) penTaken.value = false;
  if (command || key.toLowerCase() !== 'l' || !editor.hold.value.cageMode) return false;
  setDrawingLines(editor, !drawing);
  return true;
}

function snapped(editor: Editor, at: Point): Point {
  const { held } = editor.scene.value;
  const target = hitTest({ ...editor.scene.value, selection: [], frame: null }, at);
  const edge = target.kind === 'edge' && edgeFrom(held, target.index);
  const { x, y } = target.kind === 'point' ? heldPoints(held)[target.index] : edge ? pointAt(edge.curve, target.t) : at;
  return { x, y };
}

/** While the pen is in hand, a drag draws an inner line. Its ends snap to nodes and lines, and may overshoot. */
export function dragNewLine({ state, at }: Press, editor: Editor): ToolDrag | null {
  if (!isDrawingLines(editor)) return null;
  editor.deselect();
  const from = snapped(editor, at);
  let to = from;
  return {
    move(pointer, { shift }) {
      to = shift ? add(from, constrain(subtract(pointer, from))) : snapped(editor, pointer);
      newLine.value = [from, to];
    },
    release: () => drawLine(state, from, to),
    end: () => (newLine.value = null),
  };
}
