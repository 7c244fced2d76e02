import type { Point } from '../../geometry/point.ts';
import { Locator, OUTSIDE } from './locator.ts';
import { GRADING, type Spacing } from './spacing.ts';
import type { Polygon } from './triangulate.ts';

/** A lattice point keeps this part of the spacing away from the boundary. */
const CLEARANCE = 0.55;
/** The part of the spacing by which points are pushed out of line: well above rounding, and too little to see. */
const NUDGE = 0.004;
const ROW_HEIGHT = Math.sin(Math.PI / 3);
const TILES_PER_PAUSE = 256;

/** Four points on a circle would leave the choice of diagonal to rounding. This offset makes it, always the same way. */
export function nudge(x: number, y: number, step: number): Point {
  const u = x / step;
  const v = y / step;
  return { x: NUDGE * step * Math.sin(2.3 * u + 1.1 * v + 1), y: NUDGE * step * Math.sin(1.7 * u - 2.9 * v + 2) };
}

/** Points inside a polygon of the unit frame, as x,y pairs: at each place, those of the lattice that suits the spacing. */
export async function latticePoints(polygon: Polygon, spacing: Spacing, pause: () => unknown): Promise<number[]> {
  const lattices = new Lattices(polygon, spacing);
  while (lattices.partTiles(TILES_PER_PAUSE)) await pause();
  return lattices.found;
}

/**
 * The rhombus that a lattice point spans with its neighbours to the right and below right. It parts into four of half the
 * step, the first of which keeps its point.
 */
interface Tile extends Point {
  readonly step: number;
  /** The corners that start the edges near it. Only those are handed down to its parts. */
  readonly edges: readonly number[];
}

class Lattices {
  readonly found: number[] = [];
  private readonly toPart: Tile[];
  private readonly locator: Locator;

  constructor(
    private readonly polygon: Polygon,
    private readonly spacing: Spacing,
  ) {
    const step = 2 * spacing.widest * 2 ** Math.ceil(Math.log2(2 / spacing.widest));
    this.toPart = [{ x: -0.75 * step, y: (-ROW_HEIGHT * step) / 2, step, edges: [...polygon.following.keys()] }];
    this.locator = new Locator(polygon.vertices, polygon.triangles, 0);
  }

  /** False once there are no more. */
  partTiles(most: number): boolean {
    for (let parted = 0; parted < most && this.toPart.length > 0; parted++) {
      const { x, y, step, edges } = this.toPart.pop()!;
      const half = step / 2;
      for (let part = 0; part < 4; part++) {
        const row = part >> 1;
        this.visit(x + ((part & 1) + row / 2) * half, y + row * ROW_HEIGHT * half, half, edges, part > 0);
      }
    }
    return this.toPart.length > 0;
  }

  private visit(x: number, y: number, step: number, candidates: readonly number[], isNew: boolean): void {
    const { spacing } = this;
    const edges: number[] = [];
    const clearance = keepNear(this.polygon, candidates, x, y, 2 * step + spacing.widest, edges);
    const isInside = this.locator.find(x, y) !== OUTSIDE;
    if (!isInside && clearance > 2 * step) return;
    const wanted = spacing.at(x, y);
    if (isNew && isInside && wanted < Math.SQRT2 * step && clearance > CLEARANCE * wanted) {
      const offset = nudge(x, y, wanted);
      this.found.push(x + offset.x, y + offset.y);
    }
    const finestWithin = Math.max(spacing.finest, wanted - 2 * step * GRADING);
    if (finestWithin < step / Math.SQRT2) this.toPart.push({ x, y, step, edges });
  }
}

/** Adds the edges within `reach` of x,y to `near`, and returns the distance to the nearest of them all. */
function keepNear(
  { vertices, following }: Polygon,
  edges: readonly number[],
  x: number,
  y: number,
  reach: number,
  near: number[],
): number {
  let least = Infinity;
  for (let i = 0; i < edges.length; i++) {
    const from = 2 * edges[i];
    const to = 2 * following[edges[i]];
    const alongX = vertices[to] - vertices[from];
    const alongY = vertices[to + 1] - vertices[from + 1];
    const offX = x - vertices[from];
    const offY = y - vertices[from + 1];
    const share = (offX * alongX + offY * alongY) / (alongX * alongX + alongY * alongY);
    const t = share > 1 ? 1 : share > 0 ? share : 0;
    const gapX = offX - t * alongX;
    const gapY = offY - t * alongY;
    const squared = gapX * gapX + gapY * gapY;
    if (squared < least) least = squared;
    if (squared < reach * reach) near.push(edges[i]);
  }
  return Math.sqrt(least);
}
