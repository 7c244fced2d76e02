import { segmentCurve, type Network, type Segment } from '../../artwork/network.ts';
import type { Chain, Step } from '../../artwork/chains.ts';
import type { Cubic } from '../../geometry/cubic.ts';
import { add, scale, subtract, ZERO, type Point } from '../../geometry/point.ts';
import { cagePoints, type Cage, type CagePoint, type NodeTraits } from '../cage.ts';
import { asWalked, handleShare } from '../short-handles.ts';

// A cage with inner lines has two forms. As a `Cage` it is its cells, which suits whatever walks outlines. As a
// `CageNetwork` it has each node and segment once, which suits whatever changes it.

export interface CageNode extends Point, NodeTraits {}

/** It starts at the lower numbered of its two nodes. */
export type CageSegment = Required<Segment>;

export interface CageNetwork {
  readonly vertices: readonly CageNode[];
  readonly segments: readonly CageSegment[];
}

/** A cage and its pose, numbered alike. */
export interface NetworkPair {
  readonly cage: CageNetwork;
  readonly pose: CageNetwork;
}

export const bareNode = ({ x, y, follows, twists }: CageNode): CageNode => ({
  x,
  y,
  ...(follows && { follows }),
  ...(twists && { twists }),
});

export const reversedSegment = ({ start, end, tangentStart, tangentEnd }: CageSegment): CageSegment => ({
  start: end,
  end: start,
  tangentStart: tangentEnd,
  tangentEnd: tangentStart,
});

export function segmentAlong(start: number, end: number, [a, b, c, d]: Cubic, straight: boolean): CageSegment {
  return { start, end, tangentStart: straight ? ZERO : subtract(b, a), tangentEnd: straight ? ZERO : subtract(c, d) };
}

/** Keeps what a cage needs of a vector network. Its segments may still run either way. */
export function bareNetwork({ vertices, segments }: Network): CageNetwork {
  return {
    vertices: vertices.map(bareNode),
    segments: segments.map(({ start, end, tangentStart = ZERO, tangentEnd = ZERO }) => ({
      start,
      end,
      tangentStart,
      tangentEnd,
    })),
  };
}

export const nodeOf = (point: CagePoint, index: number): number => point.weld?.node ?? index;

const networks = new WeakMap<Cage, CageNetwork>();

/** Of plain outlines, node i is point i, and segment i is edge i, in its own direction. */
export function networkOf(cage: Cage): CageNetwork {
  const known = networks.get(cage);
  if (known) return known;
  const vertices: CageNode[] = [];
  const segments: CageSegment[] = [];
  let first = 0;
  for (const cell of cage) {
    cell.forEach((point, i) => {
      const next = (i + 1) % cell.length;
      const [start, end] = [nodeOf(point, first + i), nodeOf(cell[next], first + next)];
      const segment = { start, end, tangentStart: point.handleOut, tangentEnd: cell[next].handleIn };
      vertices[start] ??= bareNode(point);
      segments[point.weld?.segment ?? start] ??= point.weld && start > end ? reversedSegment(segment) : segment;
    });
    first += cell.length;
  }
  networks.set(cage, { vertices, segments });
  return { vertices, segments };
}

export type Weld = NonNullable<CagePoint['weld']>;

/** The cells that run through these nodes and segments. */
export function weldCells(cells: readonly (readonly Weld[])[], network: CageNetwork): Cage {
  const handle = (node: number, { segment }: Weld): Point => {
    const { start, tangentStart, tangentEnd } = network.segments[segment];
    return start === node ? tangentStart : tangentEnd;
  };
  return cells.map((cell) =>
    cell.map((weld, i) => {
      const { x, y, follows, twists } = network.vertices[weld.node];
      const [handleIn, handleOut] = [handle(weld.node, cell[(i || cell.length) - 1]), handle(weld.node, weld)];
      return { x, y, handleIn, handleOut, weld, ...(follows && { follows }), ...(twists && { twists }) };
    }),
  );
}

/**
 * The same cells, laid where `network` says. It must be numbered as `networkOf(shape)` is. Cells, nodes and segments that
 * it leaves as they were stay the same objects, so that a frame of a drag costs only as much as it moves.
 */
