import type { Layer } from '../../../core/artwork/artwork.ts';
import { transformOffset, transformPoint } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { ZERO } from '../../../core/geometry/point.ts';
import { digest } from '../../../core/digest.ts';
import { sketchOf, topologyOf } from '../sketch.ts';

// Moving or turning a warp rounds every layer's position afresh, so no hash of positions would survive it. A digest
// therefore has two parts: a hash of all that rounding cannot touch, and sums of positions that are compared within
// the error that rounding can give them. Layers are dealt into many sums, so that a small move is not drowned.
//
//   hash x,y,slackX,slackY x,y,slackX,slackY ...

const SUMS = 40;
const DECIMALS = 6;
/** A few roundings to 32 bits, of a coordinate on the page. */
const PAGE_ERROR = 5e-7;
/** Figma prints outlines to about six digits. */
const OUTLINE_ERROR = 2e-6;
const LEAST_ERROR = 0.004;

export interface SourceDigest {
  /** `reach` is how far the layer lies from the page's origin. */
  add(layer: Layer, reach: number): void;
  /** In units of `frame`, so that scaling the art and its frame alike changes nothing. */
  finish(frame: Box): string;
}

export function startDigest(): SourceDigest {
  const sums: { x: number; y: number; count: number; variance: number }[] = [];
  let [hash, leaves] = ['', 0];
  return {
    add(layer: Layer, reach: number): void {
      hash = digest([hash, exactPart(layer)]);
      if (layer.kind === 'group') return;
      const { transform, width, height } = layer;
      const network = layer.kind === 'vector' ? layer.network : null;
      // No symmetry of a box leaves this point where it was.
      const place = transformPoint(transform, { x: 0.31 * width, y: 0.83 * height });
      const shape = network ? transformOffset(transform, sketchOf(network)) : ZERO;
      const outlineError = OUTLINE_ERROR * (width + height) * Math.sqrt(network?.vertices.length ?? 1);
      const sum = (sums[leaves++ % SUMS] ??= { x: 0, y: 0, count: 0, variance: 0 });
      sum.x += place.x + shape.x;
      sum.y += place.y + shape.y;
      sum.count++;
      sum.variance += (LEAST_ERROR + PAGE_ERROR * reach + outlineError) ** 2;
    },
    finish(frame: Box): string {
      const [width, height] = [frame.width || 1, frame.height || 1];
      const printed = sums.map(({ x, y, count, variance }) => {
        // The frame's own rounding enters once for each layer.
        const slack = Math.sqrt(variance) + Math.sqrt(variance * count) / 4;
        const values = [(x - count * frame.x) / width, (y - count * frame.y) / height, slack / width, slack / height];
        return values.map((value) => Number(value.toFixed(DECIMALS))).join(',');
      });
      return [hash, ...printed].join(' ');
    },
  };
}

function exactPart(layer: Layer): unknown {
  const { key, name, visible, locked, opacity, blendMode, effects, mask, carried } = layer;
  const common = [key, name, visible, locked, opacity, blendMode, effects, mask, carried];
  if (layer.kind !== 'vector') return common;
  const { network, fills, fillStyleId, stroke } = layer;
  const regionFills = network.regions?.map((region) => region.fills && [region.fills, region.fillStyleId]);
  return [common, fills, fillStyleId, stroke && { ...stroke, outline: null }, topologyOf(network), regionFills];
}

/** Whether two digests were made from the same source. */
export function sameDigest(a: string, b: string): boolean {
  const [[hashA, ...sumsA], [hashB, ...sumsB]] = [a.split(' '), b.split(' ')];
  if (hashA !== hashB || sumsA.length !== sumsB.length) return false;
  return sumsA.every((sum, i) => {
    const [p, q] = [sum.split(',').map(Number), sumsB[i].split(',').map(Number)];
    return [0, 1].every((axis) => Math.abs(p[axis] - q[axis]) <= p[axis + 2] + q[axis + 2] + 2 * 10 ** -DECIMALS);
  });
}
