import { meetingPoint, type Line } from '../geometry/crossing.ts';
import { distance, dot, subtract, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';

/** A corner of a ring, and the side that leaves it. */
export interface Link {
  point: Point;
  next: Link;
  gone: boolean;
}

/** How far apart sides keep: as a rule, and where the art itself has put them nearer than that. All here is in cells. */
export interface Clearance {
  readonly usual: number;
  readonly tight: number;
}

const TOUCHING = 0.005;
/** The least width at the open end of a notch or a spike, as a share of the clearance. */
const SHARPEST = 0.05;
/** A side is short if it is less than this many times the usual clearance. */
const SHORT_SIDE = 10;
/** A bucket is this many mean sides wide, so that a side lies in few buckets and a bucket holds few sides. */
const BUCKET = { sides: 3, least: 16 };
/** More columns of buckets than any padded stencil has. */
const COLUMNS = 4096;

/** The sides of some rings, filed by place. A side that changes is filed again, and its old entries do no harm. */
export class Sides {
  private readonly bucket: number;
  private readonly buckets: Map<number, Link[]> = new Map();

  constructor(
    links: readonly Link[],
    walls: readonly Line[],
    private readonly clearance: Clearance,
  ) {
    const perimeter = links.reduce((sum, { point, next }) => sum + distance(point, next.point), 0);
    this.bucket = Math.max((BUCKET.sides * perimeter) / links.length, BUCKET.least);
    for (const link of links) this.file(link);
    for (const wall of walls) {
      // A wall is a ring of two sides, so that it faces both ways.
      const ends = wall.map((point) => ({ point, gone: false }) as Link);
      [ends[0].next, ends[1].next] = [ends[1], ends[0]];
      for (const end of ends) this.file(end);
    }
  }

  file(link: Link): void {
    someBucket(this.bucket, link.point, link.next.point, 0, (key) => {
      const bucket = this.buckets.get(key);
      if (!bucket) this.buckets.set(key, [link]);
      else if (!bucket.includes(link)) bucket.push(link);
      return false;
    });
  }

  /** Whether new sides from one corner to another, straight or by way of a tip, keep clear of the sides that remain. */
  areClear(from: Link, tip: Point | null, to: Link): boolean {
    const replaced: Link[] = [];
    for (let link = from; link !== to; link = link.next) replaced.push(link);
    if (!tip) return !this.blocks([from.point, to.point], replaced);
    return !this.blocks([from.point, tip], replaced) && !this.blocks([tip, to.point], replaced);
  }

  private blocks(side: Line, replaced: readonly Link[]): boolean {
    const { tight } = this.clearance;
    // Crowded corners are worse than a narrow slit, so short sides need less room.
    const shortest = Math.min(...replaced.map(({ point, next }) => distance(point, next.point)));
    const usual = Math.max(tight, Math.min(this.clearance.usual, shortest / SHORT_SIDE));
    const isInTheWay = (link: Link): boolean => {
      if (link.gone || !isNear(side, link.point, link.next.point, usual) || replaced.includes(link)) return false;
      const other: Line = [link.point, link.next.point];
      if (!collide(side, other, usual)) return false;
      const wasNear = replaced.some(({ point, next }) => meetingPoint([point, next.point], other, usual));
      return !wasNear || collide(side, other, tight);
    };
    return someBucket(this.bucket, side[0], side[1], usual, (key) => this.buckets.get(key)?.some(isInTheWay) === true);
  }
}

function someBucket(size: number, a: Point, b: Point, margin: number, test: (key: number) => boolean): boolean {
  const left = Math.floor((Math.min(a.x, b.x) - margin) / size);
  const right = (Math.max(a.x, b.x) + margin) / size;
  const bottom = (Math.max(a.y, b.y) + margin) / size;
  for (let row = Math.floor((Math.min(a.y, b.y) - margin) / size); row <= bottom; row++) {
    for (let column = left; column <= right; column++) if (test(row * COLUMNS + column)) return true;
  }
  return false;
}

function isNear({ 0: a, 1: b }: Line, c: Point, d: Point, margin: number): boolean {
  return (
    Math.min(a.x, b.x) - margin <= Math.max(c.x, d.x) &&
    Math.min(c.x, d.x) - margin <= Math.max(a.x, b.x) &&
    Math.min(a.y, b.y) - margin <= Math.max(c.y, d.y) &&
    Math.min(c.y, d.y) - margin <= Math.max(a.y, b.y)
  );
}

function collide(side: Line, other: Line, clearance: number): boolean {
  // Sides that run the same way are neighbours along one wall, near because a short side lies between them.
  const facing = dot(subtract(side[1], side[0]), subtract(other[1], other[0])) < 0;
  if (side[1] !== other[0] && side[0] !== other[1])
    return meetingPoint(side, other, facing ? clearance : TOUCHING) !== null;
  // Sides that share a corner can only fold onto each other, which brings a far end close.
  const first = side[1] === other[0] ? side : other;
  const second = first === side ? other : side;
  const gap = Math.min(
    distanceToSegment(first[0], second[0], second[1]),
    distanceToSegment(second[1], first[0], first[1]),
  );
  return gap < (facing ? SHARPEST * clearance : TOUCHING);
}
