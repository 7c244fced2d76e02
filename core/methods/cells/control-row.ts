import type { Step } from '../../artwork/chains.ts';
import type { CageNetwork } from '../../cage/network/network.ts';
import { SLIDE_STOPS, slideWeight } from './even-speeds.ts';

/**
 * The controls that every network has: each node, then for each segment how far its two handles stand from a
 * straight segment's, then its slide.
 */
export const SEGMENT_CONTROLS = 2 + SLIDE_STOPS.length;

export const firstControlOf = ({ vertices }: CageNetwork, segment: number): number =>
  vertices.length + SEGMENT_CONTROLS * segment;

/** The weights of one point, as a list in which a control may come more than once. */
export class ControlRow {
  count = 0;
  controls = new Int32Array(256);
  weights = new Float64Array(256);

  constructor(private readonly network: CageNetwork) {}

  add(control: number, weight: number): void {
    if (this.count === this.controls.length) {
      this.controls = Int32Array.from([...this.controls, ...this.controls]);
      this.weights = Float64Array.from([...this.weights, ...this.weights]);
    }
    this.controls[this.count] = control;
    this.weights[this.count++] = weight;
  }

  /** Adds weights of 1, t, t² and t³ along a step. Its controls weigh 1 − t, 3t(1 − t)², 3t²(1 − t) and t. */
  addMoments({ segment, reversed }: Step, m0: number, m1: number, m2: number, m3: number): void {
    const { start, end } = this.network.segments[segment];
    const first = firstControlOf(this.network, segment);
    this.add(reversed ? end : start, m0 - m1);
    this.add(reversed ? first + 1 : first, 3 * (m1 - 2 * m2 + m3));
    this.add(reversed ? first : first + 1, 3 * (m2 - m3));
    this.add(reversed ? start : end, m1);
  }

  addSlide({ segment, reversed }: Step, t: number, weight: number): void {
    const first = firstControlOf(this.network, segment) + 2;
    for (let k = 0; k < SLIDE_STOPS.length; k++) this.add(first + k, weight * slideWeight(k, reversed ? 1 - t : t));
  }

  /** Writes the weighted sum of x,y pairs, one for each control, to `result` at `at`. */
  sum(values: Float64Array, result: Float64Array, at: number): void {
    const { controls, weights, count } = this;
    let x = 0;
    let y = 0;
    for (let i = 0; i < count; i++) {
      x += weights[i] * values[2 * controls[i]];
      y += weights[i] * values[2 * controls[i] + 1];
    }
    result[at] = x;
    result[at + 1] = y;
  }
}

/** One way for cells to carry art. */
export interface Carrier {
  /** Adds `share` of a point's weights. False, having added nothing, if no cell holds the point. */
  weigh(x: number, y: number, share: number, row: ControlRow): boolean;
}

export function setControl(controls: Float64Array, control: number, x: number, y: number): void {
  controls[2 * control] = x;
  controls[2 * control + 1] = y;
}
