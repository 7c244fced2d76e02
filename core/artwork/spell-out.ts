import type { VectorLayer } from './artwork.ts';
import { strokeChains, walkLoop, type Chain } from './chains.ts';
import type { Network, Vertex } from './network.ts';

/**
 * The layer's network with no cap or join left to be inherited, and every loop listed head to tail. Figma may give a
 * bare vertex no cap and a miter whatever its layer says, and may refuse a loop that is out of order.
 */
export function spelledOut({ network, stroke }: Pick<VectorLayer, 'network' | 'stroke'>): Network {
  const spell = (vertex: Vertex): Vertex => ({
    ...vertex,
    strokeCap: vertex.strokeCap ?? stroke?.cap ?? 'NONE',
    strokeJoin: vertex.strokeJoin ?? stroke?.join ?? 'MITER',
  });
  const regions = (network.regions ?? []).map((region) => ({
    ...region,
    loops: region.loops.flatMap((loop) => inOrder(network, loop)).flatMap((loop) => withoutBridges(network, loop)),
  }));
  return {
    vertices: network.vertices.map(spell),
    segments: network.segments,
    regions: regions.filter(({ loops }) => loops.length > 0),
  };
}

/** One loop, or several if its segments do not all connect. */
function inOrder(network: Network, loop: readonly number[]): (readonly number[])[] {
  if (isHeadToTail(network, loop)) return [loop];
  const walked = walkLoop(network, loop).map((chain) => chain.map((step) => step.segment));
  if (walked.length < 2) return walked;
  // A walk from the middle of an open loop cuts it in two, which would then fill otherwise. These start at loose ends.
  const alone = { vertices: network.vertices, segments: loop.map((index) => network.segments[index]) };
  const fromEnds = strokeChains(alone).map((chain) => chain.map((step) => loop[step.segment]));
  return fromEnds.length < walked.length ? fromEnds : walked;
}

/**
 * Figma itself draws loops that walk a segment out and back, as between two lobes, but may not take one. Such a bridge
 * encloses nothing, so the lobes become loops of their own.
 */
function withoutBridges(network: Network, loop: readonly number[]): (readonly number[])[] {
  if (new Set(loop).size === loop.length) return [loop];
  const lobes = walkLoop(network, loop).flatMap(lobesOf);
  // The order of fewer than three segments does not tell which way they wind.
  return lobes.every((lobe) => lobe.length > 2) ? lobes.map((lobe) => lobe.map(({ segment }) => segment)) : [loop];
}

function lobesOf(walk: Chain): Chain[] {
  const outward = new Map<number, number>();
  for (const [back, { segment, reversed }] of walk.entries()) {
    const out = outward.get(segment);
    outward.set(segment, back);
    if (out === undefined || walk[out].reversed === reversed) continue;
    return [walk.slice(out + 1, back), [...walk.slice(0, out), ...walk.slice(back + 1)]].flatMap(lobesOf);
  }
  return walk.length > 0 ? [walk] : [];
}

function isHeadToTail({ segments }: Network, loop: readonly number[]): boolean {
  const first = segments[loop[0]];
  const goesOnFrom = (start: number): boolean => {
    let at = start;
    return loop.every((index) => {
      const segment = segments[index];
      if (segment.start !== at && segment.end !== at) return false;
      at = segment.start === at ? segment.end : segment.start;
      return true;
    });
  };
  return first !== undefined && (goesOnFrom(first.start) || goesOnFrom(first.end));
}
