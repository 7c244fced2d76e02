import { transformOffset, type Affine } from '../geometry/affine.ts';
import { boxCorners, type Box } from '../geometry/box.ts';
import type { Cubic } from '../geometry/cubic.ts';
import { corner, curveBetween, isStraight, pathsBounds, transformAnchor } from '../geometry/path.ts';
import type { Anchor, Path } from '../geometry/path.ts';
import { subtract, type Point } from '../geometry/point.ts';
import { asWalked, handleShare } from './short-handles.ts';

/** What a node of a network holds besides its place. */
export interface NodeTraits {
  /**
   * What its handles do when it or a neighbour is moved: stay in line, or aim at the neighbours. Absent where they
   * stay as they are.
   */
  readonly follows?: 'smooth' | 'corner';
  /**
   * In the pose of a grid, what is added to the twist that the lines imply, so that a new line leaves the art where it
   * was. One for all the cells around the node, or four: see `QUADRANTS`.
   */
  readonly twists?: readonly Point[];
}

export interface CagePoint extends Anchor, NodeTraits {
  /** In a network: the node that this point is, and the segment that leaves it. Neighbouring cells share both. */
  readonly weld?: { readonly node: number; readonly segment: number };
  /**
   * A rider shapes the edge that it sits on, but is no corner of the Local solve. Adding a corner changes every weight
   * near it, so points added to a posed cage, and those a preset adds, are riders: the art does not move.
   * Only the cage's flags count, not the pose's.
   */
  readonly rider?: boolean;
}

/**
 * Closed outlines in either winding; one that lies inside another is a hole. A pose has the same type, and the same
 * number of points in each outline. The place at parameter t on a cage edge goes to the place at t on the pose's.
 *
 * A cage with inner lines is a network: its outlines are its cells, welded together (see `network/network.ts`).
 *
 * Points are numbered through the outlines in order, and edge i leaves point i.
 */
export type Cage = readonly (readonly CagePoint[])[];

export interface CageEdge {
  readonly outline: number;
  /** The numbers of the points at its ends. */
  readonly from: number;
  readonly to: number;
  readonly curve: Cubic;
  readonly straight: boolean;
  /** See `handleShare`. */
  readonly handled: number;
}

export const isNetwork = (cage: Cage): boolean => cage[0]?.[0]?.weld !== undefined;
export const cagePoints = (cage: Cage): CagePoint[] => cage.flat();
export const cagePaths = (cage: Cage): Path[] => cage.map((anchors) => ({ anchors, closed: true }));
export const cageBounds = (cage: Cage): Box => pathsBounds(cagePaths(cage)) ?? { x: 0, y: 0, width: 0, height: 0 };
export const polygonCage = (...outlines: (readonly Point[])[]): Cage => outlines.map((points) => points.map(corner));
export const boxCage = (box: Box): Cage => polygonCage(boxCorners(box));

export function cageEdges(cage: Cage): CageEdge[] {
  const edges: CageEdge[] = [];
  cage.forEach((points, outline) => {
    const first = edges.length;
    points.forEach((point, i) => {
      const next = (i + 1) % points.length;
      const [curve, straight] = [asWalked(curveBetween(point, points[next])), isStraight(point, points[next])];
      const handled = handleShare(subtract(points[next], point), point.handleOut, points[next].handleIn);
      edges.push({ outline, from: first + i, to: first + next, curve, straight, handled });
    });
  });
  return edges;
}

/** For each point, the number of the point at the far end of the edge on either side. */
export function neighbours(shape: Cage): { handleIn: number; handleOut: number }[] {
  const edges = cageEdges(shape);
  const found = edges.map(({ to }) => ({ handleIn: 0, handleOut: to }));
  for (const { from, to } of edges) found[to].handleIn = from;
  return found;
}

export function mapCagePoints(cage: Cage, change: (point: CagePoint, index: number) => CagePoint): Cage {
  let index = 0;
  return cage.map((points) => points.map((point) => change(point, index++)));
}

export function transformCagePoint(map: Affine, point: CagePoint): CagePoint {
  const moved = transformAnchor(map, point);
  return point.twists ? { ...moved, twists: point.twists.map((twist) => transformOffset(map, twist)) } : moved;
}

export const transformCage = (map: Affine, cage: Cage): Cage =>
  mapCagePoints(cage, (point) => transformCagePoint(map, point));

export const riderIndices = (cage: Cage): number[] => cagePoints(cage).flatMap((point, i) => (point.rider ? [i] : []));

/** A network has no riders. */
export const withRiders = (cage: Cage, riders: readonly number[]): Cage =>
  mapCagePoints(cage, ({ rider: _rider, ...point }, i) =>
    !point.weld && riders.includes(i) ? { ...point, rider: true } : point,
  );
