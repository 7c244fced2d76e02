import { departures, isClosed, strokeChains } from '../artwork/chains.ts';
import { bakeCorners } from '../artwork/corners.ts';
import type { Network } from '../artwork/network.ts';
import { networkFromPaths, strokePaths } from '../artwork/paths.ts';
import { WarpError } from '../errors.ts';
import { longerSide } from '../geometry/box.ts';
import { controlLength } from '../geometry/cubic.ts';
import { joinEnds, pathsBounds, type Path } from '../geometry/path.ts';
import { distance } from '../geometry/point.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { cageBounds, cageEdges, cagePaths, cagePoints, isNetwork, type Cage, type CagePoint } from './cage.ts';
import { cutIntoCells } from './network/cells.ts';
import { bareNetwork, networkOf } from './network/network.ts';
import { planarize } from './network/planarize.ts';

/** Points closer than this share of the cage's size are one point, drawn twice or rounded to a 32-bit float. */
export const SAME_POINT = 1e-6;

/** The outlines as they were drawn, doubled points and all. `what` names them in an error. */
export function closedOutlines(paths: readonly Path[], what: string): Cage {
  const bounds = pathsBounds(paths);
  if (!bounds) throw new WarpError(`The ${what} is empty. Draw it as a closed path.`);
  const outlines = paths.map(({ anchors, closed }) => {
    const points = anchors.map(({ x, y, handleIn, handleOut }) => ({ x, y, handleIn, handleOut }));
    if (closed) return points;
    if (distance(points[0], points[points.length - 1]) <= SAME_POINT * longerSide(bounds)) return joinEnds(points);
    throw new WarpError(`The ${what} is an open path. Close it by joining its ends.`);
  });
  checkLimit('cagePoints', cagePoints(outlines).length);
  return outlines;
}

/** The edges that have no length. */
export function emptyEdges(cage: Cage): number[] {
  const least = SAME_POINT * longerSide(cageBounds(cage));
  return cageEdges(cage).flatMap(({ curve }, edge) => (controlLength(curve) <= least ? [edge] : []));
}

/** Makes one point of the two ends of each of the edges. The first point of an outline stays first. */
export function collapseEdges(cage: Cage, edges: readonly number[]): Cage {
  let edge = 0;
  return cage.map((outline) => {
    const kept: CagePoint[] = [];
    let collapsed = false;
    for (const point of outline) {
      if (collapsed) kept[kept.length - 1] = { ...kept[kept.length - 1], handleOut: point.handleOut };
      else kept.push(point);
      collapsed = edges.includes(edge++);
    }
    return collapsed && kept.length > 1 ? joinEnds(kept) : kept;
  });
}

/** A cage as someone drew it: closed by Z or by a last line, with doubled points made one. */
export function cageFromPaths(paths: readonly Path[]): Cage {
  const drawn = closedOutlines(paths, 'cage');
  return collapseEdges(drawn, emptyEdges(drawn));
}

export const isUnbranched = (network: Network): boolean =>
  [...departures(network).values()].every((steps) => steps.length <= 2);

/** Whether a drawing is plain outlines: it has no branch, and none of its paths meets another. */
export function isOutlines(network: Network): boolean {
  if (!isUnbranched(network)) return false;
  const chains = strokeChains(network);
  if (chains.length < 2 || network.segments.length > LIMITS.cageNodes.most) return true;
  if (!chains.every((chain) => isClosed(network, chain))) return false;
  const bare = bareNetwork(network);
  const flat = planarize({ cage: bare, pose: bare }).cage;
  return isUnbranched(flat);
}

/** A cage as someone drew it: outlines, or lines that cut it into cells. */
export function cageFromNetwork(drawn: Network): Cage {
  const network = bakeCorners(drawn);
  if (isOutlines(network)) return cageFromPaths(strokePaths(network));
  const bare = bareNetwork(network);
  return cutIntoCells(planarize({ cage: bare, pose: bare })).cage;
}

/** Unlike a cage, a pose may have two points in one place, so they are kept. */
export function poseFromNetwork(network: Network): Cage {
  if (isUnbranched(network)) return closedOutlines(strokePaths(bakeCorners(network)), 'pose');
  throw new WarpError('The pose branches, but its cage does not. Delete the extra line, and draw it in Edit cage.');
}

/** Of outlines, vertex i is point i, and segment i is edge i. */
export const cageToNetwork = (cage: Cage): Network =>
  isNetwork(cage) ? networkOf(cage) : networkFromPaths(cagePaths(cage), 'EVENODD');
