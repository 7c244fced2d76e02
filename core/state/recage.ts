import { cageFault } from '../cage/validate.ts';
import { lineCubic, pointAt, type Cubic } from '../geometry/cubic.ts';
import { add, distance, scale, subtract, ZERO, type Point } from '../geometry/point.ts';
import { mapPoints } from '../geometry/probe-map.ts';
import { immediateMap } from '../methods/immediate.ts';
import { CELL_METHODS } from '../settings.ts';
import { carryNetwork } from './network/carry.ts';
import { withoutRig, type WarpState } from './warp-state.ts';
import { cageEdges, cagePoints, isNetwork, mapCagePoints, neighbours, type Cage } from '../cage/cage.ts';
import { sameShape } from '../cage/same.ts';

/** A straight edge stays straight in the pose if its handles would lie within this share of its length. */
const STRAIGHT_SLACK = 0.02;

/** The warp that each cage took over from. A crossed cage is no guide to a pose, so its mending starts from there. */
const origins = new WeakMap<Cage, WarpState>();

/**
 * The same warp on another cage, as nearly as that cage can hold it. The pose is laid where the old warp takes the
 * new cage, so a pose at rest stays at rest, and posed art stays about where it was.
 */
export function recage(state: WarpState, cage: Cage): WarpState {
  const origin = origins.get(state.cage);
  const from = origin && cageFault(state.cage, 'mvc') ? origin : state;
  if (cage !== from.cage) origins.set(cage, from);
  const atRest = sameShape(from.cage, from.pose);
  if (isNetwork(cage)) {
    const method = CELL_METHODS.includes(state.method) ? state.method : 'lbc';
    return { ...withoutRig(state), cage, pose: atRest ? cage : carryNetwork(from, cage), method };
  }
  const pose = atRest ? cage : carryPose(from, cage, state.method === 'perspective');
  return { ...withoutRig(state), cage, pose };
}

function carryPose({ cage: oldCage, pose: oldPose, method }: WarpState, cage: Cage, keepStraight: boolean): Cage {
  // Keep shape does not keep art on the pose's edges, and it is the edges that are carried.
  const map = immediateMap(oldCage, oldPose, method === 'lbc' ? method : 'mvc');
  const warp = (point: Point): Point => mapPoints(map, [point])[0];
  const [oldEdges, posedEdges, edges] = [cageEdges(oldCage), cageEdges(oldPose), cageEdges(cage)];
  const untouched = (i: number): boolean =>
    edges.length === oldEdges.length && edges[i].curve.every((point, k) => distance(point, oldEdges[i].curve[k]) === 0);
  const starts = cagePoints(cage).map((point, i) =>
    edges.length === oldEdges.length && distance(point, oldEdges[i].curve[0]) === 0
      ? posedEdges[i].curve[0]
      : warp(point),
  );

  const handles = edges.map(({ curve, straight, from, to }, i): [Point, Point] => {
    const [start, end] = [starts[from], starts[to]];
    const posed = untouched(i)
      ? posedEdges[i].curve
      : cubicThrough(start, warp(pointAt(curve, 1 / 3)), warp(pointAt(curve, 2 / 3)), end);
    const bend = Math.max(...lineCubic(start, end).map((point, k) => distance(point, posed[k])));
    // However slight its bend, an edge that was bent stays so: a nudge of the cage must not snap it straight.
    const wasStraight = edges.length !== oldEdges.length || posedEdges[i].straight;
    const staysStraight = wasStraight && (untouched(i) || (straight && bend <= STRAIGHT_SLACK * distance(start, end)));
    return keepStraight || staysStraight ? [ZERO, ZERO] : [subtract(posed[1], start), subtract(posed[2], end)];
  });

  const around = neighbours(cage);
  return mapCagePoints(cage, (_, i) => ({
    ...starts[i],
    handleIn: handles[around[i].handleIn][1],
    handleOut: handles[i][0],
  }));
}

/** The cubic that passes through four points at t = 0, ⅓, ⅔ and 1. */
function cubicThrough(a: Point, b: Point, c: Point, d: Point): Cubic {
  const handle = (...points: Point[]): Point => weightedSum(points, [-5 / 6, 3, -3 / 2, 1 / 3]);
  return [a, handle(a, b, c, d), handle(d, c, b, a), d];
}

function weightedSum(points: readonly Point[], weights: ArrayLike<number>): Point {
  return points.reduce((sum, point, i) => add(sum, scale(point, weights[i])), ZERO);
}
