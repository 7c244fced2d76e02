import type { Network, Region, Segment, Vertex } from '../../../core/artwork/network.ts';
import { transformOffset, transformPoint, type Affine } from '../../../core/geometry/affine.ts';
import { add, isZero, subtract, ZERO, type Point } from '../../../core/geometry/point.ts';
import { signedArea } from '../../../core/geometry/polygon.ts';
import { endOf, polyline, reversePiece, type Area, type Contour, type LineOrCubic } from './contour.ts';
import { heading } from './corners.ts';

/** A segment, walked from one of its vertices to the other. */
export interface Stride {
  readonly segment: number;
  readonly from: number;
  readonly to: number;
}

const float32 = ({ x, y }: Point): Point => ({ x: Math.fround(x) + 0, y: Math.fround(y) + 0 });

/** The network under a map, as Figma stores it: in 32-bit floats. */
export function mapNetwork(map: Affine, { vertices, segments, regions = [] }: Network): Network {
  return {
    vertices: vertices.map((vertex) => ({ ...vertex, ...float32(transformPoint(map, vertex)) })),
    segments: segments.map(({ start, end, tangentStart = ZERO, tangentEnd = ZERO }) => ({
      start,
      end,
      tangentStart: float32(transformOffset(map, tangentStart)),
      tangentEnd: float32(transformOffset(map, tangentEnd)),
    })),
    regions,
  };
}

export function segmentPiece(
  { vertices }: Network,
  { start, end, tangentStart = ZERO, tangentEnd = ZERO }: Segment,
): LineOrCubic {
  const [from, to] = [vertices[start], vertices[end]];
  return isZero(tangentStart) && isZero(tangentEnd)
    ? [from, to]
    : [from, add(from, tangentStart), add(to, tangentEnd), to];
}

export function stridePiece(network: Network, { segment, from }: Stride): LineOrCubic {
  const piece = segmentPiece(network, network.segments[segment]);
  return network.segments[segment].start === from ? piece : reversePiece(piece);
}

function strideFrom({ segments }: Network, segment: number, from: number): Stride {
  const { start, end } = segments[segment];
  return { segment, from, to: start === from ? end : start };
}

/** For each vertex, the places in `list` of the segments that meet there. */
function meetings({ segments }: Network, list: readonly number[]): Map<number, number[]> {
  const found = new Map<number, number[]>();
  list.forEach((segment, place) => {
    for (const vertex of [segments[segment].start, segments[segment].end]) {
      if (!found.get(vertex)?.push(place)) found.set(vertex, [place]);
    }
  });
  return found;
}

/** The loop as one walk in the order listed, closed unless it `mayStayOpen`, or null if it is not one. */
export function walkAsListed(network: Network, loop: readonly number[], mayStayOpen = false): Stride[] | null {
  const { start, end } = network.segments[loop[0]];
  for (const first of [start, end]) {
    const strides: Stride[] = [];
    let at = first;
    for (const segment of loop) {
      if (network.segments[segment].start !== at && network.segments[segment].end !== at) break;
      strides.push(strideFrom(network, segment, at));
      at = strides.at(-1)!.to;
    }
    if (strides.length === loop.length && (mayStayOpen || at === first)) return strides;
  }
  return null;
}

/** The listed segments as walks that start at loose ends where they can, and go on wherever `passes` lets them. */
function walks(network: Network, list: readonly number[], passes: (degree: number) => boolean): Stride[][] {
  const meeting = meetings(network, list);
  const used = new Uint8Array(list.length);
  const found: Stride[][] = [];
  const walkFrom = (vertex: number, first: number): void => {
    const strides: Stride[] = [];
    for (let place: number | undefined = first; place !== undefined && !used[place];) {
      used[place] = 1;
      strides.push(strideFrom(network, list[place], vertex));
      vertex = strides.at(-1)!.to;
      const choices: number[] = meeting.get(vertex)!;
      place = passes(choices.length) ? choices.find((next) => !used[next]) : undefined;
    }
    if (strides.length > 0) found.push(strides);
  };
  for (const [vertex, places] of meeting) {
    if (places.length % 2 === 1 || !passes(places.length)) places.forEach((place) => walkFrom(vertex, place));
  }
  list.forEach((segment, place) => walkFrom(network.segments[segment].start, place));
  return found;
}

