import type { Checkpoint } from '../../../core/progress.ts';
import { digest } from '../../../core/digest.ts';
import { isWitness, type Container } from './position.ts';
import { lookUp, type Entry } from './ledger.ts';
import { RETIRED, type Mark } from './mark.ts';

/** A layer of ours in the document. */
export interface Found {
  readonly node: SceneNode;
  readonly key: string;
  readonly kind: Mark['kind'];
  readonly entry: Entry;
  readonly parent: string | null;
}

export interface Survey {
  /** By key, parents first. */
  readonly found: ReadonlyMap<string, Found>;
  /** Layers that someone else put there, a duplicate of one of ours included. */
  readonly added: readonly SceneNode[];
  /** Layers that an interrupted write was about to remove. */
  readonly retired: readonly SceneNode[];
  /** The keys of each group's children, in order. */
  readonly order: Order;
}

export type Order = Map<string | null, string[]>;

export function addToOrder(order: Order, parent: string | null, key: string): void {
  const siblings = order.get(parent);
  if (siblings) siblings.push(key);
  else order.set(parent, [key]);
}

/** Lists what a container holds. It reads only marks, and so is cheap enough for every gesture. */
export async function survey(container: Container | null, pace: Checkpoint): Promise<Survey> {
  const found = new Map<string, Found>();
  const added: SceneNode[] = [];
  const retired: SceneNode[] = [];
  const order: Order = new Map();
  const groups: [string | null, Container][] = container ? [[null, container]] : [];
  for (let i = 0; i < groups.length; i++) {
    const [parent, { children }] = groups[i];
    for (let place = 0; place < children.length; place++) {
      const node = children[place];
      const mark = lookUp(node);
      if (!mark || found.has(mark.key)) added.push(node);
      else if (mark.key === RETIRED) retired.push(node);
      else {
        found.set(mark.key, { node, key: mark.key, kind: mark.kind, entry: mark, parent });
        addToOrder(order, parent, mark.key);
        if (mark.kind === 'group') groups.push([mark.key, node as GroupNode]);
      }
      const rest = pace(i / groups.length);
      if (rest) await rest;
    }
  }
  return { found, added, retired, order };
}

/** The digests of the last layout's runs of keys. Most gestures change none, and printing is quicker than digesting. */
let knownRuns = new Map<string, number>();

/** Changes when a layer is added, removed, reordered or moved to another group. */
export async function layoutOf(order: Order, pace: Checkpoint): Promise<string> {
  const runs = new Map<string, number>();
  let layout = 0;
  for (const [parent, keys] of order) {
    // A sum, because the groups come in no fixed order.
    for (let i = 0; i < keys.length; i += 200) {
      const run = [parent, i, keys.slice(i, i + 200)];
      const text = JSON.stringify(run);
      runs.set(text, knownRuns.get(text) ?? parseInt(digest(run).slice(-7), 36));
      layout = (layout + runs.get(text)!) % 2 ** 48;
      const rest = pace(1);
      if (rest) await rest;
    }
  }
  knownRuns = runs;
  return layout.toString(36);
}

/** Whether a resize of the whole is sure to have reached this layer. */
export function followsResize({ found }: Survey, layer: Found): boolean {
  for (let at: Found | undefined = layer; at; at = at.parent === null ? undefined : found.get(at.parent)) {
    if (!isWitness(at.node, at.kind)) return false;
  }
  return true;
}
