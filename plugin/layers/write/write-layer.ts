import type { Layer } from '../../../core/artwork/artwork.ts';
import { WarpError } from '../../../core/errors.ts';
import { compose, type Affine } from '../../../core/geometry/affine.ts';
import { carriedBy } from '../carried.ts';
import { loadFontsIn } from '../fonts.ts';
import { placeOnPage } from '../placement.ts';
import { hasRegionFills } from '../read/vector.ts';
import { readMark, shorten, writeMark, type Mark } from './mark.ts';
import { writeGeometry } from './network.ts';
import { withWritablePaints, type ImageHashes } from './paints.ts';
import { cornersOf } from './position.ts';
import { printOf, shapeOf } from './print.ts';
import type { ResultTree } from './result-tree.ts';
import { cloneDigest, cloneSource, placeRigid } from './rigid.ts';
import { styleOf, writeStyle, restoreAfterNetwork } from './style.ts';

export interface Writing {
  readonly tree: ResultTree;
  nodeFor(key: string): SceneNode | null;
  readonly hashOf: ImageHashes;
}

/** A layer to write. It is `trusted` unless its node was found to differ from its mark. */
export interface Change {
  readonly layer: Layer;
  readonly digest: string;
  readonly trusted: boolean;
}

/** Brings one node in line with its layer. A group is written after its leaves, which make it. */
export async function writeLayer(change: Change, writing: Writing): Promise<void> {
  const { layer, trusted } = change;
  const { tree, hashOf } = writing;
  const toPage = (): Affine => tree.target.toPage();
  const { key, kind } = layer;
  // A brush needs no clone once its stroke has become an outline.
  const brushed = kind === 'vector' && layer.stroke ? carriedBy(layer).cloned : undefined;
  const cloned = kind === 'rigid' ? cloneDigest(layer, toPage()) : brushed;
  if (kind === 'rigid') await loadFontsIn([sourceOf(layer, writing)], () => undefined);
  const pending: Mark = { key, kind, cloned };

  let node = tree.node(key);
  const mark = node && readMark(node);
  // There is no telling what was done to a clone, and no setting it back.
  const stays = node && mark?.cloned === cloned && (trusted || !cloned);
  if (node && stays) writeMark(node, pending);
  else if (layer.kind === 'group') return;
  else {
    if (node) tree.retire(node, kind);
    node = cloned ? cloneSource(sourceOf(layer, writing)) : figma.createVector();
    tree.adopt(node, pending);
    // Left where it was made, it would stretch its group until its network is in.
    if (kind === 'vector') placeOnPage(node, compose(toPage(), layer.transform));
  }

  const style = styleOf(layer);
  const before = stays && trusted ? mark?.written : undefined;
  const styled = before?.style === style;
  const writable = layer.kind === 'vector' ? await withWritablePaints(layer, hashOf) : layer;
  const placed = writable.kind !== 'rigid' || placeRigid(node, writable, toPage);
  const complete = (styled || (await writeStyle(node, writable))) && placed;
  const digests = complete ? { digest: change.digest, style } : { digest: '', style: '' };

  if (writable.kind !== 'vector')
    return writeMark(node, { ...pending, written: { ...digests, print: printOf(node, kind) } });

  // Setting fills overwrites those of the regions, so the network comes last.
  const { network, toArt } = await writeGeometry(node as VectorNode, writable, toPage);
  await restoreAfterNetwork(node as VectorNode, writable, complete);
  const sameLook = styled && !hasRegionFills(writable.network);
  const print = sameLook ? { ...before.print, ...shapeOf(node, network) } : printOf(node, kind, network);
  writeMark(node, { ...pending, written: { ...digests, print, corners: shorten(cornersOf(node, toArt)) } });
}

function sourceOf({ key, name }: Layer, writing: Writing): SceneNode {
  const source = writing.nodeFor(key);
  if (source && !source.removed) return source;
  throw new WarpError(`The source layer “${name}” is gone. Refresh the warp.`);
}
