import type { Stroke } from '../artwork/artwork.ts';
import { bakeCorners } from '../artwork/corners.ts';
import type { Network, StrokeCap, StrokeJoin } from '../artwork/network.ts';
import { networkFromPaths, strokePaths, type NetworkPath } from '../artwork/paths.ts';
import { rotation, transformOffset } from '../geometry/affine.ts';
import { controlLength, cubicArcError, directionAt, pointAt, reverseCubic, type Cubic } from '../geometry/cubic.ts';
import { corner, joinEnds, pathCurves, type Anchor, type Path } from '../geometry/path.ts';
import { add, angleBetween, distance, length, normalize, packPoints, scale, subtract } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { cutDashes } from './dashes.ts';
import { fitTraces } from './fit-trace.ts';
import type { Trace } from './trace.ts';

export type StrokeShape = Pick<Stroke, 'width' | 'cap' | 'join' | 'miterLimit' | 'dashes' | 'dashOffset'>;

/** A curve of the centre line, with the joins at its two ends. */
interface CentreCurve {
  readonly curve: Cubic;
  readonly joins: readonly [StrokeJoin, StrokeJoin];
}

/** What every part of one stroke shares. */
interface Nib {
  readonly radius: number;
  readonly miterLimit: number;
  readonly tolerance: number;
}

/** The share of the tolerance that a round cap or join may use. Their error falls so fast that this costs little. */
const ARC_SHARE = 0.25;
/** A handle below these shares of its curve and of the nib's radius is a leftover of rounding. */
const STRAY_HANDLE = { ofCurve: 5e-4, ofRadius: 0.05 };

/** The shape that a centred stroke inks, as one region under the non-zero rule. Its loops may overlap. */
export function outlineStroke(network: Network, stroke: StrokeShape, tolerance: number): Network {
  const nib = { radius: stroke.width / 2, miterLimit: stroke.miterLimit, tolerance };
  const paths = stroke.width > 0 ? strokePaths(bakeCorners(network)) : [];
  return networkFromPaths(
    paths.flatMap((path) => outlinePath(path, stroke, nib)),
    'NONZERO',
  );
}

function outlinePath(path: NetworkPath, stroke: StrokeShape, nib: Nib): Path[] {
  const { anchors, closed } = path;
  const joinAt = (i: number): StrokeJoin => anchors[i % anchors.length].strokeJoin ?? stroke.join;
  const line = pathCurves(path)
    .map((curve, i): CentreCurve => ({ curve: withoutStrayHandles(curve, nib), joins: [joinAt(i), joinAt(i + 1)] }))
    .filter(({ curve }) => controlLength(curve) > 1e-6 * nib.tolerance);
  const caps = [anchors[0], anchors[anchors.length - 1]].map((end) => end.strokeCap ?? stroke.cap);
  if (line.length === 0) return caps[0] === 'NONE' ? [] : [outlineDot(anchors[0], caps[0], nib)];

  if (!stroke.dashes.some((part) => part > 0) || stroke.dashes.some((part) => part < 0)) {
    return closed ? [outlineLoop(line, nib), outlineLoop(reverseLine(line), nib)] : [outlineRun(line, caps, nib)];
  }
  const curves = line.map(({ curve }) => curve);
  const runs = cutDashes(curves, stroke.dashes, stroke.dashOffset ?? 0).map((dash) =>
    dash.map(({ curve, source }): CentreCurve => ({ curve, joins: line[source].joins })),
  );
  const lastRun = runs[runs.length - 1];
  if (
    closed &&
    runs.length > 1 &&
    distance(runs[0][0].curve[0], lastRun[lastRun.length - 1].curve[3]) < 1e-6 * nib.tolerance
  ) {
    runs[0] = [...lastRun, ...runs[0]];
    runs.pop();
  }
  return runs.map((run) => outlineRun(run, [stroke.cap, stroke.cap], nib));
}

/** Such a handle bends nothing that can be seen, but it would turn the nib at its end, and so skew a cap or a join. */
function withoutStrayHandles(curve: Cubic, { radius }: Nib): Cubic {
  const [start, first, second, end] = curve;
  const least = Math.min(STRAY_HANDLE.ofCurve * controlLength(curve), STRAY_HANDLE.ofRadius * radius);
  return [start, distance(start, first) < least ? start : first, distance(second, end) < least ? end : second, end];
}

function reverseLine(line: readonly CentreCurve[]): CentreCurve[] {
  return line
    .map(({ curve, joins }): CentreCurve => ({ curve: reverseCubic(curve), joins: [joins[1], joins[0]] }))
    .reverse();
}

/** Up one side of an open run, round its end, and back down the other. */
function outlineRun(line: readonly CentreCurve[], caps: readonly StrokeCap[], nib: Nib): Path {
  const anchors: Anchor[] = [];
  [line, reverseLine(line)].forEach((side, i) => {
    drawSide(anchors, side, nib);
    const { curve } = side[side.length - 1];
    drawCap(anchors, curve[3], directionAt(curve, 1), caps[1 - i], nib);
  });
  return { anchors: joinEnds(anchors), closed: true };
}

