import type { Caller } from '../../core/protocol/channel.ts';
import { near, NAMESPACE, rectangle, SQUARE, vector, watchPage, type Probe } from './probe.ts';
import type { WindowApi } from './protocol.ts';

const SKIPPED = 'It needs someone’s hands.';

/** Shows a layer while the user works on it. The mark lets a later run remove it, should this one be closed first. */
function present(node: SceneNode): void {
  node.name = 'Probe';
  node.setSharedPluginData(NAMESPACE, 'scratch', 'yes');
  figma.currentPage.selection = [node];
  figma.viewport.scrollAndZoomIntoView([node]);
  figma.commitUndo();
}

async function dragCorner(window: Caller<WindowApi>): Promise<{ node: VectorNode; changes: NodeChange[] } | null> {
  const node = await vector(SQUARE, [0, 1, 2, 3]);
  present(node);
  const stop = watchPage();
  const done = await window(
    'instruct',
    'Press Enter on the selected square to edit it. Drag one corner slowly for a second, and let go.',
  );
  const changes = stop().filter(
    (change) =>
      change.id === node.id && change.type === 'PROPERTY_CHANGE' && change.properties.includes('vectorNetwork'),
  );
  return done ? { node, changes } : null;
}

export const HAND_PROBES: Probe[] = [
  {
    fact: 'Events fire while a vector’s point is dragged',
    unknown: 'eventsDuringDrag',
    async holds(window) {
      const drag = await dragCorner(window);
      return drag ? drag.changes.length > 2 : SKIPPED;
    },
  },
  {
    fact: 'Editing a vector by hand renumbers it',
    unknown: 'editsRenumber',
    async holds(window) {
      const { node } = (await dragCorner(window)) ?? {};
      if (!node) return SKIPPED;
      const { vertices, segments } = node.vectorNetwork;
      const unmoved = vertices.filter(
        ({ x, y }, i) => near(node.x + x, SQUARE[i][0]) && near(node.y + y, SQUARE[i][1]),
      );
      return unmoved.length < 3 || segments.some(({ start }, i) => start !== i);
    },
  },
  {
    fact: 'The undo shortcut reaches Figma from the plugin’s window',
    unknown: 'undoReachesFigma',
    async holds(window) {
      const node = rectangle();
      present(node);
      node.x = 5;
      figma.commitUndo();
      const done = await window('instruct', 'Click on this text, then press Ctrl+Z or ⌘Z once.');
      return done ? node.removed || node.x === 0 : SKIPPED;
    },
  },
  {
    fact: 'The undo shortcut runs the browser’s text undo before the window hears it',
    unknown: 'undoEditsTextFirst',
    holds: async (window) => (await window('undoesTyping')) ?? SKIPPED,
  },
];
