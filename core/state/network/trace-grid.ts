import type { Cage } from '../../cage/cage.ts';
import { cutIntoCells } from '../../cage/network/cells.ts';
import { AXES, gridOf, QUADRANTS, type Grid, type GridAxis } from '../../cage/network/grid.ts';
import { straightened } from '../../cage/network/move.ts';
import { networkOf, segmentAlong, withNetwork, type CageNode, type CageSegment } from '../../cage/network/network.ts';
import { pointAt, type Cubic } from '../../geometry/cubic.ts';
import { add, distance, length, scale, subtract, ZERO, type Point } from '../../geometry/point.ts';
import { oneSidedDerivative } from '../../geometry/probe-map.ts';
import { checkLimit } from '../../limits.ts';
import { cellControls } from '../../methods/cells/controls.ts';
import { DIFFERENCE_ERROR } from './carry.ts';

/** Takes the unit square to the art. */
export type Surface = (u: number, v: number) => Point;

export interface Tracing {
  readonly rest: Surface;
  readonly posed: Surface;
  /** By axis, from 0 to 1: where the lines go. */
  readonly knots: Grid['knots'];
  /** By axis: where a line may get a node between two crossings, because the surfaces change there. */
  readonly breaks: Grid['knots'];
  /** By axis: where else the surfaces change. No difference is taken across these. */
  readonly seams: Grid['knots'];
  /** How often a side may be halved where there is no break. */
  readonly halvings: number;
  /** How far a line may stray from the posed surface, in the art's units. */
  readonly tolerance: number;
}

/** The step of a finite difference, unless a seam is nearer. */
const STEP = 2e-3;
/** Two seams this near are one, rounded; and samples keep this far inside the square, where the warp is smooth. */
const SAME_SEAM = 1e-6;
/** Nodes on a side keep this far apart, or they would count as one. */
const LEAST_GAP = 5e-4;
/** A twist moves art by this share of itself times its cell's area. */
const TWIST_REACH = (4 / 27) ** 2;
/** Of the tolerance: a twist that moves art by less is left out. */
const FAINT = 0.05;

/** The grid whose lines and twists are those of a warp. */
export function traceGrid(tracing: Tracing): { cage: Cage; pose: Cage } {
  const { knots, rest, posed } = tracing;
  checkLimit('cageNodes', knots[0].length * knots[1].length);
  const places = knots[1].flatMap((v) => knots[0].map((u) => [u, v]));
  const segments: [CageSegment[], CageSegment[]] = [[], []];
  const steps = AXES.map((axis) => stepFinder([...tracing.seams[axis], ...tracing.breaks[axis]]));
  for (const axis of AXES) {
    knots[1 - axis].forEach((across, line) => {
      const curves = [rest, posed].map((surface) => new TracedLine(surface, axis, across, steps[axis]));
      const crossing = (k: number): number => (axis === 0 ? line * knots[0].length + k : k * knots[0].length + line);
      for (let k = 0; k + 1 < knots[axis].length; k++) {
        const stops = curves[1].stopsBetween(knots[axis][k], knots[axis][k + 1], tracing);
        const between = stops.slice(1, -1).map((along) => places.push(axis ? [across, along] : [along, across]) - 1);
        const nodes = [crossing(k), ...between, crossing(k + 1)];
        curves.forEach((curve, side) => {
          for (let i = 1; i < stops.length; i++) {
            segments[side].push(segmentAlong(nodes[i - 1], nodes[i], curve.cubic(stops[i - 1], stops[i]), false));
          }
        });
      }
    });
  }
  const [cage, pose] = [rest, posed].map((surface, side) => {
    const isCrossing = (node: number): boolean => node < knots[0].length * knots[1].length;
    const vertices = places.map(([u, v], node): CageNode => ({
      ...surface(u, v),
      ...(isCrossing(node) && { follows: 'smooth' }),
    }));
    return straightened({ vertices, segments: segments[side] }, DIFFERENCE_ERROR);
  });
  return withTwists(cutIntoCells({ cage, pose }), tracing, places, steps);
}

/** Gives the step of a difference from a place, in a direction, that stays short of the next seam. */
type StepFinder = (at: number, direction: number) => number;

function stepFinder(seams: readonly number[]): StepFinder {
  return (at, direction) => {
    const room = seams.map((seam) => direction * (seam - at)).filter((gap) => gap > SAME_SEAM);
    return direction * Math.min(STEP, Math.min(...room) / 5);
  };
}

const inside = (value: number): number => Math.min(1 - SAME_SEAM, Math.max(SAME_SEAM, value));

/** One line of a surface. It remembers what it has measured, since the search for nodes asks again and again. */
class TracedLine {
  private readonly known = new Map<string, Point>();

  constructor(
    private readonly surface: Surface,
    private readonly axis: GridAxis,
    private readonly across: number,
    private readonly stepFrom: StepFinder,
  ) {}

