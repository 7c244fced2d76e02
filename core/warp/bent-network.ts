import { walkLoop } from '../artwork/chains.ts';
import type { Network, Region, Segment, Vertex } from '../artwork/network.ts';
import { isZero, length, subtract, ZERO, type Point } from '../geometry/point.ts';
import type { FittedCubic } from './fit-trace.ts';
import { settle } from './refit.ts';

/** A network whose segments are being replaced, one by one, with their refitted pieces. */
export class BentNetwork {
  private readonly vertices: Vertex[];
  private readonly segments: Segment[];
  /** For each segment that was split, the segments that it became, in order. */
  private readonly piecesOf: Map<number, number[]> = new Map();

  /** `moved` holds the vertices' images as x,y pairs. */
  constructor(
    private readonly source: Network,
    moved: Float64Array,
    private readonly tolerance: number,
  ) {
    this.vertices = source.vertices.map((vertex, i) => {
      const { x, y } = settle(vertex, { x: moved[2 * i], y: moved[2 * i + 1] }, tolerance);
      return { ...vertex, x, y };
    });
    this.segments = [...source.segments];
  }

  replace(index: number, pieces: readonly FittedCubic[]): void {
    const { vertices, segments, tolerance } = this;
    const segment = this.source.segments[index];
    let start = segment.start;
    const places = pieces.map(({ curve: [a, b, c, d], straight }, i) => {
      const end = i === pieces.length - 1 ? segment.end : vertices.push({ x: d.x, y: d.y }) - 1;
      const tangentStart = straight ? ZERO : settle(segment.tangentStart ?? ZERO, subtract(b, a), tolerance);
      const tangentEnd = straight ? ZERO : settle(segment.tangentEnd ?? ZERO, subtract(c, d), tolerance);
      const place = i === 0 ? index : segments.length;
      segments[place] = { start, end, tangentStart, tangentEnd };
      start = end;
      return place;
    });
    if (places.length > 1) this.piecesOf.set(index, places);
  }

  finish(): Network {
    const { source, vertices, segments, piecesOf } = this;
    loosenMirroring(vertices, segments);
    if (!source.regions) return { vertices, segments };
    return { vertices, segments, regions: source.regions.map((region) => splitLoops(source, region, piecesOf)) };
  }
}

function splitLoops(source: Network, region: Region, piecesOf: ReadonlyMap<number, number[]>): Region {
  const loops = region.loops.map((loop) =>
    !loop.some((segment) => piecesOf.has(segment))
      ? loop
      : walkLoop(source, loop)
          .flat()
          .flatMap(({ segment, reversed }) => {
            const pieces = piecesOf.get(segment) ?? [segment];
            return reversed ? [...pieces].reverse() : pieces;
          }),
  );
  return { ...region, loops };
}

/** Handles that no longer match in length must not claim to: Figma would snap them back at the first touch. */
function loosenMirroring(vertices: Vertex[], segments: readonly Segment[]): void {
  const firstLength = new Map<number, number>();
  const check = (index: number, handle: Point = ZERO): void => {
    if (vertices[index].handleMirroring !== 'ANGLE_AND_LENGTH' || isZero(handle)) return;
    const other = firstLength.get(index);
    if (other === undefined) firstLength.set(index, length(handle));
    else if (Math.abs(other - length(handle)) > 1e-3 * other) {
      vertices[index] = { ...vertices[index], handleMirroring: 'ANGLE' };
    }
  };
  for (const { start, end, tangentStart, tangentEnd } of segments) {
    check(start, tangentStart);
    check(end, tangentEnd);
  }
}
