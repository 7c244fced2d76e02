import { isLine } from '../../artwork/network.ts';
import { add, angleBetween, distance, length, lerp, subtract, ZERO, type Point } from '../../geometry/point.ts';
import type { Cage } from '../cage.ts';
import { nearestTurn, swing } from '../swing.ts';
import { handleOf, networkOf, stepsByNode, withNetwork, type CageNetwork, type CageNode } from './network.ts';

/** Conjugate gradients stop when the squared residual has fallen by this much. */
const SOLVED = 1e-20;

/**
 * `blendPoses` for networks. Each segment's chord is blended by length and direction. The chords cannot all be kept,
 * so the nodes go where they keep them best, by least squares; those within `still` of each other do not move.
 */
export function blendNetworks(start: Cage, end: Cage, t: number, still: number): Cage {
  const [from, to] = [networkOf(start), networkOf(end)];
  const [before, after] = [from, to].map(({ vertices, segments }) =>
    segments.map(({ start: a, end: b }) => subtract(vertices[b], vertices[a])),
  );
  const turns = chordTurns(from, before, after);
  const misses = before.map((chord, i) => subtract(swing(chord, after[i], t, turns[i]), lerp(chord, after[i], t)));
  const stiffness = before.map((chord, i) => 1 / (length(chord) + length(after[i]) + still));
  const isStill = from.vertices.map((node, i) => distance(node, to.vertices[i]) <= still);
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    shifts(
      from,
      misses.map((miss) => miss[axis]),
      stiffness,
      isStill,
    ),
  );

  const vertices = from.vertices.map((node, i): CageNode => {
    const other = to.vertices[i];
    const twistAt = ({ twists = [ZERO] }: CageNode, k: number): Point => twists[k % twists.length] ?? ZERO;
    const count = Math.max(node.twists?.length ?? 0, other.twists?.length ?? 0);
    const twists = Array.from({ length: count }, (_, k) => lerp(twistAt(node, k), twistAt(other, k), t));
    const { follows } = t < 0.5 ? node : other;
    return {
      ...add(lerp(node, other, t), { x: xs[i], y: ys[i] }),
      ...(follows && { follows }),
      ...(count > 0 && { twists }),
    };
  });
  const segments = from.segments.map((own, segment) => {
    if (isLine(own) && isLine(to.segments[segment])) return own;
    const [tangentStart, tangentEnd] = [false, true].map((reversed) =>
      swing(handleOf(from, { segment, reversed }), handleOf(to, { segment, reversed }), t, turns[segment]),
    );
    return { ...own, tangentStart, tangentEnd };
  });
  return withNetwork(start, { vertices, segments });
}

/** Outward from the calmest chord, each goes the way round that its neighbour does, so that a curl stays in one piece. */
function chordTurns(network: CageNetwork, before: readonly Point[], after: readonly Point[]): number[] {
  const turns = before.map((chord, i) => angleBetween(chord, after[i]));
  const leaving = stepsByNode(network);
  const settled = new Set<number>();
  for (const calmest of [...turns.keys()].sort((a, b) => Math.abs(turns[a]) - Math.abs(turns[b]))) {
    if (settled.has(calmest)) continue;
    settled.add(calmest);
    const queue = [calmest];
    for (const segment of queue) {
      const { start, end } = network.segments[segment];
      for (const { segment: next } of [...leaving[start], ...leaving[end]]) {
        if (settled.has(next)) continue;
        turns[next] = nearestTurn(turns[next], turns[segment]);
        settled.add(next);
        queue.push(next);
      }
    }
  }
  return turns;
}

/** The shifts of the nodes whose differences along the segments come nearest to `wanted`, by conjugate gradients. */
function shifts(
  { segments }: CageNetwork,
  wanted: readonly number[],
  stiffness: readonly number[],
  isStill: readonly boolean[],
): number[] {
  const pulls = (along: (segment: number) => number): number[] => {
    const sums = isStill.map(() => 0);
    segments.forEach(({ start, end }, segment) => {
      sums[start] -= stiffness[segment] * along(segment);
      sums[end] += stiffness[segment] * along(segment);
    });
    return sums.map((sum, node) => (isStill[node] ? 0 : sum));
  };
  const inner = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  let solution = isStill.map(() => 0);
  let residual = pulls((segment) => wanted[segment]);
  let direction = residual;
  const first = inner(residual, residual);
  for (let step = 0, size = first; size > SOLVED * first && step < 2 * isStill.length; step++) {
    const response = pulls((segment) => direction[segments[segment].end] - direction[segments[segment].start]);
    const stride = size / inner(direction, response);
    if (!(stride > 0 && stride < Infinity)) break;
    solution = solution.map((value, i) => value + stride * direction[i]);
    residual = residual.map((value, i) => value - stride * response[i]);
    const next = inner(residual, residual);
    direction = residual.map((value, i) => value + (next / size) * direction[i]);
    size = next;
  }
  return solution;
}
