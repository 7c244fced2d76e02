import svgpath from 'svgpath';
import { messageOf, WarpError } from '../../../core/errors.ts';
import { rotation, transformOffset } from '../../../core/geometry/affine.ts';
import { cubicArcError } from '../../../core/geometry/cubic.ts';
import { parsePathData, plainPathData } from '../../../core/geometry/path-data.ts';
import type { Path } from '../../../core/geometry/path.ts';
import { add, angleBetween, length, lerp, scale, subtract, type Point } from '../../../core/geometry/point.ts';
import { signedArea } from '../../../core/geometry/polygon.ts';
import { checkLimit, LIMITS } from '../../../core/limits.ts';
import type { XmlElement } from '../xml/element.ts';
import { describe } from './document.ts';

/** No command takes more numbers than an arc. */
const MOST_NUMBERS_A_SEGMENT = 7;

export function readPaths(data: string, source: XmlElement): Path[] {
  if (data.length > LIMITS.segments.most) checkLimit('segments', fewestSegments(data));
  try {
    return parsePathData(data);
  } catch (error) {
    const cause = /NaN|Infinity/.test(data) ? 'The path data holds a number that is not finite.' : messageOf(error);
    throw new WarpError(`${describe(source)} cannot be read. ${cause}`);
  }
}

/** Counted without parsing, so that a path far over the limit is refused before it fills the memory. */
function fewestSegments(data: string): number {
  const count = (pattern: RegExp): number => {
    let found = 0;
    while (pattern.test(data)) found++;
    return found;
  };
  return Math.max(count(/[lhvcsqta]/gi), count(/[\d.]+/g) / MOST_NUMBERS_A_SEGMENT - count(/m/gi));
}

export const hasArcs = (data: string): boolean => /a/i.test(data);

/** Tells the vertices that the path data spells out from those that were added to approximate its arcs. */
export function writtenVertices(data: string): (point: Point) => boolean {
  if (!hasArcs(data)) return () => true;
  const key = (x: number, y: number): string => `${Math.round(x * 1e6)} ${Math.round(y * 1e6)}`;
  const written = new Set<string>();
  svgpath(`${plainPathData(data)}M0 0`).iterate((_, index, x, y) => void (index > 0 && written.add(key(x, y))));
  return ({ x, y }) => written.has(key(x, y));
}

/**
 * The path with each arc cut short enough for its cubics to lie within `tolerance` of it, and how far they then stray.
 * A quarter circle's one cubic is off by 0.03% of its radius, which large art or a fine tolerance cannot accept.
 */
export function splitArcs(data: string, tolerance: number): { data: string; error: number } {
  if (!hasArcs(data)) return { data, error: 0 };
  const commands: string[] = [];
  let [error, changed] = [0, false];
  svgpath(plainPathData(data)).iterate((segment, _, x, y) => {
    const arc = segment[0] === 'A' ? centredArc({ x, y }, segment.slice(1) as number[]) : null;
    if (arc) {
      const fewest = Math.max(1, Math.ceil(Math.abs(arc.sweep) / (Math.PI / 2) - 1e-9));
      const errorOf = (pieces: number): number => cubicArcError(Math.max(arc.rx, arc.ry), Math.abs(arc.sweep) / pieces);
      let pieces = fewest;
      while (errorOf(pieces) > tolerance && pieces < MOST_PIECES) pieces++;
      error = Math.max(error, errorOf(pieces));
      if (pieces > fewest) {
        changed = true;
        const [, , , tilt, , direction, endX, endY] = segment;
        for (let i = 1; i <= pieces; i++) {
          const end = i < pieces ? arc.pointAt(i / pieces) : { x: endX, y: endY };
          commands.push(`A${arc.rx} ${arc.ry} ${tilt} 0 ${direction} ${end.x} ${end.y}`);
        }
        return;
      }
    }
    commands.push(segment.join(' '));
  });
  return { data: changed ? commands.join('') : data, error };
}

/** The error falls with the sixth power of the count, so this many reach the precision of the numbers. */
const MOST_PIECES = 256;

interface CentredArc {
  readonly rx: number;
  readonly ry: number;
  readonly sweep: number;
  pointAt(share: number): Point;
}

/** Null for an arc that SVG draws as a line, or not at all. */
function centredArc(from: Point, [statedX, statedY, degrees, large, clockwise, x, y]: number[]): CentredArc | null {
  const tilt = (degrees * Math.PI) / 180;
  const half = transformOffset(rotation(-tilt), scale(subtract(from, { x, y }), 0.5));
  // Where the ellipse is a unit circle, the arc runs from `start` to its opposite, about the middle of the chord.
  const stated = { x: half.x / Math.abs(statedX), y: half.y / Math.abs(statedY) };
  const growth = Math.max(1, length(stated));
  if (!Number.isFinite(growth) || length(stated) === 0) return null;
  const [rx, ry, start] = [Math.abs(statedX) * growth, Math.abs(statedY) * growth, scale(stated, 1 / growth)];
  const depth = Math.sqrt(Math.max(0, 1 / length(start) ** 2 - 1));
  const centre = scale({ x: start.y, y: -start.x }, large === clockwise ? -depth : depth);
  const radius = subtract(start, centre);
  const short = Math.abs(angleBetween(radius, subtract(scale(start, -1), centre)));
  const sweep = (large ? 2 * Math.PI - short : short) * (clockwise ? 1 : -1);
  const pointAt = (share: number): Point => {
    const unit = add(centre, transformOffset(rotation(share * sweep), radius));
    return add(lerp(from, { x, y }, 0.5), transformOffset(rotation(tilt), { x: unit.x * rx, y: unit.y * ry }));
  };
  return { rx, ry, sweep, pointAt };
}

/** Whether a path lies on one straight line, so that filling it paints nothing. */
export function isFlat({ anchors }: Path): boolean {
  const points = anchors.flatMap((anchor) => [anchor, add(anchor, anchor.handleIn), add(anchor, anchor.handleOut)]);
  const reach = (point: Point): number => length(subtract(point, points[0]));
  const farthest = points.reduce((far, point) => (reach(point) > reach(far) ? point : far));
  return points.every((point) => Math.abs(signedArea([points[0], farthest, point])) <= 1e-9 * reach(farthest) ** 2);
}
