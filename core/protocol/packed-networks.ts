import { isLine, type Network, type Segment, type Vertex } from '../artwork/network.ts';
import { ZERO } from '../geometry/point.ts';

// Networks cross to the sandbox as bytes: its engine builds objects from numbers many times sooner than it takes them
// from a message. Regions stay behind. Each network is a run of 64-bit floats:
//
//   vertex count, segment count
//   for each vertex:   x, y, cap, join, mirroring, corner radius     (the middle three index the lists below)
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
  /** Caps that Figma has gained since the list above was made, which follow it. */
  readonly newCaps: readonly string[];
}

export function packNetworks(networks: readonly Lines[]): PackedNetworks {
  const numbers: number[] = [];
  const caps: (string | undefined)[] = [...CAPS];
  for (const { vertices, segments } of networks) {
    numbers.push(vertices.length, segments.length);
    for (const { x, y, strokeCap, strokeJoin, handleMirroring = 'NONE', cornerRadius = 0 } of vertices) {
      if (!caps.includes(strokeCap)) caps.push(strokeCap);
      const mirroring = MIRRORINGS.indexOf(handleMirroring);
      numbers.push(x, y, caps.indexOf(strokeCap), JOINS.indexOf(strokeJoin), mirroring, cornerRadius);
    }
    for (const segment of segments) {
      const { start, end, tangentStart = ZERO, tangentEnd = ZERO } = segment;
      if (isLine(segment)) numbers.push(start, end, 0);
      else numbers.push(start, end, 1, tangentStart.x, tangentStart.y, tangentEnd.x, tangentEnd.y);
    }
  }
  return { bytes: new Uint8Array(Float64Array.from(numbers).buffer), newCaps: caps.slice(CAPS.length) as string[] };
}

/** Each call gives the next network. */
export function unpackNetworks({ bytes, newCaps }: PackedNetworks): () => Lines {
  const numbers = new Float64Array(bytes.slice().buffer);
  const caps = [...CAPS, ...newCaps] as Vertex['strokeCap'][];
  let next = 0;
  return () => {
    const vertices: Vertex[] = [];
    const segments: Segment[] = [];
    const vertexCount = numbers[next];
    const segmentCount = numbers[next + 1];
    let at = next + 2;
    for (let i = 0; i < vertexCount; i++, at += 6) {
      const vertex: { -readonly [Field in keyof Vertex]: Vertex[Field] } = { x: numbers[at], y: numbers[at + 1] };
      if (numbers[at + 2] > 0) vertex.strokeCap = caps[numbers[at + 2]];
      if (numbers[at + 3] > 0) vertex.strokeJoin = JOINS[numbers[at + 3]];
      if (numbers[at + 4] > 0) vertex.handleMirroring = MIRRORINGS[numbers[at + 4]];
      if (numbers[at + 5] > 0) vertex.cornerRadius = numbers[at + 5];
      vertices[i] = vertex;
    }
    for (let i = 0; i < segmentCount; i++) {
      if (numbers[at + 2] === 0) {
        segments[i] = { start: numbers[at], end: numbers[at + 1] };
        at += 3;
      } else {
        const tangentStart = { x: numbers[at + 3], y: numbers[at + 4] };
        const tangentEnd = { x: numbers[at + 5], y: numbers[at + 6] };
        segments[i] = { start: numbers[at], end: numbers[at + 1], tangentStart, tangentEnd };
        at += 7;
      }
    }
    next = at;
    return { vertices, segments };
  };
}
