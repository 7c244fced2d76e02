import { WarpError } from '../errors.ts';
import { longerSide } from '../geometry/box.ts';
import { meetingPoint, type Line } from '../geometry/crossing.ts';
import { pointAt, stepsWithin } from '../geometry/cubic.ts';
import { distance, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { perspectiveFault } from './homography.ts';
import type { Method } from '../settings.ts';
import { cageBounds, cageEdges, cagePoints, type Cage } from './cage.ts';
import { emptyEdges, SAME_POINT } from './read.ts';

export interface CageFault {
  readonly message: string;
  readonly at: readonly Point[];
}

/** Of the cage's size: how closely curved edges are followed in the search for crossings. */
const FLATNESS = 1e-4;
const MOST_CROSSINGS = 32;

/** Why a cage cannot carry art by this method, or null. A pose needs no such check: it may cross and collapse. */
export function cageFault(cage: Cage, method: Method): CageFault | null {
  const points = cagePoints(cage);
  const numbers = points.flatMap((point) => [point, point.handleIn, point.handleOut]).flatMap(({ x, y }) => [x, y]);
  if (!numbers.every(Number.isFinite)) return { message: 'The cage holds a number that is not finite.', at: [] };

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
  if (doubled.length > 0) return { message: 'Two cage points lie on each other. Move or delete one.', at: doubled };

  const at = crossings(polygons, SAME_POINT * size);
  if (at.length > 0) {
    const place = [at[0].x, at[0].y].map((value) => Number(value.toPrecision(4))).join(', ');
    return { message: `The cage crosses itself at (${place}). Move its points until no two edges meet.`, at };
  }

  const message = method === 'perspective' ? perspectiveFault(cage) : null;
  return message ? { message, at: [] } : null;
}

export function checkCage(cage: Cage, method: Method): void {
  const fault = cageFault(cage, method);
  if (fault) throw new WarpError(fault.message);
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