  /** The cubic with the line's places and derivatives at two parameters. */
  cubic(from: number, to: number): Cubic {
    const handle = (at: number, other: number): Point =>
      add(this.measure(at, 0), scale(this.measure(at, Math.sign(other - at)), (other - at) / 3));
    return [this.measure(from, 0), handle(from, to), handle(to, from), this.measure(to, 0)];
  }

  /** The fewest nodes, more or less, with which cubics follow the line from one crossing to the next. */
  stopsBetween(from: number, to: number, { breaks, halvings, tolerance }: Tracing): number[] {
    const split = (start: number, end: number, depth: number): number[] => {
      const candidates = breaks[this.axis].filter((at) => at > start + LEAST_GAP && at < end - LEAST_GAP);
      if (this.worst(start, end, candidates).error <= tolerance) return [];
      if (candidates.length === 0 && (depth === halvings || end - start < 4 * LEAST_GAP)) return [];
      const at = candidates.length > 0 ? this.worst(start, end, candidates).candidate : (start + end) / 2;
      const deeper = candidates.length > 0 ? depth : depth + 1;
      return [...split(start, at, deeper), at, ...split(at, end, deeper)];
    };
    const stops = [from, ...split(from, to, 0), to];
    for (let i = stops.length - 2; i > 0; i--) {
      const skipped = breaks[this.axis].filter((at) => at > stops[i - 1] && at < stops[i + 1]);
      if (this.worst(stops[i - 1], stops[i + 1], skipped).error <= tolerance) stops.splice(i, 1);
    }
    return stops;
  }

  /** How far one cubic strays from the line, and at which of the candidates it strays most. */
  private worst(from: number, to: number, candidates: readonly number[]): { error: number; candidate: number } {
    const cubic = this.cubic(from, to);
    const errors = [...candidates, ...[0.2, 0.4, 0.6, 0.8].map((share) => from + share * (to - from))].map((at) =>
      distance(this.measure(at, 0), pointAt(cubic, (at - from) / (to - from))),
    );
    const atCandidates = errors.slice(0, candidates.length);
    return { error: Math.max(...errors), candidate: candidates[atCandidates.indexOf(Math.max(...atCandidates))] };
  }

  /** The place at a parameter, or with a direction of ±1, the derivative on that side of it. */
  private measure(at: number, direction: number): Point {
    const key = `${at} ${direction}`;
    const placeAt = (along: number, across: number): Point =>
      this.axis === 0 ? this.surface(along, across) : this.surface(across, along);
    const value =
      this.known.get(key) ??
      (direction === 0
        ? placeAt(at, this.across)
        : oneSidedDerivative((t) => placeAt(at + t, inside(this.across)), this.stepFrom(at, direction)));
    this.known.set(key, value);
    return value;
  }
}

/** Adds at each crossing what the posed surface twists beyond what the lines imply. */
function withTwists(
  { cage, pose }: { cage: Cage; pose: Cage },
  { posed, knots, tolerance }: Tracing,
  places: readonly (readonly number[])[],
  steps: readonly StepFinder[],
): { cage: Cage; pose: Cage } {
  const grid = gridOf(cage);
  if (!grid) return { cage, pose };
  const { patches, read } = cellControls(cage);
  if (!patches) return { cage, pose };
  const [controls, network] = [read(pose), networkOf(pose)];
  // Cells are walked clockwise, so where u and v are not, the grid has them the other way round.
  const swapped = grid.crossings[0][1] !== 1;
  const [widest, tallest] = knots.map((stops) => Math.max(...stops.slice(1).map((stop, i) => stop - stops[i])));
  const isFaint = (twist: Point): boolean => TWIST_REACH * widest * tallest * length(twist) <= FAINT * tolerance;
  const vertices = [...network.vertices];
  grid.crossings.forEach((row, j) =>
    row.forEach((node, i) => {
      const [u, v] = places[node];
      const added = QUADRANTS.map((directions, quadrant) => {
        const implied = patches.twistAt(i, j, quadrant, controls);
        if (!implied) return null;
        const [du, dv] = swapped ? [directions[1], directions[0]] : directions;
        const alongU = (t: number): Point => oneSidedDerivative((s) => posed(u + s, v + t), steps[0](u, du));
        return subtract(oneSidedDerivative(alongU, steps[1](v, dv)), implied);
      });
      const found = added.filter((twist) => twist !== null);
      const mean = scale(found.reduce(add, ZERO), 1 / found.length);
      const twists = found.every((twist) => isFaint(subtract(twist, mean)))
        ? [mean]
        : added.map((twist) => twist ?? ZERO);
      if (!twists.every(isFaint)) vertices[node] = { ...vertices[node], twists };
    }),
  );
  return { cage, pose: withNetwork(cage, { ...network, vertices }) };
}
