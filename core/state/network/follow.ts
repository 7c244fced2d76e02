import { isLine, segmentCurve, type Network } from '../../artwork/network.ts';
import { cageBounds } from '../../cage/cage.ts';
import { describePlace } from '../../cage/network/cells.ts';
import { bareNetwork, networkCurves, segmentAlong, stepsByNode } from '../../cage/network/network.ts';
import type { CageNetwork, CageNode, NetworkPair } from '../../cage/network/network.ts';
import { planarize } from '../../cage/network/planarize.ts';
import { joinAt } from '../../cage/network/split.ts';
import { WarpError } from '../../errors.ts';
import { longerSide } from '../../geometry/box.ts';
import { nearestOnCubic, pointAt, reverseCubic, sliceCubic } from '../../geometry/cubic.ts';
import { distance, ZERO } from '../../geometry/point.ts';
import { placeUnder } from '../../geometry/probe-map.ts';
import { immediateMap } from '../../methods/immediate.ts';
import type { WarpState } from '../warp-state.ts';
import { pairOf, withLines } from './line-edit.ts';

/** Of the pose's size: a node this near its old place, or an old line, was only rounded. */
const UNTOUCHED = 1e-4;
/** A new node never splits a segment nearer its end than this, which would double a node of the cage. */
const NEAREST_END = 0.02;

/** Where on an old segment a node lies. A node at a junction lies on several. */
type Footing = ReadonlyMap<number, number>;

/**
 * The warp that follows from a pose in which other tools have added or deleted nodes and lines. Nodes are known by where
 * they lie, or else by their neighbours. A new one goes to the place in the cage that the warp takes to it.
 */
export function followNetwork(state: WarpState, drawn: Network): WarpState {
  const edited = bareNetwork(drawn);
  const gap = UNTOUCHED * longerSide(cageBounds(state.pose));
  const neighbours = neighboursOf(edited);
  let old = pairOf(state);
  let known = recognise(old.pose, edited, gap);
  for (let node = old.pose.vertices.length - 1; node >= 0; node--) {
    const joined = !known.includes(node) && stepsByNode(old.pose)[node].length === 2 && joinAt(old, node);
    if (joined) [old, known] = [joined.pair, known.map((was) => (was > node ? was - 1 : was))];
  }

  const [restCurves, leaving] = [networkCurves(old.cage), stepsByNode(old.pose)];
  const footings = edited.vertices.map((node, i): Footing => {
    if (known[i] >= 0) return new Map(leaving[known[i]].map(({ segment, reversed }) => [segment, Number(reversed)]));
    return footingOf(
      node,
      old.pose,
      neighbours[i].map((other) => known[other]),
      (a, b) => neighbours[known.indexOf(a)].includes(known.indexOf(b)),
      gap,
    );
  });
  const map = immediateMap(state.cage, state.pose, state.method);
  const vertices = edited.vertices.map((node, i): CageNode => {
    if (known[i] >= 0) return old.cage.vertices[known[i]];
    const [on] = footings[i];
    const place = on ? pointAt(restCurves[on[0]], on[1]) : placeUnder(map, cageBounds(state.cage), node);
    if (place) return place;
    throw new WarpError(`The new point at ${describePlace(node)} lies over no art. Undo it, and add it in Edit cage.`);
  });
  const segments = edited.segments.map(({ start, end }, i) => {
    const shared = [...footings[start].keys()].filter((segment) => footings[end].has(segment));
    const middle = pointAt(segmentCurve(edited, edited.segments[i]), 0.5);
    const away = (segment: number): number =>
      nearestOnCubic(segmentCurve(old.pose, old.pose.segments[segment]), middle).distance;
    const [along] = shared.length > 1 ? shared.sort((a, b) => away(a) - away(b)) : shared;
    if (along === undefined) return { start, end, tangentStart: ZERO, tangentEnd: ZERO };
    const [from, to] = [footings[start].get(along) ?? 0, footings[end].get(along) ?? 1];
    const slice = sliceCubic(restCurves[along], Math.min(from, to), Math.max(from, to));
    return segmentAlong(start, end, from < to ? slice : reverseCubic(slice), isLine(old.cage.segments[along]));
  });
  const posed = edited.vertices.map((node, i) => ({ ...old.pose.vertices[known[i]], ...node }));
  const pair: NetworkPair = { cage: { vertices, segments }, pose: { ...edited, vertices: posed } };
  return withLines(state, planarize(pair));
}

function neighboursOf(network: CageNetwork): number[][] {
  return stepsByNode(network).map((steps) =>
    steps.map(({ segment, reversed }) => network.segments[segment][reversed ? 'start' : 'end']),
  );
}

/** For each edited node, the old one that it is, or −1. */
function recognise(old: CageNetwork, edited: CageNetwork, gap: number): number[] {
  const free = new Set(old.vertices.keys());
  const known = edited.vertices.map((node) => {
    for (const was of free) if (distance(old.vertices[was], node) <= gap && free.delete(was)) return was;
    return -1;
  });
  const [before, after] = [neighboursOf(old), neighboursOf(edited)];
  for (let found = true; found;) {
    found = false;
    for (const node of known.keys()) {
      if (known[node] >= 0) continue;
      const shared = (was: number): number => after[node].filter((other) => before[was].includes(known[other])).length;
      const [was] = [...free].filter((one) => shared(one) >= 2).sort((a, b) => shared(b) - shared(a));
      if (was !== undefined) [known[node], found] = [was, free.delete(was)];
    }
  }
  return known;
}

/** A new node is on the old segment that passes through it, or else on one that ran between two of its neighbours. */
function footingOf(
  node: CageNode,
  old: CageNetwork,
  neighbours: readonly number[],
  stillJoined: (a: number, b: number) => boolean,
  gap: number,
): Footing {
  const [nearest] = networkCurves(old)
    .map((curve, segment) => ({ segment, ...nearestOnCubic(curve, node) }))
    .filter(({ segment, distance: apart }) => {
      const { start, end } = old.segments[segment];
      return apart <= gap || (neighbours.includes(start) && neighbours.includes(end) && !stillJoined(start, end));
    })
    .sort((a, b) => a.distance - b.distance);
  return new Map(nearest ? [[nearest.segment, Math.min(1 - NEAREST_END, Math.max(NEAREST_END, nearest.t))]] : []);
}
