import type { VectorLayer } from '../../../core/artwork/artwork.ts';
import type { Paint as ArtPaint } from '../../../core/artwork/paint.ts';
import { digest } from '../../../core/digest.ts';
import { product } from '../../../core/geometry/affine.ts';
import type { Spares } from '../../../core/protocol/packed-networks.ts';
import { shorten } from '../../../core/protocol/placing.ts';
import { isLaidOutInBox, type Brief, type PageReader } from '../../../core/protocol/result-page.ts';
import { unmixed } from '../read/common.ts';
import { placeInContainer, withUnitAxes } from '../placement.ts';
import type { Entry } from './ledger.ts';
import { joinMark, printOpening, writeMarkText } from './mark.ts';
import { isScaled, scaledFor, withRegionFills } from './network.ts';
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

const { abs } = Math;

export const isNear = (a: number, b: number): boolean => abs(a - b) <= SLACK + FLOAT_SLACK * abs(a);

/** Whether the layer is surely as it was written. No event tells of a layer that was moved by moving its group. */
export function isUntouched({ node, standing, baseline }: Entry, placer: Placer): boolean {
  if (standing !== 'quiet' || !baseline) return false;
  try {
    const { 0: top, 1: bottom } = node.relativeTransform;
    const put = withUnitAxes(product(placer.recentToContainer(), baseline.toArt));
    const turn = abs(top[0] - put[0]) + abs(bottom[0] - put[1]) + abs(top[1] - put[2]) + abs(bottom[1] - put[3]);
    return turn <= AXIS_SLACK && isNear(top[2], put[4]) && isNear(bottom[2], put[5]);
  } catch {
    return false;
  }
}

export function canReshape({ baseline }: Entry, { style, paints, regionCount }: Brief): boolean {
  if (!baseline || baseline.style !== style) return false;
  // The print of several regions holds their fills, and so would have to be read back.
  return baseline.paints === paints || (baseline.lookParts !== undefined && regionCount < 2);
}

export interface Reshaping {
  readonly page: PageReader;
  readonly spares: Spares;
  readonly placer: Placer;
  readonly hashOf: ImageHashes;
}

/**
 * Writes the layer that has this place in the page. False if Figma fitted the box otherwise than foreseen. Then, as after
 * a throw, the layer is left unfinished.
 */
export async function reshape(
  entry: Entry,
  brief: Brief,
  index: number,
  resultDigest: string,
  { page, spares, placer, hashOf }: Reshaping,
): Promise<boolean> {
  const { paints, regions, transform: toArt, topology } = brief;
  const node = entry.node as VectorNode;
  const baseline = entry.baseline!;
  let { lookParts } = baseline;
  let { extent, extentText } = brief;
  const isBriefEnough = regions && !isScaled(placer.recentToContainer(), toArt);
  let layer = isBriefEnough ? null : (page.whole(index, spares).layer as VectorLayer);
  if (layer && paints) layer = await withWritablePaints(layer, hashOf);

  entry.standing = 'writing';
  writeMarkText(node, joinMark(baseline.markOpening));
  if (layer) {
    if (paints !== baseline.paints) lookParts = repaint(node, layer, lookParts!);
    const { network, x, y } = scaledFor(layer, placer.recentToContainer());
    extent = [x * extent[0], y * extent[1], x * extent[2], y * extent[3]];
    if (x !== 1 || y !== 1) extentText = JSON.stringify(shorten(extent));
    await node.setVectorNetworkAsync(withRegionFills(network, layer) as VectorNetwork);
  } else {
    const { vertices, segments } = page.lines(index, spares);
    await node.setVectorNetworkAsync({ vertices, segments, regions } as VectorNetwork);
  }
  if (!isNear(node.width, extent[0]) || !isNear(node.height, extent[1])) return false;
  placeInContainer(node, product(placer.toContainer(), toArt));
  if (layer && needsRestoring(layer)) await restoreAfterNetwork(node, layer);

  let { print, printOpening: opening } = baseline;
  if (lookParts !== baseline.lookParts) print = { ...print, look: digest(lookParts) };
  if (topology !== baseline.topology) print = { ...print, shape: digest([topology, ...baseline.shapeParts]) };
  if (print !== baseline.print) opening = printOpening(print);
  const text = joinMark(
    baseline.markOpening,
    resultDigest,
    brief.style + paints,
    opening,
    extentText,
    brief.cornersText,
  );
  writeMarkText(node, text);

  baseline.paints = paints;
  baseline.lookParts = lookParts;
  baseline.topology = topology;
  baseline.print = print;
  baseline.printOpening = opening;
  baseline.toArt = toArt;
  entry.text = text;
  entry.digest = resultDigest;
  entry.standing = 'unheard';
  return true;
}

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
