import { isLine, type Network, type Segment, type Vertex } from '../artwork/network.ts';
import { ZERO, type Point } from '../geometry/point.ts';
import type { Writable } from '../writable.ts';

// Networks cross to the sandbox as bytes: its engine builds objects from numbers many times sooner than it takes them
// from a message. Regions stay behind. Each network is a run of 64-bit floats:
//
//   vertex count, segment count
//   for each vertex:   x, y, 0                                        a plain one
//                 or   x, y, 1, cap, join, mirroring, corner radius   (the first three index the lists below)
//   for each segment:  start, end, 0                                  a line
//                 or   start, end, 1, x, y, x, y                      a curve, with its two tangents

const CAPS = [
  ...([undefined, 'NONE', 'ROUND', 'SQUARE', 'ARROW_LINES', 'ARROW_EQUILATERAL'] as const),
  ...(['DIAMOND_FILLED', 'TRIANGLE_FILLED', 'CIRCLE_FILLED'] as const),
];
const JOINS = [undefined, 'MITER', 'BEVEL', 'ROUND'] as const;
const MIRRORINGS = ['NONE', 'ANGLE', 'ANGLE_AND_LENGTH'] as const;

type Lines = Pick<Network, 'vertices' | 'segments'>;

export interface PackedNetworks {
  readonly bytes: Uint8Array;
  /** Where each network's run begins. */
  readonly starts: readonly number[];
  /** Caps that Figma has gained since the list above was made, which follow it. */
  readonly newCaps: readonly string[];
}

export const packNumbers = (numbers: readonly number[]): Uint8Array =>
  new Uint8Array(Float64Array.from(numbers).buffer);
export const unpackNumbers = (bytes: Uint8Array): Float64Array => new Float64Array(bytes.slice().buffer);

export function packNetworks(networks: readonly Lines[]): PackedNetworks {
  const numbers: number[] = [];
  const caps: (string | undefined)[] = [...CAPS];
  const starts = networks.map(({ vertices, segments }) => {
    const first = numbers.push(vertices.length, segments.length) - 2;
    for (const { x, y, strokeCap, strokeJoin, handleMirroring = 'NONE', cornerRadius = 0 } of vertices) {
      if (!caps.includes(strokeCap)) caps.push(strokeCap);
      const traits = [
        caps.indexOf(strokeCap),
        JOINS.indexOf(strokeJoin),
        MIRRORINGS.indexOf(handleMirroring),
        cornerRadius,
      ];
      if (traits.some((trait) => trait > 0)) numbers.push(x, y, 1, ...traits);
      else numbers.push(x, y, 0);
    }
    for (const segment of segments) {
      const { start, end, tangentStart = ZERO, tangentEnd = ZERO } = segment;
      if (isLine(segment)) numbers.push(start, end, 0);
      else numbers.push(start, end, 1, tangentStart.x, tangentStart.y, tangentEnd.x, tangentEnd.y);
    }
    return first;
  });
  return { bytes: packNumbers(numbers), starts, newCaps: caps.slice(CAPS.length) as string[] };
}

/** The objects of a network that is done with. The sandbox fills one in sooner than it makes and frees one. */
export class Spares {
  readonly vertices: Writable<Point>[] = [];
  readonly curves: { start: number; end: number; tangentStart: Writable<Point>; tangentEnd: Writable<Point> }[] = [];
}

/** Gives a network by its number. It is made of the `spares`, and so is good only until those are used again. */
export function unpackNetworks({ bytes, starts, newCaps }: PackedNetworks): (index: number, spares: Spares) => Lines {
  const allNumbers = unpackNumbers(bytes);
  const caps = [...CAPS, ...newCaps] as Vertex['strokeCap'][];
  return (index, { vertices: spareVertices, curves: spareCurves }) => {
    // The sandbox reaches a local sooner than a variable of the closure.
    const numbers = allNumbers;
    let at = starts[index];
    const vertexCount = numbers[at++];
    const segmentCount = numbers[at++];
    const vertices: Vertex[] = [];
    const segments: Segment[] = [];
    for (let i = 0; i < vertexCount; i++) {
      const isPlain = numbers[at + 2] === 0;
      const vertex: Writable<Vertex> = isPlain ? (spareVertices[i] ??= { x: 0, y: 0 }) : { x: 0, y: 0 };
      vertex.x = numbers[at];
      vertex.y = numbers[at + 1];
      vertices[i] = vertex;
      at += 3;
      if (isPlain) continue;
      if (numbers[at] > 0) vertex.strokeCap = caps[numbers[at]];
      if (numbers[at + 1] > 0) vertex.strokeJoin = JOINS[numbers[at + 1]];
      if (numbers[at + 2] > 0) vertex.handleMirroring = MIRRORINGS[numbers[at + 2]];
      if (numbers[at + 3] > 0) vertex.cornerRadius = numbers[at + 3];
      at += 4;
    }
    for (let i = 0, used = 0; i < segmentCount; i++) {
      if (numbers[at + 2] === 0) {
        segments[i] = { start: numbers[at], end: numbers[at + 1] };
        at += 3;
        continue;
      }
      const curve = (spareCurves[used++] ??= {
        start: 0,
        end: 0,
        tangentStart: { x: 0, y: 0 },
        tangentEnd: { x: 0, y: 0 },
      });
      const { tangentStart, tangentEnd } = curve;
      curve.start = numbers[at];
      curve.end = numbers[at + 1];
      tangentStart.x = numbers[at + 3];
      tangentStart.y = numbers[at + 4];
      tangentEnd.x = numbers[at + 5];
      tangentEnd.y = numbers[at + 6];
      segments[i] = curve;
      at += 7;
    }
    return { vertices, segments };
  };
}
