import svgpath from 'svgpath';
import type { StrokeCap, StrokeJoin, WindingRule } from '../../../core/artwork/network.ts';
import type { Paint } from '../../../core/artwork/paint.ts';
import { transformPoint, type Affine } from '../../../core/geometry/affine.ts';
import { boxAround, type Box } from '../../../core/geometry/box.ts';
import { extremePoints, pointAt, stepsWithin, type Cubic } from '../../../core/geometry/cubic.ts';
import { distance, lerp, type Point } from '../../../core/geometry/point.ts';

// The simulation has its own outlines, apart from the product's, so that a mistake in one cannot hide in both.

export type LineOrCubic = readonly [Point, Point] | Cubic;

/** Pieces joined head to tail. A closed contour ends where it starts. */
export interface Contour {
  readonly pieces: readonly LineOrCubic[];
  readonly closed: boolean;
  /** From a vector's own vertices: the caps at the start and end, and the join at the start of each piece. */
  readonly caps?: readonly (StrokeCap | undefined)[];
  readonly joins?: readonly (StrokeJoin | undefined)[];
}

export interface Area {
  readonly contours: readonly Contour[];
  readonly windingRule: WindingRule;
  /** Absent where the area takes the layer's. */
  readonly fills?: readonly Paint[];
  readonly fillStyleId?: string;
}

export const endOf = (piece: LineOrCubic): Point => piece[piece.length - 1];
export const reversePiece = (piece: LineOrCubic): LineOrCubic => piece.toReversed() as unknown as LineOrCubic;
export const pieceExtremes = (piece: LineOrCubic): readonly Point[] =>
  piece.length === 2 ? piece : extremePoints(piece);

export const contoursBounds = (contours: readonly Contour[]): Box | null =>
  boxAround(contours.flatMap(({ pieces }) => pieces.flatMap(pieceExtremes)));

export function transformContours(map: Affine, contours: readonly Contour[]): Contour[] {
  const move = (piece: LineOrCubic): LineOrCubic =>
    piece.map((point) => transformPoint(map, point)) as unknown as LineOrCubic;
  return contours.map((contour) => ({ ...contour, pieces: contour.pieces.map(move) }));
}

export function polygon(points: readonly Point[]): Contour {
  return { pieces: points.map((point, i) => [point, points[(i + 1) % points.length]]), closed: true };
}

/** Points along the contour, both ends included. */
export function polyline({ pieces }: Pick<Contour, 'pieces'>, tolerance: number): Point[] {
  const points = pieces.length > 0 ? [pieces[0][0]] : [];
  for (const piece of pieces) {
    const steps = piece.length === 2 ? 1 : stepsWithin(piece, tolerance);
    for (let i = 1; i < steps; i++) points.push(pointAt(piece as Cubic, i / steps));
    points.push(endOf(piece));
  }
  return points;
}

/** The place at a distance along a polyline, and the stretch that it lies on. Null beyond the end. */
export function walk(points: readonly Point[], length: number): { point: Point; from: Point; to: Point } | null {
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const step = distance(from, to);
    if (step > 0 && length <= step) return { point: lerp(from, to, length / step), from, to };
    length -= step;
  }
  return null;
}

/** An arc of an upright ellipse, in pieces of at most a quarter turn. */
export function arc(centre: Point, radii: Point, from: number, to: number): Cubic[] {
  const count = Math.max(1, Math.ceil(Math.abs(to - from) / (Math.PI / 2) - 1e-4));
  const step = (to - from) / count;
  const reach = (4 / 3) * Math.tan(step / 4);
  const at = (angle: number, along: number): Point => ({
    x: centre.x + radii.x * (Math.cos(angle) - along * Math.sin(angle)),
    y: centre.y + radii.y * (Math.sin(angle) + along * Math.cos(angle)),
  });
  return Array.from({ length: count }, (_, i) => {
    const [start, end] = [from + i * step, from + (i + 1) * step];
    return [at(start, 0), at(start, reach), at(end, -reach), at(end, 0)];
  });
}

export function circle(centre: Point, radius: number): Contour {
  return { pieces: arc(centre, { x: radius, y: radius }, 0, 2 * Math.PI), closed: true };
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** As Figma exports it: `M0 0L40 0`, to six digits unless told otherwise. */
export function formatContours(contours: readonly Contour[], digits = 6): string {
  function number(value: number): number {
    const size = Math.abs(value);
    if (size < 1e-9) return 0;
    // Far sooner than `toPrecision`, and the same wherever the power of ten is exact.
    const scale = POWERS_OF_TEN[digits - 1 - Math.floor(Math.log10(size))];
    return scale ? (Math.sign(value) * Math.round(size * scale)) / scale : Number(value.toPrecision(digits));
  }
  const pair = ({ x, y }: Point): string => `${number(x)} ${number(y)}`;
  const draw = (piece: LineOrCubic): string => (piece.length === 2 ? 'L' : 'C') + piece.slice(1).map(pair).join(' ');
  return contours
    .filter(({ pieces }) => pieces.length > 0)
    .map(({ pieces, closed }) => `M${pair(pieces[0][0])}${pieces.map(draw).join('')}${closed ? 'Z' : ''}`)
    .join('');
}

/** Reads any SVG path data. */
export function parseContours(data: string): Contour[] {
  const path = svgpath(data);
  if ((path as { err?: string }).err) throw new Error('Failed to convert path. Invalid path data');
  const contours: { pieces: LineOrCubic[]; closed: boolean }[] = [];
  path
    .abs()
    .unarc()
    .unshort()
    .iterate(([command, ...values], _, x, y) => {
      const from = { x, y };
      const at = (i: number): Point => ({ x: values[2 * i]!, y: values[2 * i + 1]! });
      if (command === 'M' || contours.at(-1)!.closed) contours.push({ pieces: [], closed: false });
      const contour = contours.at(-1)!;
      const { pieces } = contour;
      if (command === 'L') pieces.push([from, at(0)]);
      if (command === 'H') pieces.push([from, { x: values[0]!, y }]);
      if (command === 'V') pieces.push([from, { x, y: values[0]! }]);
      if (command === 'C') pieces.push([from, at(0), at(1), at(2)]);
      if (command === 'Q') pieces.push([from, lerp(from, at(0), 2 / 3), lerp(at(1), at(0), 2 / 3), at(1)]);
      if (command.toUpperCase() !== 'Z' || pieces.length === 0) return;
      if (distance(from, pieces[0][0]) > 1e-9) pieces.push([from, pieces[0][0]]);
      contour.closed = true;
    });
  return contours.filter(({ pieces }) => pieces.length > 0);
}
