import {
  compose,
  determinant,
  fromRows,
  invert,
  isTranslation,
  toRows,
  translation,
  type Affine,
} from '../../core/geometry/affine.ts';

export type Parent = BaseNode & ChildrenMixin;

export const pageTransform = (node: SceneNode): Affine => fromRows(node.absoluteTransform);

export const axisLengths = ([a, b, c, d]: Affine): [x: number, y: number] => [Math.hypot(a, b), Math.hypot(c, d)];

/**
 * From the page to the space of the node's `relativeTransform`. That skips groups and booleans, and perhaps kinds of
 * parent yet to come, so it is worked out from the node alone.
 */
export function pageToContainer(node: SceneNode): Affine {
  return compose(fromRows(node.relativeTransform), invert(pageTransform(node)));
}

/** Figma's transforms turn, skew and flip, but never scale. */
export function withUnitAxes(map: Affine): Affine {
  if (isTranslation(map)) return map;
  const x = Math.hypot(map[0], map[1]);
  const y = Math.hypot(map[2], map[3]);
  // A transform that flattens its layer could never be undone by the next placing.
  if (!Number.isFinite(1 / determinant(map))) return translation(map[4], map[5]);
  return [map[0] / x, map[1] / x, map[2] / y, map[3] / y, map[4], map[5]];
}

/** Any scale in the map is dropped. */
export function placeInContainer(node: SceneNode, map: Affine): void {
  node.relativeTransform = toRows(withUnitAxes(map));
}

export const placeOnPage = (node: SceneNode, toPage: Affine): void =>
  placeInContainer(node, compose(pageToContainer(node), toPage));

/** `insertChild`, without the jump that it gives a layer which changes frames. */
export function moveInto(parent: Parent, index: number, node: SceneNode): void {
  const before = pageTransform(node);
  insertLayer(parent, index, node);
  if (pageTransform(node).some((value, i) => value !== before[i])) placeOnPage(node, before);
}

/** `insertChild` refuses text in a missing font, and may refuse an unloaded one. Grouping is not known to. */
export function insertLayer(parent: Parent, index: number, node: SceneNode): void {
  try {
    parent.insertChild(index, node);
  } catch (error) {
    if (!/font/i.test(String((error as Error).message))) throw error;
    figma.ungroup(figma.group([node], parent, index));
  }
}
