import type { Network, Region, Vertex } from '../../../core/artwork/network.ts';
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
  const cornerRadius = unmixed(node.cornerRadius, 0);
  const rounded = (vertex: Vertex): Vertex => ({ ...vertex, cornerRadius: vertex.cornerRadius ?? cornerRadius });
  const readRegion = ({ windingRule, loops, fills, fillStyleId }: VectorRegion): Region =>
    uniform || !fills ? { windingRule, loops } : { windingRule, loops, ...fillOf(fills, fillStyleId) };
  return {
    network: { vertices: cornerRadius ? vertices.map(rounded) : vertices, segments, regions: regions.map(readRegion) },
    fill: uniform ? drawnFill(fillOf(fills, fillStyleId), regions[0]) : fillOf(unmixed(fills, [])),
  };
}

/** Where the regions agree, Figma reports the layer's own fill, though they may all have been painted another. */
function drawnFill(own: Fill, region: VectorRegion | undefined): Fill {
  if (!region?.fills?.length || sameData(region.fills, own.fills)) return own;
  return fillOf(region.fills, region.fillStyleId);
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
