import type { Checkpoint } from '../../../core/progress.ts';
import { stripData } from '../data.ts';
import { insertLayer, placeOnPage } from '../placement.ts';
import { discard } from '../read/scratch.ts';
import { orElse, twice } from '../refusals.ts';
import { readLayout, readMark, RETIRED, writeLayout, writeMark, type Mark } from './mark.ts';
import type { Destination, Placer } from './placer.ts';
import type { Plan } from './plan.ts';
import type { Container } from './position.ts';
import { layoutOf, type Order, type Survey } from './survey.ts';

export interface ResultTarget extends Destination {
  /** Null while there is none: a group cannot be empty. */
  readonly container: Container | null;
  /** Makes the container around the first layer, which lies on the current page. */
  wrap(first: SceneNode): GroupNode;
  /** Moves a layer that is not ours out of the result. */
  evict(node: SceneNode): void;
}

/**
 * The structure of a result while it is written. A group vanishes with its last child, so layers are added first,
 * and those that leave are only retired until the end.
 */
export class ResultTree {
  private container: Container | null;
  /** Null for a layer whose node was given up. */
  private readonly created = new Map<string, SceneNode | null>();
  private retired: SceneNode[] = [];
  /** The groups whose children may be out of order. */
  private readonly disturbed = new Set<string | null>();

  constructor(
    readonly target: ResultTarget,
    private readonly plan: Plan,
    private readonly placer: Placer,
  ) {
    this.container = target.container;
  }

  node(key: string): SceneNode | undefined {
    const node = this.created.has(key) ? this.created.get(key) : this.plan.kept.get(key)?.node;
    return node && !node.removed ? node : undefined;
  }

  /** Clears the way: layers that are not ours leave, and those with no place in the result retire. */
  async open(present: Survey, pace: Checkpoint): Promise<void> {
    this.retired = [...present.retired];
    for (const [parent, keys] of this.plan.order) {
      const now = present.order.get(parent) ?? [];
      if (keys.some((key, i) => key !== now[i])) this.disturbed.add(parent);
    }
    if (this.disturbed.size > 0) this.unsettle();
    for (const node of present.added) {
      this.unsettle();
      this.target.evict(node);
      if (readMark(node)) await stripData(node, pace);
    }
    for (const { node, kind, parent } of this.plan.dropped) {
      if ((parent === null || this.plan.kept.has(parent)) && !node.removed) this.retire(node, kind);
      await pace(0);
    }
  }

  retire(node: SceneNode, kind: Mark['kind']): void {
    this.unsettle();
    // A node that takes no mark is still removed at the end.
    orElse(() => writeMark(node, { key: RETIRED, kind }), null);
    this.retired.push(node);
  }

  /** Retires the node of a layer that could not be written. Its groups may vanish with it. */
  giveUp(key: string): void {
    const node = this.node(key);
    if (node) this.retire(node, readMark(node)?.kind ?? 'rigid');
    this.created.set(key, null);
    for (let at: string | null = key; at !== null;) this.disturbed.add((at = this.plan.entries.get(at)!.parent));
  }

  /**
   * Marks a new leaf and puts it in its group, making any groups that it is the first to need. There is no await in
   * this, and a failure takes the leaf and those groups away again: nothing unmarked is ever left in the document.
   */
  adopt(leaf: SceneNode, mark: Mark): void {
    try {
      writeMark(leaf, mark);
      let node = leaf;
      let parent = this.enter(mark.key, leaf);
      while (parent !== null && !this.node(parent)) {
        const group = figma.group([node], figma.currentPage);
        writeMark(group, { key: parent, kind: 'group' });
        // An open group would add all its rows to the layers panel.
        group.expanded = false;
        [node, parent] = [group, this.enter(parent, group)];
      }
      const home = this.group(parent);
      if (!home) this.container = this.target.wrap(node);
      else if (leaf.type === 'VECTOR') home.appendChild(node);
      else insertLayer(home, home.children.length, node);
      // A group takes the axes of the art, which it then resizes along.
      if (node !== leaf) placeOnPage(node, this.placer.toPage());
    } catch (error) {
      discard(leaf);
      throw error;
    }
  }

  /** Removes the retired layers, puts the rest in order, and records that order. */
  async close(pace: Checkpoint): Promise<void> {
    for (const node of this.retired) {
      try {
        twice(() => discard(node));
      } catch {
        // It stays retired, for the next write to try.
        node.visible = false;
      }
      await pace(0);
    }
    const order: Order = new Map(this.plan.order);
    for (const parent of this.disturbed) order.set(parent, await this.arrange(parent, pace));
    const container = this.group(null);
    if (container && readLayout(container) === '') writeLayout(container, await layoutOf(order, pace));
  }

  /** While its structure is changed, a result must not seem to have been rearranged by hand. */
  private unsettle(): void {
    const container = this.group(null);
    if (container && readLayout(container) !== '') writeLayout(container, '');
  }

  /** Returns the key of the node's parent. */
  private enter(key: string, node: SceneNode): string | null {
    const { parent } = this.plan.entries.get(key)!;
    this.created.set(key, node);
    this.disturbed.add(parent);
    return parent;
  }

  /** Moves children only toward the back, where an index means the same before and after the move. */
  private async arrange(parent: string | null, pace: Checkpoint): Promise<string[]> {
    const group = this.group(parent);
    const arranged: string[] = [];
    if (!group) return arranged;
    const { children } = group;
    const moved = new Set<string>();
    let next = 0;
    for (const key of this.plan.order.get(parent) ?? []) {
      const node = this.node(key);
      if (!node) continue;
      while (moved.has(children[next]?.id)) next++;
      if (children[next]?.id === node.id) next++;
      else {
        insertLayer(group, arranged.length, node);
        moved.add(node.id);
      }
      arranged.push(key);
      const rest = pace(0);
      if (rest) await rest;
    }
    return arranged;
  }

  group(key: string | null): Container | undefined {
    if (key !== null) return this.node(key) as GroupNode | undefined;
    return this.container && !this.container.removed ? this.container : undefined;
  }
}
