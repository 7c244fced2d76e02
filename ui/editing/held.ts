import type { CagePoint } from '../../core/cage/cage.ts';
import { splitEdge, withoutPoints } from '../../core/cage/edit.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import { boxAround, boxCorners, type Box } from '../../core/geometry/box.ts';
import type { Cubic } from '../../core/geometry/cubic.ts';
import { curveBetween, pathCurves, pathsBounds, transformAnchor } from '../../core/geometry/path.ts';
import { remembered } from '../../core/remembered.ts';

/**
 * What the user has hold of: open or closed paths, in the art's units. A loose point is an open path of one anchor.
 * Points are numbered through the paths in order, and an edge goes by the number of the point that it leaves.
 */
export type Held = readonly { readonly anchors: readonly CagePoint[]; readonly closed: boolean }[];

export interface HeldEdge {
  readonly from: number;
  readonly to: number;
  readonly curve: Cubic;
}

/** In place of a neighbour, at the end of an open path. */
export const NO_POINT = -1;

export const heldPoints = remembered((held: Held): readonly CagePoint[] =>
  ([] as CagePoint[]).concat(...held.map(({ anchors }) => anchors)),
);

export function heldBounds(held: Held): Box | null {
  const curved = pathsBounds(held);
  return boxAround([...heldPoints(held), ...(curved ? boxCorners(curved) : [])]);
}

export function mapHeldPoints(held: Held, change: (point: CagePoint, index: number) => CagePoint): Held {
  let index = 0;
  return held.map(({ anchors, closed }) => ({ anchors: anchors.map((point) => change(point, index++)), closed }));
}

export function transformPoints(held: Held, indices: readonly number[], map: Affine): Held {
  return numbered(held).map(({ path, first }) => {
    const anchors = [...path.anchors];
    for (const index of indices) {
      const at = index - first;
      if (at >= 0 && at < anchors.length) anchors[at] = transformAnchor(map, path.anchors[at]);
    }
    return { anchors, closed: path.closed };
  });
}

/** Each path with the number of its first point. */
function numbered(held: Held): { path: Held[number]; first: number }[] {
  let next = 0;
  return held.map((path) => ({ path, first: (next += path.anchors.length) - path.anchors.length }));
}

export function heldEdges(held: Held): HeldEdge[] {
  return numbered(held).flatMap(({ path, first }) =>
    pathCurves(path).map((curve, i) => ({ from: first + i, to: first + ((i + 1) % path.anchors.length), curve })),
  );
}

export function edgeFrom(held: Held, index: number): HeldEdge | undefined {
  const [points, to] = [heldPoints(held), neighbourOf(held, index, 1)];
  return to === NO_POINT ? undefined : { from: index, to, curve: curveBetween(points[index], points[to]) };
}

/** The number of the point at the far end of the edge that arrives at a point (−1) or leaves it (1). */
export function neighbourOf(held: Held, index: number, way: -1 | 1): number {
  let first = 0;
  for (const { anchors, closed } of held) {
    const at = index - first;
    if (at >= 0 && at < anchors.length) {
      return closed || anchors[at + way] ? first + ((at + way + anchors.length) % anchors.length) : NO_POINT;
    }
    first += anchors.length;
  }
  return NO_POINT;
}

/** For each point, the number of the point at the far end of the edge on either side. */
export function heldNeighbours(held: Held): { handleIn: number; handleOut: number }[] {
  return numbered(held).flatMap(({ path: { anchors, closed }, first }) => {
    const at = (i: number): number =>
      closed || anchors[i] ? first + ((i + anchors.length) % anchors.length) : NO_POINT;
    return anchors.map((_, i) => ({ handleIn: at(i - 1), handleOut: at(i + 1) }));
  });
}

export function splitHeldEdge(held: Held, edge: number, t: number): Held {
  return numbered(held).map(({ path, first }) => ({ ...path, anchors: splitEdge([path.anchors], edge - first, t)[0] }));
}

/** An open path is cut back where it loses an end. A path that loses all its points goes. */
export function withoutHeldPoints(held: Held, indices: readonly number[]): Held {
  return numbered(held).flatMap(({ path: { anchors, closed }, first }) => {
    const kept = [...anchors.keys()].filter((i) => !indices.includes(first + i));
    if (kept.length === 0) return [];
    const [start, end] = closed ? [0, anchors.length] : [kept[0], kept[kept.length - 1] + 1];
    const doomed = indices.map((index) => index - first - start);
    return [{ anchors: withoutPoints([anchors.slice(start, end)], doomed)[0], closed }];
  });
}
