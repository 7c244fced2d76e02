import { isLine } from '../../artwork/network.ts';
import type { Cage } from '../../cage/cage.ts';
import { straightened } from '../../cage/network/move.ts';
import { networkCurves, networkOf, reversedSegment, withNetwork } from '../../cage/network/network.ts';
import type { CageNetwork, CageSegment } from '../../cage/network/network.ts';
import { sameSize } from '../../cage/same.ts';
import { pointAt, reverseCubic } from '../../geometry/cubic.ts';
import { scale, type Point } from '../../geometry/point.ts';
import { mapPoints, oneSidedDerivative } from '../../geometry/probe-map.ts';
import { immediateMap } from '../../methods/immediate.ts';
import type { Posing } from '../warp-state.ts';

/** The step of a finite difference, in a segment's parameter. */
const STEP = 2e-3;
/** Handles this near to a straight segment's, as a share of their length, are a finite difference's error. */
export const DIFFERENCE_ERROR = 1e-4;

const placeKey = ({ x, y }: Point): string => `${x} ${y}`;

function segmentKey({ vertices }: CageNetwork, { start, end, tangentStart, tangentEnd }: CageSegment): string {
  return [vertices[start], tangentStart, tangentEnd, vertices[end]].map(placeKey).join();
}

/**
 * The pose in which a network lies where a warp takes it. Each handle follows the warp's own derivative, so lines that
 * cross smoothly still do. What the old cage had already keeps its pose.
 */
export function carryNetwork(from: Posing, cage: Cage): Cage {
  const [old, posed, network] = [from.cage, from.pose, cage].map(networkOf);
  const map = immediateMap(from.cage, from.pose, from.method);
  const warp = (point: Point): Point => mapPoints(map, [point])[0];
  const oldNodes = new Map(old.vertices.map((node, i) => [placeKey(node), posed.vertices[i]]));
  const oldSegments = new Map(
    old.segments.flatMap((segment, i) => [
      [segmentKey(old, segment), posed.segments[i]] as const,
      [segmentKey(old, reversedSegment(segment)), reversedSegment(posed.segments[i])] as const,
    ]),
  );
  const onlyMoved = sameSize(from.cage, cage);
  const vertices = network.vertices.map((node, i) => {
    const known = oldNodes.get(placeKey(node));
    if (onlyMoved) return known ?? { ...posed.vertices[i], ...warp(node) };
    // Twists belong to the grid that they were measured in.
    const { x, y, follows } = known ?? { ...node, ...warp(node) };
    return { x, y, ...(follows && { follows }) };
  });
  const segments = networkCurves(network).map((curve, i) => {
    const segment = network.segments[i];
    const known = oldSegments.get(segmentKey(network, segment));
    if (known) return { ...known, start: segment.start, end: segment.end };
    if (onlyMoved && isLine(segment) && isLine(posed.segments[i])) return segment;
    const [tangentStart, tangentEnd] = [curve, reverseCubic(curve)].map((way) =>
      scale(
        oneSidedDerivative((t) => warp(pointAt(way, t)), STEP),
        1 / 3,
      ),
    );
    return { ...segment, tangentStart, tangentEnd };
  });
  return withNetwork(cage, straightened({ vertices, segments }, DIFFERENCE_ERROR));
}
