import type { Collection, FigmaFile, Style, Variable } from './file.ts';
import { createInstance, mainComponent, syncInstances } from './instances.ts';
import { deepFreeze, subtree, type Props, type SimNode } from './node.ts';

interface SavedNode {
  readonly id: string;
  readonly type: string;
  /** Only what departs from the defaults, or from the component. */
  readonly props: Partial<Props>;
  readonly component?: string;
  readonly children?: readonly SavedNode[];
}

/** Layers with everything that they refer to, as JSON: a whole document, or what was copied from one. */
export interface SavedLayers {
  readonly nodes: readonly SavedNode[];
  /** Main components that lie outside `nodes`. */
  readonly components: readonly SavedNode[];
  /** In base 64, by hash. */
  readonly images: Readonly<Record<string, string>>;
  readonly styles: readonly Style[];
  readonly variables: readonly Variable[];
  readonly collections: readonly Collection[];
  readonly lastId: number;
}

export function toBase64(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return btoa(text);
}

const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

function saveNode(node: SimNode): SavedNode {
  return {
    id: node.id,
    type: node.type,
    props: { ...node.props },
    ...(node.source && !node.isMirror && { component: node.source.id }),
    ...(node.children.length > 0 && { children: node.children.map(saveNode) }),
  };
}

export function saveLayers(file: FigmaFile, nodes: readonly SimNode[]): SavedLayers {
  syncInstances(file);
  const inside = new Set(nodes.flatMap((node) => subtree(node)));
  const components = new Set([...inside].filter(({ type }) => type === 'INSTANCE').map(mainComponent));
  return {
    nodes: nodes.map(saveNode),
    components: [...components].filter((component) => !inside.has(component)).map(saveNode),
    images: Object.fromEntries([...file.images].map(([hash, bytes]) => [hash, toBase64(bytes)])),
    ...structuredClone({
      styles: [...file.styles.values()],
      variables: [...file.variables.values()],
      collections: [...file.collections.values()],
    }),
    lastId: file.lastId,
  };
}

/** The saved layers as nodes that are not yet in the document. Pasted ones get new ids. */
export function restoreLayers(file: FigmaFile, saved: SavedLayers, { keepIds }: { keepIds: boolean }): SimNode[] {
  for (const [hash, text] of Object.entries(saved.images)) file.images.set(hash, fromBase64(text));
  for (const style of saved.styles) file.styles.set(style.id, { ...style });
  for (const variable of saved.variables) file.variables.set(variable.id, variable);
  for (const collection of saved.collections) file.collections.set(collection.id, collection);
  file.lastId = Math.max(file.lastId, saved.lastId);

  const byId = new Map<string, SavedNode>();
  const index = (node: SavedNode): void => {
    byId.set(node.id, node);
    node.children?.forEach(index);
  };
  [...saved.nodes, ...saved.components].forEach(index);

  const built = new Map<SavedNode, SimNode>();
  const override = (node: SimNode, { props, children }: SavedNode): void => {
    Object.assign(node.props, deepFreeze(props));
    children?.forEach((child, i) => override(node.children[i], child));
  };
  const build = (from: SavedNode): SimNode => {
    if (built.has(from)) return built.get(from)!;
    const id = keepIds ? from.id : undefined;
    const node = from.component
      ? createInstance(file, build(byId.get(from.component)!), {}, id)
      : file.create(from.type, from.props, { id });
    if (from.component) override(node, from);
    else node.children = (from.children ?? []).map((child) => Object.assign(build(child), { parent: node }));
    built.set(from, node);
    return node;
  };
  return saved.nodes.map(build);
}

/** Fills a file that nobody has opened yet with a document saved whole. */
export function loadDocument(file: FigmaFile, saved: SavedLayers): void {
  const [document] = restoreLayers(file, saved, { keepIds: true });
  Object.assign(file.root.props, document.props);
  file.root.children = document.children.map((page) => Object.assign(page, { parent: file.root }));
  file.nodes.set(file.root.id, file.root);
}
