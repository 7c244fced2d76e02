import type { PointMap } from '../geometry/point-map.ts';
import { BATCH_SIZE, gap, type CurveBatch } from './curve-batch.ts';
import { differenceStep, mapFinite, type CurveEnds } from './curve-image.ts';
import { shortestHandle } from './fit-cubic.ts';
import { FEWEST_SAMPLES, staysStraight, stepsAlong } from './fit-trace.ts';
import { slackAt, SMOOTH_JOIN } from './joints.ts';
import { roughness, type Tangent } from './trace.ts';

// Most curves of real art are so short that a warp is gentle along them, and the images of their ends and end tangents
// tell the whole result. This finds those curves, many to one call of the map.

/** An error this far inside the tolerance is rounding: the map is affine along the curve. */
const EXACT = 1e-4;
/** The same for a handle, whose errors a single probe in the middle can miss. */
const EXACT_HANDLES = 1e-3;
/** A cubic this far inside the tolerance at every probe needs no fitting, and no closer look. */
const GENTLE = 0.2;
/** The same with enough probes to tell how far the image may stray between them, and with that added. */
const GENTLE_WHEN_SURE = 0.6;
/** A cubic that has the right ends and tangents strays most in its middle, so the shortest curves are probed there. */
const [FEWEST_STEPS, MOST_STEPS] = [2, 64];
/** Any but the shortest gets this many steps, so that a crease cannot hide beside a probe. */
const USUAL_STEPS = 4;

/** What the image of a curve was found to be. */
export const UNFITTED = 0;
export const CURVE = 1;
export const LINE = 2;

/** What probing tells of each curve of a batch. */
export class Probed {
  readonly kinds = new Uint8Array(BATCH_SIZE);
  /** Eight a curve: its image as one cubic, unless that needs fitting. Of a line, only the ends count. */
  readonly controls = new Float64Array(8 * BATCH_SIZE);
  /** Six a curve: the direction's x,y and the speed from its start into its image, and then from its end. */
  readonly tangents = new Float64Array(6 * BATCH_SIZE);
  readonly lengths = new Float64Array(BATCH_SIZE);
  /** A row of `probes` for each curve that needs fitting, and the number of steps in it. */
  private readonly samples = new Float64Array(BATCH_SIZE * probes.length);
  private readonly steps = new Uint8Array(BATCH_SIZE);

  keepProbes(curve: number, steps: number): void {
    this.samples.set(probes, curve * probes.length);
    this.steps[curve] = steps;
  }

  ends(curve: number): CurveEnds {
    const { tangents } = this;
    const tangent = (at: number): Tangent => ({
      direction: { x: tangents[at], y: tangents[at + 1] },
      speed: tangents[at + 2],
    });
    const steps = this.kinds[curve] === UNFITTED ? this.steps[curve] : 0;
    const row = curve * probes.length;
    const samples = steps < FEWEST_SAMPLES ? undefined : this.samples.subarray(row, row + 2 * steps + 2);
    return { leaving: tangent(6 * curve), returning: tangent(6 * curve + 3), length: this.lengths[curve], samples };
  }
}

// Scratch space. Each curve asks for its probes in order, ends included, and then for up to two points by each end.
// Where a curve starts on the last one's end, the two share that point:
//
//   … near end, end │ probe 1, probe 2, near start, near end, end │ …
const asked = new Float64Array(2 * BATCH_SIZE * (MOST_STEPS + 5));
const answered = new Float64Array(asked.length);
/** For each curve, where its start is in those, and how many steps it is probed in. */
const firsts = new Int32Array(BATCH_SIZE);
const stepCounts = new Int32Array(BATCH_SIZE);
/** The images of one curve's probes. */
const probes = new Float64Array(2 * (MOST_STEPS + 1));
const [handles, mappedHandles] = [new Float64Array(4), new Float64Array(4)];
const exact = new Float64Array(8);
const leeways = new Float64Array(6);

