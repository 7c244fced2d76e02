import { stepCurve, stepEnd, stepStart, type Step } from '../../artwork/chains.ts';
import { IDENTITY, transformOffset, transformPoint, type Affine } from '../../geometry/affine.ts';
import { derivativeAt, pointAt, type Cubic } from '../../geometry/cubic.ts';
import { fitLinear } from '../../geometry/fit-linear.ts';
import { add, cross, distance, dot, length, scale, subtract, ZERO, type Point } from '../../geometry/point.ts';
import { remembered } from '../../remembered.ts';
import type { Cage } from '../cage.ts';
import { gridOf, sideCurve, type Side } from './grid.ts';
import { differing, handleOf, networkOf, reversedStep, stepKey, stepsByNode, withHandles } from './network.ts';
import type { CageNetwork, CageSegment } from './network.ts';

/** Handles within this share of their segment's length from a straight segment's are dropped. */
const STRAIGHT = 1e-9;

/** A step, and the node that its line leads to: the next crossing in a grid, else the next node. */
export interface Reach {
  readonly step: Step;
  readonly neighbour: number;
  /** The share of the way there that the step covers. */
  readonly share: number;
}

export const reachesByNode = remembered((cage: Cage): readonly (readonly Reach[])[] => {
  const network = networkOf(cage);
  const far = new Map<number, Omit<Reach, 'step'>>();
  for (const side of shapedSides(cage)) {
    const [first, last] = [side[0], side[side.length - 1]];
    far.set(stepKey(first), { neighbour: stepEnd(network, last), share: first.to });
    far.set(stepKey(reversedStep(last)), { neighbour: stepStart(network, first), share: 1 - last.from });
  }
  return stepsByNode(network).map((steps) =>
    steps.map((step) => ({ step, ...(far.get(stepKey(step)) ?? { neighbour: stepEnd(network, step), share: 1 }) })),
  );
});

/** By node: those that have it as a neighbour. */
const watchersByNode = remembered((cage: Cage): number[][] => {
  const watchers = reachesByNode(cage).map((): number[] => []);
  reachesByNode(cage).forEach((reaches, node) => reaches.forEach(({ neighbour }) => watchers[neighbour].push(node)));
  return watchers;
});

/** The sides of a grid that have nodes between their crossings. */
const shapedSides = remembered((cage: Cage): Side[] =>
  (gridOf(cage)?.lines.flat(2) ?? []).filter((side) => side.length > 1),
);

/**
 * The handles that a node's neighbours suggest. At a smooth node one linear map takes them all from the cage, so they
 * stay in line; in a grid they are those of a Catmull-Rom spline. At a corner each turns with its own chord.
 */
export function suggestedHandles(cage: Cage, shape: CageNetwork, node: number, follows: 'smooth' | 'corner'): Point[] {
  const rest = networkOf(cage);
  const reaches = reachesByNode(cage)[node];
  const chords = reaches.map(({ neighbour }) => {
    const [from, to] = [rest, shape].map(({ vertices }) => subtract(vertices[neighbour], vertices[node]));
    return { from, to, weight: 1 / length(from) };
  });
  const similarities = chords.map(({ from, to }): Affine => {
    const [cos, sin] = [dot(from, to) / dot(from, from), cross(from, to) / dot(from, from)];
    return [cos, sin, -sin, cos, 0, 0];
  });
  const shared = follows === 'smooth' ? fitLinear(chords, similarities[0]) : null;
  return reaches.map(({ step }, i) => transformOffset(shared ?? similarities[i], handleOf(rest, step)));
}

/**
 * Moves nodes of a pose, each by its own map, with their handles. Handles that follow change by as much as what the
 * neighbours suggest does, so they keep whatever a preset gave them.
 */
