import type { Seat } from '../api/seat.ts';
import type { Emitter } from '../api/strict.ts';
import type { Change } from '../model/file.ts';
import { isRemoved, type SimNode } from '../model/node.ts';

interface Pending {
  readonly change: Change;
  readonly origin: 'LOCAL' | 'REMOTE';
  readonly properties: Set<string>;
}

/** Gathers what happens to the file and tells one plugin of it in batches, the plugin's own writes included. */
export class EventQueue {
  private pending = new Map<string, Pending>();
  private selection: readonly SimNode[];
  private page: SimNode;

  constructor(
    private readonly seat: Seat,
    private readonly appEvents: Emitter,
  ) {
    this.selection = seat.account.selection;
    this.page = seat.account.page;
  }

  add(change: Change): void {
    if (!change.page || !this.seat.plugin?.pageEvents.get(change.page)?.hears('nodechange')) return;
    const origin = change.author === this.seat.account ? 'LOCAL' : 'REMOTE';
    const key = `${change.type} ${change.node.id} ${origin}`;
    if (!this.pending.has(key)) this.pending.set(key, { change, origin, properties: new Set() });
    for (const property of change.properties) this.pending.get(key)!.properties.add(property);
  }

  flush(): void {
    const { account, file, plugin } = this.seat;
    if (account.dragging && !file.behaviours.eventsDuringDrag) return;
    const [batch, oldPage, oldSelection] = [[...this.pending.values()], this.page, this.selection];
    this.pending = new Map();
    this.page = account.page;
    this.selection = account.selection;
    if (this.page !== oldPage) {
      plugin?.loadedPages.add(oldPage);
      this.appEvents.emit('currentpagechange');
    }
    if (this.selection.length !== oldSelection.length || this.selection.some((node, i) => node !== oldSelection[i])) {
      this.appEvents.emit('selectionchange');
    }
    for (const [page, events] of plugin?.pageEvents ?? []) {
      const nodeChanges = batch.filter(({ change }) => change.page === page).map((pending) => this.describe(pending));
      if (nodeChanges.length > 0) events.emit('nodechange', { nodeChanges });
    }
  }

  private describe({ change: { type, node }, origin, properties }: Pending): object {
    const { id } = node;
    const subject = isRemoved(node) ? { id, type: node.type, removed: true } : this.seat.wrap(node);
    return { type, id, origin, node: subject, ...(type === 'PROPERTY_CHANGE' && { properties: [...properties] }) };
  }
}