function outlineLoop(line: readonly CentreCurve[], nib: Nib): Path {
  const anchors: Anchor[] = [];
  drawSide(anchors, line, nib);
  drawJoin(anchors, line[line.length - 1], line[0], nib);
  return { anchors: joinEnds(anchors), closed: true };
}

function outlineDot(centre: Point, cap: StrokeCap, nib: Nib): Path {
  const anchors = [corner(add(centre, beside({ x: 1, y: 0 }, nib)))];
  for (const x of [1, -1]) drawCap(anchors, centre, { x, y: 0 }, cap, nib);
  return { anchors: joinEnds(anchors), closed: true };
}

/** From the centre line to the edge that is drawn: the one on the left of travel, as seen on screen. */
const beside = (direction: Point, { radius }: Nib): Point => ({ x: direction.y * radius, y: -direction.x * radius });

function drawSide(anchors: Anchor[], line: readonly CentreCurve[], nib: Nib): void {
  line.forEach((part, i) => {
    if (i > 0) drawJoin(anchors, line[i - 1], part, nib);
    for (const { curve, straight } of fitTraces([offsetTrace(part.curve, nib)], [0, 0], nib.tolerance)[0]) {
      if (anchors.length === 0) anchors.push(corner(curve[0]));
      if (straight) anchors.push(corner(curve[3]));
      else drawCurve(anchors, subtract(curve[1], curve[0]), subtract(curve[2], curve[3]), curve[3]);
    }
  });
}

function offsetTrace(curve: Cubic, nib: Nib): Trace {
  const at = (t: number): Point => add(pointAt(curve, t), beside(directionAt(curve, t), nib));
  const straight = curve.every((point) => distanceToSegment(point, curve[0], curve[3]) <= 1e-6 * nib.tolerance);
  return {
    length: straight ? 0 : controlLength(curve) + nib.radius,
    wasLine: straight,
    sample: (from, to, steps) =>
      packPoints(Array.from({ length: steps + 1 }, (_, i) => at(i === steps ? to : from + ((to - from) * i) / steps))),
    tangent(t) {
      const [before, after] = [Math.max(t - 1e-4, 0), Math.min(t + 1e-4, 1)];
      const change = subtract(at(after), at(before));
      // The edge runs parallel to the centre line, but backwards where that bends more tightly than the nib is wide.
      const along = directionAt(curve, t);
      const backwards = Math.abs(angleBetween(along, change)) > Math.PI / 2;
      return { direction: backwards ? scale(along, -1) : along, speed: length(change) / (after - before) };
    },
  };
}

function drawJoin(anchors: Anchor[], before: CentreCurve, after: CentreCurve, nib: Nib): void {
  const pivot = after.curve[0];
  const [arriving, leaving] = [directionAt(before.curve, 1), directionAt(after.curve, 0)];
  const turn = angleBetween(arriving, leaving);
  if (Math.abs(turn) * nib.radius < nib.tolerance / 4) return;
  const join = after.joins[0];
  const miterRatio = 1 / Math.cos(turn / 2);
  if (turn > 0 && join === 'ROUND') return drawArc(anchors, pivot, beside(arriving, nib), turn, nib);
  // On the inside of the turn, going by way of the pivot keeps the winding right however short the two curves are.
  if (turn < 0) anchors.push(corner(pivot));
  else if (join === 'MITER' && miterRatio <= nib.miterLimit) {
    anchors.push(corner(add(pivot, scale(beside(normalize(add(arriving, leaving)), nib), miterRatio))));
  }
  anchors.push(corner(add(pivot, beside(leaving, nib))));
}

/** Arrowheads come with their outline from the reader; here they end as round caps do. */
function drawCap(anchors: Anchor[], end: Point, direction: Point, cap: StrokeCap, nib: Nib): void {
  const side = beside(direction, nib);
  if (cap !== 'NONE' && cap !== 'SQUARE') return drawArc(anchors, end, side, Math.PI, nib);
  const beyond = add(end, scale(direction, nib.radius));
  if (cap === 'SQUARE') anchors.push(corner(add(beyond, side)), corner(subtract(beyond, side)));
  anchors.push(corner(subtract(end, side)));
}

/** Clockwise on screen, from the end of the spoke. */
function drawArc(anchors: Anchor[], centre: Point, spoke: Point, angle: number, { radius, tolerance }: Nib): void {
  let count = 1;
  while (cubicArcError(radius, angle / count) > ARC_SHARE * tolerance) count++;
  const reach = (4 / 3) * Math.tan(angle / count / 4);
  for (let i = 0; i < count; i++) {
    const [from, to] = [i, i + 1].map((step) => transformOffset(rotation((angle * step) / count), spoke));
    drawCurve(
      anchors,
      { x: -from.y * reach, y: from.x * reach },
      { x: to.y * reach, y: -to.x * reach },
      add(centre, to),
    );
  }
}

function drawCurve(anchors: Anchor[], handleOut: Point, handleIn: Point, to: Point): void {
  anchors[anchors.length - 1] = { ...anchors[anchors.length - 1], handleOut };
  anchors.push({ ...corner(to), handleIn });
}
