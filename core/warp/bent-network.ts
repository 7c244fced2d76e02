import { walkLoop } from '../artwork/chains.ts';
import type { Network, Region, Segment, Vertex } from '../artwork/network.ts';
import { isZero, length, ZERO, type Point } from '../geometry/point.ts';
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
      const { x, y } = settle(vertex, moved[2 * i], moved[2 * i + 1], tolerance);
      return { ...vertex, x, y };
    });
    this.segments = [...source.segments];
  }

  /** Takes the pieces of one segment in order, as `Refitting` does. */
  addPiece(index: number, controls: Float64Array, at: number, straight: boolean, isLast: boolean): void {
    const { vertices, segments, tolerance, piecesOf } = this;
    const segment = this.source.segments[index];
    const earlier = piecesOf.get(index);
    const x = controls[at + 6];
    const y = controls[at + 7];
    const start = earlier ? vertices.length - 1 : segment.start;
    const end = isLast ? segment.end : vertices.push({ x, y }) - 1;
    const { tangentStart: wasOut = ZERO, tangentEnd: wasIn = ZERO } = segment;
    const tangentStart = straight
      ? ZERO
      : settle(wasOut, controls[at + 2] - controls[at], controls[at + 3] - controls[at + 1], tolerance);
    const tangentEnd = straight ? ZERO : settle(wasIn, controls[at + 4] - x, controls[at + 5] - y, tolerance);
    if (earlier) earlier.push(segments.length);
    else if (!isLast) piecesOf.set(index, [index]);
    segments[earlier ? segments.length : index] = { start, end, tangentStart, tangentEnd };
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
