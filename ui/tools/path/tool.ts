import { artBox } from '../../editing/cage-commands.ts';
import { change } from '../../editing/commands.ts';
import type { Tool } from '../../workspace/tool.ts';
import { whenChosen } from '../drawn-rig.ts';
import { firstRig } from './first-rig.ts';
import { pathHold, pathRigOf, pathWarp } from './hold.ts';
import { PathPanel } from './panel.tsx';

export const pathTool: Tool = {
  label: 'Path',
  tip: 'Run the art along a line',
  hold: pathHold,
  picksMethod: true,
  Panel: PathPanel,
  suits(state, { shape, shapes }) {
    if (pathRigOf(state)) return 'made';
    // Among many lines, none stands out as meant to be followed.
    const meant = shape ? shape.role === 'path' : shapes.filter(({ closed }) => !closed).length === 1;
    return meant ? 'selected' : null;
  },
  hint: () => 'Bend the line, drag its points, or double-click to add one',
  install(workspace) {
    const { editor } = workspace;
    whenChosen(workspace, 'path', (paths) => {
      change(editor, (state) => pathWarp(state, firstRig(paths, artBox(editor)), editor));
      editor.zoomToFit();
    });
  },
};
