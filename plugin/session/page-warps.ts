import type { Checkpoint } from '../../core/progress.ts';
import { enclosingInstance, isWithin } from '../group/tree.ts';
import { orElse } from '../layers/index.ts';
import { findMarked, hasMark } from '../store/marks.ts';

const isSource = (node: SceneNode): boolean => node.type === 'FRAME' && orElse(() => hasMark(node, 'source'), false);

/** Counts the warps on the current page. It is searched once, and from then on only where its events point. */
export class PageWarps {
  /** Their source frames. */
  private readonly sources = new Set<SceneNode>();
  private unsearched = true;
  private readonly created = new Set<BaseNode | RemovedNode>();
  private readonly marked = new Set<SceneNode | RemovedNode>();
  private anyDeleted = false;

  /** For a new page. */
  forget(): void {
    this.unsearched = true;
    this.sources.clear();
    this.created.clear();
    this.marked.clear();
  }

  hear(changes: readonly NodeChange[]): void {
    if (this.unsearched) return;
    for (const change of changes) {
      if (change.type === 'CREATE') this.created.add(change.node);
      else if (change.type === 'DELETE') this.anyDeleted = true;
      else if (change.properties.includes('pluginData')) this.marked.add(change.node);
    }
  }

  async count(pace: Checkpoint): Promise<number> {
    const page = figma.currentPage;
    const { sources } = this;
    const check = (node: SceneNode): void => {
      // A warp in an instance follows its main component, and is counted there.
      if (!node.removed && isSource(node) && isWithin(node, page) && !enclosingInstance(node)) sources.add(node);
      else sources.delete(node);
    };
    if (this.unsearched) findMarked(page, 'source').forEach(check);
    this.unsearched = false;
    if (this.anyDeleted) Array.from(sources).forEach(check);
    this.anyDeleted = false;
    for (const node of this.created as Set<SceneNode>) {
      if (!node.removed) this.marked.add(node);
      const isOutermost = !node.removed && 'findAllWithCriteria' in node && !this.created.has(node.parent!);
      if (isOutermost) orElse(() => findMarked(node, 'source'), []).forEach(check);
      await pace(0);
    }
    this.created.clear();
    for (const node of this.marked) {
      check(node as SceneNode);
      this.marked.delete(node);
      await pace(0);
    }
    return sources.size;
  }
}
