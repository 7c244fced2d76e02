import type { GroupLayer, Layer, RigidLayer, VectorLayer } from '../../../core/artwork/artwork.ts';
import type { Network } from '../../../core/artwork/network.ts';
import type { Paint } from '../../../core/artwork/paint.ts';
import type { Affine } from '../../../core/geometry/affine.ts';
import type { Writable } from '../../../core/writable.ts';
import type { Carried } from '../carried.ts';

/** What all kinds of layer have, but for the key, which depends on where the layer stands. */
export type Common = Omit<GroupLayer, 'kind' | 'key' | 'children' | 'carried'> & { readonly carried?: Carried };

/** Where a leaf lies in the art, and its box. */
export type Placing = Pick<VectorLayer, 'transform' | 'width' | 'height'>;

/** A node still to be read. `repeat` moves it, in the art's space, to where one copy of a repeat group shows it. */
export interface Unread {
  readonly node: SceneNode;
  readonly repeat?: Affine;
}

/** One layer of the artwork. A node can make several: a frame is a group of its fill, clip, children and stroke. */
export interface Part {
  readonly layer: Omit<GroupLayer, 'key'> | Omit<VectorLayer, 'key'> | Omit<RigidLayer, 'key'>;
  readonly children?: readonly (Part | Unread)[];
}

/** What a reader of one kind of node is given. */
export interface Source<Node extends SceneNode = SceneNode> {
  readonly node: Node;
  readonly common: Common;
  readonly placing: Placing;
  /** Tells the user something about this node. */
  note(message: string): void;
}

const WHITE: readonly Paint[] = [{ type: 'SOLID', color: { r: 1, g: 1, b: 1 } }];

export const hasVisiblePaint = (paints: readonly Paint[]): boolean => paints.some((paint) => paint.visible !== false);

/** For a layer that the reader makes up. */
export function plain(name: string, mask?: Layer['mask']): Common {
  const blendMode = 'PASS_THROUGH';
  return { name, visible: true, locked: false, opacity: 1, blendMode, effects: [], ...(mask && { mask }) };
}

export function groupPart(common: Common, children: readonly (Part | Unread)[]): Part {
  return { layer: { ...common, kind: 'group', children: [] }, children };
}

export function vectorPart(
  common: Common,
  placing: Placing,
  network: Network,
  paint: Pick<VectorLayer, 'fills' | 'fillStyleId' | 'stroke'>,
): Part {
  return intoVectorPart({ ...common }, placing, network, paint);
}

/** The same, but `common` itself becomes the layer: copying it takes the sandbox about as long as reading it did. */
export function intoVectorPart(
  common: Common,
  { transform, width, height }: Placing,
  network: Network,
  paint: Pick<VectorLayer, 'fills' | 'fillStyleId' | 'stroke'>,
): Part {
  // Stored digests follow the order of these fields.
  const layer = common as Writable<Omit<VectorLayer, 'key'>>;
  layer.transform = transform;
  layer.width = width;
  layer.height = height;
  Object.assign(layer, paint);
  layer.kind = 'vector';
  layer.network = network;
  return { layer };
}

export function clipPart(placing: Placing, network: Network): Part {
  return vectorPart(plain('Clip', 'VECTOR'), placing, network, { fills: WHITE });
}
