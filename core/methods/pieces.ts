import { cagePoints, type CageEdge } from '../cage/cage.ts';
import { shortfall, steadiedHandle } from '../cage/short-handles.ts';
import { controlLength, pointAt, reverseCubic, type Cubic } from '../geometry/cubic.ts';
import { angleBetween, distance, isZero, length, lerp, subtract, type Point } from '../geometry/point.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { ramp } from '../geometry/ramp.ts';
import type { Boundary } from './boundary.ts';

// Local weights are solved on a polygon. Its corners are the cage's points less the riders, plus hidden corners along
// curves. A span runs from one true corner to the next, and a piece from one corner of either kind to the next:
//
//   corner ──edge── rider ─────edge───── corner      one span
//   ├──── piece ──────────┼──── piece ───────┤       with one hidden corner
//   ├──── part ─────┼part─┼───── part ───────┤

/** The stretch of one edge that lies in a piece. */
export interface Part {
  readonly edge: number;
  readonly from: number;
  readonly to: number;
  /** Its length in the span's parameter, which is smooth across riders. */
  readonly duration: number;
}

/** The stretch of an outline that one side of the polygon, its chord, stands for. */
export interface ChordPiece {
  readonly parts: readonly Part[];
  /** Points along it, both ends included. */
  readonly samples: readonly Point[];
  /** How far it strays from its chord. */
  readonly sag: number;
  readonly halvings: number;
  /** See `BAND`. */
  readonly band: number;
}

/** A rider at which the cage turns by more radians than the first begins to act as a corner, and is one at the second. */
const KINK = [0.002, 0.03] as const;
/** A handle with less than this share of its curve's length makes that much less of a kink. */
const FULL_REACH = 0.2;
/** A handle with this share of its curve's length has a direction of its own. */
const STEADY = 0.03;
/** The most that a piece may turn from its chord, in radians. A circle becomes an octagon. */
const STEEPEST = 0.45;
/** Other pieces keep this many times a piece's sag away from its chord, so that chords cross only if curves do. */
const ROOM = 2;
/** A cusp never becomes flat, however often it is halved. */
const MOST_HALVINGS = 7;
/** Below this share of the cage's size, a sag is rounding error. */
const NO_SAG = 1e-12;
const STEPS = 16;

/** `STEEPEST` and `ROOM` are bands too, of this share to either side. It is narrow, since a cage in one is solved twice. */
const BAND = 0.005;
/** An edge whose handles are stubs turns at its very ends, and gains many corners at once. Its band is this much wider... */
const STUB_BAND = 0.15;
/** ...while the longer handle has less than the first share of the chord, and no wider from the second. */
const STUB = [0.04, 0.08] as const;
/** Where in its band a cage lies is found to this share of it. */
const FINEST_SHARE = 1 / 256;

/** The pieces of each outline, in order, and the share of the warp that they decide. */
export interface Cutting {
  readonly outlines: readonly (readonly ChordPiece[])[];
  readonly share: number;
}

/**
 * One more corner changes the weights all around it, which would make bent art jump. So a cage that lies in the band of
 * a threshold is cut both ways, and each counts for as much of the band as gives it. Most cages have one cutting.
 * Splitting an edge at a rider leaves the pieces' ends where they were.
 */
export function cuttingsOf(boundary: Boundary): Cutting[] {
  const starts = (outlines: Cutting['outlines']): string =>
    String(outlines.flat().map(({ parts: [{ edge, from }] }) => edge + from));
  const cuttings = new Map<string, Cutting>();
  function share(from: number, to: number, first: Cutting['outlines'], last: Cutting['outlines']): void {
    if (starts(first) === starts(last) || to - from <= FINEST_SHARE) {
      cuttings.set(starts(first), { outlines: first, share: (cuttings.get(starts(first))?.share ?? 0) + to - from });
      return;
    }
    const middle = cutIntoPieces(boundary, (from + to) / 2);
    share(from, (from + to) / 2, first, middle);
    share((from + to) / 2, to, middle, last);
  }
  share(0, 1, cutIntoPieces(boundary, 0), cutIntoPieces(boundary, 1));
  return [...cuttings.values()];
}

/** `place` is where in their bands the thresholds stand, from the strictest at 0 to 1. */
function cutIntoPieces(boundary: Boundary, place: number): ChordPiece[][] {
  let outlines = findSpans(boundary, KINK[0] + place * (KINK[1] - KINK[0])).map((spans) =>
    spans.map((parts) => makePiece(boundary, parts, 0)),
  );
  // Steep pieces go first: the chord of one says little about where its curve is.
  for (const needsHalving of [isSteep, isCrowded]) {
    for (let before = 0; before < outlines.flat().length;) {
      const all = outlines.flat();
      before = all.length;
      outlines = outlines.map((pieces) =>
        pieces.flatMap((piece) => {
          const stays = piece.sag === 0 || piece.halvings === MOST_HALVINGS || !needsHalving(piece, place, all);
          return stays ? [piece] : halve(piece.parts).map((parts) => makePiece(boundary, parts, piece.halvings + 1));
        }),
      );
    }
  }
  return outlines;
}

