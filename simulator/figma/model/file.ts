import type { Effect, Paint } from '../../../core/artwork/paint.ts';
import { LIKELY, type Behaviours } from '../behaviours.ts';
import { closest, deepFreeze, defaultProps, isRemoved, pageOf, type Props, type SimNode } from './node.ts';

/** How to take one change back. An undefined value stands for a property that was inherited. */
export type Reversal =
  | { readonly node: SimNode; readonly props: Partial<Props> }
  | { readonly node: SimNode; readonly parent: SimNode | null; readonly index: number };

/** Whoever is changing the file. */
export interface Author {
  record(reversal: Reversal): void;
}

export interface Change {
  readonly type: 'CREATE' | 'DELETE' | 'PROPERTY_CHANGE';
  readonly node: SimNode;
  readonly page: SimNode | null;
  readonly properties: readonly string[];
  readonly author: Author | null;
}

export interface Style {
  readonly id: string;
  readonly type: 'PAINT' | 'EFFECT';
  name: string;
  values: readonly (Paint | Effect)[];
}

export interface Variable {
  readonly id: string;
  readonly name: string;
  readonly collectionId: string;
  readonly resolvedType: string;
  readonly valuesByMode: Record<string, unknown>;
}

export interface Collection {
  readonly id: string;
  readonly name: string;
  readonly modes: { modeId: string; name: string }[];
}

/** The names under which Figma reports a stored property, where they are not its own. */
const REPORTED_AS: Record<string, readonly string[]> = {
  transform: ['relativeTransform', 'x', 'y'],
  network: ['vectorNetwork'],
  characterStyles: ['styledTextSegments'],
  cornerRadii: ['topLeftRadius', 'topRightRadius', 'bottomRightRadius', 'bottomLeftRadius'],
  sideWeights: ['strokeWeight'],
  relaunchData: ['pluginData'],
};
const reportedAs = (key: string): readonly string[] =>
  REPORTED_AS[key] ?? [key.startsWith('data/') ? 'pluginData' : key];

/** One Figma file. Every change passes through `write` or `attach`, which record it and tell the watchers. */
export class FigmaFile {
  readonly behaviours: Behaviours;
  readonly nodes = new Map<string, SimNode>();
  readonly images = new Map<string, Uint8Array>();
  readonly styles = new Map<string, Style>();
  readonly variables = new Map<string, Variable>();
  readonly collections = new Map<string, Collection>();
  readonly instancesOf = new Map<SimNode, Set<SimNode>>();
  /** Components whose instances have yet to follow a change, and auto layout frames that have yet to. */
  readonly staleComponents = new Set<SimNode>();
  readonly staleLayouts = new Set<SimNode>();
  /** Told of each change as it is made, and with null of a change of selection or page. */
  readonly watchers = new Set<(change: Change | null) => void>();
  readonly root: SimNode;
  /** Turns SVG into a PNG, where the host can. */
  rasterize?: (svg: string, width: number, height: number) => Promise<Uint8Array>;
  /** Makes a layer refuse a plugin. `member` is a method's name, or a property's after `get_` or `set_`. */
  refuses?: (node: SimNode, member: string) => 'throws' | 'rejects' | false;
  /** Shown each network as a plugin hands it over. */
  onPluginNetwork?: (network: unknown) => void;
  author: Author | null = null;
  lastId = 0;

  constructor(behaviours: Partial<Behaviours> = {}) {
    this.behaviours = { ...LIKELY, ...behaviours };
    this.root = this.create('DOCUMENT', { name: 'Untitled' }, { id: '0:0' });
    this.attach(this.create('PAGE', { name: 'Page 1' }, { id: '0:1' }), this.root);
  }

  nextId(): string {
    return `1:${++this.lastId}`;
  }

  /** A node that is not in the document until it is attached. */
  create(
    type: string,
    props: Partial<Props>,
    origin: { id?: string; source?: SimNode; isMirror?: boolean } = {},
  ): SimNode {
    const { id = this.nextId(), source, isMirror } = origin;
    Object.values(props).forEach(deepFreeze);
    const own = Object.assign(Object.create(source?.props ?? defaultProps(type)) as Props, props);
    const node: SimNode = { id, type, props: own, source, isMirror, parent: null, children: [], derived: {} };
    this.nodes.set(id, node);
    return node;
  }

  /** With `quiet`, no event names the node: Figma reports a moved group, but not the layers that move with it. */
  write(node: SimNode, changes: Partial<Props>, quiet = false): void {
    const props = node.props as unknown as Record<string, unknown>;
    const before: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(changes)) {
      if (value === props[key]) continue;
      before[key] = Object.hasOwn(props, key) ? props[key] : undefined;
      if (value === undefined) delete props[key];
      else props[key] = deepFreeze(value);
    }
    const keys = Object.keys(before);
    if (keys.length === 0) return;
    this.author?.record({ node, props: before as Partial<Props> });
    this.touch(node);
    if (!quiet) this.report('PROPERTY_CHANGE', node, pageOf(node), keys.flatMap(reportedAs));
  }

  /** Moves the node to `index` among the parent's other children, or with no parent out of the document. */
  attach(node: SimNode, parent: SimNode | null, index = Infinity): void {
    const [oldParent, oldPage] = [node.parent, isRemoved(node) ? null : pageOf(node)];
    const oldIndex = oldParent?.children.lastIndexOf(node) ?? 0;
    this.author?.record({ node, parent: oldParent, index: oldIndex });
    oldParent?.children.splice(oldIndex, 1);
    parent?.children.splice(index, 0, node);
    node.parent = parent;
    this.touch(oldParent);
    this.touch(parent);
    const page = pageOf(node);
    if (page === oldPage) return this.report('PROPERTY_CHANGE', node, page, ['parent']);
    this.report('DELETE', node, oldPage, []);
    this.report('CREATE', node, page, []);
  }

  reverse(reversal: Reversal): void {
    if ('props' in reversal) return this.write(reversal.node, reversal.props);
    // A teammate may since have moved the old parent into the node.
    if (closest(reversal.parent, (ancestor) => ancestor === reversal.node)) return;
    this.attach(reversal.node, reversal.parent, reversal.index);
  }

  /** Drops what was derived from the node, in it and above it. */
  touch(changed: SimNode | null): void {
    for (let node = changed; node; node = node.parent) {
      node.derived = {};
      if (node.props.layoutMode !== 'NONE') this.staleLayouts.add(node);
      if (node.type === 'COMPONENT' && this.instancesOf.has(node)) this.staleComponents.add(node);
    }
  }

  announce(change: Change | null): void {
    for (const watcher of this.watchers) watcher(change);
  }

  private report(type: Change['type'], node: SimNode, page: SimNode | null, properties: readonly string[]): void {
    if (page || node === this.root) this.announce({ type, node, page, properties, author: this.author });
  }
}
