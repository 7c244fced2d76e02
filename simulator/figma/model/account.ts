import { layOutStaleFrames } from './auto-layout.ts';
import type { Author, FigmaFile, Reversal } from './file.ts';
import { syncInstances } from './instances.ts';
import { closest, pageOf, type SimNode } from './node.ts';

interface Step {
  readonly reversals: Reversal[];
  readonly selection: readonly SimNode[];
}

/** One person's seat in a file: their page, selection, undo history and what their machine stores. */
export class Account implements Author {
  readonly clientStorage = new Map<string, unknown>();
  readonly toasts: { readonly message: string; readonly error: boolean }[] = [];
  page: SimNode;
  /** Whether a point is being dragged in vector edit mode. */
  dragging = false;
  /** Grows with every change made from this seat. */
  changeCount = 0;
  private readonly selections = new Map<SimNode, readonly SimNode[]>();
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  private open: Step | null = null;

  constructor(
    readonly file: FigmaFile,
    readonly name: string,
  ) {
    this.page = file.root.children[0];
  }

  /** Runs `work` with its changes put down to this seat, then lets auto layout follow them. */
  act<Result>(work: () => Result): Result {
    const outer = this.file.author;
    this.file.author = this;
    try {
      return work();
    } finally {
      layOutStaleFrames(this.file);
      this.file.author = outer;
    }
  }

  /** Never holds a removed layer, or a layer together with one of its ancestors. */
  selectionOn(page: SimNode): SimNode[] {
    const chosen = new Set(this.selections.get(page));
    return [...chosen].filter((node) => pageOf(node) === page && !closest(node.parent, (above) => chosen.has(above)));
  }

  get selection(): SimNode[] {
    return this.selectionOn(this.page);
  }

  select(nodes: readonly SimNode[], page = this.page): void {
    this.selections.set(page, nodes);
    this.file.announce(null);
  }

  turnTo(page: SimNode): void {
    this.page = page;
    this.file.announce(null);
  }

  record(reversal: Reversal): void {
    this.changeCount++;
    (this.open ??= { reversals: [], selection: this.selection }).reversals.push(reversal);
  }

  get undoDepth(): number {
    return this.done.length + (this.open ? 1 : 0);
  }

  commit(): void {
    if (!this.open) return;
    this.done.push(this.open);
    this.undone.length = 0;
    this.open = null;
  }

  undo(): void {
    this.takeBack(this.done, this.undone);
  }

  redo(): void {
    this.takeBack(this.undone, this.done);
  }

  private takeBack(from: Step[], to: Step[]): void {
    this.commit();
    const step = from.pop();
    if (!step) return;
    this.act(() => step.reversals.reverse().forEach((reversal) => this.file.reverse(reversal)));
    if (this.open) to.push(this.open);
    this.open = null;
    syncInstances(this.file);
    this.select(step.selection);
  }
}
