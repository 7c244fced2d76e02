import type { Stroke } from '../../artwork/artwork.ts';
import type { WindingRule } from '../../artwork/network.ts';
import { compose, IDENTITY, invert, type Affine } from '../../geometry/affine.ts';
import { boxCorners, longerSide, type Box } from '../../geometry/box.ts';
import { corner, flattenPath, pathsBounds, transformPath, type Path } from '../../geometry/path.ts';
import { distance, isZero, lerp, normalize, type Point } from '../../geometry/point.ts';

/** Outlines are flattened to this share of their size: the footprint only guides where a paint is judged and drawn. */
const FLATNESS = 1 / 1000;
/** In stroke widths, how far an arrowhead reaches from its line. */
const ARROW_REACH = 6;

/** Paths, and the rule that fills them. Those of a stroke have none. */
export interface InkedPaths {
  readonly paths: readonly Path[];
  readonly windingRule?: WindingRule;
}

/** A kept stroke, in the art's units. It is drawn at these sizes along the bent line, whatever the warp does. */
export interface Pen {
  /** How far it inks on either side of the line. */
  readonly radius: number;
  /** The same, at its longest miter or arrowhead. */
  readonly reach: number;
}

export function penOf({ width, align, join, cap, miterLimit, outline }: Stroke, scale: number): Pen {
  const radius = scale * width * (align === 'CENTER' ? 0.5 : 1);
  const isPlain = !outline && ['NONE', 'ROUND', 'SQUARE'].includes(cap);
  const miter = radius * Math.max(Math.SQRT2, join === 'MITER' ? Math.min(miterLimit, 2 * ARROW_REACH) : 0);
  return { radius, reach: isPlain ? miter : Math.max(miter, ARROW_REACH * scale * width) };
}

/** Where a paint shows before the warp, as polylines. Their space has the art's units and the shape's own x axis. */
export class Footprint {
  readonly toArt: Affine;
  /** Without the stroke. */
  readonly box: Box;
  /** A closed one ends on its first point. */
  readonly lines: readonly (readonly Point[])[];
  private readonly areas: readonly { readonly rings: readonly Point[][]; readonly windingRule: WindingRule }[];

  constructor(
    parts: readonly InkedPaths[],
    shapeToArt: Affine,
    readonly pen?: Pen,
  ) {
    const axis = normalize({ x: shapeToArt[0], y: shapeToArt[1] });
    this.toArt = isZero(axis) ? IDENTITY : [axis.x, axis.y, -axis.y, axis.x, 0, 0];
    const toOwn = compose(invert(this.toArt), shapeToArt);
    const placed = parts.map(({ paths }) => paths.map((path) => transformPath(toOwn, path)));
    this.box = pathsBounds(placed.flat()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const flatness = FLATNESS * longerSide(this.box) || 1;
    const polylines = placed.map((paths, i) =>
      paths.map((path) => {
        const points = flattenPath(path, flatness);
        return path.closed || parts[i].windingRule ? [...points, points[0]] : points;
      }),
    );
    this.lines = polylines.flat();
    this.areas = parts.flatMap(({ windingRule }, i) => (windingRule ? [{ rings: polylines[i], windingRule }] : []));
  }

  static ofBox(box: Box, toArt: Affine): Footprint {
    const paths = [{ anchors: boxCorners(box).map(corner), closed: true }];
    return new Footprint([{ paths, windingRule: 'NONZERO' }], toArt);
  }

  /** Calls `visit` with the ends of each step along the lines, none of them longer than `spacing`. */
  walk(spacing: number, visit: (from: Point, to: Point) => void): void {
    for (const line of this.lines) {
      for (let i = 1; i < line.length; i++) {
        const steps = Math.ceil(distance(line[i - 1], line[i]) / spacing) || 1;
        for (let step = 0; step < steps; step++) {
          visit(lerp(line[i - 1], line[i], step / steps), lerp(line[i - 1], line[i], (step + 1) / steps));
        }
      }
    }
  }

  /** For each height, in rising order, the stretches of x that are filled there, as from,to pairs. */
  filledAt(heights: ArrayLike<number>): number[][] {
    const stretches = Array.from(heights, (): number[] => []);
    for (const { rings, windingRule } of this.areas) {
      const crossings = new Map<number, { x: number; turn: number }[]>();
      for (const ring of rings) {
        for (let i = 1; i < ring.length; i++) {
          const turn = Math.sign(ring[i].y - ring[i - 1].y);
          const [top, bottom] = turn > 0 ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
          for (let row = firstFrom(heights, top.y); row < heights.length && heights[row] < bottom.y; row++) {
            const { x } = lerp(top, bottom, (heights[row] - top.y) / (bottom.y - top.y));
            if (!crossings.get(row)?.push({ x, turn })) crossings.set(row, [{ x, turn }]);
          }
        }
      }
      const fills = (winding: number): boolean => (windingRule === 'NONZERO' ? winding : winding % 2) !== 0;
      for (const [row, along] of crossings) {
        let winding = 0;
        for (const { x, turn } of along.sort((a, b) => a.x - b.x)) {
          if (fills(winding) !== fills((winding += turn))) stretches[row].push(x);
        }
      }
    }
    return stretches;
  }
}

/** The index of the first of some rising values that is not below `least`. */
export function firstFrom(values: ArrayLike<number>, least: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
