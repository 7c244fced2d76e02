import { compose, invert, translation } from '../../../core/geometry/affine.ts';
import type { FigmaFile } from './file.ts';
import { createInstance, mainComponent } from './instances.ts';
import { closest, defaultProps, departures, isGroup, subtree, type Props, type SimNode } from './node.ts';
import { absoluteTransform, childSpace, containerOf, localBox, moveBy, placedBox } from './placement.ts';
import { relativeTransform } from './placement.ts';
import { stretchBy } from './resize.ts';
import { uniteBoxes } from '../../../core/geometry/box.ts';

const isComponent = ({ type }: SimNode): boolean => type === 'COMPONENT' || type === 'COMPONENT_SET';

function checkMove(node: SimNode, parent: SimNode): void {
  if (node.type === 'PAGE' || node.type === 'DOCUMENT' || parent.type === 'DOCUMENT') {
    throw new Error('Cannot move node. Only pages can be children of the document');
  }
  if (node.isMirror) throw new Error('Cannot move node. Node is inside of an instance');
  if (parent.source) throw new Error('Cannot move node. New parent is an instance or is inside of an instance');
  if (closest(parent, (above) => above === node)) throw new Error('Cannot move node. Reparenting would create a cycle');
  if (parent.type === 'COMPONENT_SET' && node.type !== 'COMPONENT') {
    throw new Error('Cannot move node. A component set can only hold components');
  }
  const host = closest(parent, ({ type }) => type === 'COMPONENT');
  if (host && subtree(node).some((below) => isComponent(below) || mainComponent(below) === host)) {
    throw new Error('Cannot move node. Reparenting would create a component inside a component');
  }
}

/** Where `index` falls among the parent's children that stay. */
function indexAmongOthers(file: FigmaFile, parent: SimNode, index: number | undefined, moved: SimNode[]): number {
  if (index === undefined) return Infinity;
  if (index > parent.children.length)
    throw new Error('Cannot insert node at index greater than the number of existing siblings');
  if (!file.behaviours.indexCountsMoved || !moved.some((node) => node.parent === parent)) return index;
  const moving = new Set(moved);
  return parent.children.slice(0, index).filter((child) => !moving.has(child)).length;
}

function removeIfEmpty(file: FigmaFile, node: SimNode | null): void {
  if (node?.parent && node.children.length === 0 && (isGroup(node) || node.type === 'COMPONENT_SET'))
    remove(file, node);
}

export function remove(file: FigmaFile, node: SimNode): void {
  if (node.isMirror) throw new Error('Removing this node is not allowed');
  const { parent } = node;
  file.attach(node, null);
  removeIfEmpty(file, parent);
}

/** Keeps the relative transform, so the node jumps when its container changes. */
export function insert(file: FigmaFile, parent: SimNode, node: SimNode, index?: number): void {
  checkMove(node, parent);
  const old = node.parent;
  if (old !== parent) file.write(node, { gridCell: null }, true);
  file.attach(node, parent, indexAmongOthers(file, parent, index, [node]));
  removeIfEmpty(file, old);
}

function moveInPlace(file: FigmaFile, node: SimNode, parent: SimNode, index?: number): void {
  const [oldContainer, oldSpace] = [containerOf(node), childSpace(node.parent)];
  file.write(node, { gridCell: null }, true);
  file.attach(node, parent, index);
  if (containerOf(node) !== oldContainer) stretchBy(file, node, compose(invert(childSpace(parent)), oldSpace));
}

export function inDocumentOrder(nodes: readonly SimNode[]): SimNode[] {
  const unique = [...new Set(nodes)];
  if (unique.length < 2) return unique;
  const places = new Map<SimNode, number>();
  const pathTo = (node: SimNode): number[] => {
    if (!node.parent) return [];
    if (!places.has(node)) node.parent.children.forEach((child, i) => places.set(child, i));
    return [...pathTo(node.parent), places.get(node)!];
  };
  const paths = new Map(unique.map((node) => [node, pathTo(node)]));
  return unique.sort((a, b) => {
    const [first, second] = [paths.get(a)!, paths.get(b)!];
    const level = first.findIndex((place, i) => place !== second[i]);
    return level < 0 ? -1 : first[level] - (second[level] ?? -1);
  });
}

