import { networkBounds } from '../../artwork/network.ts';
import { WarpError } from '../../errors.ts';
import { boxAround, boxContains, longerSide, padBox, type Box } from '../../geometry/box.ts';
import { controlLength, nearestOnCubic, pointAt } from '../../geometry/cubic.ts';
import { add, distance, scale, ZERO } from '../../geometry/point.ts';
import { checkLimit } from '../../limits.ts';
import { findMeetings, runTogether } from './meetings.ts';
import { networkCurves, stepsByNode, type CageNetwork, type NetworkPair } from './network.ts';
import { changeBoth, keepSegments, splitSegments } from './split.ts';

/** Of the cage's size: nodes and lines this near each other were drawn to meet. */
const MEETING = 2e-5;
/** Of the cage's size: a pen line that stops this near another, short of it or past it, was meant to end on it. */
const PEN_SLIP = 5e-3;
/** A flat network of n nodes has fewer than 3n segments, unless some join the same two nodes. */
const SEGMENTS_PER_NODE = 4;

const sizeOf = (network: CageNetwork): number => {
  const bounds = networkBounds(network);
  return bounds ? longerSide(bounds) : 0;
};

export const meetingGap = (network: CageNetwork): number => MEETING * sizeOf(network);

/**
 * Makes a drawn network flat: lines that cross or touch get a node there, and what was drawn twice is kept once. The
 * pose is cut at the same places. A network that is flat already keeps its numbering.
 */
export function planarize(drawn: NetworkPair): NetworkPair {
  checkLimit('cageNodes', Math.max(drawn.cage.vertices.length, drawn.cage.segments.length / SEGMENTS_PER_NODE));
  const gap = meetingGap(drawn.cage);
  if (!(gap > 0 && gap < Infinity)) throw new WarpError('The cage is empty. Draw it as a closed path.');
  const joined = joinLooseEnds(mergeNodes(splitLoops(drawn), gap));
  const cuts = findMeetings(joined.cage, gap);
  checkLimit('cageNodes', cuts.length / 2);
  const flat = mergeNodes(
    changeBoth(joined, (network) => splitSegments(network, cuts)),
    2 * gap,
  );
  return splitLoops(withoutStubs(withoutRepeats(flat, 2 * gap)));
}

/** A segment that returns to its own node gets two more. */
function splitLoops(pair: NetworkPair): NetworkPair {
  const cuts = pair.cage.segments.flatMap(({ start, end }, segment) =>
    start === end ? [1 / 3, 2 / 3].map((t) => ({ segment, t })) : [],
  );
  return changeBoth(pair, (network) => splitSegments(network, cuts));
}

/** Nodes that the cage has in one place become one. In the pose it lies amid them. */
function mergeNodes(pair: NetworkPair, gap: number): NetworkPair {
  const { vertices } = pair.cage;
  const byX = [...vertices.keys()].sort((a, b) => vertices[a].x - vertices[b].x);
  const leader = [...vertices.keys()];
  const leaderOf = (node: number): number => (leader[node] === node ? node : leaderOf(leader[node]));
  byX.forEach((node, rank) => {
    for (let next = rank + 1; next < byX.length && vertices[byX[next]].x - vertices[node].x <= gap; next++) {
      if (distance(vertices[node], vertices[byX[next]]) > gap) continue;
      const [a, b] = [leaderOf(node), leaderOf(byX[next])];
      leader[Math.max(a, b)] = Math.min(a, b);
    }
  });
  const groups = vertices.map((): number[] => []);
  for (const node of vertices.keys()) groups[leaderOf(node)].push(node);
  const hasLength = networkCurves(pair.cage).map((curve) => controlLength(curve) > 2 * gap);

  return changeBoth(pair, (network) => {
    const merged = network.vertices.map((node, i) => {
      const places = groups[i].map((member) => network.vertices[member]);
      return places.length > 1 ? { ...node, ...scale(places.reduce(add, ZERO), 1 / places.length) } : node;
    });
    const segments = network.segments.map((one) => ({ ...one, start: leaderOf(one.start), end: leaderOf(one.end) }));
    const keeps = (segment: number): boolean => hasLength[segment] || segments[segment].start !== segments[segment].end;
    return keepSegments({ vertices: merged, segments }, keeps);
  });
}

/** Moves each loose end that has only just missed a node or a line onto it, in the cage and in the pose. */
function joinLooseEnds(pair: NetworkPair): NetworkPair {
  const slip = PEN_SLIP * sizeOf(pair.cage);
  const [curves, posedCurves] = [networkCurves(pair.cage), networkCurves(pair.pose)];
  const reaches = curves.map((curve) => padBox(boxAround(curve) as Box, slip));
  const [vertices, posed] = [[...pair.cage.vertices], [...pair.pose.vertices]];
  stepsByNode(pair.cage).forEach((steps, node) => {
    if (steps.length !== 1) return;
    const others = [...curves.keys()].filter(
      (segment) => segment !== steps[0].segment && boxContains(reaches[segment], vertices[node]),
    );
    const nearNode = others
      .flatMap((segment) => [pair.cage.segments[segment].start, pair.cage.segments[segment].end])
      .find((other) => distance(vertices[other], vertices[node]) <= slip);
    if (nearNode !== undefined) {
      [vertices[node], posed[node]] = [vertices[nearNode], posed[nearNode]];
      return;
    }
    const [nearest] = others
      .map((segment) => ({ segment, ...nearestOnCubic(curves[segment], vertices[node]) }))
      .sort((a, b) => a.distance - b.distance);
    if (!(nearest?.distance <= slip)) return;
    vertices[node] = pointAt(curves[nearest.segment], nearest.t);
    posed[node] = pointAt(posedCurves[nearest.segment], nearest.t);
  });
  return { cage: { ...pair.cage, vertices }, pose: { ...pair.pose, vertices: posed } };
}

function withoutRepeats(pair: NetworkPair, gap: number): NetworkPair {
  const curves = networkCurves(pair.cage);
  const between = new Map<string, number[]>();
  const isFirst = pair.cage.segments.map(({ start, end }, segment) => {
    const key = `${Math.min(start, end)} ${Math.max(start, end)}`;
    const earlier = between.get(key) ?? [];
    between.set(key, [...earlier, segment]);
    return !earlier.some((other) => runTogether(curves[other], curves[segment], gap));
  });
  return changeBoth(pair, (network) => keepSegments(network, (segment) => isFirst[segment]));
}

/** Drops what is left of a line that ran a little past the last that it crossed. */
function withoutStubs(pair: NetworkPair): NetworkPair {
  const slip = PEN_SLIP * sizeOf(pair.cage);
  const [leaving, curves] = [stepsByNode(pair.cage), networkCurves(pair.cage)];
  const isStub = pair.cage.segments.map(
    ({ start, end }, segment) =>
      Math.min(leaving[start].length, leaving[end].length) === 1 && controlLength(curves[segment]) <= slip,
  );
  return changeBoth(pair, (network) => keepSegments(network, (segment) => !isStub[segment]));
}
