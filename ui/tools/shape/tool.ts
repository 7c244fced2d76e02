import { effect, untracked } from '@preact/signals';
import type { Cage } from '../../../core/cage/cage.ts';
import { fillShape } from '../../../core/rigs/shape/fill.ts';
import { artBox, replaceWarp } from '../../editing/cage-commands.ts';
import type { Editor } from '../../editing/editor.ts';
import type { Tool } from '../../workspace/tool.ts';
import { poseHold } from '../cage/hold.ts';
import { ShapePanel } from './panel.tsx';

export const shapeTool: Tool = {
  label: 'Shape',
  tip: 'Pour the art into a closed shape',
  hold: poseHold,
  Panel: ShapePanel,
  suits: (_, view) => (view.shape?.role === 'fill' ? 'selected' : null),
  hint: () => 'Select a closed shape with the art, and fill it',
  install({ session, editor, editing, askedShape }) {
    effect(() => {
      const [shape, asked] = [editing.value?.shape, askedShape.value];
      if (shape?.role !== 'fill' || asked?.role !== 'fill' || shape.id !== asked.id) return;
      askedShape.value = null;
      untracked(() => void session.attempt(() => pourInto(editor, shape.outline)));
    });
  },
};

function pourInto(editor: Editor, shape: Cage): void {
  replaceWarp(editor, fillShape(artBox(editor), shape), 'commit');
  editor.zoomToFit();
}