export function loopWalks(network: Network, loop: readonly number[]): Stride[][] {
  const listed = loop.length > 0 && walkAsListed(network, loop);
  return listed ? [listed] : walks(network, loop, () => true);
}

/** The runs that a stroke follows: they stop at ends and at branches. */
export const strokeWalks = (network: Network): Stride[][] =>
  walks(network, [...network.segments.keys()], (degree) => degree === 2);

/** The faces that the segments enclose, all wound one way. Each is found by always taking the sharpest turn. */
export function enclosedWalks(network: Network): Stride[][] {
  const strides = network.segments.flatMap(({ start, end }, segment) => [
    { segment, from: start, to: end },
    { segment, from: end, to: start },
  ]);
  const pieces = strides.map(({ segment }, i) => {
    const piece = segmentPiece(network, network.segments[segment]);
    return i % 2 === 0 ? piece : reversePiece(piece);
  });
  const angles = pieces.map(heading).map(({ x, y }) => Math.atan2(y, x));
  const leaving = network.vertices.map((): number[] => []);
  strides.forEach(({ from }, i) => leaving[from].push(i));
  for (const fan of leaving) fan.sort((a, b) => angles[a] - angles[b]);
  const seen = new Uint8Array(strides.length);
  const faces: Stride[][] = [];
  for (let first = 0; first < strides.length; first++) {
    const face = new Set<number>();
    for (let i = first; !seen[i];) {
      seen[i] = 1;
      face.add(i);
      const fan = leaving[strides[i].to];
      i = fan.at(fan.indexOf(i ^ 1) - 1)!;
    }
    // A loose end is walked out and back, and encloses nothing.
    const rim = [...face].filter((i) => !face.has(i ^ 1));
    const area = signedArea(polyline({ pieces: rim.map((i) => pieces[i]) }, 0.1));
    if (area > 0 || (area === 0 && rim.length > 0 && first % 2 === 0)) faces.push(rim.map((i) => strides[i]));
  }
  return faces;
}

/** A network with a region for each area, and the further contours as bare segments. */
export function networkOf(areas: readonly Area[], bare: readonly Contour[] = []): Network {
  const vertices: Vertex[] = [];
  const segments: Segment[] = [];
  const addContour = ({ pieces, closed }: Contour): number[] => {
    const first = vertices.length;
    for (const [{ x, y }] of pieces) vertices.push({ x, y });
    if (!closed) vertices.push(add(endOf(pieces.at(-1)!), ZERO));
    return pieces.map((piece, i) => {
      const ends = { start: first + i, end: closed && i === pieces.length - 1 ? first : first + i + 1 };
      const tangents = piece.length === 4 && {
        tangentStart: subtract(piece[1], piece[0]),
        tangentEnd: subtract(piece[2], piece[3]),
      };
      return segments.push({ ...ends, ...tangents }) - 1;
    });
  };
  const regions = areas
    .filter(({ contours }) => contours.length > 0)
    .map(({ contours, ...paint }): Region => ({ ...paint, loops: contours.map(addContour) }));
  bare.forEach(addContour);
  return { vertices, segments, regions };
}

/** The same drawing with its vertices and segments in another order, and every other segment turned round. */
export function renumbered({ vertices, segments, regions = [] }: Network): Network {
  const vertexAt = (old: number): number => vertices.length - 1 - old;
  const segmentAt = (old: number): number => (old + 1) % segments.length;
  const moved: Segment[] = [];
  segments.forEach(({ start, end, tangentStart, tangentEnd }, i) => {
    moved[segmentAt(i)] =
      i % 2 === 0
        ? { start: vertexAt(start), end: vertexAt(end), tangentStart, tangentEnd }
        : { start: vertexAt(end), end: vertexAt(start), tangentStart: tangentEnd, tangentEnd: tangentStart };
  });
  const relisted = (loop: readonly number[]): number[] => [...loop.slice(1), ...loop.slice(0, 1)].map(segmentAt);
  return {
    vertices: vertices.toReversed(),
    segments: moved,
    regions: regions.map((region) => ({ ...region, loops: region.loops.map(relisted) })),
  };
}
