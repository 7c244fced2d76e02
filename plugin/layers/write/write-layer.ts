import type { Layer, RigidLayer, VectorLayer } from '../../../core/artwork/artwork.ts';
import { topologyOf } from '../../../core/artwork/sketch.ts';
import { messageOf, WarpError } from '../../../core/errors.ts';
import { compose } from '../../../core/geometry/affine.ts';
import { cornersIn } from '../../../core/protocol/placing.ts';
import type { ReadyLayer } from '../../../core/protocol/result-page.ts';
import { carriedBy } from '../carried.ts';
import { loadFontsIn } from '../fonts.ts';
import { placeInContainer } from '../placement.ts';
import { hasRegionFills } from '../read/vector.ts';
import { isTaken, listProperties, nameOfLayer, orElse, twice } from '../refusals.ts';
import { enter, lookUp, type Baseline, type Entry } from './ledger.ts';
import { markOpening, parseMark, printOpening, writeMark, type Mark, type Written } from './mark.ts';
import { writeGeometry, type WrittenGeometry } from './network.ts';
import { withWritablePaints, type ImageHashes } from './paints.ts';
import type { Placer } from './placer.ts';
import { examine, type Examined } from './print.ts';
import { isNear } from './reshape.ts';
import type { ResultTree } from './result-tree.ts';
import { cloneDigest, cloneSource, placeRigid } from './rigid.ts';
import { needsRestoring, restoreAfterNetwork, writeStyle } from './style.ts';

export interface Writing {
  readonly tree: ResultTree;
  readonly placer: Placer;
  nodeFor(key: string): SceneNode | null;
  readonly hashOf: ImageHashes;
}

/** A layer to write. It is `trusted` unless its node was found to differ from its mark. */
export interface Change extends ReadyLayer {
  readonly digest: string;
  readonly trusted: boolean;
  /** Of the node that goes on standing for it. */
  readonly entry?: Entry;
}

const RETRY = 'Cage Warp tries again at each change.';
const AS_COPY = `Figma refused the bent layer, so an unbent copy stands in its place. ${RETRY}`;
const LEFT_OUT = `Figma refused both the bent layer and a copy of it, so the result lacks it. The original is safe. ${RETRY}`;

/** Throws the error on unless another try may get past it. */
export function noteFailure(error: unknown, entry: Entry | undefined, tree: ResultTree): void {
  if (entry) entry.standing = 'doubted';
  if (error instanceof WarpError || tree.target.anchor.removed) throw error;
  console.warn(messageOf(error));
}

/**
 * Brings one node in line with its layer, as far as Figma allows, and returns what the user should be told. A group is
 * written after its leaves, which make it.
 */
export async function writeLayer(change: Change, writing: Writing): Promise<string | null> {
  const { layer, entry } = change;
  const { tree } = writing;
  // The second try gets past a passing fault, and the third past a fault of the node itself.
  for (let tries = 0; tries < 3; tries++) {
    try {
      if (tries === 2 && layer.kind !== 'group') tree.giveUp(layer.key);
      const refused = await writeWhole(change, writing);
      return refused.size > 0
        ? `Figma refused its ${listProperties(refused)}, so it may differ from the original. ${RETRY}`
        : null;
    } catch (error) {
      noteFailure(error, entry, tree);
    }
  }
  if (layer.kind === 'group') return `Figma refused this group’s settings. ${RETRY}`;
  tree.giveUp(layer.key);
  const copy = layer.kind === 'vector' && copyFor(layer, writing);
  if (copy && (await isTaken(() => writeWhole({ ...change, layer: copy, digest: '' }, writing)))) return AS_COPY;
  tree.giveUp(layer.key);
  return LEFT_OUT;
}

/** The source layer in the bent one's box. Null for a layer that is only a part of its source, such as a frame's fill. */
function copyFor(layer: VectorLayer, writing: Writing): RigidLayer | null {
  const source = writing.nodeFor(layer.key);
  if (!source || source.removed || nameOfLayer(source) !== layer.name) return null;
  return { ...layer, kind: 'rigid', reason: AS_COPY, carried: { ...carriedBy(layer), cloned: 'refused' } };
}

