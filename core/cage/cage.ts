import type { Affine } from '../geometry/affine.ts';
import { boxCorners, type Box } from '../geometry/box.ts';
import type { Cubic } from '../geometry/cubic.ts';
import { corner, curveBetween, isStraight, pathsBounds, transformAnchor } from '../geometry/path.ts';
import type { Anchor, Path } from '../geometry/path.ts';
import type { Point } from '../geometry/point.ts';

export interface CagePoint extends Anchor {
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
}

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
      const [curve, straight] = [curveBetween(point, points[next]), isStraight(point, points[next])];
      edges.push({ outline, from: first + i, to: first + next, curve, straight });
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

export const transformCage = (map: Affine, cage: Cage): Cage =>
  mapCagePoints(cage, (point) => transformAnchor(map, point));

export const riderIndices = (cage: Cage): number[] => cagePoints(cage).flatMap((point, i) => (point.rider ? [i] : []));

export const withRiders = (cage: Cage, riders: readonly number[]): Cage =>
  mapCagePoints(cage, ({ x, y, handleIn, handleOut }, i) => ({
    x,
    y,
    handleIn,
    handleOut,
    ...(riders.includes(i) && { rider: true }),
  }));
