import { writeRigPaths } from '../../../core/rigs/rig-format.ts';
import { replaceWarp } from '../../editing/cage-commands.ts';
import type { Tool } from '../../workspace/tool.ts';
import { whenChosen } from '../drawn-rig.ts';
import { shapeHold, shapeOf, shapePosing } from './hold.ts';
import { ShapePanel } from './panel.tsx';

export const shapeTool: Tool = {
  label: 'Shape',
  tip: 'Pour the art into a closed shape',
  hold: shapeHold,
  picksMethod: true,
  Panel: ShapePanel,
  suits: (state, view) => (shapeOf(state) ? 'made' : view.shape?.role === 'fill' ? 'selected' : null),
  hint: ({ session }) =>
    shapeOf(session.state.value)
      ? 'Slide a square corner along the outline, or reshape the outline'
      : 'Select a closed shape with the art, and fill it',
  install(workspace) {
    const { editor } = workspace;
    whenChosen(workspace, 'fill', (paths) => {
      replaceWarp(editor, shapePosing(editor, { kind: 'shape', shape: writeRigPaths(paths) }), 'commit');
      editor.zoomToFit();
    });
  },
};