/** Curves of no length are passed over. */
export function probeCurves(batch: CurveBatch, map: PointMap, tolerance: number, result: Probed): void {
  const count = askAbout(batch, tolerance);
  const images = mapFinite(map, asked.subarray(0, count), answered.subarray(0, count));
  for (let curve = 0; curve < batch.count; curve++) {
    if (batch.lengths[curve] === 0) continue;
    const steps = stepCounts[curve];
    readImages(batch, curve, images, tolerance, result);
    const kind = (result.kinds[curve] = withoutFitting(batch, curve, map, tolerance, result));
    if (kind === UNFITTED) result.keepProbes(curve, steps);
  }
}

/** Returns how many numbers it has put in `asked`. */
function askAbout({ count, controls, lengths, directions, joints }: CurveBatch, tolerance: number): number {
  let at = 0;
  for (let curve = 0; curve < count; curve++) {
    if (lengths[curve] === 0) continue;
    const start = 8 * curve;
    if (at === 0 || asked[at - 2] !== controls[start] || asked[at - 1] !== controls[start + 1]) {
      asked[at++] = controls[start];
      asked[at++] = controls[start + 1];
    }
    firsts[curve] = at - 2;
    const wanted = stepsAlong(lengths[curve], tolerance);
    const steps = (stepCounts[curve] =
      wanted <= 1 ? FEWEST_STEPS : Math.min(Math.max(wanted, USUAL_STEPS), MOST_STEPS));
    for (let k = 1; k < steps; k++) {
      asked[at++] = along(controls, start, k / steps);
      asked[at++] = along(controls, start + 1, k / steps);
    }
    const step = differenceStep(lengths[curve], tolerance);
    for (let end = 0; end < 2; end++) {
      const x = step * directions[4 * curve + 2 * end];
      const y = step * directions[4 * curve + 2 * end + 1];
      asked[at++] = controls[start + 6 * end] + x;
      asked[at++] = controls[start + 6 * end + 1] + y;
      // Elsewhere than at a smooth join, the difference stays on the curve's own side: its end may sit on a crease.
      if (joints[2 * curve + end] !== SMOOTH_JOIN) continue;
      asked[at++] = controls[start + 6 * end] - x;
      asked[at++] = controls[start + 6 * end + 1] - y;
    }
    asked[at++] = controls[start + 6];
    asked[at++] = controls[start + 7];
  }
  return at;
}

/** Fills `probes`, and the curve's tangents and length in the result. */
function readImages(
  batch: CurveBatch,
  curve: number,
  images: Float64Array,
  tolerance: number,
  { tangents, lengths }: Probed,
): void {
  const { controls, joints } = batch;
  const steps = stepCounts[curve];
  const first = firsts[curve];
  const byStart = first + 2 * steps;
  const byEnd = byStart + (joints[2 * curve] === SMOOTH_JOIN ? 4 : 2);
  const last = byEnd + (joints[2 * curve + 1] === SMOOTH_JOIN ? 4 : 2);
  for (let k = 0; k < 2 * steps; k++) probes[k] = images[first + k];
  probes[2 * steps] = images[last];
  probes[2 * steps + 1] = images[last + 1];
  let probedLength = 0;
  for (let k = 0; k < 2 * steps; k += 2) probedLength += gap(probes, k + 2, k);
  lengths[curve] = Math.max(batch.lengths[curve], probedLength);

  const pace = 3 / differenceStep(batch.lengths[curve], tolerance);
  for (let end = 0; end < 2; end++) {
    const isSmooth = joints[2 * curve + end] === SMOOTH_JOIN;
    const inner = end === 0 ? byStart : byEnd;
    const outer = isSmooth ? inner + 2 : end === 0 ? first : last;
    const size = gap(images, inner, outer);
    const handle = gap(controls, 8 * curve + 4 * end, 8 * curve + 4 * end + 2);
    const at = 6 * curve + 3 * end;
    tangents[at] = size > 0 ? (images[inner] - images[outer]) / size : 0;
    tangents[at + 1] = size > 0 ? (images[inner + 1] - images[outer + 1]) / size : 0;
    tangents[at + 2] = size > 0 && handle > 0 ? size * (isSmooth ? (pace * handle) / 2 : pace * handle) : 0;
  }
}

/** One coordinate of a cubic, whose first control's is at `at`. */
function along(controls: Float64Array, at: number, t: number): number {
  const s = 1 - t;
  return (
    s * s * (s * controls[at] + 3 * t * controls[at + 2]) + t * t * (3 * s * controls[at + 4] + t * controls[at + 6])
  );
}

