import { pointAt, type Cubic } from '../../geometry/cubic.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';

const STEPS = 24;

/** A closed run of curves, measured along its length. A place on it is a share of that length, and wraps around. */
export class Track {
  readonly length: number;
  private readonly samples: Point[];
  /** The place of each sample, from 0 to 1. Curve i starts at sample i · STEPS. */
  private readonly places: number[];

  constructor(curves: readonly Cubic[]) {
    this.samples = curves.flatMap((curve) => Array.from({ length: STEPS }, (_, i) => pointAt(curve, i / STEPS)));
    this.samples.push(curves[0][0]);
    let length = 0;
    const lengths = this.samples.map((sample, i) => (length += i > 0 ? distance(sample, this.samples[i - 1]) : 0));
    this.length = length;
    this.places = lengths.map((part) => part / length);
  }

  pointAt(place: number): Point {
    const step = this.stepAt(place);
    const index = Math.floor(step);
    return lerp(this.samples[index], this.samples[index + 1], step - index);
  }

  /** The number of the curve at a place, plus the parameter on it. */
  parameterAt(place: number): number {
    return this.stepAt(place) / STEPS;
  }

  startOf(curve: number): number {
    return this.places[curve * STEPS];
  }

  placeOf(curve: number, t: number): number {
    const step = Math.min(Math.floor(t * STEPS), STEPS - 1);
    const [from, to] = [this.places[curve * STEPS + step], this.places[curve * STEPS + step + 1]];
    return from + (t * STEPS - step) * (to - from);
  }

  private stepAt(place: number): number {
    const { places } = this;
    const wrapped = place - Math.floor(place);
    let low = 0;
    let high = places.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (places[middle] <= wrapped) low = middle;
      else high = middle;
    }
    return low + Math.min(1 - 1e-12, (wrapped - places[low]) / (places[high] - places[low]));
  }
}
