import { stepStart, type Step } from '../../artwork/chains.ts';
import { isLine } from '../../artwork/network.ts';
import { angleBetween, scale, type Point } from '../../geometry/point.ts';
import type { Cage } from '../cage.ts';
import { carrySides, reachesByNode, straightened, suggestedHandles } from './move.ts';
import { bareNode, handleOf, withHandles, type CageNetwork } from './network.ts';

/** Two handles that miss a straight line by less than this many radians look smooth. */
const IN_LINE = 0.02;

export const areInLine = (a: Point, b: Point): boolean => Math.abs(angleBetween(a, scale(b, -1))) < IN_LINE;

/** A node whose handles stay put is smooth if a curve runs straight through it. */
export function isSmoothNode(cage: Cage, shape: CageNetwork, node: number): boolean {
  const { follows } = shape.vertices[node];
  if (follows) return follows === 'smooth';
  const curved = reachesByNode(cage)[node].filter(({ step }) => !isLine(shape.segments[step.segment]));
  const handles = curved.map(({ step }) => handleOf(shape, step));
  return handles.some((a, i) => handles.slice(i + 1).some((b) => areInLine(a, b)));
}

/** Gives nodes the handles that their neighbours suggest, which follow from then on. */
export function withJoins(
  cage: Cage,
  shape: CageNetwork,
  nodes: readonly number[],
  follows: 'smooth' | 'corner',
): CageNetwork {
  const handles = nodes.flatMap((node) =>
    suggestedHandles(cage, shape, node, follows).map(
      (handle, i) => [reachesByNode(cage)[node][i].step, handle] as const,
    ),
  );
  const joined = carrySides(cage, shape, withHandles(shape, handles), (node) => !nodes.includes(node));
  const vertices = joined.vertices.map((vertex, node) =>
    nodes.includes(node) ? { x: vertex.x, y: vertex.y, follows } : vertex,
  );
  return straightened({ ...joined, vertices });
}

/** Sets handles by hand. The nodes that they belong to keep all their handles as they are from then on. */
export function withHeldHandles(shape: CageNetwork, handles: readonly (readonly [Step, Point])[]): CageNetwork {
  const held = new Set(handles.map(([step]) => stepStart(shape, step)));
  const vertices = shape.vertices.map((vertex, node) =>
    held.has(node) ? bareNode({ ...vertex, follows: undefined }) : vertex,
  );
  return { ...withHandles(shape, handles), vertices };
}
