import { newTag } from '../../core/holds/choices.ts';
import type { LayerModes } from '../../core/settings.ts';
import { NAMESPACE } from './data.ts';
import { orElse, readOrElse } from './refusals.ts';

// A warp knows its Rigid and Still layers by a tag in their plugin data. That goes with a layer through renaming,
// reordering, duplicating and pasting, none of which a name, a place or a node id survives.

const KEY = 'tag';

/** By node id, for this run only. A layer keeps its tag in memory until a mode is chosen for it, and after. */
const remembered = new Map<string, string>();

/** The tags of the layers in one reading of the art. */
export class Tags {
  private readonly nodes: Map<string, SceneNode> = new Map();
  /** The layers that may have a tag written on them. */
  private readonly written: Map<SceneNode, string> = new Map();

  /** A copy of a tagged layer gets a tag of its own, and so bends until a mode is chosen for it. */
  of(node: SceneNode): string {
    const { id } = node;
    const stored = storedTag(node);
    const known = remembered.get(id);
    const tag = stored && this.isFree(stored, node) ? stored : known && this.isFree(known, node) ? known : newTag();
    if (tag !== known) remembered.set(id, tag);
    this.nodes.set(tag, node);
    if (stored) this.written.set(node, tag);
    return tag;
  }

  private isFree(tag: string, node: SceneNode): boolean {
    return (this.nodes.get(tag) ?? node) === node;
  }

  /** Tags the layers that have modes. Call it before those modes are stored. */
  write(modes: LayerModes = {}): void {
    for (const tag of tagsIn(modes)) {
      const node = this.nodes.get(tag);
      if (!node) continue;
      setTag(node, tag);
      this.written.set(node, tag);
    }
  }

  /** Clears the tags that are of no more use. Call it after the modes are stored. */
  sweep(modes: LayerModes = {}): void {
    const wanted = tagsIn(modes);
    // A layer of an instance reports its component's tag, which is not ours to clear.
    for (const [node, tag] of this.written) if (!wanted.has(tag) && !isInInstance(node)) setTag(node, '');
  }
}

const tagsIn = (modes: LayerModes): Set<string> => new Set(Object.keys(modes).map((key) => key.split('/')[0]));

const tagData = (node: SceneNode): string => node.getSharedPluginData(NAMESPACE, KEY);
const storedTag = (node: SceneNode): string => readOrElse(tagData, node, '');

function setTag(node: SceneNode, tag: string): void {
  if (!node.removed && storedTag(node) !== tag) node.setSharedPluginData(NAMESPACE, KEY, tag);
}

function isInInstance(node: BaseNode | null): boolean {
  return !!node && !node.removed && (node.parent?.type === 'INSTANCE' || isInInstance(node.parent));
}

/** Clears the tags of layers that have left their warp, but not those of a warp among them, which `isSource` tells. */
export function clearTags(layers: readonly SceneNode[], isSource: (node: BaseNode) => boolean): void {
  const criteria = { sharedPluginData: { namespace: NAMESPACE, keys: [KEY] } };
  for (const layer of layers) {
    const isNested = (node: BaseNode): boolean => node !== layer && (isSource(node) || isNested(node.parent!));
    const inside = 'findAllWithCriteria' in layer ? orElse(() => layer.findAllWithCriteria(criteria), []) : [];
    for (const node of [layer, ...inside]) if (!isNested(node)) setTag(node, '');
  }
}
