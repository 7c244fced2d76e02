import { stepEnd, stepStart, type Chain, type Step } from '../../../core/artwork/chains.ts';
import { isLine } from '../../../core/artwork/network.ts';
import type { Cage } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import { areInLine } from '../../../core/cage/network/joins.ts';
import { handleOf, networkOf, reversedChain, reversedStep, stepsByNode } from '../../../core/cage/network/network.ts';
import { ZERO, type Point } from '../../../core/geometry/point.ts';
import type { Held } from '../../editing/held.ts';

/** One point of a stroke: its node, and the steps that leave it back and onward. */
export interface Stop {
  readonly node: number;
  readonly handleIn?: Step;
  readonly handleOut?: Step;
}

/** A network as the editor holds it: in strokes that run straight through its junctions, and are welded there. */
export interface Strokes {
  readonly paths: readonly { readonly stops: readonly Stop[]; readonly closed: boolean }[];
  /** By held point. */
  readonly stops: readonly Stop[];
  readonly welds: readonly number[];
  /** By node: the first held point that it is. */
  readonly firsts: readonly number[];
}

const knownStrokes = new WeakMap<Cage, Strokes>();

export function strokesOf(cage: Cage): Strokes {
  const known = knownStrokes.get(cage);
  if (known) return known;
  const network = networkOf(cage);
  const chains =
    gridOf(cage)
      ?.lines.flat()
      .map((line) => line.flat()) ?? throughChains(cage);
  const paths = chains.map((chain) => {
    const last = chain[chain.length - 1];
    const closed = stepEnd(network, last) === stepStart(network, chain[0]);
    const stops = chain.map((step, i): Stop => {
      const before = i > 0 ? chain[i - 1] : closed && last;
      return { node: stepStart(network, step), handleOut: step, ...(before && { handleIn: reversedStep(before) }) };
    });
    return {
      stops: closed ? stops : [...stops, { node: stepEnd(network, last), handleIn: reversedStep(last) }],
      closed,
    };
  });
  const stops = paths.flatMap((path) => path.stops);
  const firsts: number[] = [];
  const welds = stops.map(({ node }, index) => (firsts[node] ??= index));
  knownStrokes.set(cage, { paths, stops, welds, firsts });
  return { paths, stops, welds, firsts };
}

function throughChains(cage: Cage): Chain[] {
  const network = networkOf(cage);
  const leaving = stepsByNode(network);
  const used = new Set<number>();
  function onward(step: Step): Step[] {
    const steps = leaving[stepEnd(network, step)];
    const back = handleOf(network, reversedStep(step));
    const next = steps.find(
      (other) => !used.has(other.segment) && (steps.length === 2 || areInLine(back, handleOf(network, other))),
    );
    if (!next) return [];
    used.add(next.segment);
    return [next, ...onward(next)];
  }
  return network.segments.flatMap((_, segment) => {
    if (used.has(segment)) return [];
    used.add(segment);
    const step = { segment, reversed: false };
    const ahead = onward(step);
    return [[...reversedChain(onward(reversedStep(step))), step, ...ahead]];
  });
}

const knownHeld = new WeakMap<Cage, Held>();

/** A cage or its pose, to be held. A smooth node shows its handles even while its lines are straight. */
export function heldOf(cage: Cage, shape: Cage): Held {
  const known = knownHeld.get(shape);
  if (known) return known;
  const network = networkOf(shape);
  const handle = (step: Step | undefined): Point => {
    if (!step) return ZERO;
    const segment = network.segments[step.segment];
    const shown =
      !isLine(segment) || [segment.start, segment.end].some((node) => network.vertices[node].follows === 'smooth');
    return shown ? handleOf(network, step) : ZERO;
  };
  const crossings = new Set(gridOf(cage)?.crossings.flat() ?? network.vertices.keys());
  const held = strokesOf(cage).paths.map(({ stops, closed }) => ({
    closed,
    anchors: stops.map(({ node, handleIn, handleOut }) => {
      const { x, y } = network.vertices[node];
      return { x, y, handleIn: handle(handleIn), handleOut: handle(handleOut), rider: !crossings.has(node) };
    }),
  }));
  knownHeld.set(shape, held);
  return held;
}

export const nodesOf = (cage: Cage, indices: readonly number[]): number[] => [
  ...new Set(indices.map((index) => strokesOf(cage).stops[index].node)),
];
