import type { Affine } from '../../../core/geometry/affine.ts';
import { markTextOf, parseMark, type Mark, type Print } from './mark.ts';

// Examining a result layer for hand edits takes some thirty reads. The ledger spares them for a layer that this run
// wrote itself and that nobody has touched since, which it knows from Figma's events:
//
//   writing ──the mark is set──▶ unheard ──our own write comes back──▶ quiet ──any other event──▶ doubted
//
// Only a quiet layer is vouched for. So if Figma sends no events, or other ones than we expect, layers are examined.

/** What a vector's next print is made from, when only its geometry and the layout of its paints have changed. */
export interface Baseline {
  readonly style: string;
  paints: string;
  /** Without its extent. */
  print: Print;
  /** Kept only for a layer whose paints change with its shape. */
  lookParts?: readonly unknown[];
  /** With `shapeParts`, what the print's shape is a digest of. */
  topology: number;
  readonly shapeParts: readonly unknown[];
  /** From the node's space to the art's. */
  toArt: Affine;
  /** See `joinMark`. */
  readonly markOpening: string;
  printOpening: string;
}

/** Thousands are held at once, and QuickJS pauses for each object: so no whole marks. */
export interface Entry {
  readonly node: SceneNode;
  /** The mark as it is stored. */
  text: string;
  readonly key: string;
  readonly kind: Mark['kind'];
  digest?: string;
  /** Only for a vector that Figma was seen to store exactly as it was given. */
  readonly baseline?: Baseline;
  standing: 'writing' | 'unheard' | 'quiet' | 'doubted';
}

/** By node id. */
const entries = new Map<string, Entry>();
let selected = new Set<string>();

export const clearLedger = (): void => entries.clear();

/** What the node's mark says now. Null for a layer that is not ours. */
export function lookUp(node: SceneNode): Entry | null {
  const { id } = node;
  const known = entries.get(id);
  const text = markTextOf(node) ?? known?.text ?? '';
  if (known?.text === text) return known;
  const mark = parseMark(node, text);
  if (!mark) return (entries.delete(id), null);
  const entry: Entry = {
    node,
    text,
    key: mark.key,
    kind: mark.kind,
    digest: mark.written?.digest,
    standing: 'doubted',
  };
  entries.set(id, entry);
  return entry;
}

/** Notes a write that has just ended with this mark. */
export function enter(id: string, node: SceneNode, mark: Mark, text: string, baseline?: Baseline): void {
  const { key, kind, written } = mark;
  entries.set(id, { node, text, key, kind, digest: written?.digest, baseline, standing: 'unheard' });
}

/** A hand can edit only what is selected, and Figma may report that late, or as one with a write of ours. To be called before a write, and on each change of selection. */
export function doubtSelection(): void {
  selected = new Set(entries.size > 0 ? figma.currentPage.selection.map(({ id }) => id) : []);
  for (const id of selected) {
    const entry = entries.get(id);
    if (entry) entry.standing = 'doubted';
  }
}

/** Takes a batch of events, and returns those that are not the echo of our own writes to result layers. */
export function hearChanges(changes: readonly NodeChange[]): NodeChange[] {
  const others: NodeChange[] = [];
  const echoed: Entry[] = [];
  for (let i = 0; i < changes.length; i++) {
    const change = changes[i];
    const entry = entries.get(change.id);
    const isLocal = change.origin === 'LOCAL' && change.type !== 'DELETE';
    if (entry?.standing === 'writing' && isLocal) continue;
    // Every write of ours ends by setting the mark, and no edit by hand sets it.
    const setsMark = change.type !== 'PROPERTY_CHANGE' || change.properties.includes('pluginData');
    if (entry?.standing === 'unheard' && isLocal && setsMark && !selected.has(change.id)) echoed.push(entry);
    else {
      if (entry) entry.standing = 'doubted';
      others.push(change);
    }
  }
  for (let i = 0; i < echoed.length; i++) if (echoed[i].standing === 'unheard') echoed[i].standing = 'quiet';
  return others;
}
