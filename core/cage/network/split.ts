import { isLine, segmentCurve } from '../../artwork/network.ts';
import { pointAt, sliceCubic } from '../../geometry/cubic.ts';
import { segmentAlong, type CageNetwork, type NetworkPair } from './network.ts';

/** A place on a segment. */
export interface Cut {
  readonly segment: number;
  readonly t: number;
}

export const changeBoth = (pair: NetworkPair, change: (network: CageNetwork) => CageNetwork): NetworkPair => ({
  cage: change(pair.cage),
  pose: change(pair.pose),
});

/** Puts a node at each cut, without changing any curve. The new nodes come last, in the order of the cuts. */
export function splitSegments(network: CageNetwork, cuts: readonly Cut[]): CageNetwork {
  const curveOf = (segment: number): ReturnType<typeof segmentCurve> => segmentCurve(network, network.segments[segment]);
  const stops = network.segments.map((): { t: number; node: number }[] => []);
  cuts.forEach(({ segment, t }, i) => stops[segment].push({ t, node: network.vertices.length + i }));
  return {
    vertices: [...network.vertices, ...cuts.map(({ segment, t }) => pointAt(curveOf(segment), t))],
    segments: network.segments.flatMap((whole, segment) => {
      if (stops[segment].length === 0) return [whole];
      const all = [{ t: 0, node: whole.start }, ...stops[segment].sort((a, b) => a.t - b.t), { t: 1, node: whole.end }];
      return all
        .slice(1)
        .map((to, i) => segmentAlong(all[i].node, to.node, sliceCubic(curveOf(segment), all[i].t, to.t), isLine(whole)));
    }),
  };
}

/** Keeps some segments, and the nodes that they touch, in their order. */
export function keepSegments(network: CageNetwork, keeps: (segment: number) => boolean): CageNetwork {
  const segments = network.segments.filter((_, segment) => keeps(segment));
  const used = [...new Set(segments.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const numbers = new Map(used.map((node, i) => [node, i]));
  const renumber = (node: number): number => numbers.get(node) as number;
  return {
    vertices: used.map((node) => network.vertices[node]),
    segments: segments.map((segment) => ({ ...segment, start: renumber(segment.start), end: renumber(segment.end) })),
  };
}
