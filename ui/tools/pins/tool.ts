import type { Tool } from '../../workspace/tool.ts';
import { pinsHold } from './hold.ts';
import { PinsOverlay } from './overlay.tsx';
import { PinsPanel, TurnField } from './panel.tsx';
import { isPinned, Puppeteer, puppeteerOf } from './puppeteer.ts';

const HINTS = [
  'Click the art to pin a part that should stay',
  'Pin another part, and drag it',
  'Drag a pin, or click the art to add one',
];

export const pinsTool: Tool = {
  label: 'Pins',
  tip: 'Pin a figure, and pull it into a pose',
  hold: pinsHold,
  picksMethod: true,
  Panel: PinsPanel,
  Overlay: PinsOverlay,
  SelectionFields: TurnField,
  shortcuts: {
    'Add a pin': ['Click the art', 'P'],
    'Turn a pin': ['Drag its knob', ',', '.'],
    'Hold or free its direction': ['T'],
    'Join pins with bones, or part them': ['B'],
  },
  suits: (state) => (isPinned(state) ? 'made' : null),
  hint: ({ editor }) =>
    editor.mode.value === 'cage'
      ? 'Drag a pin to another spot of the unwarped art'
      : HINTS[Math.min(editor.pointCount.value, 2)],
  install: (workspace) => void new Puppeteer(workspace),
  prepare: ({ editor }, left) => puppeteerOf(editor).watch(left),
};
