import { dot, subtract, type Point } from '../geometry/point.ts';
import type { Boundary } from './boundary.ts';
import { pieceEnd, pieceStart, type ChordPiece } from './pieces.ts';
import { cubicAt } from './spline.ts';

/** After a step of Newton's method this short, the error is about its square. */
const LAST_STEP = 3e-5;
const MOST_STEPS = 40;

/** A part of a piece, measured against the piece's chord, which runs from 0 to 1. */
export interface ChordPart {
  readonly edge: number;
  /** Its range of t. */
  readonly from: number;
  readonly to: number;
  /** How far along the chord the edge is, as the coefficients of a cubic in t; and that at `from` and at `to`. */
  readonly along: Float64Array;
  readonly start: number;
  readonly end: number;
}

export function chordParts({ polynomials }: Boundary, piece: ChordPiece): ChordPart[] {
  const origin = pieceStart(piece);
  const chord = subtract(pieceEnd(piece), origin);
  return piece.parts.map(({ edge, from, to }) => {
    const terms = [0, 2, 4, 6].map((at): Point => ({
      x: polynomials[8 * edge + at],
      y: polynomials[8 * edge + at + 1],
    }));
    terms[0] = subtract(terms[0], origin);
    const along = Float64Array.from(terms, (term) => dot(chord, term) / dot(chord, chord));
    return { edge, from, to, along, start: cubicAt(along, 0, from), end: cubicAt(along, 0, to) };
  });
}

/** The part that lies a share of the way along the chord. */
export function partAt(parts: readonly ChordPart[], share: number): ChordPart {
  let part = 0;
  while (part + 1 < parts.length && parts[part].end < share) part++;
  return parts[part];
}

/**
 * The t at which a part lies a share of the way along the chord. Newton's method is kept within a shrinking bracket,
 * because a curve stands still at a handle of no length.
 */
export function parameterAt({ from, to, along, start, end }: ChordPart, share: number): number {
  const guess = (share - start) / (end - start);
  if (!(guess > 0 && guess < 1)) return guess >= 1 ? to : from;
  let low = from;
  let high = to;
  let t = low + guess * (high - low);
  for (let step = 0; step < MOST_STEPS; step++) {
    const excess = cubicAt(along, 0, t) - share;
    if (excess > 0) high = t;
    else low = t;
    const change = excess / (along[1] + t * (2 * along[2] + 3 * t * along[3]));
    t -= change;
    if (Math.abs(change) < LAST_STEP) break;
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return t;
}
