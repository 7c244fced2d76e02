import { transformOffset, transformPoint, type Affine } from './affine.ts';
import { Extent, type Box } from './box.ts';
import { extremePoints, lineCubic, pointAt, stepsWithin, type Cubic } from './cubic.ts';
import { add, isZero, ZERO, type Point } from './point.ts';

/** A point of a path. Its handles are offsets from it, zero where there is none. */
export interface Anchor extends Point {
  readonly handleIn: Point;
  readonly handleOut: Point;
}

/** One run of the pen. A closed path does not repeat its first anchor. */
export interface Path {
  readonly anchors: readonly Anchor[];
  readonly closed: boolean;
}

export const corner = ({ x, y }: Point): Anchor => ({ x, y, handleIn: ZERO, handleOut: ZERO });

export const isStraight = (from: Anchor, to: Anchor): boolean => isZero(from.handleOut) && isZero(to.handleIn);

/** The curve between two anchors. With no handle at either end it is a line, walked at constant speed. */
export function curveBetween(from: Anchor, to: Anchor): Cubic {
  const start = { x: from.x, y: from.y };
  const end = { x: to.x, y: to.y };
  return isStraight(from, to) ? lineCubic(start, end) : [start, add(from, from.handleOut), add(to, to.handleIn), end];
}

export function pathCurves({ anchors, closed }: Path): Cubic[] {
  const starts = closed ? anchors : anchors.slice(0, -1);
  return starts.map((from, i) => curveBetween(from, anchors[(i + 1) % anchors.length]));
}

export function transformAnchor<A extends Anchor>(map: Affine, anchor: A): A {
  const { x, y } = transformPoint(map, anchor);
  const handleIn = isZero(anchor.handleIn) ? ZERO : transformOffset(map, anchor.handleIn);
  const handleOut = isZero(anchor.handleOut) ? ZERO : transformOffset(map, anchor.handleOut);
  return { ...anchor, x, y, handleIn, handleOut };
}

export function transformPath(map: Affine, { anchors, closed }: Path): Path {
  return { anchors: anchors.map((anchor) => transformAnchor(map, anchor)), closed };
}

/** The same anchors, walked the other way. */
export function reverseAnchors<A extends Anchor>(anchors: readonly A[]): A[] {
  return anchors.map((anchor) => ({ ...anchor, handleIn: anchor.handleOut, handleOut: anchor.handleIn })).reverse();
}

export function pathsBounds(paths: readonly Path[]): Box | null {
  const extent = new Extent();
  for (const { anchors, closed } of paths)
    if (closed || anchors.length > 1) for (const { x, y } of anchors) extent.add(x, y);
  for (const { anchors, closed } of paths) {
    for (let i = closed ? 0 : 1; i < anchors.length; i++) {
      const from = anchors[(i || anchors.length) - 1];
      const to = anchors[i];
      // A curve stays among its control points, and few of those lie beyond all the anchors.
      const isWithin =
        extent.holds(from.x + from.handleOut.x, from.y + from.handleOut.y) &&
        extent.holds(to.x + to.handleIn.x, to.y + to.handleIn.y);
      if (!isWithin) for (const { x, y } of extremePoints(curveBetween(from, to))) extent.add(x, y);
    }
  }
  return extent.box();
}

/** A polyline within `tolerance` of the path. That of a closed path does not repeat its first point. */
export function flattenPath(path: Path, tolerance: number): Point[] {
  const points: Point[] = [];
  for (const curve of pathCurves(path)) {
    const steps = stepsWithin(curve, tolerance);
    for (let i = 0; i < steps; i++) points.push(pointAt(curve, i / steps));
  }
  if (!path.closed && path.anchors.length > 0) points.push(add(path.anchors[path.anchors.length - 1], ZERO));
  return points;
}

/** The anchors of a path that ends where it starts, with the two ends made one. */
export function joinEnds<A extends Anchor>(anchors: readonly A[]): A[] {
  return [{ ...anchors[0], handleIn: anchors[anchors.length - 1].handleIn }, ...anchors.slice(1, -1)];
}
