import { cross, distance, add, subtract } from '../../geometry/point.ts';
import { reversedSegment, stepsByNode, type CageNetwork, type CageSegment } from './network.ts';

// Other tools may renumber a network's vertices and segments, and turn segments round. These find the old order again.

/**
 * `drawn` with its segments in the order and direction of `like`'s, or null if they do not join the same nodes. Node i
 * of `like` is node `numbers[i]` of `drawn`.
 */
export function alignByNumber(
  like: CageNetwork,
  drawn: CageNetwork,
  numbers: readonly number[] = like.vertices.map((_, node) => node),
): CageNetwork | null {
  if (like.vertices.length !== drawn.vertices.length || like.segments.length !== drawn.segments.length) return null;
  const vertices = numbers.map((node) => drawn.vertices[node]);
  const inPlace = like.segments.every(
    ({ start, end }, i) => drawn.segments[i].start === numbers[start] && drawn.segments[i].end === numbers[end],
  );
  if (inPlace && numbers.every((node, i) => node === i)) return drawn;

  const back: number[] = [];
  numbers.forEach((node, i) => (back[node] = i));
  const renumbered = drawn.segments.map((segment) => ({
    ...segment,
    start: back[segment.start],
    end: back[segment.end],
  }));
  const [wanted, found] = [inOrderOfEnds(like), inOrderOfEnds({ vertices, segments: renumbered })];
  const segments: CageSegment[] = [];
  for (const [rank, place] of wanted.entries()) {
    const [own, other] = [like.segments[place], renumbered[found[rank]]];
    segments[place] = other.start === own.start ? other : reversedSegment(other);
    if (segments[place].start !== own.start || segments[place].end !== own.end) return null;
  }
  return { vertices, segments };
}

/** Segments that join the same two nodes are told apart by how far to the left they bow. */
function inOrderOfEnds({ vertices, segments }: CageNetwork): number[] {
  const keys = segments.map(({ start, end, tangentStart, tangentEnd }) => {
    const [low, high] = [Math.min(start, end), Math.max(start, end)];
    return { low, high, bow: cross(subtract(vertices[high], vertices[low]), add(tangentStart, tangentEnd)) };
  });
  return keys
    .map((_, segment) => segment)
    .sort((a, b) => keys[a].low - keys[b].low || keys[a].high - keys[b].high || keys[a].bow - keys[b].bow);
}

/** A step of MurmurHash3's finaliser, which spreads every bit. */
function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

/**
 * `drawn` numbered as `like` is, or null if they are not the same network. It is colour refinement (Weisfeiler and
 * Leman, 1968) on both at once: a node's colour takes in its neighbours' until that tells no more nodes apart. Where a
 * symmetry leaves a choice, the two nodes that lie nearest each other are paired. `marks` are colours to start from,
 * for the nodes of `like` and then those of `drawn`.
 */
export function matchNetwork(like: CageNetwork, drawn: CageNetwork, marks?: readonly number[]): CageNetwork | null {
  const count = like.vertices.length;
  if (count !== drawn.vertices.length || like.segments.length !== drawn.segments.length) return null;
  const neighbours = [like, drawn].flatMap((network, side) =>
    stepsByNode(network).map((steps) =>
      steps.map(({ segment, reversed }) => side * count + network.segments[segment][reversed ? 'start' : 'end']),
    ),
  );
  let colours = neighbours.map((_, node) => scramble(1 + (marks?.[node] ?? 0)));
  for (;;) {
    for (let before = 0, now = new Set(colours).size; now > before; [before, now] = [now, new Set(colours).size]) {
      const old = colours;
      colours = neighbours.map((others, node) =>
        scramble(others.reduce((sum, other) => (sum + scramble(old[other] + 1)) | 0, Math.imul(old[node], 31))),
      );
    }
    const classes = new Map<number, [number[], number[]]>();
    colours.forEach((colour, node) => {
      if (!classes.has(colour)) classes.set(colour, [[], []]);
      classes.get(colour)?.[node < count ? 0 : 1].push(node % count);
    });
    const numbers: number[] = [];
    let nearest = { own: -1, other: -1, gap: Infinity };
    for (const [owns, others] of classes.values()) {
      if (owns.length !== others.length) return null;
      numbers[owns[0]] = others[0];
      for (const own of owns.length > 1 ? owns : []) {
        for (const other of others) {
          const gap = distance(like.vertices[own], drawn.vertices[other]);
          if (nearest.own < 0 || gap < nearest.gap) nearest = { own, other, gap };
        }
      }
    }
    if (nearest.own < 0) return alignByNumber(like, drawn, numbers);
    colours[nearest.own] = colours[count + nearest.other] = scramble(colours[nearest.own] + classes.size);
  }
}
