import { HANDLE_NOISE, type Cubic } from '../geometry/cubic.ts';
import { isZero, type Point } from '../geometry/point.ts';
import { jointOfTurn, SMOOTH_JOIN, type Joint } from './joints.ts';

export const BATCH_SIZE = 256;

/** Curves on their way to be refitted. As objects, heavy art would spend more time being made and freed than bent. */
export class CurveBatch {
  count = 0;
  /** Eight a curve: the x,y of its four controls. */
  readonly controls = new Float64Array(8 * BATCH_SIZE);
  readonly isLine = new Uint8Array(BATCH_SIZE);
  /** That of its control polygon. A curve of no length has no image to fit. */
  readonly lengths = new Float64Array(BATCH_SIZE);
  /** Four a curve: the unit directions from its start and from its end into it. */
  readonly directions = new Float64Array(4 * BATCH_SIZE);
  /** Two a curve: the `Joint`s at its start and its end, which whoever adds it must set. */
  readonly joints = new Float64Array(2 * BATCH_SIZE);

  /** Handles are offsets from their ends. With neither, it is a line, walked at constant speed. */
  add(from: Point, handleOut: Point, handleIn: Point, to: Point): void {
    const { controls } = this;
    const curve = this.count++;
    const at = 8 * curve;
    const isLine = isZero(handleOut) && isZero(handleIn);
    const chordX = to.x - from.x;
    const chordY = to.y - from.y;
    controls[at] = from.x;
    controls[at + 1] = from.y;
    controls[at + 2] = from.x + (isLine ? chordX * (1 / 3) : handleOut.x);
    controls[at + 3] = from.y + (isLine ? chordY * (1 / 3) : handleOut.y);
    controls[at + 4] = isLine ? from.x + chordX * (2 / 3) : to.x + handleIn.x;
    controls[at + 5] = isLine ? from.y + chordY * (2 / 3) : to.y + handleIn.y;
    controls[at + 6] = to.x;
    controls[at + 7] = to.y;
    this.isLine[curve] = isLine ? 1 : 0;
    this.lengths[curve] = gap(controls, at, at + 2) + gap(controls, at + 4, at + 6) + gap(controls, at + 2, at + 4);
    this.findDirection(curve, at, 2, 4 * curve);
    this.findDirection(curve, at + 6, -2, 4 * curve + 2);
  }

  /** The joint where one curve ends and another starts. */
  jointBetween(before: number, after: number): Joint {
    const { directions, lengths } = this;
    // A curve of no length hides what lies beyond it, and that may be a smooth join.
    if (lengths[before] === 0 || lengths[after] === 0) return SMOOTH_JOIN;
    const backX = directions[4 * before + 2];
    const backY = directions[4 * before + 3];
    const onX = directions[4 * after];
    const onY = directions[4 * after + 1];
    return jointOfTurn(Math.PI - Math.abs(Math.atan2(backX * onY - backY * onX, backX * onX + backY * onY)));
  }

  cubic(curve: number): Cubic {
    const control = (i: number): Point => ({
      x: this.controls[8 * curve + 2 * i],
      y: this.controls[8 * curve + 2 * i + 1],
    });
    return [control(0), control(1), control(2), control(3)];
  }

  /** As `departure` does: toward the first control that lies elsewhere. */
  private findDirection(curve: number, end: number, stride: number, place: number): void {
    const { controls, directions } = this;
    directions[place] = directions[place + 1] = 0;
    for (let i = 1; i < 4; i++) {
      const control = end + i * stride;
      const size = gap(controls, control, end);
      if (!(size > HANDLE_NOISE * this.lengths[curve])) continue;
      directions[place] = (controls[control] - controls[end]) / size;
      directions[place + 1] = (controls[control + 1] - controls[end + 1]) / size;
      return;
    }
  }
}

/** The distance between two x,y pairs of one array. */
export function gap(pairs: Float64Array, a: number, b: number): number {
  const x = pairs[a] - pairs[b];
  const y = pairs[a + 1] - pairs[b + 1];
  return Math.sqrt(x * x + y * y);
}