export const pieceStart = ({ samples }: ChordPiece): Point => samples[0];
export const pieceEnd = ({ samples }: ChordPiece): Point => samples[samples.length - 1];

function findSpans({ cage, edges, signs }: Boundary, kink: number): Part[][][] {
  const points = cagePoints(cage);
  return cage.map((_, outline) => {
    const loop = edges.filter((edge) => edge.outline === outline && signs[edge.from] !== 0);
    // At a rider, how much longer the edge after it lasts than the edge before; 0 at a corner.
    const ratios = loop.map(({ from, curve }, i) => {
      if (!points[from].rider) return 0;
      const before = reverseCubic(loop[(i + loop.length - 1) % loop.length].curve);
      const [arriving, leaving] = [departure(before), departure(curve)];
      const reach = Math.min(length(arriving) / controlLength(before), length(leaving) / controlLength(curve));
      const turn = Math.min(1, reach / FULL_REACH) * (Math.PI - Math.abs(angleBetween(arriving, leaving)));
      return turn < kink ? length(leaving) / length(arriving) : 0;
    });
    const first = Math.max(0, ratios.indexOf(0));
    const spans: Part[][] = [];
    let duration = 1;
    for (let step = 0; step < loop.length; step++) {
      const i = (first + step) % loop.length;
      const startsSpan = step === 0 || ratios[i] === 0;
      duration = startsSpan ? 1 : duration * ratios[i];
      if (startsSpan) spans.push([]);
      spans[spans.length - 1].push({ edge: loop[i].from, from: 0, to: 1, duration });
    }
    return spans;
  });
}

/** From a curve's start to its handle. One too short to have a steady direction borrows from the next control. */
function departure(curve: Cubic): Point {
  const offset = steadiedHandle(curve, shortfall(curve, STEADY));
  return isZero(offset) ? subtract(curve[3], curve[0]) : offset;
}

function makePiece({ edges, size }: Boundary, parts: readonly Part[], halvings: number): ChordPiece {
  const samples = [pointAt(edges[parts[0].edge].curve, parts[0].from)];
  for (const { edge, from, to } of parts) {
    for (let i = 1; i <= STEPS; i++) samples.push(pointAt(edges[edge].curve, from + ((to - from) * i) / STEPS));
  }
  const [start, end] = [samples[0], samples[samples.length - 1]];
  const sag = samples.reduce((most, sample) => Math.max(most, distanceToSegment(sample, start, end)), 0);
  const band = BAND + STUB_BAND * Math.max(...parts.map(({ edge }) => stubbiness(edges[edge])));
  return { parts, samples, sag: sag > NO_SAG * size ? sag : 0, halvings, band };
}

function stubbiness({ curve: [start, first, second, end], handled }: CageEdge): number {
  if (handled < 1) return handled;
  return 1 - ramp(Math.max(distance(start, first), distance(end, second)) / distance(start, end), ...STUB);
}

const leeway = (band: number, place: number): number => 1 + band * (2 * place - 1);

function halve(parts: readonly Part[]): [Part[], Part[]] {
  const halves: [Part[], Part[]] = [[], []];
  let remaining = parts.reduce((total, part) => total + part.duration, 0) / 2;
  for (const part of parts) {
    const share = remaining / part.duration;
    remaining -= part.duration;
    // A rider at the very middle must not leave a sliver of its edge in the other half.
    if (share > 1 - 1e-9) halves[0].push(part);
    else if (share < 1e-9) halves[1].push(part);
    else {
      const t = part.from + share * (part.to - part.from);
      halves[0].push({ ...part, to: t, duration: share * part.duration });
      halves[1].push({ ...part, from: t, duration: (1 - share) * part.duration });
    }
  }
  return halves;
}

function isSteep(piece: ChordPiece, place: number): boolean {
  const { samples } = piece;
  const steepest = STEEPEST * leeway(piece.band, place);
  const chord = subtract(pieceEnd(piece), pieceStart(piece));
  if (piece.sag > length(chord) * leeway(piece.band, place)) return true;
  return samples.some(
    (sample, i) => i > 0 && Math.abs(angleBetween(chord, subtract(sample, samples[i - 1]))) > steepest,
  );
}

function isCrowded(piece: ChordPiece, place: number, all: readonly ChordPiece[]): boolean {
  const [start, end] = [pieceStart(piece), pieceEnd(piece)];
  const middle = lerp(start, end, 0.5);
  const room = (ROOM * piece.sag) / leeway(piece.band, place);
  return all.some((other) => {
    if (other === piece) return false;
    const corner = pieceStart(other);
    if (distanceToSegment(middle, corner, pieceEnd(other)) < room) return true;
    // A corner that lies off the end of the chord, as a neighbour's does, is in nobody's way.
    // The band here stays narrow, or it would reach that neighbour.
    const beside = distance(corner, middle) < (0.49 * distance(start, end)) / leeway(BAND, place);
    return beside && distanceToSegment(corner, start, end) < room;
  });
}
