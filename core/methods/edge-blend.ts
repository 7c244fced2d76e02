import { derivativeAt, pointAt } from '../geometry/cubic.ts';
import { distance, length, lerp, subtract } from '../geometry/point.ts';
import { ramp } from '../geometry/ramp.ts';
import type { Boundary } from './boundary.ts';
import { chordParts, parameterAt, partAt, type ChordPart } from './chord-places.ts';
import { pieceEnd, pieceStart, type ChordPiece, type Part } from './pieces.ts';
import type { Row } from './row.ts';
import { catmullRom, cubicAt } from './spline.ts';

/** A piece's gap from its chord is held as a spline of this many steps, each the x,y coefficients of a cubic. */
const GAP_STEPS = 64;
/** A curve is slow at an end where it has less than the first share of its mean speed, and not at all from the second. */
const SLOW = [0.194, 0.206] as const;

/** The weights that the corners of a polygon have at one place. */
export interface CornerWeights {
  count: number;
  readonly corners: Uint32Array;
  readonly weights: Float64Array;
}

/** A piece, ready to be blended. */
interface BlendedPiece {
  readonly parts: readonly ChordPart[];
  /** Null for a piece that is straight in the cage. */
  readonly gap: Float64Array | null;
  /** From 0 to 1. */
  readonly slowAtStart: number;
  readonly slowAtEnd: number;
}

/**
 * Turns weights of a polygon's corners into weights along the cage's edges. With a and b the weights of a piece's two
 * ends, the point moves by (a + b) times the gap between the piece and its chord, b / (a + b) of the way along.
 * On the chord that lands it on the piece, and in a box it is the Coons patch.
 */
export class EdgeBlend {
  /** Corner i starts piece i, and corner next[i] ends it. */
  readonly next: Int32Array;
  private readonly pieces: readonly BlendedPiece[];

  constructor(boundary: Boundary, outlines: readonly (readonly ChordPiece[])[]) {
    const next: number[] = [];
    for (const pieces of outlines) next.push(...pieces.map((_, i) => next.length + ((i + 1) % pieces.length)));
    this.next = Int32Array.from(next);
    this.pieces = outlines.flat().map((piece) => prepare(boundary, piece));
  }

  blend(place: CornerWeights, bent: Uint8Array, row: Row): void {
    const { next, pieces } = this;
    for (let k = 0; k < place.count; k++) {
      const corner = place.corners[k];
      const { parts } = pieces[corner];
      const a = place.weights[k];
      const b = parts.length > 1 || bent[parts[0].edge] ? weightOf(place, next[corner], k) : 0;
      if (!(a > 0 && b > 0)) {
        row.addPlace(parts[0].edge, parts[0].from, a);
        continue;
      }
      const part = partAt(parts, b / (a + b));
      const share = blendShare(pieces[corner], a, b);
      row.addPlace(part.edge, parameterAt(part, b / (a + b)), share * (a + b));
      // Less the chord, which takes as much from the piece's two corners.
      const following = pieces[next[corner]].parts[0];
      row.addPlace(following.edge, following.from, -share * b);
      if (share < 1) row.addPlace(parts[0].edge, parts[0].from, (1 - share) * a);
    }
  }

  /** Writes how far the blend of the cage's own curves moves the place, as x and y. */
  shiftAtRest(place: CornerWeights, shift: Float64Array): void {
    let x = 0;
    let y = 0;
    for (let k = 0; k < place.count; k++) {
      const piece = this.pieces[place.corners[k]];
      if (!piece.gap) continue;
      const a = place.weights[k];
      const b = weightOf(place, this.next[place.corners[k]], k);
      if (!(a > 0 && b > 0)) continue;
      const steps = (GAP_STEPS * b) / (a + b);
      const step = Math.min(GAP_STEPS - 1, steps | 0);
      const weight = blendShare(piece, a, b) * (a + b);
      x += weight * cubicAt(piece.gap, 8 * step, steps - step);
      y += weight * cubicAt(piece.gap, 8 * step + 4, steps - step);
    }
    shift[0] = x;
    shift[1] = y;
  }
}

/** A corner's weight. The search starts after entry `after`, since corners mostly come in order. */
function weightOf({ count, corners, weights }: CornerWeights, corner: number, after: number): number {
  for (let k = after + 1; k < count; k++) if (corners[k] === corner) return weights[k];
  for (let k = 0; k <= after; k++) if (corners[k] === corner) return weights[k];
  return 0;
}

/**
 * How much of a piece's blend counts: all of it, except toward a slow end. There t grows as the square root of the
 * distance, and if the pose is not slow as well, the blend would copy that steep step all along the next edge.
 */
function blendShare({ slowAtStart, slowAtEnd }: BlendedPiece, a: number, b: number): number {
  const others = Math.max(0, 1 - a - b) / 4;
  return (1 - (slowAtStart * others) / (b + others)) * (1 - (slowAtEnd * others) / (a + others));
}

function prepare(boundary: Boundary, piece: ChordPiece): BlendedPiece {
  const parts = chordParts(boundary, piece);
  const duration = piece.parts.reduce((sum, part) => sum + part.duration, 0);
  const meanSpeed = distance(pieceStart(piece), pieceEnd(piece)) / duration;
  const slowness = (part: Part, t: number): number => {
    const { curve, handled } = boundary.edges[part.edge];
    // While short handles take over, the ends slow down too quickly for the band to soften the change.
    if (handled < 1) return t === 0 || t === 1 ? handled : 0;
    const speed = (length(derivativeAt(curve, t)) * (part.to - part.from)) / part.duration;
    return 1 - ramp(speed / meanSpeed, ...SLOW);
  };
  const [first, last] = [piece.parts[0], piece.parts[piece.parts.length - 1]];
  const gap = piece.sag === 0 ? null : gapSpline(boundary, piece, parts);
  return { parts, gap, slowAtStart: slowness(first, first.from), slowAtEnd: slowness(last, last.to) };
}

/** Locating a point in a curved cage takes several blends, and this spares each its Newton steps. */
function gapSpline({ edges }: Boundary, piece: ChordPiece, parts: readonly ChordPart[]): Float64Array {
  const gaps = Array.from({ length: GAP_STEPS + 1 }, (_, step) => {
    const share = step / GAP_STEPS;
    const part = partAt(parts, share);
    const onCurve = pointAt(edges[part.edge].curve, parameterAt(part, share));
    return subtract(onCurve, lerp(pieceStart(piece), pieceEnd(piece), share));
  });
  const [xs, ys] = [catmullRom(gaps.map(({ x }) => x)), catmullRom(gaps.map(({ y }) => y))];
  return Float64Array.from(xs.flatMap((cubic, step) => [...cubic, ...ys[step]]));
}
