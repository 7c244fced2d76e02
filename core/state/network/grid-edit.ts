import { cageBounds, cagePoints, isNetwork, withRiders, type Cage } from '../../cage/cage.ts';
import { AXES, gridOf, intervalOf, type Grid, type GridAxis } from '../../cage/network/grid.ts';
import { networkOf, withNetwork } from '../../cage/network/network.ts';
import { WarpError } from '../../errors.ts';
import { longerSide } from '../../geometry/box.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { placeUnder } from '../../geometry/probe-map.ts';
import { immediateMap } from '../../methods/immediate.ts';
import { CELL_METHODS } from '../../settings.ts';
import { withoutRig, type Posing, type WarpState } from '../warp-state.ts';
import { closeGap } from './close-gap.ts';
import { restSurface, surfacesOf } from './surfaces.ts';
import { traceGrid, type Tracing } from './trace-grid.ts';

/** Of the cage's size: how closely a new grid follows the warp, and how closely one with a line more or less does. */
const [CONVERTED, KEPT] = [2.5e-4, 5e-5];
/** Of the grid's side: a new line this near a node of the outline goes through it, and none comes nearer another line. */
const NEAR = 2e-3;

/** The warp as a grid of even rows and columns that looks the same, as far as a grid can. */
export function toGrid(state: WarpState, rows: number, columns: number): WarpState {
  const source = surfacesOf(state);
  const grid = gridOf(state.cage);
  const [us, vs] = (grid && rowAxis(grid) === 1 ? [rows, columns] : [columns, rows]).map((count, axis) =>
    Array.from({ length: count + 1 }, (_, i) =>
      i % count === 0 ? i / count : snapped(i / count, source.breaks[axis]),
    ),
  );
  return traced(state, { ...source, knots: [us, vs], halvings: grid ? 0 : source.halvings }, CONVERTED);
}

/** The axis along which a grid's rows run: the one that is nearer level. */
export function rowAxis({ frame: [ux, uy, vx, vy] }: Grid): GridAxis {
  return Math.abs(ux * vy) >= Math.abs(vx * uy) ? 0 : 1;
}

export function gridSize(grid: Grid): { rows: number; columns: number } {
  return { rows: grid.knots[1 - rowAxis(grid)].length - 1, columns: grid.knots[rowAxis(grid)].length - 1 };
}

/** Where a place in the cage lies on a grid's unit square. */
export function gridPlace(cage: Cage, grid: Grid, place: Point): [u: number, v: number] | null {
  const rest = restSurface(cage, grid);
  const map = (points: Float64Array): Float64Array =>
    points.map((_, at) => rest(points[at & ~1], points[at | 1])[at % 2 === 0 ? 'x' : 'y']);
  const found = placeUnder(map, { x: 0, y: 0, width: 1, height: 1 }, place);
  return found && [found.x, found.y];
}

/** Adds lines to a grid, at these places along each axis. The art does not move. */
export function addGridLines(state: WarpState, grid: Grid, places: Grid['knots']): WarpState {
  const source = surfacesOf(state);
  const [us, vs] = AXES.map((axis) =>
    places[axis]
      .map((place) => snapped(place, source.breaks[axis]))
      .reduce(
        (knots, place) =>
          place > 0 && place < 1 && knots.every((knot) => Math.abs(knot - place) > NEAR) ? [...knots, place] : knots,
        [...grid.knots[axis]],
      )
      .sort((a, b) => a - b),
  );
  if (us.length + vs.length === grid.knots.flat().length) throw new WarpError('There is a line there already.');
  return traced(state, { ...source, knots: [us, vs] }, KEPT);
}

/** Deletes inner lines of a grid, given by their numbers among the knots of each axis. */
export function deleteGridLines(state: WarpState, grid: Grid, lines: Grid['knots']): WarpState {
  const source = surfacesOf(state);
  const [us, vs] = AXES.map((axis) =>
    grid.knots[axis].filter((_, k, all) => k === 0 || k === all.length - 1 || !lines[axis].includes(k)),
  );
  const next = traced(state, { ...source, knots: [us, vs], halvings: 0 }, KEPT);
  const fewer = gridOf(next.cage);
  if (!fewer) return next;
  const pose = closeGap(
    next,
    fewer,
    immediateMap(state.cage, state.pose, state.method),
    KEPT * longerSide(cageBounds(state.cage)),
  );
  return { ...next, pose: withNetwork(next.cage, pose) };
}

const snapped = (place: number, breaks: readonly number[]): number =>
  breaks.find((known) => Math.abs(known - place) < NEAR) ?? place;

function traced(state: WarpState, tracing: Omit<Tracing, 'tolerance'>, tolerance: number): WarpState {
  const { cage, pose } = traceGrid({ ...tracing, tolerance: tolerance * longerSide(cageBounds(state.cage)) });
  const method = CELL_METHODS.includes(state.method) ? state.method : 'lbc';
  if (isNetwork(cage))
    return { ...withoutRig(state), cage, pose: withCornersOf(state, tracing.knots, cage, pose), method };
  // One cell is a plain box, which is a Coons patch under Local if all but its corners ride.
  const corners = [0, 1].flatMap((u) => [0, 1].map((v) => tracing.rest(u, v)));
  const riders = cagePoints(cage).flatMap((point, i) =>
    corners.some((corner) => distance(corner, point) === 0) ? [] : [i],
  );
  return { ...withoutRig(state), cage: withRiders(cage, riders), pose, method: 'lbc' };
}

/** A crossing that was there keeps the ways of its handles. A new one is a corner if it lies between two. */
function withCornersOf(before: Posing, knots: Grid['knots'], cage: Cage, pose: Cage): Cage {
  const grid = gridOf(before.cage);
  if (!grid) return pose;
  const [old, network] = [networkOf(before.pose), networkOf(pose)];
  const vertices = [...network.vertices];
  knots[1]
    .flatMap((v) => knots[0].map((u) => [u, v]))
    .forEach(([u, v], node) => {
      const [columns, rows] = [u, v].map((place, axis) => {
        const near = grid.knots[axis].findIndex((knot) => Math.abs(knot - place) < NEAR / 2);
        return near >= 0 ? [near] : [0, 1].map((next) => intervalOf(grid.knots[axis], place) + next);
      });
      const around = rows.flatMap((j) => columns.map((i) => old.vertices[grid.crossings[j][i]].follows));
      const { follows: _smooth, ...bare } = vertices[node];
      const follows = around.length === 1 ? around[0] : around.every((way) => way === 'corner') ? 'corner' : 'smooth';
      vertices[node] = { ...bare, ...(follows && { follows }) };
    });
  return withNetwork(cage, { ...network, vertices });
}
