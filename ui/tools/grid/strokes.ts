import { stepEnd, stepStart, type Chain, type Step } from '../../../core/artwork/chains.ts';
import { isLine } from '../../../core/artwork/network.ts';
import type { Cage } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import { areInLine } from '../../../core/cage/network/joins.ts';
import {
  handleOf,
  networkOf,
  reversedChain,
  reversedStep,
  stepsByNode,
  touchedNodes,
} from '../../../core/cage/network/network.ts';
import type { CageNetwork } from '../../../core/cage/network/network.ts';
import { ZERO, type Point } from '../../../core/geometry/point.ts';
import { remembered } from '../../../core/remembered.ts';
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

export const strokesOf = remembered((cage: Cage): Strokes => {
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
  return { paths, stops, welds, firsts };
});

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

/** A cage or its pose, to be held. A smooth node shows its handles even while its lines are straight. */
export const heldOf = (cage: Cage, shape: Cage): Held => holderOf(cage)(shape);

/** Strokes that are as they were in the shape before stay the same objects, and so need not be drawn again. */
const holderOf = remembered((cage: Cage): ((shape: Cage) => Held) => {
  const crossings = new Set(gridOf(cage)?.crossings.flat() ?? networkOf(cage).vertices.keys());
  const { paths } = strokesOf(cage);
  const through: number[][] = [];
  paths.forEach(({ stops }, path) => stops.forEach(({ node }) => (through[node] ??= []).push(path)));
  let last: { readonly network: CageNetwork; readonly held: Held } | null = null;
  return remembered((shape: Cage): Held => {
    const [network, before] = [networkOf(shape), last];
    const handle = (step: Step | undefined): Point => {
      if (!step) return ZERO;
      const segment = network.segments[step.segment];
      const isSmooth = (node: number): boolean => network.vertices[node].follows === 'smooth';
      return !isLine(segment) || isSmooth(segment.start) || isSmooth(segment.end) ? handleOf(network, step) : ZERO;
    };
    const touched = before && new Set([...touchedNodes(before.network, network)].flatMap((node) => through[node]));
    const held = paths.map(({ stops, closed }, i) => {
      if (before && !touched?.has(i)) return before.held[i];
      const anchors = stops.map(({ node, handleIn, handleOut }) => {
        const { x, y } = network.vertices[node];
        return { x, y, handleIn: handle(handleIn), handleOut: handle(handleOut), rider: !crossings.has(node) };
      });
      return { closed, anchors };
    });
    last = { network, held };
    return held;
  });
});

export const nodesOf = (cage: Cage, indices: readonly number[]): number[] => [
  ...new Set(indices.map((index) => strokesOf(cage).stops[index].node)),
];
