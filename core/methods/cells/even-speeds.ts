import type { Step } from '../../artwork/chains.ts';
import { handleOf, networkCurve, stepKey, stepsByNode, type CageNetwork } from '../../cage/network/network.ts';
import { handleShare } from '../../cage/short-handles.ts';
import { pointAt, type Cubic } from '../../geometry/cubic.ts';
import {
  angleBetween,
  cross,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  type Point,
} from '../../geometry/point.ts';
import { ramp } from '../../geometry/ramp.ts';

// Two handles in line may differ in length. Art would then be stretched more on one side of their node than on the
// other, and any slanted line would kink there. So the art slides along the two segments until it passes the node at
// one speed. Each segment c(t) becomes c(τ(t)): the same curve, held as a cubic with the right end speeds, plus a slide.

/** Handles are in line up to the first of these angles, in radians, and make a corner from the second. */
const IN_LINE = [0.02, 0.25] as const;
/** A handle that is this much shorter than its partner is as good as none, and no slide could make up for it. */
const TOO_UNEVEN = [0.02, 0.1] as const;
/** The share of a handle that must lie along its partner. */
const MOSTLY = [0.5, 0.9] as const;
/** Handles that stand out from a line by less than this share of that line's own handle are too short to lean on. */
const ACROSS = [0.005, 0.05] as const;
/** A change of speed below this is the rounding of stored handles. */
const NO_CHANGE = 1e-6;

/** The slide is t²(1 − t)² times a cubic, and is held by its values at these parameters. */
export const SLIDE_STOPS = [0.17, 0.39, 0.61, 0.83];

const bump = (t: number): number => (t * (1 - t)) ** 2;
const SLIDE_SCALES = SLIDE_STOPS.map((stop) =>
  SLIDE_STOPS.reduce((product, other) => (other === stop ? product : product / (stop - other)), 1 / bump(stop)),
);

/** The share that the value at stop `k` has in the slide at `t`. */
export function slideWeight(k: number, t: number): number {
  let weight = SLIDE_SCALES[k] * bump(t);
  for (let other = 0; other < SLIDE_STOPS.length; other++) if (other !== k) weight *= t - SLIDE_STOPS[other];
  return weight;
}

export interface EvenSegment {
  readonly curve: Cubic;
  /** Its values at `SLIDE_STOPS`, if it has one. */
  readonly slide?: readonly Point[];
}

/** Two steps by which one line of the cage runs through a junction. */
interface Passage {
  readonly steps: readonly [Step, Step];
  /** In the cage, the second's handle is `ratio` times the first's, reversed, plus its leans. */
  readonly ratio: number;
  readonly leans: readonly Lean[];
  readonly straightness: number;
}

/** So many times the handle of another step. */
interface Lean {
  readonly step: Step;
  readonly times: number;
}

const straightnessOf = (a: Point, b: Point): number => 1 - ramp(Math.abs(angleBetween(a, scale(b, -1))), ...IN_LINE);

const evennessOf = (a: number, b: number): number => ramp(Math.min(a / b, b / a), ...TOO_UNEVEN);

function handleShareOf({ vertices, segments }: CageNetwork, { segment }: Step): number {
  const { start, end, tangentStart, tangentEnd } = segments[segment];
  return handleShare(subtract(vertices[end], vertices[start]), tangentStart, tangentEnd);
}

/** What `b` has across the line of `a`, shared among the other handles by how far each stands out from that line. */
function leansOf(cage: CageNetwork, a: Point, b: Point, others: readonly Step[]): Lean[] {
  const widths = others.map((step) => cross(a, handleOf(cage, step)));
  const squared = widths.reduce((sum, width) => sum + width * width, 0);
  const aside = cross(a, b) * ramp(Math.sqrt(squared) / dot(a, a), ...ACROSS);
  return aside === 0 ? [] : others.map((step, k) => ({ step, times: (aside * widths[k]) / squared }));
}

