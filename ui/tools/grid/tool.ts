import { cagePoints } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import type { Tool } from '../../workspace/tool.ts';
import { GRID_HINT, networkHint } from './hint.ts';
import { networkHold } from './hold.ts';
import { GridOverlay } from './overlay.tsx';
import { GridPanel } from './panel.tsx';

export const gridTool: Tool = {
  label: 'Grid',
  tip: 'Move nodes inside the art, in rows and columns',
  hold: networkHold,
  Panel: GridPanel,
  Overlay: GridOverlay,
  shortcuts: {
    'Add a row or column': ['Double-click a line or a cell'],
    'Select a row or column': ['Click its line'],
    'Select nodes inside the grid': ['Shift-drag', 'L'],
  },
  // The nodes of a grid that someone drew keep their handles, and it opens as any drawn cage does.
  suits: ({ cage }) => (gridOf(cage) && cagePoints(cage).some(({ follows }) => follows) ? 'made' : null),
  hint: ({ editor }) => networkHint(editor) ?? GRID_HINT,
};
