import { NAMESPACE, pause, rectangle, SQUARE, throws, vector, watchPage, type Probe } from './probe.ts';
import { instanceOf } from './structure.ts';

/** Long enough for Figma to have sent its events. */
const EVENT_WAIT_MS = 140;

function marked(): RectangleNode {
  const node = rectangle();
  node.setSharedPluginData(NAMESPACE, 'mark', 'kept');
  return node;
}

const isMarked = (node: SceneNode): boolean => node.getSharedPluginData(NAMESPACE, 'mark') === 'kept';

async function isReported(node: SceneNode, change: () => void): Promise<boolean> {
  await pause(EVENT_WAIT_MS);
  const stop = watchPage();
  change();
  await pause(EVENT_WAIT_MS);
  return stop().some(({ id, origin }) => id === node.id && origin === 'LOCAL');
}

export const RUNTIME_PROBES: Probe[] = [
  {
    fact: 'The sandbox has TextEncoder or structuredClone',
    unknown: 'extraGlobals',
    holds: () => 'TextEncoder' in globalThis || 'structuredClone' in globalThis,
  },
  {
    fact: 'A message that holds figma.mixed throws',
    holds: () => throws(() => figma.ui.postMessage({ value: figma.mixed })),
  },
  { fact: 'A clone keeps shared plugin data', holds: () => isMarked(marked().clone()) },
  {
    fact: 'A layer in an instance reports the data of the component’s',
    holds: () => isMarked(instanceOf(marked()).children[0]),
  },
  {
    fact: 'The plugin’s own writes come back as nodechange events',
    holds() {
      const node = rectangle();
      return isReported(node, () => (node.x = 5));
    },
  },
  {
    fact: 'A nodechange event names every property that changed, plugin data and the network among them',
    async holds() {
      const node = await vector(SQUARE);
      await pause(EVENT_WAIT_MS);
      const stop = watchPage();
      await node.setVectorNetworkAsync({ ...node.vectorNetwork, segments: node.vectorNetwork.segments.slice(1) });
      node.opacity = 0.5;
      node.setSharedPluginData(NAMESPACE, 'mark', 'kept');
      await pause(EVENT_WAIT_MS);
      const named = stop().flatMap((change) =>
        change.id === node.id && 'properties' in change ? change.properties : [],
      );
      return (['vectorNetwork', 'opacity', 'pluginData'] as const).every((property) => named.includes(property));
    },
  },
  {
    fact: 'Undo takes back one committed step, and arrives as a nodechange event',
    async holds() {
      const node = rectangle();
      figma.commitUndo();
      node.x = 5;
      return (await isReported(node, () => figma.triggerUndo())) && node.x === 0;
    },
  },
];
