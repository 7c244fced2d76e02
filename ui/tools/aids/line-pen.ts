import { pointAt } from '../../../core/geometry/cubic.ts';
import { add, subtract, type Point } from '../../../core/geometry/point.ts';
import { drawLine } from '../../../core/state/network/line-edit.ts';
import type { Aid } from '../../editing/aid.ts';
import type { Editor } from '../../editing/editor.ts';
import { edgeFrom, heldPoints } from '../../editing/held.ts';
import { hitTest } from '../../editing/hit-test.ts';
import { constrain } from '../../editing/snapping.ts';
import { asNetwork, networkHold } from '../grid/hold.ts';

/** Draws inner lines in Edit cage, for as long as it is in hand. Their ends snap to nodes and lines, and may overshoot. */
export const linePen: Aid = {
  name: 'pen',
  hint: 'Drag across the cage to draw an inner line. Press Esc when done',
  showsCage: true,
  drag({ state, at }, editor) {
    const from = snapped(editor, at);
    let to = from;
    return {
      move(pointer, { shift }) {
        to = shift ? add(from, constrain(subtract(pointer, from))) : snapped(editor, pointer);
        editor.trail.value = [from, to];
      },
      release: () => drawLine(editor.hold.value === networkHold ? asNetwork(state) : state, from, to),
      end: () => void (editor.trail.value = []),
    };
  },
};

function snapped(editor: Editor, at: Point): Point {
  const { held } = editor.scene.value;
  const target = hitTest({ ...editor.scene.value, selection: [], frame: null }, at);
  const edge = target.kind === 'edge' && edgeFrom(held, target.index);
  const { x, y } = target.kind === 'point' ? heldPoints(held)[target.index] : edge ? pointAt(edge.curve, target.t) : at;
  return { x, y };
}
