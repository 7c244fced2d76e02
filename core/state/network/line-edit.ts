import { cageBounds, cageEdges, isNetwork, withRiders, type Cage } from '../../cage/cage.ts';
import { cutIntoCells } from '../../cage/network/cells.ts';
import { networkOf, stepsByNode, type CageNetwork, type NetworkPair } from '../../cage/network/network.ts';
import { planarize } from '../../cage/network/planarize.ts';
import { innerSegments } from '../../cage/network/regions.ts';
import { changeBoth, joinAt, keepSegments, splitSegments } from '../../cage/network/split.ts';
import { checkCage } from '../../cage/validate.ts';
import { WarpError } from '../../errors.ts';
import { longerSide } from '../../geometry/box.ts';
import { angleBetween, subtract, ZERO, type Point } from '../../geometry/point.ts';
import { CELL_METHODS } from '../../settings.ts';
import { recage } from '../recage.ts';
import { withoutRig, type Posing, type WarpState } from '../warp-state.ts';

/** Of the cage's size: a node that can go without moving its line by more than this was only there for a junction. */
const NEEDLESS = 1e-4;
/** In radians: a point at which straight edges turn by less lies on one edge. */
const NO_TURN = 1e-4;

export const pairOf = ({ cage, pose }: Posing): NetworkPair => ({ cage: networkOf(cage), pose: networkOf(pose) });

/** The warp with other lines. Twists go, since they belong to one grid. */
export function withLines(state: WarpState, pair: NetworkPair): WarpState {
  const { cage, pose } = cutIntoCells(
    changeBoth(pair, ({ vertices, segments }) => ({
      vertices: vertices.map(({ twists: _twists, ...node }) => node),
      segments,
    })),
  );
  checkCage(cage, 'mvc');
  if (!isNetwork(cage)) return { ...withoutRig(state), cage: withRiders(cage, pointsOnEdges(cage)), pose };
  return { ...withoutRig(state), cage, pose, method: CELL_METHODS.includes(state.method) ? state.method : 'lbc' };
}

function pointsOnEdges(cage: Cage): number[] {
  const edges = cageEdges(cage);
  const chord = (edge: number): Point => subtract(edges[edge].curve[3], edges[edge].curve[0]);
  return edges
    .filter(
      ({ from, to, straight }) =>
        straight && edges[to].straight && Math.abs(angleBetween(chord(from), chord(to))) < NO_TURN,
    )
    .map(({ to }) => to);
}

/** Cuts the cage along a straight line, as far as that runs between lines that are there. The art stays about as it was. */
export function drawLine(state: WarpState, from: Point, to: Point): WarpState {
  const { vertices, segments } = networkOf(state.cage);
  const drawn: CageNetwork = {
    vertices: [...vertices, from, to],
    segments: [...segments, { start: vertices.length, end: vertices.length + 1, tangentStart: ZERO, tangentEnd: ZERO }],
  };
  const flat = withoutLooseEnds(planarize({ cage: drawn, pose: drawn }));
  const cellCount = (network: CageNetwork): number => network.segments.length - network.vertices.length;
  if (cellCount(flat.cage) <= cellCount({ vertices, segments })) {
    throw new WarpError('That line cuts no cell. Draw it from one line of the cage to another.');
  }
  return recage(state, cutIntoCells(flat).cage);
}

function withoutLooseEnds(pair: NetworkPair): NetworkPair {
  const leaving = stepsByNode(pair.cage);
  const holds = pair.cage.segments.map(({ start, end }) => leaving[start].length > 1 && leaving[end].length > 1);
  if (holds.every(Boolean)) return pair;
  return withoutLooseEnds(changeBoth(pair, (network) => keepSegments(network, (segment) => holds[segment])));
}

/** Deletes inner segments, with whatever that leaves dangling, and the nodes that only they needed. */
export function deleteSegments(state: WarpState, doomed: ReadonlySet<number>): WarpState {
  const whole = pairOf(state);
  const junctions = new Set(
    stepsByNode(whole.cage).flatMap((steps, node) => (steps.length > 2 ? [whole.cage.vertices[node]] : [])),
  );
  let pair = withoutLooseEnds(changeBoth(whole, (network) => keepSegments(network, (segment) => !doomed.has(segment))));
  const tolerance = NEEDLESS * longerSide(cageBounds(state.cage));
  const leaving = stepsByNode(pair.cage);
  for (let node = leaving.length - 1; node >= 0; node--) {
    if (!junctions.has(pair.cage.vertices[node]) || leaving[node].length !== 2) continue;
    const joined = joinAt(pair, node);
    if (joined && joined.shift <= tolerance) pair = joined.pair;
  }
  return withLines(state, pair);
}

/** Deletes nodes. One on a line leaves the line whole, and a junction takes its inner lines with it. */
export function deleteNodes(state: WarpState, nodes: readonly number[]): WarpState {
  const whole = pairOf(state);
  const [inner, leaving] = [innerSegments(state.cage), stepsByNode(whole.cage)];
  const lines = nodes
    .flatMap((node) => (leaving[node].length > 2 ? leaving[node] : []))
    .filter(({ segment }) => inner[segment]);
  if (lines.length > 0) return deleteSegments(state, new Set(lines.map(({ segment }) => segment)));
  let pair = whole;
  for (const node of [...nodes].sort((a, b) => b - a)) {
    const joined = leaving[node].length === 2 && joinAt(pair, node);
    if (!joined) throw new WarpError('A cell needs that point. Add another before deleting it.');
    pair = joined.pair;
  }
  return withLines(state, pair);
}

/** Splits a segment in the cage and the pose. The new node comes last. */
export function insertNode(state: WarpState, segment: number, t: number): WarpState {
  return withLines(
    state,
    changeBoth(pairOf(state), (network) => splitSegments(network, [{ segment, t }])),
  );
}
