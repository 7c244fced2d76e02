import type { Tool } from '../../workspace/tool.ts';
import { networkHint } from '../grid/hint.ts';
import { GridOverlay } from '../grid/overlay.tsx';
import { cageHold } from './hold.ts';
import { CagePanel } from './panel.tsx';

export const cageTool: Tool = {
  label: 'Cage',
  tip: 'Move the points of an outline around the art',
  hold: cageHold,
  Panel: CagePanel,
  Overlay: GridOverlay,
  suits: (_, view) => (view.shape?.role === 'cage' ? 'selected' : view.saved ? 'able' : null),
  hint({ editor }) {
    const ofLines = networkHint(editor);
    if (ofLines) return ofLines;
    if (editor.mode.value === 'cage') return 'Fit the cage to the unwarped art. The pose follows.';
    if (editor.whyStraight.value) return 'Drag a corner or an edge';
    return 'Drag a point, bend an edge, or double-click to add a point';
  },
};
