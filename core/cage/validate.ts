import { WarpError } from '../errors.ts';
import { longerSide } from '../geometry/box.ts';
import { meetingPoint, type Line } from '../geometry/crossing.ts';
import { controlLength, pointAt, stepsWithin } from '../geometry/cubic.ts';
import { distance, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { perspectiveFault } from './homography.ts';
import { CELL_METHODS, METHOD_NAMES, type Method } from '../settings.ts';
import { cageBounds, cageEdges, cagePoints, isNetwork, type Cage } from './cage.ts';
import { describePlace } from './network/cells.ts';
import { findMeetings } from './network/meetings.ts';
import { networkCurves, networkOf } from './network/network.ts';
import { meetingGap } from './network/planarize.ts';
import { cellAreas } from './network/regions.ts';
import { emptyEdges, SAME_POINT } from './read.ts';

export interface CageFault {
  readonly message: string;
  readonly at: readonly Point[];
}

/** Of the cage's size: how closely curved edges are followed in the search for crossings. */
const FLATNESS = 1e-4;
const MOST_CROSSINGS = 32;
const DOUBLED = 'Two cage points lie on each other. Move or delete one.';

/** Why a cage cannot carry art by this method, or null. A pose needs no such check: it may cross and collapse. */
export function cageFault(cage: Cage, method: Method): CageFault | null {
  const points = cagePoints(cage);
  const numbers = points.flatMap((point) => [point, point.handleIn, point.handleOut]).flatMap(({ x, y }) => [x, y]);
  if (!numbers.every(Number.isFinite)) return { message: 'The cage holds a number that is not finite.', at: [] };

  if (isNetwork(cage)) return networkFault(cage, method);

  const size = longerSide(cageBounds(cage));
  const polygons = cage.map((): Point[] => []);
  for (const { outline, curve, straight } of cageEdges(cage)) {
    const steps = straight ? 1 : Math.max(4, stepsWithin(curve, FLATNESS * size) || 0);
    for (let i = 0; i < steps; i++) polygons[outline].push(pointAt(curve, i / steps));
  }
  if (cage.length === 0 || polygons.some((polygon) => isFlat(polygon, SAME_POINT * size))) {
    return { message: 'The cage is flat and encloses nothing. Give it three points that are not on one line.', at: [] };
  }

  const doubled = emptyEdges(cage).map((edge) => points[edge]);
  if (doubled.length > 0) return { message: DOUBLED, at: doubled };

  const at = crossings(polygons, SAME_POINT * size);
  if (at.length > 0) return crossingFault(at);

  const message = method === 'perspective' ? perspectiveFault(cage) : null;
  return message ? { message, at: [] } : null;
}

export function checkCage(cage: Cage, method: Method): void {
  const fault = cageFault(cage, method);
  if (fault) throw new WarpError(fault.message);
}

const crossingFault = (at: readonly Point[]): CageFault => ({
  message: `The cage crosses itself at ${describePlace(at[0])}. Move its points until no two edges meet.`,
  at,
});

function networkFault(cage: Cage, method: Method): CageFault | null {
  if (!CELL_METHODS.includes(method)) {
    const choices = CELL_METHODS.map((other) => `${METHOD_NAMES[other]} ("${other}")`).join(' or ');
    const message = `${METHOD_NAMES[method]} cannot serve a cage with inner lines: its cells would part. Choose ${choices}, or delete the inner lines.`;
    return { message, at: [] };
  }
  const network = networkOf(cage);
  const [curves, gap] = [networkCurves(network), meetingGap(network)];
  const doubled = curves.filter((curve) => controlLength(curve) <= 2 * gap).map(([start]) => start);
  if (doubled.length > 0) return { message: DOUBLED, at: doubled };
  const at = findMeetings(network, gap).map(({ segment, t }) => pointAt(curves[segment], t));
  if (at.length > 0) return crossingFault(at.slice(0, MOST_CROSSINGS));

  // A line can be carried right over its neighbour, and then crosses nothing.
  const areas = cellAreas(cage);
  const winding = Math.sign(areas.reduce((sum, area) => sum + area, 0));
  const flat = cage.find((_, cell) => winding * areas[cell] <= gap * gap);
  if (!flat) return null;
  return { message: `The cell at ${describePlace(flat[0])} is flat or inside out. Move its points apart.`, at: flat };
}

function isFlat(polygon: readonly Point[], gap: number): boolean {
  if (polygon.length < 3) return true;
  const farthestFrom = (from: Point): Point =>
    polygon.reduce((best, point) => (distance(from, point) > distance(from, best) ? point : best));
  const oneEnd = farthestFrom(polygon[0]);
  const otherEnd = farthestFrom(oneEnd);
  return polygon.every((point) => distanceToSegment(point, oneEnd, otherEnd) <= gap);
}

/** Sweeps the sides from left to right. A side that doubles back is found too: it touches its neighbour's neighbour. */
function crossings(polygons: readonly (readonly Point[])[], gap: number): Point[] {
  const sides = polygons
    .flatMap((polygon) =>
      polygon
        .filter((point, i) => distance(point, polygon[(i + 1) % polygon.length]) > 2 * gap)
        .map((point, i, kept): Line => [point, kept[(i + 1) % kept.length]]),
    )
    .map((line) => ({ line, left: Math.min(line[0].x, line[1].x), right: Math.max(line[0].x, line[1].x) }))
    .sort((a, b) => a.left - b.left);

  const found: Point[] = [];
  for (let i = 0; i < sides.length && found.length < MOST_CROSSINGS; i++) {
    const { line, right } = sides[i];
    for (let j = i + 1; j < sides.length && sides[j].left <= right + gap; j++) {
      const other = sides[j].line;
      if (line[1] === other[0] || line[0] === other[1]) continue;
      const point = meetingPoint(line, other, gap);
      if (point && found.every((known) => distance(known, point) > gap)) found.push(point);
    }
  }
  return found;
}
