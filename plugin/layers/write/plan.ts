import type { Checkpoint } from '../../../core/progress.ts';
import type { ResultEntry } from '../../../core/protocol/messages.ts';
import { addToOrder, type Found, type Order, type Survey } from './survey.ts';

const ENTRIES_PER_PAGE = 250;

/** How the document differs from a result. */
export interface Plan {
  /** By key, parents first. */
  readonly entries: ReadonlyMap<string, ResultEntry>;
  readonly order: Order;
  /** The nodes that go on standing for their layers. */
  readonly kept: ReadonlyMap<string, Found>;
  /** Those with no place in the result: their layer is gone, is now of another kind, or belongs in another group. */
  readonly dropped: readonly Found[];
  /** The keys of the layers that are new, or differ from what was written. */
  readonly changed: Set<string>;
}

export async function planWrite(
  result: { readonly count: number; list(from: number, count: number): Promise<ResultEntry[]> },
  present: Survey,
  pace: Checkpoint,
): Promise<Plan> {
  const entries = new Map<string, ResultEntry>();
  const order: Order = new Map();
  const kept = new Map<string, Found>();
  const changed = new Set<string>();
  for (let from = 0; from < result.count; from += ENTRIES_PER_PAGE) {
    for (const entry of await result.list(from, Math.min(ENTRIES_PER_PAGE, result.count - from))) {
      const { key, parent, kind, digest } = entry;
      const found = present.found.get(key);
      const keeps = found && found.kind === kind && found.parent === parent && (parent === null || kept.has(parent));
      if (keeps) kept.set(key, found);
      if (!keeps || found.entry.digest !== digest) changed.add(key);
      entries.set(key, entry);
      addToOrder(order, parent, key);
    }
    await pace(from / result.count);
  }
  const all = kept.size === present.found.size;
  const dropped = all ? [] : Array.from(present.found.values()).filter(({ key }) => !kept.has(key));
  await pace(1);
  return { entries, order, kept, dropped, changed };
}
