import type { Layer, Notice } from '../../../core/artwork/artwork.ts';
import { compose, IDENTITY, type Affine } from '../../../core/geometry/affine.ts';
import { checkLimit } from '../../../core/limits.ts';
import type { Checkpoint } from '../../../core/progress.ts';
import type { LayerEntry } from '../../../core/protocol/messages.ts';
import { numberedDigests } from '../../../core/digest.ts';
import type { Writable } from '../../../core/writable.ts';
import { nameOfLayer, readOrElse } from '../refusals.ts';
import { Tags } from '../tags.ts';
import { constrained, constraintsOf, noteLimits } from './common.ts';
import { liveOf } from './live.ts';
import type { Part, Source, Unread } from './part.ts';
import { readNode } from './read-node.ts';
import { readOrRescue } from './rescue.ts';

/** A page is posted in one go. A layer weighs as much as ten segments. */
const PAGE_WEIGHT = 1600;
const LAYER_WEIGHT = 10;

export interface ReadOptions {
  /** From the page to the art's space. Asked again after each pause, in which the user may have moved the layers. */
  toArt(): Affine;
  readonly pace: Checkpoint;
  /** Takes the layers a page at a time, parents first. */
  emit(entries: LayerEntry[]): unknown;
  /** Stands in for a group's children, or gives null. */
  childrenOf?(group: GroupNode): readonly SceneNode[] | null;
}

export interface Reading {
  readonly notices: Notice[];
  readonly tags: Tags;
  /** The node that a layer was read from, or the owner of a layer that the warp added. */
  nodeFor(key: string): SceneNode | null;
  /** Of every node that was read. Figma names a deleted node by nothing else. */
  readonly nodeIds: ReadonlySet<string>;
  readonly types: ReadonlySet<NodeType>;
  /** How much work it is to write: its segments, and ten for each layer. */
  readonly weight: number;
}

/** Siblings being read. */
interface Level {
  readonly items: readonly (Part | Unread)[];
  next: number;
  readonly parent: string | null;
  /** By name: how many siblings so far had it, and the keys of such. */
  readonly names: Map<string, { count: number; readonly keyOf: (count: number) => string }>;
  /** The node that the made-up layers among them belong to. */
  readonly owner: Owner | null;
  readonly repeat: Affine;
}

interface Owner {
  readonly node: SceneNode;
  readonly tag: string;
  /** Those of the outermost layer that has any: in the result, no frame stands between a leaf and the warp's own. */
  readonly constraints: Constraints | null;
}

/** Reads nodes, given from back to front, into the layers of an artwork. The document is left as it was. */
export async function readLayers(nodes: readonly SceneNode[], options: ReadOptions): Promise<Reading> {
  const childrenOf = (group: GroupNode): readonly SceneNode[] => options.childrenOf?.(group) ?? group.children;
  const owners = new Map<string, SceneNode>();
  const notices = new Map<string, Notice>();
  const nodeIds = new Set<string>();
  const tags = new Tags();
  /** Of the node that was read last. */
  let source!: Source;
  const read = (given: Source): Part | Promise<Part> => readNode((source = given), childrenOf);
  /** What there is to say of the layer in hand. */
  const messages: string[] = [];
  const note = (message: string): void => void messages.push(message);
  const types = new Set<NodeType>();
  const items = nodes.map((node) => ({ node }));
  const levels: Level[] = [{ items, next: 0, parent: null, names: new Map(), owner: null, repeat: IDENTITY }];
  let toArt: Affine | null = null;
  let page: LayerEntry[] = [];
  let [pageWeight, segments, fraction] = [0, 0, 0];
  function emit(): unknown {
    checkLimit('segments', segments);
    checkLimit('layers', owners.size);
    return options.emit(page);
  }

  while (levels.length > 0) {
    const level = levels[levels.length - 1];
    const item = level.items[level.next++];
    if (!item) {
      levels.pop();
      continue;
    }

    let { owner, repeat } = level;
    let part: Part | null | Promise<Part | null>;
    const { node: unread } = item as Partial<Unread>;
    if (unread) {
      const constraints = owner?.constraints ?? readOrElse(constraintsOf, unread, null);
      owner = { node: unread, tag: tags.of(unread), constraints };
      nodeIds.add(unread.id);
      types.add(unread.type);
      const step = (item as Unread).repeat;
      if (step) repeat = compose(repeat, step);
      toArt ??= options.toArt();
      part = readOrRescue(unread, repeat === IDENTITY ? toArt : compose(repeat, toArt), note, read);
      if (part instanceof Promise) [part, toArt] = [await part, null];
    } else part = item as Part;

    const { node, tag, constraints } = owner!;
    const key = part ? keyFor(level, part.layer.name) : node.id;
    owners.set(key, node);
    let layer: Layer | null = null;
    if (part) {
      // A part is read for one place, so it can become the layer.
      const own = part.layer as Writable<Layer>;
      own.key = key;
      own.id = unread ? tag : `${tag}/${own.name}`;
      const live = unread && own.kind !== 'rigid' && liveOf(source, constraints);
      if (live) own.live = live;
      layer = constrained(own, constraints);
      if (layer.kind === 'vector') noteLimits(layer, messages);
    }
    for (let i = 0; i < messages.length; i++) {
      // The parts of a node, and the copies of a repeat, share one notice.
      const subject = `${node.id} ${messages[i]}`;
      if (!notices.has(subject)) notices.set(subject, { key, name: nameOfLayer(node), message: messages[i] });
    }
    if (messages.length > 0) messages.length = 0;
    if (!part || !layer) continue;
    if (part.children) {
      checkLimit('nesting', levels.length);
      levels.push({ items: part.children, next: 0, parent: key, names: new Map(), owner, repeat });
    }

    const size = layer.kind === 'vector' ? layer.network.segments.length : 0;
    segments += size;
    page.push({ parent: level.parent, layer });
    pageWeight += LAYER_WEIGHT + size;

    const rest = options.pace(fraction);
    if (rest) await rest;
    if (pageWeight >= PAGE_WEIGHT) {
      await emit();
      [page, pageWeight, toArt, fraction] = [[], 0, null, fractionRead(levels)];
    } else if (rest) toArt = null;
  }
  if (page.length > 0) await emit();

  return {
    tags,
    notices: Array.from(notices.values()),
    nodeFor: (key) => owners.get(key) ?? owners.get(/^[\da-z]*/.exec(key)![0]) ?? null,
    nodeIds,
    types,
    weight: segments + LAYER_WEIGHT * owners.size,
  };
}

/**
 * Names and nesting make the key, and never an id: it is the same in a duplicate of the warp, and adding, removing or
 * reordering other layers leaves it alone.
 */
function keyFor({ parent, names }: Level, name: string): string {
  let namesakes = names.get(name);
  if (!namesakes) names.set(name, (namesakes = { count: 0, keyOf: numberedDigests([parent, name]) }));
  return namesakes.keyOf(namesakes.count++);
}

/** Counting the layers first would take a pass of its own, so each sibling is given an equal share. */
function fractionRead(levels: readonly Level[]): number {
  let within = 0;
  for (let i = levels.length - 1; i >= 0; i--) {
    const { next, items } = levels[i];
    within = next > 0 ? (next - 1 + within) / items.length : 0;
  }
  return within;
}