/** Puts `newcomer` under the parent, and has `take` draw each of the nodes out of its old place. */
export function replaceNodes(
  file: FigmaFile,
  nodes: readonly SimNode[],
  newcomer: SimNode,
  place: { parent: SimNode; index?: number },
  take: (node: SimNode) => void,
): SimNode {
  const { parent } = place;
  if (nodes.length === 0) throw new Error('First argument must be an array of at least one node');
  for (const node of nodes) checkMove(node, parent);
  const index = indexAmongOthers(file, parent, place.index, [...nodes]);
  const oldParents = new Set(nodes.map((node) => node.parent));
  file.attach(newcomer, parent);
  inDocumentOrder(nodes).forEach(take);
  if (index < parent.children.length - 1) file.attach(newcomer, parent, index);
  for (const old of oldParents) removeIfEmpty(file, old);
  return newcomer;
}

/** Gathers the nodes in a new group or frame, each where it stood on the page. A frame fits around them. */
export function gather(
  file: FigmaFile,
  type: string,
  props: Partial<Props>,
  nodes: readonly SimNode[],
  place: { parent: SimNode; index?: number },
): SimNode {
  const toParent = invert(childSpace(place.parent));
  const box = uniteBoxes(nodes.map((node) => placedBox(node, compose(toParent, absoluteTransform(node)))));
  const holder = file.create(type, props);
  if (box && !isGroup(holder) && (type !== 'COMPONENT_SET' || file.behaviours.setFitsVariants)) {
    Object.assign(holder.props, { transform: translation(box.x, box.y), width: box.width, height: box.height });
  }
  return replaceNodes(file, nodes, holder, place, (node) => moveInPlace(file, node, holder));
}

export function ungroup(file: FigmaFile, group: SimNode): SimNode[] {
  if (group.source || isComponent(group) || !group.parent) throw new Error('Cannot ungroup this node');
  const [parent, children] = [group.parent, [...group.children]];
  const index = parent.children.lastIndexOf(group);
  children.forEach((child, i) => moveInPlace(file, child, parent, index + i));
  file.attach(group, null);
  return children;
}

/** A copy that is not yet in the document. Components below the top become instances. */
export function copyNode(file: FigmaFile, node: SimNode, isTop = true): SimNode {
  const staysComponent = isTop || node.parent?.type === 'COMPONENT_SET';
  if (node.type === 'INSTANCE' || (node.type === 'COMPONENT' && !staysComponent)) {
    const component = mainComponent(node);
    const instance = createInstance(file, component, departures(node.props, component.props));
    const originals = subtree(node);
    subtree(instance).forEach(({ props }, i) => Object.assign(props, departures(originals[i].props, props)));
    return instance;
  }
  return copyAs(file, node, node.type === 'SLOT' && isTop ? 'FRAME' : node.type);
}

function copyAs(file: FigmaFile, node: SimNode, type: string): SimNode {
  const copy = file.create(type, departures(node.props, defaultProps(type)));
  copy.children = node.children.map((child) => Object.assign(copyNode(file, child, false), { parent: copy }));
  return copy;
}

/** Puts `replacement` exactly where the node is in the layer list, and removes the node. */
export function swap(file: FigmaFile, node: SimNode, replacement: SimNode): SimNode {
  file.attach(replacement, node.parent, node.parent?.children.lastIndexOf(node));
  file.attach(node, null);
  return replacement;
}

/** Turns an instance into a frame, and first each instance that it lies in. */
export function detach(file: FigmaFile, instance: SimNode): SimNode {
  if (!instance.isMirror) return swap(file, instance, copyAs(file, instance, 'FRAME'));
  const outer = closest(instance, (above) => !above.isMirror)!;
  const place = subtree(outer).indexOf(instance);
  return detach(file, subtree(detach(file, outer))[place]);
}

/** A frame or group becomes the component itself; any other layer is wrapped in one. */
export function componentFromNode(file: FigmaFile, node: SimNode): SimNode {
  const { parent } = node;
  if (!parent || node.isMirror || closest(node, isComponent) || subtree(node).some(isComponent)) {
    throw new Error('Cannot create component from node');
  }
  if (node.type !== 'FRAME' && node.type !== 'GROUP') {
    const place = { parent, index: parent.children.indexOf(node) };
    return gather(file, 'COMPONENT', { name: node.props.name, fills: [] }, [node], place);
  }
  const { width, height } = localBox(node);
  const transform = relativeTransform(node);
  const props = { ...departures(node.props, defaultProps('COMPONENT')), transform, width, height };
  const component = swap(file, node, file.create('COMPONENT', props));
  for (const child of [...node.children]) {
    file.attach(child, component);
    if (isGroup(node)) moveBy(file, child, invert(transform), true);
  }
  return component;
}