/** How far a cubic is from the farthest probe, at the same t. */
function strayOf(controls: Float64Array, at: number, steps: number): number {
  let most = 0;
  for (let k = 1; k < steps; k++) {
    const x = along(controls, at, k / steps) - probes[2 * k];
    const y = along(controls, at + 1, k / steps) - probes[2 * k + 1];
    most = Math.max(most, x * x + y * y);
  }
  return Math.sqrt(most);
}

/** Writes the cubic that has the probes' ends and the curve's tangents, with handles no shorter than `shortest` where they may not turn. */
function guess({ joints }: CurveBatch, curve: number, shortest: number, { controls, tangents }: Probed): void {
  for (let end = 0; end < 2; end++) {
    const at = 6 * curve + 3 * end;
    const length = Math.max(tangents[at + 2] / 3, joints[2 * curve + end] > 0 ? 0 : shortest);
    for (let axis = 0; axis < 2; axis++) {
      const place = probes[2 * stepCounts[curve] * end + axis];
      controls[8 * curve + 6 * end + axis] = place;
      controls[8 * curve + 2 + 2 * end + axis] = place + length * tangents[at + axis];
    }
  }
}

/** Where the map is affine along a curve, the images of its handles serve better than tangents, which carry the noise of a finite difference. */
function mapsExactly(
  batch: CurveBatch,
  curve: number,
  map: PointMap,
  tolerance: number,
  { controls }: Probed,
): boolean {
  const at = 8 * curve;
  for (let i = 0; i < 8; i++) exact[i] = controls[at + i];
  if (batch.isLine[curve]) {
    for (let i = 0; i < 4; i++)
      exact[2 + i] = exact[i % 2] + (exact[6 + (i % 2)] - exact[i % 2]) * (i < 2 ? 1 / 3 : 2 / 3);
  } else {
    for (let i = 0; i < 4; i++) handles[i] = batch.controls[at + 2 + i];
    exact.set(mapFinite(map, handles, mappedHandles), 2);
  }
  for (let i = 2; i < 6; i += 2) {
    const offSquared = (exact[i] - controls[at + i]) ** 2 + (exact[i + 1] - controls[at + i + 1]) ** 2;
    if (!(offSquared <= (EXACT_HANDLES * tolerance) ** 2)) return false;
  }
  if (!(strayOf(exact, 0, stepCounts[curve]) <= EXACT * tolerance)) return false;
  controls.set(exact, at);
  return true;
}

function withoutFitting(batch: CurveBatch, curve: number, map: PointMap, tolerance: number, result: Probed): number {
  const { controls, tangents } = result;
  const steps = stepCounts[curve];
  const isLine = batch.isLine[curve] === 1;
  guess(batch, curve, 0, result);
  let stray = strayOf(controls, 8 * curve, steps);
  if (stray <= EXACT * tolerance && mapsExactly(batch, curve, map, tolerance, result)) return isLine ? LINE : CURVE;

  const shortest = shortestHandle(result.lengths[curve], tolerance);
  if (Math.min(tangents[6 * curve + 2], tangents[6 * curve + 5]) / 3 < shortest) {
    guess(batch, curve, shortest, result);
    stray = strayOf(controls, 8 * curve, steps);
  }
  if (!(stray <= GENTLE * tolerance)) {
    if (steps < FEWEST_SAMPLES || !(stray <= GENTLE_WHEN_SURE * tolerance)) return UNFITTED;
    if (stray + roughness(probes.subarray(0, 2 * steps + 2)).size > GENTLE_WHEN_SURE * tolerance) return UNFITTED;
  }
  if (!isLine) return CURVE;
  for (let end = 0; end < 2; end++) {
    leeways[3 * end] = tangents[6 * curve + 3 * end];
    leeways[3 * end + 1] = tangents[6 * curve + 3 * end + 1];
    leeways[3 * end + 2] = slackAt(batch.joints[2 * curve + end]);
  }
  return staysStraight(probes, steps, leeways, tolerance) ? LINE : CURVE;
}
