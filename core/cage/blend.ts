import { about, compose, rotation, translation } from '../geometry/affine.ts';
import { longerSide } from '../geometry/box.ts';
import { isStraight } from '../geometry/path.ts';
import { add, angleBetween, cross, distance, dot, length, lerp, scale, subtract, ZERO } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { cageBounds, cagePoints, isNetwork, transformCage, type Cage, type CagePoint } from './cage.ts';
import { blendNetworks } from './network/blend.ts';
import { nearestTurn, swing } from './swing.ts';

type Outline = readonly CagePoint[];

/** Of the pose's size: a point that differs by less than this between two poses holds still. */
const STILL = 1e-5;
/** How much of a loop's failure to close an edge takes for turning, beside what it takes for stretching. */
const TURNING_SHARE = 0.02;

/**
 * The pose a share `t` of the way from one to another. It blends each edge's length and direction, not the points'
 * positions (Sederberg, Gao, Wang and Mu, 1993), so a limb that swings keeps its length. Points that the two poses
 * share do not move.
 */
export function blendPoses(from: Cage, to: Cage, t: number): Cage {
  if (t === 0) return from;
  if (t === 1) return to;
  const still = STILL * longerSide(cageBounds(from));
  const [starts, ends] = [cagePoints(from), cagePoints(to)];
  const blend = (target: Cage): Cage =>
    isNetwork(from)
      ? blendNetworks(from, target, t, still)
      : from.map((outline, i) => blendOutline(outline, target[i], t, still));
  if (starts.some((point, i) => distance(point, ends[i]) <= still)) return blend(to);

  // With nothing to stand on, the move and turn of the whole are taken out first, so that holes travel with it.
  const [start, end] = [centroid(starts), centroid(ends)];
  const spokes = starts.map((point, i) => [subtract(point, start), subtract(ends[i], end)]);
  const turn = Math.atan2(sum(spokes.map(([a, b]) => cross(a, b))), sum(spokes.map(([a, b]) => dot(a, b))));
  const travel = subtract(end, start);
  const back = compose(about(start, rotation(-turn)), translation(-travel.x, -travel.y));
  const onward = compose(translation(t * travel.x, t * travel.y), about(start, rotation(t * turn)));
  return transformCage(onward, blend(transformCage(back, to)));
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const centroid = (points: readonly Point[]): Point => scale(points.reduce(add, ZERO), 1 / points.length);

function blendOutline(from: Outline, to: Outline, t: number, still: number): CagePoint[] {
  const count = from.length;
  const next = (i: number): number => (i + 1) % count;
  const [before, after] = [from, to].map((points) => points.map((point, i) => subtract(points[next(i)], point)));
  const isStill = from.map((point, i) => distance(point, to[i]) <= still);
  const turns = edgeTurns(before, after);
  const edges = before.map((edge, i) => swing(edge, after[i], t, turns[i]));
  const give = before.map(
    (edge, i) => Math.abs(length(edge) - length(after[i])) + TURNING_SHARE * distance(edge, after[i]) + still,
  );

  // The edges are laid end to end from each still point to the next. What they miss it by is shared among them.
  const positions = from.map((point, i) => lerp(point, to[i], t));
  const first = Math.max(isStill.indexOf(true), 0);
  for (let start = first, run: number[] = [], step = 0; step < count; step++) {
    const edge = (first + step) % count;
    run.push(edge);
    if (!isStill[next(edge)] && next(edge) !== first) continue;
    const miss = subtract(positions[next(edge)], run.map((i) => edges[i]).reduce(add, positions[start]));
    const total = sum(run.map((i) => give[i])) || 1;
    for (const i of run.slice(0, -1))
      positions[next(i)] = add(add(positions[i], edges[i]), scale(miss, give[i] / total));
    [start, run] = [next(edge), []];
  }
  const drift = isStill.includes(true) ? ZERO : subtract(lerp(centroid(from), centroid(to), t), centroid(positions));

  const points = positions.map((position) => ({ ...add(position, drift), handleIn: ZERO, handleOut: ZERO }));
  for (let i = 0; i < count; i++) {
    const [straightBefore, straightAfter] = [from, to].map((outline) => isStraight(outline[i], outline[next(i)]));
    if (straightBefore && straightAfter) continue;
    const [outBefore, inBefore] = straightBefore ? thirds(before[i]) : [from[i].handleOut, from[next(i)].handleIn];
    const [outAfter, inAfter] = straightAfter ? thirds(after[i]) : [to[i].handleOut, to[next(i)].handleIn];
    points[i].handleOut = swing(outBefore, outAfter, t, turns[i]);
    points[next(i)].handleIn = swing(inBefore, inAfter, t, turns[i]);
  }
  return points;
}

const thirds = (edge: Point): [Point, Point] => [scale(edge, 1 / 3), scale(edge, -1 / 3)];

/**
 * How far each edge turns. An edge goes the way that its neighbour does, so that a limb curled past a half turn stays
 * in one piece; if the outline cannot close that way, each edge takes its own shorter way.
 */
function edgeTurns(before: readonly Point[], after: readonly Point[]): number[] {
  const shortest = before.map((edge, i) => angleBetween(edge, after[i]));
  const calmest = shortest.reduce((best, turn, i) => (Math.abs(turn) < Math.abs(shortest[best]) ? i : best), 0);
  const turns = [...shortest];
  for (let step = 1; step <= turns.length; step++) {
    const i = (calmest + step) % turns.length;
    turns[i] = nearestTurn(shortest[i], turns[(i + turns.length - 1) % turns.length]);
  }
  return Math.abs(turns[calmest] - shortest[calmest]) < Math.PI ? turns : shortest;
}
