import { lineCrossing, meetingPoint, type Line } from '../geometry/crossing.ts';
import { add, cross, distance, dot, lerp, normalize, scale, subtract, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';

// Both steps change a simple polygon, clockwise on screen, only by adding area and only where no side then meets
// another. So it goes on containing what it contained. The simplification is the plane case of progressive hulls
// (Sander, Gu, Gortler, Hoppe and Snyder, 2000).

interface Corner {
  point: Point;
  previous: Corner;
  next: Corner;
  /** Its place in the first polygon, whose corners from here to the next corner's place its side stands for. */
  place: number;
  steps: readonly Step[];
}

/** A way to have one corner fewer: drop this one or, given a `tip`, put that in place of it and the next. */
interface Step {
  readonly cost: number;
  readonly tip: Point | null;
}

/** Sides keep this far apart, in the polygon's units (cells), so that a slit never closes. */
const CLEARANCE = 0.9;
/** A padded slit keeps at least this width. */
const PADDED_CLEARANCE = 4;
const TOUCHING = 0.01;
const PADDING_STEPS = 12;
const LONGEST_MITER = 1.6;

/** Positive at a convex corner of a clockwise polygon. */
export const turnAt = (a: Point, b: Point, c: Point): number => cross(subtract(b, a), subtract(c, b));

function linkCorners(polygon: readonly Point[]): Corner[] {
  const corners = polygon.map((point, place) => ({ point, place }) as Corner);
  corners.forEach((corner, i) => {
    corner.next = corners[(i + 1) % corners.length];
    corner.next.previous = corner;
  });
  return corners;
}

/** Takes the cheapest steps while they stray less than `tolerance` from the first polygon, or too many corners remain. */
export function simplifyOutward(
  polygon: readonly Point[],
  tolerance: number,
  mostCorners: number,
  clearance: number = CLEARANCE,
): Point[] {
  let corners = linkCorners(polygon);
  for (const corner of corners) corner.steps = stepsAt(corner, polygon);

  // Rounds of growing cost take the steps nearly in order, with no queue to keep.
  let limit = 0.75;
  while (corners.length > 4 && limit < (corners.length > mostCorners ? 100 : 1) * tolerance) {
    const gone = new Set<Corner>();
    const due = corners.flatMap((corner) =>
      corner.steps.filter(({ cost }) => cost <= limit).map((step) => ({ corner, step })),
    );
    for (const { corner, step } of due.sort((a, b) => a.step.cost - b.step.cost)) {
      if (gone.has(corner) || !corner.steps.includes(step) || corners.length - gone.size <= 4) continue;
      const { previous } = corner;
      const dropped = step.tip ? corner.next : corner;
      if (!isClear(previous, step.tip, dropped.next, clearance)) continue;
      if (step.tip) [corner.point, corner.place] = [step.tip, nearestPlace(step.tip, previous, dropped.next, polygon)];
      dropped.previous.next = dropped.next;
      dropped.next.previous = dropped.previous;
      gone.add(dropped);
      for (let near = previous.previous, i = 0; i < 4; near = near.next, i++) near.steps = stepsAt(near, polygon);
    }
    corners = corners.filter((corner) => !gone.has(corner));
    if (gone.size === 0) limit *= 1.1;
  }
  return corners.map(({ point }) => point);
}

function stepsAt(corner: Corner, first: readonly Point[]): Step[] {
  const [a, b, c, d] = [corner.previous, corner, corner.next, corner.next.next];
  const merging = mergeStep(a, b, c, d, first);
  const steps = merging ? [merging] : [];
  if (turnAt(a.point, b.point, c.point) <= 1e-6)
    steps.push({ cost: strayOf([a.point, c.point], a, c, first), tip: null });
  // Two points side by side are hard to pick and add little, so being rid of one is worth up to twice the stray.
  return steps.map(({ cost, tip }) => {
    const shortest = Math.min(distance(b.point, c.point), tip ? Infinity : distance(a.point, b.point));
    return { cost: Math.max(cost / 2, Math.min(cost, shortest / 2)), tip };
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

/** Whether new sides from one corner to another, straight or by way of a tip, keep clear of the sides that remain. */
function isClear(from: Corner, tip: Point | null, to: Corner, clearance: number): boolean {
  const run = tip ? [from.point, tip, to.point] : [from.point, to.point];
  const sides = run.slice(1).map((point, i): Line => [run[i], point]);
  const [xs, ys] = [run.map(({ x }) => x), run.map(({ y }) => y)];
  const [left, right] = [Math.min(...xs) - clearance, Math.max(...xs) + clearance];
  const [top, bottom] = [Math.min(...ys) - clearance, Math.max(...ys) + clearance];
  for (let corner = to; corner !== from; corner = corner.next) {
    const a = corner.point;
    const b = corner.next.point;
    if ((a.x < left && b.x < left) || (a.x > right && b.x > right)) continue;
    if ((a.y < top && b.y < top) || (a.y > bottom && b.y > bottom)) continue;
    if (sides.some((side) => collide(side, [a, b], clearance))) return false;
  }
  return true;
}

function collide(side: Line, other: Line, clearance: number): boolean {
  // Sides that run the same way are neighbours along one wall, near because a short side lies between them.
  const facing = dot(subtract(side[1], side[0]), subtract(other[1], other[0])) < 0;
  if (side[1] !== other[0] && side[0] !== other[1])
    return meetingPoint(side, other, facing ? clearance : TOUCHING) !== null;
  // Sides that share a corner can only fold onto each other, which brings a far end close.
  const [first, second] = side[1] === other[0] ? [side, other] : [other, side];
  const gap = Math.min(distanceToSegment(first[0], ...second), distanceToSegment(second[1], ...first));
  return gap < (facing ? CLEARANCE / 2 : TOUCHING);
}

/** Moves each corner outward by `padding`, a little at a time, for as long as it has room. */
export function padOutward(polygon: readonly Point[], padding: number): Point[] {
  const corners = linkCorners(polygon);
  const outward = (from: Point, to: Point): Point => normalize({ x: to.y - from.y, y: from.x - to.x });
  const strides = corners.map(({ previous, point, next }) => {
    const normal = outward(previous.point, point);
    const bisector = normalize(add(normal, outward(point, next.point)));
    const miter =
      turnAt(previous.point, point, next.point) > 0 ? Math.min(1 / dot(bisector, normal), LONGEST_MITER) : 1;
    return scale(bisector, (miter * padding) / PADDING_STEPS);
  });
  for (let step = 0; step < PADDING_STEPS; step++) {
    corners.forEach((corner, i) => {
      const { previous, point, next } = corner;
      const moved = add(point, strides[i]);
      const grows = turnAt(previous.point, moved, point) >= 0 && turnAt(point, moved, next.point) >= 0;
      if (grows && isClear(previous, moved, next, PADDED_CLEARANCE)) corner.point = moved;
    });
  }
  // Padding crowds corners together in the notches.
  const padded = corners.map(({ point }) => point);
  return simplifyOutward(padded, padding / 6, Infinity, PADDED_CLEARANCE);
}
