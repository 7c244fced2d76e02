import type { StrokeJoin } from '../../../core/artwork/network.ts';
import { derivativeAt, lineCubic, pointAt, sliceCubic, type Cubic } from '../../../core/geometry/cubic.ts';
import { add, angleBetween, distance, lerp, normalize, scale, subtract } from '../../../core/geometry/point.ts';
import type { Point } from '../../../core/geometry/point.ts';
import { arc, endOf, reversePiece, type Contour, type LineOrCubic } from './contour.ts';

/** Joins that turn less than this, or this short of right back, have no corner to round. */
const LEAST_TURN = 1e-3;

const asCubic = (piece: LineOrCubic): Cubic => (piece.length === 2 ? lineCubic(...piece) : piece);

/** The direction in which the piece leaves its start. */
export function heading(piece: LineOrCubic): Point {
  const towards = piece.find((point) => distance(point, piece[0]) > 1e-9) ?? piece[0];
  return normalize(subtract(towards, piece[0]));
}

/** The parameter at which the piece is `reach` away from its start. */
function parameterAt(piece: LineOrCubic, reach: number): number {
  const curve = asCubic(piece);
  let [low, high] = [0, 1];
  for (let i = 0; i < 40; i++) {
    const middle = (low + high) / 2;
    if (distance(pointAt(curve, middle), piece[0]) < reach) low = middle;
    else high = middle;
  }
  return low;
}

/** `radii` has one radius for the start of each piece. A corner takes at most half of either edge. */
export function roundCorners(contour: Contour, radii: readonly number[], smoothing: number): Contour {
  const { pieces, closed } = contour;
  if (!radii.some((radius) => radius > 0)) return contour;
  const corners = pieces.map((piece, i) =>
    radii[i] > 0 && (closed || i > 0) ? fillet(reversePiece(pieces.at(i - 1)!), piece, radii[i], smoothing) : null,
  );
  const joins: (StrokeJoin | undefined)[] = [];
  const rounded = pieces.flatMap((piece, i) => {
    const next = corners[(i + 1) % pieces.length];
    const [from, to] = [corners[i]?.after ?? 0, 1 - (next?.before ?? 0)];
    const cut = sliceCubic(asCubic(piece), from, to);
    const rest: LineOrCubic[] = to - from < 1e-6 ? [] : [piece.length === 2 ? [cut[0], cut[3]] : cut];
    const drawn = [...rest, ...(next?.pieces ?? [])];
    joins.push(...drawn.map(() => contour.joins?.[i]));
    return drawn;
  });
  return { ...contour, pieces: rounded, joins };
}

/** Both pieces start at the corner. `before` and `after` are how much of each, in its parameter, the fillet replaces. */
function fillet(
  back: LineOrCubic,
  on: LineOrCubic,
  wanted: number,
  smoothing: number,
): { before: number; after: number; pieces: LineOrCubic[] } | null {
  const corner = on[0];
  const [u, v] = [heading(back), heading(on)];
  const turn = angleBetween(scale(u, -1), v);
  const size = Math.abs(turn);
  const room = Math.min(distance(corner, endOf(back)), distance(corner, endOf(on))) / 2;
  if (size < LEAST_TURN || size > Math.PI - LEAST_TURN || room === 0) return null;
  const touch = Math.min(wanted * Math.tan(size / 2), room);
  const radius = touch / Math.tan(size / 2);
  const straight = back.length === 2 && on.length === 2;
  const ease = straight ? Math.min(smoothing, room / touch - 1) : 0;
  const [before, after] = [parameterAt(back, touch * (1 + ease)), parameterAt(on, touch * (1 + ease))];
  const [start, end] = [pointAt(asCubic(back), before), pointAt(asCubic(on), after)];
  if (!straight) {
    const handle = (piece: LineOrCubic, t: number): Point =>
      scale(normalize(derivativeAt(asCubic(piece), t)), -(4 / 3) * Math.tan(size / 4) * radius);
    return { before, after, pieces: [[start, add(start, handle(back, before)), add(end, handle(on, after)), end]] };
  }
  const centre = add(corner, scale(normalize(add(u, v)), Math.hypot(touch, radius)));
  const spoke = subtract(add(corner, scale(u, touch)), centre);
  const first = Math.atan2(spoke.y, spoke.x);
  const bow = arc(centre, { x: radius, y: radius }, first + (turn * ease) / 2, first + turn * (1 - ease / 2));
  if (ease < 1e-6) return { before, after, pieces: bow };
  // Smoothing shortens the arc, and leads into it from each edge with a curve that starts with no curvature.
  const inner = touch - radius * Math.tan((size * ease) / 4);
  const [entry, exit] = [add(corner, scale(u, inner)), add(corner, scale(v, inner))];
  const pieces: LineOrCubic[] = [
    [start, lerp(start, entry, 2 / 3), entry, bow[0][0]],
    ...(ease < 1 ? bow : []),
    [bow.at(-1)![3], exit, lerp(end, exit, 2 / 3), end],
  ];
  return { before, after, pieces };
}
