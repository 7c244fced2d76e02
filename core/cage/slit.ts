import { WarpError } from '../errors.ts';
import { longerSide } from '../geometry/box.ts';
import { lineCrossing, type Line } from '../geometry/crossing.ts';
import { lineCubic, pointAt, reverseCubic, sliceCubic, type Cubic } from '../geometry/cubic.ts';
import { flattenPath } from '../geometry/path.ts';
import { distance, lerp, subtract, ZERO, type Point } from '../geometry/point.ts';
import { polygonContains } from '../geometry/polygon.ts';
import { checkLimit } from '../limits.ts';
import { bladeAlong } from './blade.ts';
import { cageBounds, cageEdges, cagePaths, cagePoints, isNetwork, type Cage, type CagePoint } from './cage.ts';
import { cageFault } from './validate.ts';

// The knife takes a thin blade out of the cage's area (Weiler and Atherton, 1977). Both boundaries are cut where they
// cross. What is left of the cage's, and the part of the blade's inside the cage, then meet two at every node.

/** These are shares of the cage's size. The lips of a slit get points, so that what it frees can bend. */
const SLIT_WIDTH = { usual: 0.003, least: 0.0001 };
/** Neither a hinge nor a scrap smaller than this is left. */
const THINNEST_HINGE = 0.015;
const LONGEST_LIP = 0.18;
const FLATNESS = 1e-5;
/** A point this many slit widths from a new one would only be in its way. */
const CROWDED = 2;
/** A slit takes this share of a gap in the art, which leaves room for its straight lips to stray. */
const OF_GAP = 0.2;
const CURVE_STEPS = 256;

/** A stretch of boundary between two nodes, each known by its identity. */
interface Piece {
  readonly from: Point;
  readonly to: Point;
  readonly curve: Cubic;
  readonly straight: boolean;
}

interface Cut {
  readonly t: number;
  readonly node: Point;
}

/**
 * The cage, slit along a stroke: notched, opened into a hole, pierced or cut in two, as the stroke has it.
 * `artGap` is the width of the gap in the art that the stroke runs down the middle of.
 */
export function slitCage(cage: Cage, stroke: readonly Point[], artGap: number = Infinity): Cage {
  if (isNetwork(cage)) throw new WarpError('The knife cannot cut a cage with inner lines. Delete them first.');
  const size = longerSide(cageBounds(cage));
  const polygons = cagePaths(cage).map((path) => flattenPath(path, FLATNESS * size));
  const isInside = (point: Point): boolean =>
    polygons.filter((polygon) => polygonContains(polygon, point)).length % 2 === 1;
  const width = Math.max(Math.min(SLIT_WIDTH.usual * size, OF_GAP * artGap), SLIT_WIDTH.least * size);
  const blade = bladeAlong(stroke, width, THINNEST_HINGE * size, isInside);
  const sides = blade.map((from, i): Line => [from, blade[(i + 1) % blade.length]]);
  const [points, sideCuts] = [cagePoints(cage), sides.map((): Cut[] => [])];

  const rim = cageEdges(cage).flatMap(({ curve, straight, from, to }) => {
    const cuts = sides.flatMap((side, i) =>
      crossings(curve, straight, side).map(([t, along]) => {
        const node = pointAt(curve, t);
        sideCuts[i].push({ t: along, node });
        return { t, node };
      }),
    );
    return cutUp({ from: points[from], to: points[to], curve, straight }, cuts);
  });
  const lips = sides
    .flatMap(([from, to], i) => cutUp({ from, to, curve: lineCubic(from, to), straight: true }, sideCuts[i]))
    .filter(({ curve }) => isInside(pointAt(curve, 0.5)));
  if (lips.length === 0) throw new WarpError('The knife missed the cage. Drag it across the cage, between two parts.');

  const kept = rim.filter(({ curve }) => !polygonContains(blade, pointAt(curve, 0.5)));
  const fresh = new Set(sideCuts.flat().map(({ node }) => node));
  const gap = CROWDED * width;
  const slit = joinUp([...kept, ...lips.flatMap((lip) => divided(lip, LONGEST_LIP * size))])
    .map((loop) => outlineOf(withoutCrowding(loop, fresh, gap)))
    .filter((outline) => longerSide(cageBounds([outline])) > THINNEST_HINGE * size);
  checkLimit('cagePoints', cagePoints(slit).length);
  if (cageFault(slit, 'lbc')) throw new WarpError(TANGLED);
  return slit;
}

const TANGLED = 'The knife cannot follow that line. Drag one that does not cross itself or double back.';

/** Each is the parameter on the curve, and that on the side. */
function crossings(curve: Cubic, straight: boolean, side: Line): [number, number][] {
  const steps = straight ? 1 : CURVE_STEPS;
  return Array.from({ length: steps }).flatMap((_, i): [number, number][] => {
    const [t, along] = lineCrossing([pointAt(curve, i / steps), pointAt(curve, (i + 1) / steps)], side);
    return t >= 0 && t < 1 && along >= 0 && along < 1 ? [[(i + t) / steps, along]] : [];
  });
}

function cutUp({ from, to, curve, straight }: Piece, cuts: Cut[]): Piece[] {
  const stops = [{ t: 0, node: from }, ...cuts.sort((a, b) => a.t - b.t), { t: 1, node: to }];
  return stops.slice(1).map((stop, i) => {
    const start = stops[i];
    return {
      from: start.node,
      to: stop.node,
      straight,
      curve: cuts.length > 0 ? sliceCubic(curve, start.t, stop.t) : curve,
    };
  });
}

function divided(lip: Piece, longest: number): Piece[] {
  const parts = Math.ceil(distance(lip.from, lip.to) / longest);
  const ts = Array.from({ length: parts - 1 }, (_, i) => (i + 1) / parts);
  return cutUp(
    lip,
    ts.map((t) => ({ t, node: lerp(lip.from, lip.to, t) })),
  );
}

function joinUp(pieces: readonly Piece[]): Piece[][] {
  const left = new Set(pieces);
  const loops: Piece[][] = [];
  for (const first of left) {
    const loop = [first];
    left.delete(first);
    for (let at = first.to; at !== first.from; at = loop[loop.length - 1].to) {
      const next = [...left].find(({ from, to }) => from === at || to === at);
      if (!next) throw new WarpError(TANGLED);
      left.delete(next);
      loop.push(next.from === at ? next : { ...next, from: next.to, to: next.from, curve: reverseCubic(next.curve) });
    }
    loops.push(loop);
  }
  return loops;
}

/** Drops an old point that a crossing lies beside, and lets the crossing take its edge. */
function withoutCrowding(loop: readonly Piece[], fresh: ReadonlySet<Point>, gap: number): Piece[] {
  const pieces = [...loop];
  for (let i = pieces.length - 1; i >= 0 && pieces.length > 3; i--) {
    const { from, to } = pieces[i];
    if (fresh.has(from) === fresh.has(to) || distance(from, to) > gap) continue;
    const next = (i + 1) % pieces.length;
    if (fresh.has(from)) pieces[next] = { ...pieces[next], from };
    pieces.splice(i, 1);
  }
  return pieces;
}

function outlineOf(loop: readonly Piece[]): CagePoint[] {
  return loop.map(({ from, curve, straight }, i) => {
    const before = loop[(i || loop.length) - 1];
    const handleIn = before.straight ? ZERO : subtract(before.curve[2], before.curve[3]);
    return { ...from, handleIn, handleOut: straight ? ZERO : subtract(curve[1], curve[0]) };
  });
}
