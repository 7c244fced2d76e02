import { digest } from '../digest.ts';
import { transformOffset, transformPoint } from '../geometry/affine.ts';
import { ZERO } from '../geometry/point.ts';
import { allLayers, type Layer } from './artwork.ts';
import { sketchOf, topologyOf } from './sketch.ts';
import type { Surroundings } from './source-digest.ts';

// The digest that version 1 stored, so that its warps are judged as it judged them until they are next written. It
// must not change. A hash of all but positions is followed by sums of positions, into which the leaves are dealt.
//
//   hash x,y,slackX,slackY x,y,slackX,slackY ...

const SUMS = 40;
const DECIMALS = 6;
/** A few roundings to 32 bits, of a coordinate on the page. */
const PAGE_ERROR = 5e-7;
/** Figma prints outlines to about six digits. */
const OUTLINE_ERROR = 2e-6;
const LEAST_ERROR = 0.004;

export function sourceDigestV1(layers: readonly Layer[], { frame, reach }: Surroundings): string {
  const sums: { x: number; y: number; count: number; variance: number }[] = [];
  let [hash, leaves] = ['', 0];
  for (const layer of allLayers(layers)) {
    hash = digest([hash, exactPart(layer)]);
    if (layer.kind === 'group') continue;
    const { transform, width, height } = layer;
    const network = layer.kind === 'vector' ? layer.network : null;
    const place = transformPoint(transform, { x: 0.31 * width, y: 0.83 * height });
    const shape = network ? transformOffset(transform, sketchOf(network)) : ZERO;
    const outlineError = OUTLINE_ERROR * (width + height) * Math.sqrt(network?.vertices.length ?? 1);
    const sum = (sums[leaves++ % SUMS] ??= { x: 0, y: 0, count: 0, variance: 0 });
    sum.x += place.x + shape.x;
    sum.y += place.y + shape.y;
    sum.count++;
    sum.variance += (LEAST_ERROR + PAGE_ERROR * reach + outlineError) ** 2;
  }
  const [width, height] = [frame.width || 1, frame.height || 1];
  const printed = sums.map(({ x, y, count, variance }) => {
    // The frame's own rounding enters once for each layer.
    const slack = Math.sqrt(variance) + Math.sqrt(variance * count) / 4;
    const values = [(x - count * frame.x) / width, (y - count * frame.y) / height, slack / width, slack / height];
    return values.map((value) => Number(value.toFixed(DECIMALS))).join(',');
  });
  return [hash, ...printed].join(' ');
}

function exactPart(layer: Layer): unknown {
  const { key, name, visible, locked, opacity, blendMode, effects, mask, carried } = layer;
  const common = [key, name, visible, locked, opacity, blendMode, effects, mask, carried];
  if (layer.kind !== 'vector') return common;
  const { network, fills, fillStyleId, stroke } = layer;
  const regionFills = network.regions?.map((region) => region.fills && [region.fills, region.fillStyleId]);
  return [common, fills, fillStyleId, stroke && { ...stroke, outline: null }, topologyOf(network), regionFills];
}

export function sameDigestV1(a: string, b: string): boolean {
  const [[hashA, ...sumsA], [hashB, ...sumsB]] = [a.split(' '), b.split(' ')];
  if (hashA !== hashB || sumsA.length !== sumsB.length) return false;
  return sumsA.every((sum, i) => {
    const [p, q] = [sum.split(',').map(Number), sumsB[i].split(',').map(Number)];
    return [0, 1].every((axis) => Math.abs(p[axis] - q[axis]) <= p[axis + 2] + q[axis + 2] + 2 * 10 ** -DECIMALS);
  });
}
