import { lineCrossing, type Line } from '../geometry/crossing.ts';
import { add, cross, distance, dot, lerp, normalize, scale, subtract, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { measureRing } from './rings.ts';
import { Sides, type Clearance, type Link } from './sides.ts';

// Both steps change rings, which have the ink on their right hand, only by adding area and only where no side then
// meets another. So they go on containing what they contained. The simplification is the plane case of progressive
// hulls (Sander, Gu, Gortler, Hoppe and Snyder, 2000).

type Rings = readonly (readonly Point[])[];

interface Corner extends Link {
  previous: Corner;
  next: Corner;
  /** Its ring as that was at first, and how many corners it has now. */
  readonly ring: { readonly first: readonly Point[]; size: number };
  /** Its place in the first ring, whose corners from here to the next corner's place its side stands for. */
  place: number;
  steps: readonly Step[];
}

/** A way to have one corner fewer: drop this one or, given a `tip`, put that in place of it and the next. */
interface Step {
  readonly cost: number;
  readonly tip: Point | null;
}

/** In the rings' units (cells). A slit never closes, and padding leaves it wide enough to see. */
const CLEARANCE: Clearance = { usual: 3, tight: 0.15 };
const PADDED_CLEARANCE: Clearance = { usual: 10, tight: 10 };
const PADDING_STEPS = 12;
/** Padding takes at most this share of a hole's breadth from each side. */
const HOLE_PADDING = 0.15;
const LONGEST_MITER = 1.6;
const FEWEST_CORNERS = 4;
const STAIR_STRAY = 3;

/** Positive where the ink is convex. */
export const turnAt = (a: Point, b: Point, c: Point): number => cross(subtract(b, a), subtract(c, b));

function linkCorners(first: readonly Point[]): Corner[] {
  const ring = { first, size: first.length };
  const corners = first.map((point, place) => ({ point, place, ring, gone: false }) as Corner);
  corners.forEach((corner, i) => {
    corner.next = corners[(i + 1) % corners.length];
    corner.next.previous = corner;
  });
  return corners;
}

const pointsOf = (ring: readonly Corner[]): Point[] => ring.filter(({ gone }) => !gone).map(({ point }) => point);

/** Fills the stairs that cells make of a slope, in one quick pass, which leaves a tenth of the corners. */
export function fillStairs(rings: Rings, walls: readonly Line[]): Point[][] {
  const linked = rings.map(linkCorners);
  const corners = linked.flat();
  const sides = new Sides(corners, walls, CLEARANCE);
  /** At most how far the side that leaves each corner is from the stairs. */
  const strays = new Map<Corner, number>();
  for (let corner of corners) {
    while (!corner.gone && corner.ring.size > FEWEST_CORNERS) {
      const { previous, point, next } = corner;
      if (turnAt(previous.point, point, next.point) > 0) break;
      const depth = distanceToSegment(point, previous.point, next.point);
      const stray = depth + Math.max(strays.get(previous) ?? 0, strays.get(corner) ?? 0);
      if (stray > STAIR_STRAY || !sides.areClear(previous, null, next)) break;
      drop(corner, sides);
      strays.set(previous, stray);
      corner = previous;
    }
  }
  return linked.map(pointsOf);
}

function drop(corner: Corner, sides: Sides): void {
  corner.previous.next = corner.next;
  corner.next.previous = corner.previous;
  corner.gone = true;
  corner.ring.size--;
  sides.file(corner.previous);
}

/**
 * Takes the cheapest steps while they stray less than `tolerance` from the first rings, or too many corners remain.
 * No side crosses one of the `walls`.
 */
export function simplifyOutward(
  rings: Rings,
  walls: readonly Line[],
  tolerance: number,
  mostCorners: number,
  clearance: Clearance = CLEARANCE,
): Point[][] {
  const linked = rings.map(linkCorners);
  let corners = linked.flat();
  const sides = new Sides(corners, walls, clearance);
  for (const corner of corners) corner.steps = stepsAt(corner);

  // Rounds of growing cost take the steps nearly in order, with no queue to keep.
  let limit = 0.75;
  while (limit < (corners.length > mostCorners ? 100 : 1) * tolerance) {
    const due: { corner: Corner; step: Step }[] = [];
    for (const corner of corners) for (const step of corner.steps) if (step.cost <= limit) due.push({ corner, step });
    for (const { corner, step } of due.sort((a, b) => a.step.cost - b.step.cost)) {
      const { previous, ring } = corner;
      if (corner.gone || !corner.steps.includes(step) || ring.size <= FEWEST_CORNERS) continue;
      const dropped = step.tip ? corner.next : corner;
      if (!sides.areClear(previous, step.tip, dropped.next)) continue;
      if (step.tip) {
        corner.place = nearestPlace(step.tip, previous, dropped.next, ring.first);
        corner.point = step.tip;
      }
      drop(dropped, sides);
      if (step.tip) sides.file(previous);
      for (let near = previous.previous, i = 0; i < 4; near = near.next, i++) near.steps = stepsAt(near);
    }
    const left = corners.filter(({ gone }) => !gone);
    if (left.length === corners.length) limit *= 1.1;
    corners = left;
  }
  return linked.map(pointsOf);
}

function stepsAt(corner: Corner): Step[] {
  const { first } = corner.ring;
  const [a, b, c, d] = [corner.previous, corner, corner.next, corner.next.next];
  const merging = mergeStep(a, b, c, d, first);
  const steps = merging ? [merging] : [];
  if (turnAt(a.point, b.point, c.point) <= 1e-6)
    steps.push({ cost: strayOf([a.point, c.point], a, c, first), tip: null });
  // Two points side by side are hard to pick and add little, so being rid of one is worth up to twice the stray.
  return steps.map(({ cost, tip }) => {
    const shortest = Math.min(distance(b.point, c.point), tip ? Infinity : distance(a.point, b.point));
    // A crooked crack takes many points to follow, and is filled from its tip however deep it is.
    const crowding = tip ? Infinity : distance(a.point, b.point) + distance(b.point, c.point);
    return { cost: Math.min(crowding, Math.max(cost / 2, Math.min(cost, shortest / 2))), tip };
  });
}

/** Runs the sides before `b` and after `c` on, or cuts them short, until they meet. */
function mergeStep(a: Corner, b: Corner, c: Corner, d: Corner, first: readonly Point[]): Step | null {
  const [ahead, behind] = lineCrossing([a.point, b.point], [d.point, c.point]);
  const tip = lerp(a.point, b.point, ahead);
  if (!(ahead > 1e-3 && behind > 1e-3 && turnAt(b.point, tip, c.point) > 0 && ahead + behind < 1e3)) return null;
  return { cost: strayOf([a.point, tip, d.point], a, d, first), tip };
}

/** The place strictly between two corners' that lies nearest to a point. */
function nearestPlace(point: Point, from: Corner, to: Corner, first: readonly Point[]): number {
  let best = (from.place + 1) % first.length;
  for (let place = best; place !== to.place; place = (place + 1) % first.length) {
    if (distance(first[place], point) < distance(first[best], point)) best = place;
  }
  return best;
}

/** How far apart a new run of sides and the part of the first polygon that it replaces are. */
function strayOf(run: readonly Point[], from: Corner, to: Corner, first: readonly Point[]): number {
  let farthest = 0;
  let tipGap = run.length > 2 ? Infinity : 0;
  for (let place = from.place; place !== to.place; place = (place + 1) % first.length) {
    const point = first[place];
    let gap = distanceToSegment(point, run[0], run[1]);
    if (run.length > 2) {
      gap = Math.min(gap, distanceToSegment(point, run[1], run[2]));
      tipGap = Math.min(tipGap, distanceToSegment(run[1], point, first[(place + 1) % first.length]));
    }
    // The first corner's own place can lie some way behind it, along a long side.
    if (place !== from.place) farthest = Math.max(farthest, gap);
  }
  return Math.max(farthest, tipGap);
}

/** Moves each corner outward by `padding`, a little at a time, for as long as it has room. Holes follow the first ring. */
export function padOutward(rings: Rings, walls: readonly Line[], padding: number): Point[][] {
  const linked = rings.map(linkCorners);
  const corners = linked.flat();
  const sides = new Sides(corners, walls, PADDED_CLEARANCE);
  const outward = (from: Point, to: Point): Point => normalize({ x: to.y - from.y, y: from.x - to.x });
  const strides = linked.flatMap((ring, i) => {
    const depth = i === 0 ? padding : Math.min(padding, HOLE_PADDING * measureRing(rings[i]).breadth);
    return ring.map(({ previous, point, next }) => {
      const normal = outward(previous.point, point);
      const bisector = normalize(add(normal, outward(point, next.point)));
      const miter =
        turnAt(previous.point, point, next.point) > 0 ? Math.min(1 / dot(bisector, normal), LONGEST_MITER) : 1;
      return scale(bisector, (miter * depth) / PADDING_STEPS);
    });
  });
  for (let step = 0; step < PADDING_STEPS; step++) {
    corners.forEach((corner, i) => {
      const { previous, point, next } = corner;
      const moved = add(point, strides[i]);
      const grows = turnAt(previous.point, moved, point) >= 0 && turnAt(point, moved, next.point) >= 0;
      if (!grows || !sides.areClear(previous, moved, next)) return;
      corner.point = moved;
      sides.file(previous);
      sides.file(corner);
    });
  }
  // Padding crowds corners together in the notches.
  return simplifyOutward(linked.map(pointsOf), walls, padding / 6, Infinity, PADDED_CLEARANCE);
}
