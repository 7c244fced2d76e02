import { derivativeAt, type Cubic } from './cubic.ts';
import { length } from './point.ts';

/** Each curve is measured in this many equal steps of its parameter. */
const STEPS = 16;
/** The nodes and weights of three-point Gauss-Legendre quadrature over [0, 1]. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

function lengthBetween(curve: Cubic, from: number, to: number): number {
  let speed = 0;
  for (const [node, weight] of GAUSS) speed += weight * length(derivativeAt(curve, from + node * (to - from)));
  return speed * (to - from);
}

/** A run of curves, measured along its length. */
export class ArcLength {
  readonly total: number;
  /** The length up to each step. Curve i starts at step i · STEPS. */
  private readonly lengths: number[] = [0];

  constructor(readonly curves: readonly Cubic[]) {
    let total = 0;
    for (const curve of curves) {
      for (let i = 0; i < STEPS; i++) this.lengths.push((total += lengthBetween(curve, i / STEPS, (i + 1) / STEPS)));
    }
    this.total = total;
  }

  /** How far along the run a parameter of one of its curves lies. */
  lengthTo(curve: number, t: number = 0): number {
    const step = Math.floor(t * STEPS);
    const before = this.lengths[curve * STEPS + step];
    return t === step / STEPS ? before : before + lengthBetween(this.curves[curve], step / STEPS, t);
  }

  /** The curve and the parameter that lie so far along, from 0 to `total`. */
  locate(along: number): { curve: number; t: number } {
    const { lengths } = this;
    let [step, beyond] = [0, lengths.length - 1];
    while (beyond - step > 1) {
      const middle = (step + beyond) >> 1;
      if (lengths[middle] <= along) step = middle;
      else beyond = middle;
    }
    const curve = Math.floor(step / STEPS);
    const [from, wanted] = [(step % STEPS) / STEPS, along - lengths[step]];

    // Newton's method, which bisects where it would leave the bracket: the speed is zero at a handle of no length.
    let [low, high] = [from, from + 1 / STEPS];
    let t = from + (wanted / (lengths[beyond] - lengths[step]) || 0) / STEPS;
    for (let i = 0; i < 40; i++) {
      const excess = lengthBetween(this.curves[curve], from, t) - wanted;
      if (Math.abs(excess) <= 1e-13 * this.total) break;
      if (excess > 0) high = t;
      else low = t;
      const next = t - excess / length(derivativeAt(this.curves[curve], t));
      t = next > low && next < high ? next : (low + high) / 2;
    }
    return { curve, t };
  }
}
