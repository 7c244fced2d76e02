import { cageBounds, cageEdges, type Cage } from '../cage/cage.ts';
import { outerOutlines } from '../cage/network/regions.ts';
import { boxAround, intersectBoxes, longerSide, padBox, type Box } from '../geometry/box.ts';
import { meetingPoint, type Line } from '../geometry/crossing.ts';
import { pointAt, stepsWithin, type Cubic } from '../geometry/cubic.ts';
import type { Confines } from '../geometry/point-map.ts';

/** As a share of the cage's longer side. */
export const DEFAULT_REACH = 0.25;
/** Of the cage's size: how closely curves are followed, and so how near an outline must come to touch the cage. */
const FLATNESS = 2e-4;

/** A cage and the band around it in which, under Stay, the warp dies away. */
export class Fringe implements Confines {
  readonly bounds: Box;
  private readonly width: number;
  private readonly tolerance: number;
  private readonly outer: Box;
  private readonly sides: readonly Line[];

  constructor(cage: Cage, reach: number = DEFAULT_REACH) {
    this.bounds = cageBounds(cage);
    const size = longerSide(this.bounds);
    this.width = reach * size;
    this.tolerance = FLATNESS * size;
    this.outer = padBox(this.bounds, this.width);
    this.sides = cageEdges(outerOutlines(cage)).flatMap(({ curve }) => chordsOf(curve, this.tolerance));
  }

  /**
   * How much of the warp a point takes: all inside the cage, none beyond the reach, and no crease between.
   *
   * The distance to a concave cage has a crease wherever two parts of it are equally near, so each part's nearness is
   * summed instead. Taking off what the sides' shared ends count twice makes the sum the same however an edge is divided
   * (Li and others, "Convergent incremental potential contact", 2023).
   */
  share(x: number, y: number): number {
    const { outer, width } = this;
    if (x < outer.x || y < outer.y || x > outer.x + outer.width || y > outer.y + outer.height) return 0;
    if (this.contains(x, y)) return 1;
    let sum = 0;
    for (const { 0: a, 1: b } of this.sides) {
      const alongX = b.x - a.x;
      const alongY = b.y - a.y;
      const t = Math.min(Math.max(((x - a.x) * alongX + (y - a.y) * alongY) / (alongX ** 2 + alongY ** 2) || 0, 0), 1);
      const gap = (a.x + t * alongX - x) ** 2 + (a.y + t * alongY - y) ** 2;
      if (gap >= width * width) continue;
      if (gap <= (ON_SIDE * width) ** 2) return 1;
      const ends = nearness((a.x - x) ** 2 + (a.y - y) ** 2, width) + nearness((b.x - x) ** 2 + (b.y - y) ** 2, width);
      sum += nearness(gap, width) - ends / 2;
    }
    const inward = 1 - 1 / (1 + Math.cbrt(Math.max(sum, 0)));
    return inward * inward * (3 - 2 * inward);
  }

  touches(curve: Cubic): boolean {
    const box = padBox(boxAround(curve)!, this.tolerance);
    if (!intersectBoxes(box, this.bounds)) return false;
    if (this.contains(curve[0].x, curve[0].y)) return true;
    const chords = chordsOf(curve, this.tolerance);
    const diagonal: Line = [box, { x: box.x + box.width, y: box.y + box.height }];
    return this.sides.some(
      (side) => boxesMeet(side, diagonal) && chords.some((chord) => meetingPoint(side, chord, this.tolerance)),
    );
  }

  private contains(x: number, y: number): boolean {
    let inside = false;
    for (const { 0: a, 1: b } of this.sides) {
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
    }
    return inside;
  }
}

/** Of the reach. Nearer than this the share is 1 to the last bit, and the nearness would overflow on the side itself. */
const ON_SIDE = 1e-9;

/** From nothing at the reach to infinity on the cage. The cube lets the nearest part all but decide. */
const nearness = (squaredGap: number, width: number): number => Math.max(width / Math.sqrt(squaredGap) - 1, 0) ** 3;

const boxesMeet = ({ 0: a, 1: b }: Line, { 0: least, 1: most }: Line): boolean =>
  Math.min(a.x, b.x) <= most.x &&
  Math.max(a.x, b.x) >= least.x &&
  Math.min(a.y, b.y) <= most.y &&
  Math.max(a.y, b.y) >= least.y;

/** A curve far larger than the cage is not followed more finely than this. */
const MOST_CHORDS = 2000;

function chordsOf(curve: Cubic, tolerance: number): Line[] {
  const steps = Math.min(stepsWithin(curve, tolerance), MOST_CHORDS);
  return Array.from({ length: steps }, (_, i) => [pointAt(curve, i / steps), pointAt(curve, (i + 1) / steps)]);
}
