import type { VectorLayer } from '../../../core/artwork/artwork.ts';
import type { Paint as ArtPaint } from '../../../core/artwork/paint.ts';
import { digest } from '../../../core/digest.ts';
import { compose, fromRows, type Affine } from '../../../core/geometry/affine.ts';
import { isLaidOutInBox, type ReadyLayer } from '../../../core/protocol/result-page.ts';
import { unmixed } from '../read/common.ts';
import { placeInContainer, withUnitAxes } from '../placement.ts';
import { enter, type Baseline, type Entry } from './ledger.ts';
import { shorten, writeMark, type Mark, type Print } from './mark.ts';
import { scaledFor, withRegionFills } from './network.ts';
import { withWritablePaints, type ImageHashes } from './paints.ts';
import type { Placer } from './placer.ts';
import { FILLS_PART, paintsLook, STROKES_PART } from './print.ts';
import { needsRestoring, restoreAfterNetwork } from './style.ts';

// The short way to write a layer, which most gestures take for most layers. Nothing is read back but the box: the print
// comes from the editor's forecast, which Figma was seen to bear out when this layer was last written the long way.

/** In pixels, and as a share of the number: more than rounding to 32 bits, and less than any edit by hand. */
const SLACK = 0.005;
const FLOAT_SLACK = 1e-6;
const AXIS_SLACK = 1e-5;

export const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK + FLOAT_SLACK * Math.abs(a);

/** Whether the layer is surely as it was written. No event tells of a layer that was moved by moving its group. */
export function isUntouched({ node, standing, baseline }: Entry, placer: Placer): boolean {
  if (standing !== 'quiet' || !baseline) return false;
  try {
    const now = fromRows(node.relativeTransform);
    const put = withUnitAxes(compose(placer.recentToContainer(), baseline.toArt));
    for (let i = 0; i < 4; i++) if (Math.abs(now[i] - put[i]) > AXIS_SLACK) return false;
    return isNear(now[4], put[4]) && isNear(now[5], put[5]);
  } catch {
    return false;
  }
}

export function canReshape({ baseline }: Entry, { layer, style, paints }: ReadyLayer): boolean {
  if (!baseline || baseline.style !== style || layer.kind !== 'vector') return false;
  // The print of several regions holds their fills, and so would have to be read back.
  return baseline.paints === paints || (baseline.lookParts !== undefined && layer.network.regions!.length < 2);
}

/** False if Figma fitted the box otherwise than foreseen. Then, as after a throw, the layer is left unfinished. */
export async function reshape(
  entry: Entry,
  change: ReadyLayer & { readonly digest: string },
  { placer, hashOf }: { readonly placer: Placer; readonly hashOf: ImageHashes },
): Promise<boolean> {
  const { key, kind } = entry;
  const { style, paints } = change;
  const node = entry.node as VectorNode;
  const forecast = change.forecast!;
  const before = entry.baseline!;
  const layer = paints ? await withWritablePaints(change.layer as VectorLayer, hashOf) : (change.layer as VectorLayer);
  const { transform: toArt, width, height } = layer;

  entry.standing = 'writing';
  writeMark(node, { key, kind });
  const lookParts = paints === before.paints ? before.lookParts : repaint(node, layer, before.lookParts!);
  const { network, x, y } = scaledFor(layer, placer.recentToContainer());
  await node.setVectorNetworkAsync(withRegionFills(network, layer) as VectorNetwork);
  if (!isNear(node.width, x * width) || !isNear(node.height, y * height)) return false;
  placeInContainer(node, compose(placer.toContainer(), toArt));
  if (needsRestoring(layer)) await restoreAfterNetwork(node, layer);

  const { size, shapeParts } = before;
  const look = lookParts === before.lookParts ? before.look : digest(lookParts);
  const extent = shorten([x * width, y * height, x * forecast[1], y * forecast[2]]);
  const topology = forecast[0];
  const shape = topology === before.topology ? before.shape : digest([topology, ...shapeParts]);
  const print: Print = { look, size, shape, extent };
  const written = { digest: change.digest, style: style + paints, print, corners: cornersIn(toArt, width, height) };
  const mark: Mark = { key, kind, written };
  const baseline: Baseline = { style, paints, look, size, lookParts, topology, shape, shapeParts, toArt };
  enter(node.id, node, mark, writeMark(node, mark), baseline);
  return true;
}

/** The top left, top right and bottom left corner of a box. */
export const cornersIn = (m: Affine, width: number, height: number): number[] =>
  shorten([m[4], m[5], m[4] + m[0] * width, m[5] + m[1] * width, m[4] + m[2] * height, m[5] + m[3] * height]);

/** Sets the gradients and images anew, and returns the parts of the look with those as they read back. */
function repaint(node: VectorNode, { fills, fillStyleId, stroke }: VectorLayer, parts: readonly unknown[]): unknown[] {
  const next = parts.slice();
  // A style stays bound only to paints that the warp left alone.
  const moves = (paints: readonly ArtPaint[], styleId?: string): boolean => !styleId && isLaidOutInBox(paints);
  if (moves(fills, fillStyleId)) {
    node.fills = fills as Paint[];
    next[FILLS_PART] = paintsLook(unmixed(node.fills, []), '');
  }
  if (stroke && moves(stroke.paints, stroke.styleId)) {
    node.strokes = stroke.paints as Paint[];
    next[STROKES_PART] = paintsLook(node.strokes, '');
  }
  return next;
}