export function withNetwork(shape: Cage, network: CageNetwork): Cage {
  const before = networkOf(shape);
  const [vertices, segments, cells] = [before.vertices.slice(), before.segments.slice(), shape.slice()];
  for (const node of differing(before.vertices, network.vertices)) vertices[node] = bareNode(network.vertices[node]);
  for (const segment of differing(before.segments, network.segments)) {
    const { start, end, tangentStart, tangentEnd } = network.segments[segment];
    const bare = { start, end, tangentStart, tangentEnd };
    segments[segment] = start > end ? reversedSegment(bare) : bare;
  }
  const around = knownCells.get(shape) ?? cellsByNode(shape);
  for (const cell of new Set([...touchedNodes(before, network)].flatMap((node) => around[node]))) {
    [cells[cell]] = weldCells([shape[cell].map(({ weld }) => weld as Weld)], network);
  }
  networks.set(cells, { vertices, segments });
  knownCells.set(shape, around).set(cells, around);
  return cells;
}

/** The result of `cellsByNode`, which is handed on from a shape to those that are made of it. */
const knownCells = new WeakMap<Cage, readonly (readonly number[])[]>();

function cellsByNode(shape: Cage): number[][] {
  const found: number[][] = [];
  shape.forEach((points, cell) => points.forEach(({ weld }) => (found[(weld as Weld).node] ??= []).push(cell)));
  return found;
}

/** Where the second list holds another object than the first. */
export function differing<Item>(first: readonly Item[], second: readonly Item[]): number[] {
  const found: number[] = [];
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) found.push(i);
  return found;
}

/** The nodes that are other objects in one network than in the other, or that end a segment which is. */
export function touchedNodes(a: CageNetwork, b: CageNetwork): Set<number> {
  const touched = new Set(differing(a.vertices, b.vertices));
  for (const segment of differing(a.segments, b.segments))
    touched.add(a.segments[segment].start).add(a.segments[segment].end);
  return touched;
}

/** The numbers of the points that are each node. */
export function pointsByNode(cage: Cage): number[][] {
  const found: number[][] = [];
  cagePoints(cage).forEach((point, i) => (found[nodeOf(point, i)] ??= []).push(i));
  return found;
}

/** For each node, the steps that leave it. */
export function stepsByNode({ vertices, segments }: Pick<Network, 'vertices' | 'segments'>): Step[][] {
  const leaving = vertices.map((): Step[] => []);
  segments.forEach(({ start, end }, segment) => {
    leaving[start].push({ segment, reversed: false });
    leaving[end].push({ segment, reversed: true });
  });
  return leaving;
}

export const reversedStep = ({ segment, reversed }: Step): Step => ({ segment, reversed: !reversed });

export const reversedChain = (chain: Chain): Chain => chain.map(reversedStep).reverse();
export const stepKey = ({ segment, reversed }: Step): number => 2 * segment + Number(reversed);

/** The handle with which a step leaves its node. On a straight segment it lies a third of the way along. */
export function handleOf(network: CageNetwork, { segment, reversed }: Step): Point {
  const line = network.segments[segment];
  const own = reversed ? line.tangentEnd : line.tangentStart;
  const chord = subtract(network.vertices[line.end], network.vertices[line.start]);
  const lacking = 1 - handleShare(chord, line.tangentStart, line.tangentEnd);
  return lacking === 0 ? own : add(own, scale(chord, (reversed ? -lacking : lacking) / 3));
}

/** The network with some handles replaced. A straight segment gains both at once: with one, art would slide along it. */
export function withHandles(network: CageNetwork, handles: Iterable<readonly [Step, Point]>): CageNetwork {
  const segments = [...network.segments];
  const changed = { vertices: network.vertices, segments };
  for (const [step, handle] of handles) {
    const far = handleOf(changed, reversedStep(step));
    const [tangentStart, tangentEnd] = step.reversed ? [far, handle] : [handle, far];
    segments[step.segment] = { ...segments[step.segment], tangentStart, tangentEnd };
  }
  return changed;
}

export const networkCurve = (network: CageNetwork, segment: number): Cubic =>
  asWalked(segmentCurve(network, network.segments[segment]));

export const networkCurves = (network: CageNetwork): Cubic[] =>
  network.segments.map((_, i) => networkCurve(network, i));
