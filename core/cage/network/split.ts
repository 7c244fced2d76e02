import { stepCurve, stepEnd } from '../../artwork/chains.ts';
import { isLine } from '../../artwork/network.ts';
import { lineCubic, pointAt, reverseCubic, sliceCubic, type Cubic } from '../../geometry/cubic.ts';
import { distance, dot, lerp, subtract } from '../../geometry/point.ts';
import { networkCurve, segmentAlong, stepsByNode, type CageNetwork, type NetworkPair } from './network.ts';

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
  const curveOf = (segment: number): Cubic => networkCurve(network, segment);
  const stops = network.segments.map((): { t: number; node: number }[] => []);
  cuts.forEach(({ segment, t }, i) => stops[segment].push({ t, node: network.vertices.length + i }));
  return {
    vertices: [...network.vertices, ...cuts.map(({ segment, t }) => pointAt(curveOf(segment), t))],
    segments: network.segments.flatMap((whole, segment) => {
      if (stops[segment].length === 0) return [whole];
      const all = [{ t: 0, node: whole.start }, ...stops[segment].sort((a, b) => a.t - b.t), { t: 1, node: whole.end }];
      return all
        .slice(1)
        .map((to, i) =>
          segmentAlong(all[i].node, to.node, sliceCubic(curveOf(segment), all[i].t, to.t), isLine(whole)),
        );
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

const CHECKS = [0.25, 0.5, 0.75, 1];

/**
 * Makes one segment of the two at a node, which goes. Where they are the halves of one curve, that curve comes back;
 * `shift` is how far the line has moved. Null if the two also share their far end.
 */
export function joinAt(pair: NetworkPair, node: number): { pair: NetworkPair; shift: number } | null {
  const [back, onward] = stepsByNode(pair.cage)[node];
  const [start, end] = [stepEnd(pair.cage, back), stepEnd(pair.cage, onward)];
  if (start === end) return null;
  const halves = (network: CageNetwork): Cubic[] => [
    reverseCubic(stepCurve(network, back)),
    stepCurve(network, onward),
  ];
  const [[a, , c, middle], [, d, , f]] = halves(pair.cage);
  const smooth =
    distance(c, middle) > 0 && distance(middle, d) > 0 && dot(subtract(middle, c), subtract(d, middle)) > 0;
  const [head, tail] = smooth ? [distance(c, middle), distance(middle, d)] : [distance(a, middle), distance(middle, f)];
  const t = head / (head + tail);

  let shift = 0;
  const joined = changeBoth(pair, (network) => {
    const [first, second] = halves(network);
    const straight = isLine(network.segments[back.segment]) && isLine(network.segments[onward.segment]);
    const curve: Cubic = straight
      ? lineCubic(first[0], second[3])
      : [first[0], lerp(first[0], first[1], 1 / t), lerp(second[3], second[2], 1 / (1 - t)), second[3]];
    for (const share of CHECKS) {
      const before = distance(pointAt(first, share), pointAt(curve, share * t));
      shift = Math.max(shift, before, distance(pointAt(second, share), pointAt(curve, t + share * (1 - t))));
    }
    const segments = network.segments.map((one, i) =>
      i === back.segment ? segmentAlong(start, end, curve, straight) : one,
    );
    return keepSegments({ vertices: network.vertices, segments }, (segment) => segment !== onward.segment);
  });
  return { pair: joined, shift };
}
