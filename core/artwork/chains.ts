import { directionAt, enclosedArea, reverseCubic, type Cubic } from '../geometry/cubic.ts';
import { segmentCurve, type Network } from './network.ts';

/** One segment of a network, walked forwards or backwards. */
export interface Step {
  readonly segment: number;
  readonly reversed: boolean;
}

/** Steps that follow one another head to tail. */
export type Chain = readonly Step[];

export const stepStart = ({ segments }: Network, step: Step): number =>
  segments[step.segment][step.reversed ? 'end' : 'start'];
export const stepEnd = ({ segments }: Network, step: Step): number =>
  segments[step.segment][step.reversed ? 'start' : 'end'];
export const isClosed = (network: Network, chain: Chain): boolean =>
  stepStart(network, chain[0]) === stepEnd(network, chain[chain.length - 1]);

export function stepCurve(network: Network, { segment, reversed }: Step): Cubic {
  const curve = segmentCurve(network, network.segments[segment]);
  return reversed ? reverseCubic(curve) : curve;
}

/** For each vertex that the segments touch, the steps that leave it. */
export function departures(network: Network): Map<number, Step[]> {
  const leaving = new Map<number, Step[]>();
  for (const segment of network.segments.keys()) {
    for (const reversed of [false, true]) {
      const step = { segment, reversed };
      const others = leaving.get(stepStart(network, step));
      if (others) others.push(step);
      else leaving.set(stepStart(network, step), [step]);
    }
  }
  return leaving;
}

/** A region's loop as chains: one, unless the loop is broken. The listed order is kept wherever it connects. */
export function walkLoop(network: Network, loop: readonly number[]): Chain[] {
  const touches = (segment: number | undefined, vertex: number): boolean =>
    segment !== undefined && (network.segments[segment].start === vertex || network.segments[segment].end === vertex);
  const unused = new Set(loop.keys());
  let placesAt: Map<number, number[]> | undefined;
  const findTouching = (vertex: number): number | undefined => {
    placesAt ??= placesByVertex(network, loop);
    return placesAt.get(vertex)?.find((place) => unused.has(place));
  };

  const chains: Chain[] = [];
  for (const first of unused) {
    const { start, end } = network.segments[loop[first]];
    const chain: Step[] = [];
    let vertex = touches(loop[first + 1], start) && !touches(loop[first + 1], end) ? end : start;
    for (let place: number | undefined = first; place !== undefined;) {
      unused.delete(place);
      const step: Step = { segment: loop[place], reversed: network.segments[loop[place]].start !== vertex };
      chain.push(step);
      vertex = stepEnd(network, step);
      if (unused.has(place + 1) && touches(loop[place + 1], vertex)) place++;
      else place = unused.size > 0 ? findTouching(vertex) : undefined;
    }
    chains.push(chain);
  }
  return chains;
}

function placesByVertex({ segments }: Network, loop: readonly number[]): Map<number, number[]> {
  const places = new Map<number, number[]>();
  loop.forEach((segment, place) => {
    for (const vertex of [segments[segment].start, segments[segment].end]) {
      places.set(vertex, [...(places.get(vertex) ?? []), place]);
    }
  });
  return places;
}

/** Every segment once, in the runs that a pen would draw: they stop at loose ends and at branches. */
export function strokeChains(network: Network): Chain[] {
  const leaving = departures(network);
  const used = new Uint8Array(network.segments.length);
  const chains: Chain[] = [];
  const follow = (first: Step): void => {
    const chain: Step[] = [];
    for (let step: Step | undefined = first; step && !used[step.segment];) {
      used[step.segment] = 1;
      chain.push(step);
      const onward: Step[] = leaving.get(stepEnd(network, step)) ?? [];
      step = onward.length === 2 ? onward.find((next) => !used[next.segment]) : undefined;
    }
    if (chain.length > 0) chains.push(chain);
  };
  // Forward starts come first, so that a drawn path keeps its direction and its dashes their phase.
  const ends = [...leaving.values()].filter((steps) => steps.length !== 2).flat();
  for (const step of ends) if (!step.reversed) follow(step);
  for (const step of ends) follow(step);
  for (const segment of network.segments.keys()) follow({ segment, reversed: false });
  const firstSegment = (chain: Chain): number => chain[0].segment;
  return chains.sort((a, b) => firstSegment(a) - firstSegment(b));
}

/** The boundaries of the areas that the segments enclose, all wound the same way. */
export function enclosedChains(network: Network): Chain[] {
  const leaving = departures(network);
  const heading = (step: Step): number => {
    // A little way along, so that curves that leave a vertex together are told apart.
    const { x, y } = directionAt(stepCurve(network, step), 0.01);
    return Math.atan2(y, x);
  };
  for (const steps of leaving.values()) if (steps.length > 2) steps.sort((a, b) => heading(a) - heading(b));

  // Turning as sharply as possible at each vertex walks round one face. Faces on the inside come out clockwise.
  const seen = new Set<Step>();
  const faces: Chain[] = [];
  for (const first of [...leaving.values()].flat()) {
    const face: Step[] = [];
    for (let step = first; !seen.has(step);) {
      seen.add(step);
      face.push(step);
      const { segment, reversed } = step;
      const onward = leaving.get(stepEnd(network, step)) ?? [];
      const back = onward.findIndex((next) => next.segment === segment && next.reversed !== reversed);
      step = onward[(back + onward.length - 1) % onward.length];
    }
    const boundary = withoutDeadEnds(face);
    if (boundary.length > 0 && chainArea(network, boundary) > 0) faces.push(boundary);
  }
  return faces;
}

/** A walk round a face goes out and back along every loose end. */
function withoutDeadEnds(face: Chain): Chain {
  const kept: Step[] = [];
  for (const step of face) {
    if (kept[kept.length - 1]?.segment === step.segment) kept.pop();
    else kept.push(step);
  }
  let trim = 0;
  while (2 * trim + 1 < kept.length && kept[trim].segment === kept[kept.length - 1 - trim].segment) trim++;
  return kept.slice(trim, kept.length - trim);
}

const chainArea = (network: Network, chain: Chain): number =>
  enclosedArea(chain.map((step) => stepCurve(network, step)));
