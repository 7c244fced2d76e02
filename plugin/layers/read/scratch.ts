import { IDENTITY, toRows, type Affine } from '../../../core/geometry/affine.ts';
import { NAMESPACE } from '../data.ts';
import { keepModes, modesOf } from '../modes.ts';
import { pageTransform } from '../placement.ts';
import { readVectorShape, type VectorShape } from './vector.ts';

export const SCRATCH_KEY = 'scratch';

/**
 * A temporary, visible copy at the origin of the current page, so that what is made from it is the same wherever the
 * original lies, hidden or not. It has the original's modes, as far as those have been loaded. The caller discards it in a `finally`.
 */
export function scratchCopy<Node extends SceneNode>(node: Node): Node {
  const copy = node.clone() as Node;
  try {
    copy.setSharedPluginData(NAMESPACE, SCRATCH_KEY, '1');
    keepModes(copy, modesOf(node));
    copy.visible = true;
    copy.relativeTransform = toRows(IDENTITY);
    return copy;
  } catch (error) {
    discard(copy);
    throw error;
  }
}

export function discard(node: SceneNode | undefined): void {
  if (node && !node.removed) node.remove();
}

export interface Flattened extends VectorShape {
  /** From the vector's space to the node's: flattening refits the box. */
  readonly toNode: Affine;
  readonly width: number;
  readonly height: number;
}

/** The vector that Figma would flatten the node to, or null where it refuses. Leaves the document as it was. */
export function flattened(node: SceneNode): Flattened | null {
  const copy = scratchCopy(node);
  let vector: VectorNode | undefined;
  try {
    try {
      vector = figma.flatten([copy], figma.currentPage);
    } catch {
      return null;
    }
    vector.setSharedPluginData(NAMESPACE, SCRATCH_KEY, '1');
    return { ...readVectorShape(vector), toNode: pageTransform(vector), width: vector.width, height: vector.height };
  } finally {
    discard(vector);
    discard(copy);
  }
}
