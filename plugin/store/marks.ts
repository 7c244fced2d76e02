import { NAMESPACE, twice, type SCRATCH_KEY } from '../layers/index.ts';

/** The version of everything that a warp keeps in its layers' shared plugin data. */
export const FORMAT_VERSION = 2;

/**
 * A layer's role is the presence of a key, and the details are that key's value. So a layer whose data is garbled is
 * still known for what it is, and its source can be given back.
 */
export type Mark = 'warp' | 'source' | 'contents' | 'result' | 'outline' | 'home' | 'modes' | 'shape' | 'temporary';

export const markText = (node: BaseNode, mark: Mark): string => node.getSharedPluginData(NAMESPACE, mark);
export const hasMark = (node: BaseNode, mark: Mark): boolean => markText(node, mark) !== '';

export function setMarkText(node: BaseNode, mark: Mark, text: string): void {
  if (markText(node, mark) !== text) node.setSharedPluginData(NAMESPACE, mark, text);
}

export function setMark(node: BaseNode, mark: Mark, details: object = {}): void {
  setMarkText(node, mark, JSON.stringify({ version: FORMAT_VERSION, ...details }));
}

export const clearMark = (node: BaseNode, mark: Mark): void => setMarkText(node, mark, '');

/** Leaves out the hidden layers of instances, which in a large file can make a search hundreds of times slower. */
export function findMarked(within: ChildrenMixin, ...marks: (Mark | typeof SCRATCH_KEY)[]): SceneNode[] {
  figma.skipInvisibleInstanceChildren = true;
  try {
    return within.findAllWithCriteria({ sharedPluginData: { namespace: NAMESPACE, keys: marks } });
  } finally {
    // Reading a source needs those layers.
    twice(() => (figma.skipInvisibleInstanceChildren = false));
  }
}