/** The long way, which sets whatever differs and reads all of it back. Returns the properties that Figma refused. */
async function writeWhole(change: Change, writing: Writing): Promise<Set<string>> {
  const { layer } = change;
  const { tree, placer, hashOf } = writing;
  const refused = new Set<string>();
  if (layer.kind === 'group' && !tree.node(layer.key)) return refused;
  if (layer.kind === 'rigid') await loadFontsIn([sourceOf(layer, writing)], () => undefined);
  const { node, pending, before } = begin(change, writing);

  const style = change.style + change.paints;
  let written: Layer = layer.kind === 'vector' ? await withWritablePaints(layer, hashOf) : layer;
  if (written.kind === 'rigid' && !placeRigid(node, written, placer.toPage)) refused.add('rotation');
  // Scaling a copy scales its effects too, and a network may have left the layer with one of its regions' fills.
  const mayBeUndone = written.kind === 'rigid' || (written.kind === 'vector' && hasRegionFills(written.network));
  if (before?.style !== style || mayBeUndone) written = await writeStyle(node, written, refused);

  let geometry: WrittenGeometry | undefined;
  if (written.kind === 'vector') {
    const vector = written;
    geometry = await writeGeometry(node as VectorNode, vector, placer, refused);
    if (needsRestoring(vector) && !(await isTaken(() => restoreAfterNetwork(node as VectorNode, vector))))
      refused.add(carriedBy(vector).widthProfile ? 'widthProfile' : 'fillStyleId');
  }

  // Binding a style anew changes the regions.
  const examined = examine(
    node,
    layer.kind,
    written.kind === 'vector' && written.fillStyleId ? undefined : geometry?.stored,
  );
  const { print } = examined;
  const corners = geometry && print.extent && cornersIn(geometry.toArt, print.extent[0], print.extent[1]);
  const digests = refused.size > 0 ? { digest: '', style: '' } : { digest: change.digest, style };
  const mark: Mark = { ...pending, written: { ...digests, print, corners } };
  const text = orElse(() => writeMark(node, mark), null);
  const baseline =
    geometry && refused.size === 0 && !pending.cloned ? baselineOf(change, geometry, examined) : undefined;
  if (text) enter(node.id, node, mark, text, baseline);
  else refused.add('pluginData');
  return refused;
}

/** Finds or makes the layer's node, and marks it as being written. `before` is what it is known to hold. */
function begin({ layer, trusted }: Change, writing: Writing): { node: SceneNode; pending: Mark; before?: Written } {
  const { tree, placer } = writing;
  const { key, kind } = layer;
  // A brush needs no clone once its stroke has become an outline.
  const brushed = kind === 'vector' && layer.stroke ? carriedBy(layer).cloned : undefined;
  const cloned = kind === 'rigid' ? cloneDigest(layer, placer.toPage()) : brushed;
  const pending: Mark = { key, kind, cloned };

  const old = tree.node(key);
  const entry = old && lookUp(old);
  const mark = entry && parseMark(entry.node, entry.text);
  // There is no telling what was done to a clone, and no setting it back.
  if (old && mark?.cloned === cloned && (trusted || !cloned)) {
    if (entry) entry.standing = 'writing';
    if (!mark || mark.written) writeMark(old, pending);
    return { node: old, pending, before: trusted ? mark?.written : undefined };
  }
  if (old) tree.retire(old, kind);
  const node = cloned ? cloneSource(sourceOf(layer, writing)) : figma.createVector();
  tree.adopt(node, pending);
  // Left where it was made, it would stretch its group until its network is in.
  if (kind === 'vector') twice(() => placeInContainer(node, compose(placer.toContainer(), layer.transform)));
  return { node, pending };
}

/** Nothing, unless the vector reads back just as the editor foresaw. */
function baselineOf(
  change: Change,
  { stored, toArt, scale }: WrittenGeometry,
  examined: Examined,
): Baseline | undefined {
  const { style, paints, brief } = change;
  const { key, network } = change.layer as VectorLayer;
  const { lookParts, shapeParts } = examined;
  const { extent, ...print } = examined.print;
  if (!stored || !scale || !brief || !extent || !lookParts || !shapeParts || hasRegionFills(network)) return;
  const isForeseen = brief.extent.every((value, i) => isNear((i % 2 ? scale.y : scale.x) * value, extent[i]));
  if (topologyOf(stored) !== brief.topology || !isForeseen) return;
  return {
    style,
    paints,
    print,
    lookParts: paints ? lookParts : undefined,
    topology: brief.topology,
    shapeParts,
    toArt,
    markOpening: markOpening(key),
    printOpening: printOpening(print),
  };
}

function sourceOf({ key, name }: Layer, writing: Writing): SceneNode {
  const source = writing.nodeFor(key);
  if (source && !source.removed) return source;
  throw new WarpError(`The source layer “${name}” is gone. Refresh the warp.`);
}
