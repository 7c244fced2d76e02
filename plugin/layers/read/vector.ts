import type { Network, Region, Vertex } from '../../../core/artwork/network.ts';
import type { Paint as ArtPaint } from '../../../core/artwork/paint.ts';
import { fillOf, unmixed, type Fill } from './common.ts';

export interface VectorShape {
  readonly network: Network;
  readonly fill: Fill;
}

/** A vector's network, with fills on its regions only where they differ, and the node's radius on its vertices. */
export function readVectorShape(node: VectorNode, network: VectorNetwork = node.vectorNetwork): VectorShape {
  const { vertices, segments, regions = [] } = network;
  const { fills, fillStyleId } = node;
  const uniform = typeof fills !== 'symbol' && typeof fillStyleId !== 'symbol';
  const { cornerRadius } = node;
  const isShared = typeof cornerRadius === 'number' && cornerRadius > 0;
  const bare: Region[] = [];
  for (let i = 0; i < regions.length; i++) {
    const { windingRule, loops, fills: own, fillStyleId: styleId } = regions[i];
    bare[i] = uniform || !own ? { windingRule, loops } : { windingRule, loops, ...fillOf(own, styleId) };
  }
  return {
    network: { vertices: isShared ? withRadius(vertices, cornerRadius) : vertices, segments, regions: bare },
    fill: uniform ? drawnFill(fillOf(fills, fillStyleId), regions[0]) : fillOf(unmixed(fills, [])),
  };
}

const withRadius = (vertices: readonly Vertex[], radius: number): Vertex[] =>
  vertices.map((vertex) => ({ ...vertex, cornerRadius: vertex.cornerRadius ?? radius }));

/** Where the regions agree, Figma reports the layer's own fill, though they may all have been painted another. */
function drawnFill(own: Fill, region: VectorRegion | undefined): Fill {
  if (!region?.fills?.length || sameColour(region.fills, own.fills) || sameData(region.fills, own.fills)) return own;
  return fillOf(region.fills, region.fillStyleId);
}

/** The usual case, which is worth telling apart from the rest: one plain colour in each. */
function sameColour(first: readonly Paint[], second: readonly ArtPaint[]): boolean {
  const a = first[0];
  const b = second[0] as Paint;
  if (first.length !== 1 || second.length !== 1 || a.type !== 'SOLID' || b.type !== 'SOLID') return false;
  const isAlike = a.opacity === b.opacity && a.visible === b.visible && a.blendMode === b.blendMode;
  const isUnbound = !a.boundVariables?.color && !b.boundVariables?.color;
  return isAlike && isUnbound && a.color.r === b.color.r && a.color.g === b.color.g && a.color.b === b.color.b;
}

/** Sooner than comparing their JSON, in which the sandbox is slow to print numbers. */
function sameData(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const p = a as Record<string, unknown>;
  const q = b as Record<string, unknown>;
  for (const key in p) if (p[key] !== q[key] && !sameData(p[key], q[key])) return false;
  return Object.keys(p).length === Object.keys(q).length;
}

export const hasRegionFills = ({ regions = [] }: Network): boolean => regions.some((region) => region.fills);

export function withoutRegionFills(network: Network): Network {
  return { ...network, regions: network.regions?.map(({ windingRule, loops }) => ({ windingRule, loops })) };
}

/** Whether every path is closed, and none branches. */
export function isClosed({ vertices, segments }: Network): boolean {
  const degrees = new Uint32Array(vertices.length);
  for (const { start, end } of segments) {
    degrees[start]++;
    degrees[end]++;
  }
  return segments.length > 0 && degrees.every((degree) => degree === 2 || degree === 0);
}