export function transformNodes(
  cage: Cage,
  before: CageNetwork,
  mapOf: (node: number) => Affine | undefined,
): CageNetwork {
  const maps = before.vertices.map((_, node) => mapOf(node));
  const nodes: number[] = [];
  maps.forEach((map, node) => map && nodes.push(node));
  const [allReaches, watchers] = [reachesByNode(cage), watchersByNode(cage)];
  const moved = transformRigidly(before, maps, nodes, allReaches);
  const affected = [...new Set(nodes.flatMap((node) => [node, ...watchers[node]]))].sort((a, b) => a - b);
  const handles = affected.flatMap((node) => {
    const [reaches, { follows }] = [allReaches[node], before.vertices[node]];
    if (!follows) {
      // A straight segment between two such nodes stays straight. Otherwise its handle stays, as a real one would.
      const kept = reaches.filter(({ neighbour }) => before.vertices[neighbour].follows);
      return kept.map(({ step }) => [step, transformOffset(maps[node] ?? IDENTITY, handleOf(before, step))] as const);
    }
    const [was, now] = [before, moved].map((shape) => suggestedHandles(cage, shape, node, follows));
    return reaches.map(({ step }, i) => {
      const own = transformOffset(maps[node] ?? IDENTITY, subtract(handleOf(before, step), was[i]));
      return [step, add(now[i], own)] as const;
    });
  });
  const { vertices, segments } = carrySides(cage, before, withHandles(moved, handles), (node) => !maps[node]);
  const plain = segments.slice();
  for (const segment of differing(before.segments, segments))
    plain[segment] = straightSegment(vertices, segments[segment], STRAIGHT);
  return { vertices, segments: plain };
}

/** Each handle goes with its own node, and no other. `nodes` are those that have a map. */
function transformRigidly(
  network: CageNetwork,
  maps: readonly (Affine | undefined)[],
  nodes: readonly number[],
  reaches: readonly (readonly Reach[])[],
): CageNetwork {
  const turned = (node: number, offset: Point): Point => transformOffset(maps[node] ?? IDENTITY, offset);
  const [vertices, segments] = [network.vertices.slice(), network.segments.slice()];
  for (const node of nodes) {
    const vertex = network.vertices[node];
    const twists = vertex.twists?.map((twist) => turned(node, twist));
    vertices[node] = { ...vertex, ...transformPoint(maps[node] as Affine, vertex), ...(twists && { twists }) };
    for (const { step } of reaches[node]) {
      const { start, end, tangentStart, tangentEnd } = network.segments[step.segment];
      segments[step.segment] = {
        start,
        end,
        tangentStart: turned(start, tangentStart),
        tangentEnd: turned(end, tangentEnd),
      };
    }
  }
  return { vertices, segments };
}

/** After a change to the ends of a grid's sides, bends the nodes between them along, on each side where all are free. */
export function carrySides(
  cage: Cage,
  before: CageNetwork,
  after: CageNetwork,
  isFree: (node: number) => boolean = () => true,
): CageNetwork {
  const vertices = [...after.vertices];
  const handles: [Step, Point][] = [];
  for (const side of shapedSides(cage)) {
    const [was, now] = [before, after].map((shape) => sideCurve(side, (step) => stepCurve(shape, step)));
    if (was.every((control, i) => distance(control, now[i]) === 0)) continue;
    if (!side.slice(1).every((step) => isFree(stepStart(before, step)))) continue;
    const change: Cubic = [
      subtract(now[0], was[0]),
      subtract(now[1], was[1]),
      subtract(now[2], was[2]),
      subtract(now[3], was[3]),
    ];
    for (const step of side) {
      const third = (step.to - step.from) / 3;
      const back = reversedStep(step);
      handles.push([step, add(handleOf(before, step), scale(derivativeAt(change, step.from), third))]);
      handles.push([back, add(handleOf(before, back), scale(derivativeAt(change, step.to), -third))]);
      const node = stepStart(before, step);
      if (step !== side[0]) vertices[node] = { ...vertices[node], ...add(vertices[node], pointAt(change, step.from)) };
    }
  }
  return handles.length > 0 ? withHandles({ vertices, segments: after.segments }, handles) : after;
}

/** Drops the handles of each segment that is a straight line without them. */
export function straightened({ vertices, segments }: CageNetwork, slack: number = STRAIGHT): CageNetwork {
  return { vertices, segments: segments.map((segment) => straightSegment(vertices, segment, slack)) };
}

function straightSegment(vertices: readonly Point[], segment: CageSegment, slack: number): CageSegment {
  const third = scale(subtract(vertices[segment.end], vertices[segment.start]), 1 / 3);
  const bend = distance(segment.tangentStart, third) + length(add(segment.tangentEnd, third));
  return bend <= slack * length(third) ? { ...segment, tangentStart: ZERO, tangentEnd: ZERO } : segment;
}
