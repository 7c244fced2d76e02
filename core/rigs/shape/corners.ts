import type { Box } from '../../geometry/box.ts';
import { directionAt } from '../../geometry/cubic.ts';
import { angleBetween, distance, normalize, subtract, type Point } from '../../geometry/point.ts';
import { evenlyPaced, sideLength } from './layout.ts';
import type { Outline } from './outline.ts';
import type { Track } from './track.ts';

// Corners are four places on the track, rising from the top left and spanning less than 1.

const DEGREE = Math.PI / 180;
/** An outline that turns outward by more than this at an anchor has a corner there. */
const SHARP = 20 * DEGREE;
/** So has one that turns by this much within a stretch of about half its thickness: a rounded corner. */
const ROUNDED = 60 * DEGREE;
/** And one that turns by this much within a stretch of twice its thickness has the end of a ribbon there. */
const END = 140 * DEGREE;
/** Either turns little more than this many times as much in a stretch twice as long. */
const STANDS_OUT = 1.3;
/** Of its outline's length: the width of the stubbiest ribbon whose ends are looked for. */
const THIN = 0.07;
const SAMPLES = 720;
/** A ribbon's long sides are this many times as long as its ends. */
const RIBBON = 2;
/** A side whose ends are nearer than this share of its length is bent. */
const BENT = 0.93;

/** The shape's own four corners, or those of the ends of a ribbon, put in the order that suits the art. */
export function ownCorners(outline: Outline, box: Box): number[] | null {
  const sharp = sharpCorners(outline);
  const found = sharp.length === 4 ? sharp : (roundedCorners(outline) ?? ribbonEnds(outline));
  return found && mostReadable(outline.track, found, box);
}

export function sharpCorners({ curves, anchors }: Outline): number[] {
  return anchors.filter((_, i) => angleBetween(directionAt(curves.at(i - 1)!, 1), directionAt(curves[i], 0)) > SHARP);
}

/** As a share of the outline's length. For a ribbon, it is its width. */
const thickness = ({ area, track }: Outline): number => (2 * area) / track.length ** 2;

/** The turn of the outline at each of its samples. */
function turns(track: Track): number[] {
  const points = Array.from({ length: SAMPLES }, (_, i) => track.pointAt(i / SAMPLES));
  return points.map((point, i) =>
    angleBetween(subtract(point, points.at(i - 1)!), subtract(points[(i + 1) % SAMPLES], point)),
  );
}

/** The middles of the stretches of `span` that turn outward by more than `least`, and far more than those beside them. */
function bends(track: Track, span: number, least: number): number[] {
  const turning = turns(track);
  const count = Math.max(3, Math.round(span * SAMPLES));
  const turnAt = (sample: number): number => turning[(sample + SAMPLES) % SAMPLES];
  const turnFrom = (first: number, samples: number): number =>
    Array.from({ length: samples }, (_, i) => turnAt(first + i)).reduce((sum, turn) => sum + turn);
  const totals = turning.map((_, first) => turnFrom(first, count));
  const found: number[] = [];
  for (let total = Math.max(...totals); total > least; total = Math.max(...totals)) {
    const first = totals.indexOf(total);
    for (let i = 1 - count; i < count; i++) totals[(first + i + SAMPLES) % SAMPLES] = 0;
    // The lobe of a heart turns as much, but goes on turning.
    if (turnFrom(first - (count >> 1), 2 * count) > STANDS_OUT * total) continue;
    let [sample, left] = [first, total / 2];
    while (left > turnAt(sample)) left -= turnAt(sample++);
    found.push(((sample - 0.5 + left / turnAt(sample)) / SAMPLES + 1) % 1);
  }
  return found.sort((a, b) => a - b);
}

function roundedCorners(outline: Outline): number[] | null {
  const found = bends(outline.track, 0.6 * thickness(outline), ROUNDED);
  return found.length === 4 ? found : null;
}

/** Of a bent ribbon with round or pointed ends. A straight one is left to the search, which keeps letters upright. */
function ribbonEnds(outline: Outline): number[] | null {
  const { track } = outline;
  if (thickness(outline) > THIN) return null;
  const tips = bends(track, 2 * thickness(outline), END);
  if (tips.length !== 2) return null;
  if (distance(track.pointAt(tips[0]), track.pointAt(tips[1])) > (0.8 * track.length) / 2) return null;
  const half = 0.55 * thickness(outline);
  return tips.flatMap((tip) => [(tip - half + 1) % 1, (tip + half) % 1]).sort((a, b) => a - b);
}

const chord = (track: Track, corners: readonly number[], side: number): Point =>
  subtract(track.pointAt(corners[(side + 1) % 4]), track.pointAt(corners[side]));

/** 0 where the top and the bottom are the long sides of a ribbon, 1 where the other two are, and null for no ribbon. */
export function ribbonSide(corners: readonly number[]): 0 | 1 | null {
  const [top, right, bottom, left] = [0, 1, 2, 3].map((side) => sideLength(corners, side));
  if (Math.min(top, bottom) > RIBBON * Math.max(left, right)) return 0;
  return Math.min(left, right) > RIBBON * Math.max(top, bottom) ? 1 : null;
}

/** From −1 to 1: how nearly the top runs right, the right side down, and so on. */
export function uprightness(track: Track, corners: readonly number[]): number {
  const [top, right, bottom, left] = [0, 1, 2, 3].map((side) => normalize(chord(track, corners, side)));
  return (top.x + right.y - bottom.x - left.y) / 4;
}

/** Art stands upright, except that long art runs the length of a bent ribbon, whichever way that lies. */
function mostReadable(track: Track, places: readonly number[], { width, height }: Box): number[] {
  const orders = places.map((_, first) => evenlyPaced([...places.slice(first), ...places.slice(0, first)]).slice(0, 4));
  const longSide = width > 1.5 * height ? 0 : height > 1.5 * width ? 1 : null;
  const isBent = (corners: readonly number[], side: number): boolean => {
    const { x, y } = chord(track, corners, side);
    return Math.hypot(x, y) < BENT * sideLength(corners, side) * track.length;
  };
  const lengthwise = orders.filter(
    (corners) => longSide !== null && ribbonSide(corners) === longSide && isBent(corners, longSide),
  );
  // Along a ribbon, what matters is that its middle reads the right way.
  const score = (corners: readonly number[]): number => {
    if (lengthwise.length === 0 || longSide === null) return uprightness(track, corners);
    const [from, span] = [corners[longSide], sideLength(corners, longSide)];
    const middle = normalize(subtract(track.pointAt(from + 0.6 * span), track.pointAt(from + 0.4 * span)));
    const whole = normalize(chord(track, corners, longSide));
    return longSide === 0 ? middle.x + 2 * whole.x : middle.y + 2 * whole.y;
  };
  // Where two orders tie, as in a diamond, the art climbs to the right.
  const rank = (corners: readonly number[]): number => score(corners) - 1e-3 * normalize(chord(track, corners, 0)).y;
  return (lengthwise.length > 0 ? lengthwise : orders).reduce((best, next) => (rank(next) > rank(best) ? next : best));
}