const withoutLeans = (network: CageNetwork, handle: Point, leans: readonly Lean[]): Point =>
  leans.reduce((rest, { step, times }) => subtract(rest, scale(handleOf(network, step), times)), handle);

function passagesAmong(cage: CageNetwork, steps: readonly Step[]): Passage[] {
  const handles = steps.map((step) => handleOf(cage, step));
  const passages: Passage[] = [];
  handles.forEach((a, i) => {
    for (let j = i + 1; j < steps.length; j++) {
      const b = handles[j];
      const straightness = straightnessOf(a, b) * evennessOf(length(a), length(b));
      if (straightness === 0) continue;
      const leans = leansOf(
        cage,
        a,
        b,
        steps.filter((_, k) => k !== i && k !== j),
      );
      const along = withoutLeans(cage, b, leans);
      const ratio = length(along) / length(a);
      // Where lines cross at a shallow angle, the end of the other line is nearly in line too, but is all lean.
      const own = ramp(-dot(along, normalize(a)) / length(b), ...MOSTLY);
      if (own > 0) passages.push({ steps: [steps[i], steps[j]], ratio, leans, straightness: own * straightness });
    }
  });
  // Of two that share a step, the straighter has the last word.
  return passages.sort((a, b) => a.straightness - b.straightness);
}

/** What it gives for a segment depends on that segment of the pose, and on those that share a node with it. */
export function speedEvener(cage: CageNetwork): (pose: CageNetwork, segment: number) => EvenSegment {
  const byStep = Array.from({ length: 2 * cage.segments.length }, (): Passage[] => []);
  for (const steps of stepsByNode(cage).filter((steps) => steps.length > 2)) {
    for (const passage of passagesAmong(cage, steps))
      for (const step of passage.steps) byStep[stepKey(step)].push(passage);
  }

  function speedAt(pose: CageNetwork, key: number): number {
    let speed = 1;
    for (const passage of byStep[key]) {
      const change = speedChange(pose, passage);
      if (change !== null) speed = stepKey(passage.steps[0]) === key ? 1 + change : 1 - change;
    }
    return speed;
  }

  return (pose, segment) => {
    const curve = networkCurve(pose, segment);
    const atStart = speedAt(pose, 2 * segment);
    const atEnd = speedAt(pose, 2 * segment + 1);
    if (atStart === 1 && atEnd === 1) return { curve };
    const even: Cubic = [curve[0], lerp(curve[0], curve[1], atStart), lerp(curve[3], curve[2], atEnd), curve[3]];
    const slid = (t: number): number => t + t * (1 - t) * ((atStart - 1) * (1 - t) - (atEnd - 1) * t);
    return { curve: even, slide: SLIDE_STOPS.map((t) => subtract(pointAt(curve, slid(t)), pointAt(even, t))) };
  };
}

/** The share by which the first step speeds up and the second slows down. Null where there is nothing to even out. */
function speedChange(pose: CageNetwork, { steps, ratio, leans, straightness }: Passage): number | null {
  // With no handles at all, the node is a corner.
  const handled = Math.max(handleShareOf(pose, steps[0]), handleShareOf(pose, steps[1]));
  if (handled === 0) return null;
  const a = handleOf(pose, steps[0]);
  const b = handleOf(pose, steps[1]);
  const first = ratio * length(a);
  // With the leans left in, a pose that is only skewed would seem to change speed.
  const second = length(withoutLeans(pose, b, leans));
  // Both go to their harmonic mean, which keeps τ′ between 0 and 2, and so τ rising.
  const change = (second - first) / (first + second);
  if (!(Math.abs(change) > NO_CHANGE)) return null;
  // Leans alone do not make a handle of one that the pose lacks.
  const evenness = Math.min(evennessOf(first, second), evennessOf(first, length(b)));
  return handled * straightness * straightnessOf(a, b) * evenness * change;
}
