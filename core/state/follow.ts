import type { Network } from '../artwork/network.ts';
import { WarpError } from '../errors.ts';
import { boxCentre, longerSide } from '../geometry/box.ts';
import { nearestOnCubic } from '../geometry/cubic.ts';
import { reverseAnchors } from '../geometry/path.ts';
import { add, distance, subtract, type Point } from '../geometry/point.ts';
import { withoutRig, type WarpState } from './warp-state.ts';
import { cageBounds, cageEdges, isNetwork, type Cage, type CagePoint } from '../cage/cage.ts';
import { isBent } from '../cage/edit.ts';
import { deletePoints, insertPoint } from './edit.ts';
import { followNetwork } from './network/follow.ts';

type Outline = readonly CagePoint[];

/** An edited outline, put in the order of the one that it was. */
interface Alignment {
  readonly points: Outline;
  /** For each of those points, its place in the old outline, or -1 for a new one. The first is never new. */
  readonly places: readonly number[];
  readonly cost: number;
}

/** Of the pose's size: a point this near its old place was not touched, only rounded. */
const UNTOUCHED = 1e-4;
/** Moving a point costs between 1 and 2, so that a move is always likelier than a deletion and an addition. */
const ADD_OR_DELETE = 1.1;
/** A new point never splits an edge nearer its end than this, which would double a cage point. */
const NEAREST_END = 0.02;

/**
 * The state that follows from a pose edited with other tools. They may add and delete points, and list the rest from
 * any start, in either direction; so points are matched by where they lie, and the cage is changed to suit.
 */
export function followPose(state: WarpState, edited: Cage | Network): WarpState {
  if ('vertices' in edited) return followNetwork(state, edited);
  if (isNetwork(edited)) return { ...withoutRig(state), pose: edited };
  if (edited.length !== state.pose.length) {
    throw new WarpError(
      `The pose had ${state.pose.length} outlines and now has ${edited.length}. Undo that, and change outlines in the cage.`,
    );
  }
  const size = longerSide(cageBounds(state.pose)) || 1;
  const unclaimed = [...edited];
  const alignments = state.pose.map((old, i) => {
    // An outline that was moved, turned or scaled as a whole leaves no landmark but its order.
    const whole =
      old.length === edited[i].length &&
      unclaimed.includes(edited[i]) &&
      isMovedWhole(old, edited[i], state.pose, size);
    const candidates = whole
      ? [{ source: edited[i], points: edited[i], places: [...old.keys()], cost: 0 }]
      : unclaimed.map((source) => ({ source, ...align(old, source, size) }));
    const best = candidates.reduce((a, b) => (b.cost < a.cost ? b : a));
    unclaimed.splice(unclaimed.indexOf(best.source), 1);
    return best;
  });

  // From the last point back, so that the numbers still to be visited do not shift.
  let next = state;
  const pose: Outline[] = [];
  for (let outline = alignments.length - 1; outline >= 0; outline--) {
    const first = state.pose.slice(0, outline).reduce((sum, points) => sum + points.length, 0);
    const { points, places } = alignments[outline];
    const ordered: CagePoint[] = [];
    for (let place = state.pose[outline].length - 1; place >= 0; place--) {
      const at = places.indexOf(place);
      if (at < 0) continue;
      let end = at + 1;
      while (places[end] === -1) end++;
      for (let added = at + 1; added < end; added++)
        next = insertNear(next, first + place + added - at - 1, points[added]);
      ordered.unshift(...points.slice(at, end));
    }
    const addedBefore = (place: number): number =>
      places.filter((known, i) => known === -1 && lastKnown(places, i) < place).length;
    const deleted = [...state.pose[outline].keys()].filter((place) => !places.includes(place));
    if (deleted.length > 0)
      next = deletePoints(
        next,
        deleted.map((place) => first + place + addedBefore(place)),
      );
    pose.unshift(ordered);
  }
  return { ...withoutRig(next), pose };
}

const lastKnown = (places: readonly number[], i: number): number =>
  places[i] >= 0 ? places[i] : lastKnown(places, i - 1);

function insertNear(state: WarpState, edge: number, point: Point): WarpState {
  const { t } = nearestOnCubic(cageEdges(state.pose)[edge].curve, point);
  return insertPoint(state, edge, Math.min(Math.max(t, NEAREST_END), 1 - NEAREST_END));
}

function isMovedWhole(old: Outline, edited: Outline, pose: Cage, size: number): boolean {
  const touched = edited.filter((point) => pose.flat().every((was) => distance(was, point) > UNTOUCHED * size));
  return touched.length === edited.length && !isBent([old], [edited]);
}

/** Tries both directions, starting from the pair of points that most surely belong together. */
function align(old: Outline, edited: Outline, size: number): Alignment {
  const anyUntouched = edited.some((point) => old.some((was) => distance(was, point) <= UNTOUCHED * size));
  const shift = subtract(boxCentre(cageBounds([old])), boxCentre(cageBounds([edited])));
  const gap = (was: Point, now: Point): number => distance(was, anyUntouched ? now : add(now, shift)) / size;

  const attempts = [edited, reverseAnchors(edited)].map((points): Alignment => {
    let anchor = { i: 0, j: 0, gap: Infinity };
    old.forEach((was, i) =>
      points.forEach((now, j) => {
        if (gap(was, now) < anchor.gap) anchor = { i, j, gap: gap(was, now) };
      }),
    );
    const turned = [...points.slice(anchor.j), ...points.slice(0, anchor.j)];
    const { places, cost } = editScript([...old.slice(anchor.i), ...old.slice(0, anchor.i)], turned, gap);
    return { points: turned, places: places.map((place) => (place < 0 ? -1 : (place + anchor.i) % old.length)), cost };
  });
  return attempts[1].cost < attempts[0].cost ? attempts[1] : attempts[0];
}

/** The cheapest moves, additions and deletions that turn one list into the other, with their first points paired. */
function editScript(
  old: Outline,
  edited: Outline,
  gap: (was: Point, now: Point) => number,
): { places: number[]; cost: number } {
  const moveCost = (i: number, j: number): number => {
    const apart = gap(old[i], edited[j]);
    return apart <= UNTOUCHED ? 0 : 1 + apart / (1 + apart);
  };
  // costs[i][j] covers the points up to old[i] and edited[j].
  const costs = old.map((_, i) => Float64Array.from(edited, (_, j) => (i + j) * ADD_OR_DELETE));
  for (let i = 1; i < old.length; i++) {
    for (let j = 1; j < edited.length; j++) {
      const skipping = Math.min(costs[i - 1][j], costs[i][j - 1]) + ADD_OR_DELETE;
      costs[i][j] = Math.min(costs[i - 1][j - 1] + moveCost(i, j), skipping);
    }
  }
  const places = edited.map((_, j): number => (j === 0 ? 0 : -1));
  for (let [i, j] = [old.length - 1, edited.length - 1]; i > 0 && j > 0;) {
    if (costs[i][j] === costs[i - 1][j - 1] + moveCost(i, j)) places[j--] = i--;
    else if (costs[i - 1][j] < costs[i][j - 1]) i--;
    else j--;
  }
  return { places, cost: costs[old.length - 1][edited.length - 1] + moveCost(0, 0) };
}
