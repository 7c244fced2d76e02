import { stepCurve, stepEnd, stepStart, type Step } from '../../artwork/chains.ts';
import type { Affine } from '../../geometry/affine.ts';
import { startDirection, type Cubic } from '../../geometry/cubic.ts';
import { distance, dot, lerp, subtract } from '../../geometry/point.ts';
import { remembered } from '../../remembered.ts';
import { isNetwork, type Cage } from '../cage.ts';
import { networkOf, reversedChain, reversedStep, stepKey, stepsByNode, type CageNetwork } from './network.ts';
import { cellLoops, innerSegments } from './regions.ts';

/** One segment of a cell's side, and the stretch of the side that it covers, from 0 to 1. */
export interface SideStep extends Step {
  readonly from: number;
  readonly to: number;
}

/** The line from one crossing to the next. Nodes along the way only shape it. */
export type Side = readonly SideStep[];

/**
 * A network whose cells stand in rows and columns. It is described on the unit square: axis 0 is u, which runs along
 * the rows, and axis 1 is v. The origin is the corner that has the lowest number.
 */
export interface Grid {
  /** By axis: where along it the lines that cross it stand, from 0 to 1. */
  readonly knots: readonly [readonly number[], readonly number[]];
  /** `crossings[j][i]` is the node at `knots[0][i]`, `knots[1][j]`. */
  readonly crossings: readonly (readonly number[])[];
  /** `lines[axis][line][k]` is side k of a line that runs along the axis. */
  readonly lines: readonly [readonly (readonly Side[])[], readonly (readonly Side[])[]];
  /** From the unit square to the parallelogram of three of the corners. */
  readonly frame: Affine;
}

export const AXES = [0, 1] as const;
export type GridAxis = (typeof AXES)[number];

/** The cells around a crossing, by their direction from it in u and v. */
export const QUADRANTS = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
] as const;

/** The cage as a grid, or null if it is none. Grids are recognised, not marked, so a drawn one counts too. */
export const gridOf: (cage: Cage) => Grid | null = remembered((cage: Cage) =>
  isNetwork(cage) ? findGrid(cage, networkOf(cage)) : null,
);

function findGrid(cage: Cage, network: CageNetwork): Grid | null {
  const leaving = stepsByNode(network);
  const [loops, inner] = [cellLoops(cage), innerSegments(cage)];
  const sharpness = (node: number): number => {
    const [a, b] = leaving[node].map((step) => startDirection(stepCurve(network, step)));
    return dot(a, b);
  };
  const corners = [...leaving.keys()]
    .filter((node) => leaving[node].length === 2 && !inner[leaving[node][0].segment])
    .sort((a, b) => sharpness(b) - sharpness(a))
    .slice(0, 4);
  const isCrossing = (node: number): boolean => leaving[node].length > 2 || corners.includes(node);
  const quads = loops.map((loop) => sidesOf(loop, (step) => isCrossing(stepStart(network, step))));
  if (corners.length < 4 || quads.some((sides) => sides.length !== 4)) return null;

  const cells = arrange(quads, (side) => stepStart(network, side[0]) === Math.min(...corners));
  if (!cells) return null;
  const last = <Item>(items: readonly Item[]): Item => items[items.length - 1];
  const across = [...cells.map((row) => row.map(([top]) => top)), last(cells).map((sides) => reversedChain(sides[2]))];
  const down = [
    ...cells[0].map((_, i) => cells.map((row) => reversedChain(row[i][3]))),
    cells.map((row) => last(row)[1]),
  ];
  const crossings = across.map((line) => [
    ...line.map((side) => stepStart(network, side[0])),
    stepEnd(network, last(last(line))),
  ]);
  if (new Set(crossings.flat()).size !== across.length * down.length) return null;

  const knotsAlong = (nodes: readonly number[]): number[] =>
    shares(nodes.slice(1).map((node, i) => distance(network.vertices[node], network.vertices[nodes[i]])));
  const measured = (line: readonly (readonly Step[])[]): Side[] =>
    line.map((side) => {
      const stops = knotsAlong([stepStart(network, side[0]), ...side.map((step) => stepEnd(network, step))]);
      return side.map(({ segment, reversed }, i) => ({ segment, reversed, from: stops[i], to: stops[i + 1] }));
    });
  const origin = network.vertices[crossings[0][0]];
  const [u, v] = [last(crossings[0]), last(crossings)[0]].map((node) => subtract(network.vertices[node], origin));
  return {
    knots: [knotsAlong(crossings[0]), knotsAlong(crossings.map(([node]) => node))],
    crossings,
    lines: [across.map(measured), down.map(measured)],
    frame: [u.x, u.y, v.x, v.y, origin.x, origin.y],
  };
}

/** Where each of the lengths ends, laid end to end from 0 to 1. */
function shares(lengths: readonly number[]): number[] {
  let sum = 0;
  return [0, ...lengths.map((length) => (sum += length))].map((stop) => stop / sum);
}

function sidesOf(loop: readonly Step[], startsSide: (step: Step) => boolean): Step[][] {
  const starts = [...loop.keys()].filter((i) => startsSide(loop[i]));
  return starts.map((start, i) =>
    i + 1 < starts.length ? loop.slice(start, starts[i + 1]) : [...loop.slice(start), ...loop.slice(0, starts[0])],
  );
}

/** A cell's sides: top, right, bottom, left, each walked on round the cell. */
type Quad = readonly (readonly Step[])[];

/** Lays the cells out in rows, from the one whose top `isFirst`. Null unless they fill a rectangle. */
function arrange(quads: readonly Quad[], isFirst: (side: readonly Step[]) => boolean): Quad[][] | null {
  const owners = new Map(quads.flatMap((quad) => quad.map((side, k) => [stepKey(side[0]), { quad, k }] as const)));
  const turned = (quad: Quad, top: number): Quad => quad.map((_, k) => quad[(top + k) % 4]);
  const beyond = (quad: Quad, side: number): Quad | null => {
    const owner = owners.get(stepKey(reversedStep(quad[side][quad[side].length - 1])));
    return owner ? turned(owner.quad, owner.k + 6 - side) : null;
  };
  const run = (first: Quad | null, side: number): Quad[] => {
    const found: Quad[] = [];
    for (let quad = first; quad && found.length <= quads.length; quad = beyond(quad, side)) found.push(quad);
    return found;
  };
  const start = [...owners.values()].find(({ quad, k }) => isFirst(quad[k]));
  const rows = run(start ? turned(start.quad, start.k) : null, 2).map((first) => run(first, 1));
  const fits = rows.every(
    (row, j) =>
      row.length * rows.length === quads.length &&
      row.every((quad, i) => beyond(quad, 2)?.[0] === rows[j + 1]?.[i]?.[0]),
  );
  return rows.length > 0 && fits ? rows : null;
}

export const crossingAt = ({ crossings }: Grid, axis: GridAxis, line: number, k: number): number =>
  axis === 0 ? crossings[line][k] : crossings[k][line];

/** The interval between the sorted knots that holds a value, or the nearest. */
export function intervalOf(knots: ArrayLike<number>, value: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The one cubic that has a side's ends, and its derivatives there. */
export function sideCurve(side: Side, curveOf: (step: Step) => Cubic): Cubic {
  if (side.length === 1) return curveOf(side[0]);
  const [first, last] = [side[0], side[side.length - 1]];
  const [[a, b], [, , c, d]] = [curveOf(first), curveOf(last)];
  return [a, lerp(a, b, 1 / first.to), lerp(d, c, 1 / (1 - last.from)), d];
}
