import type { Cage } from '../../../cage/cage.ts';
import { transformPoint } from '../../../geometry/affine.ts';
import { distance, lerp, type Point } from '../../../geometry/point.ts';
import { DEGREE, fitMotion, motionMap, movePin, nearestTurn, restOf, targetOf, type Motion } from '../pin.ts';
import { poseOf, transformControls } from '../puppet/controls.ts';
import { controlsInFrame, intoUnitFrame, outOfUnitFrame, type Puppet } from '../puppet/puppet.ts';
import { applyRow, applyRows } from '../puppet/rows.ts';
import { pointOf, rowOf, spotOf, spotsAt } from '../puppet/spot.ts';
import type { Pin, PinsRig } from '../rig.ts';
import { Descent } from './descent.ts';
import { Pinning } from './pinning.ts';
import { angleAt, jacobiansOf, turnsBetween } from './turns.ts';

/** Evaluations of the energy: in one frame of a drag, in each stride of a longer way, and to come to rest. */
const FRAME_WORK = 15;
const FRAME_STRIDE_WORK = 3;
export const STRIDE_WORK = 6;
const SETTLING_WORK = 1500;
/** The most that a pin moves (in sizes of the cage) and turns (in degrees) before the art catches up. */
const STRIDE = 0.04;
const TURNING_STRIDE = 15;
const MOST_STRIDES = 40;
/** Of the cage's size: pins that stray less than this from one rigid motion make that motion. */
const RIGID = 1e-6;

/** Of the cage's size: how far in a frame the art may move of its own accord. */
const GLIDE = 0.012;

/** A pose that follows its pins as they move. It goes on from where it is, so a bent limb stays bent the same way. */
export class PinSolver {
  private pinning: Pinning;
  private descent: Descent;

  /** `controls` are those of a pose that meets the rig's pins, or nearly. */
  constructor(
    readonly puppet: Puppet,
    private rig: PinsRig,
    private controls: Float64Array,
  ) {
    this.pinning = new Pinning(puppet, rig);
    this.descent = new Descent(this.pinning.factor, controls.length);
  }

  static at(puppet: Puppet, rig: PinsRig, pose: Cage): PinSolver {
    return new PinSolver(puppet, rig, controlsInFrame(puppet, pose));
  }

  get pose(): Cage {
    return poseOf(this.puppet, this.controls);
  }

  get energy(): number {
    return this.descent.energy;
  }

  get evaluations(): number {
    return this.descent.evaluations;
  }

  /**
   * One frame of a drag. The pins are met at once, and false means that the rest of the art needs more frames: a limb
   * that gives way all at once, as a bent ruler snaps through, is seen to travel and does not jump.
   */
  follow(rig: PinsRig): boolean {
    const from = this.startFor(rig);
    const leeway = Math.max(GLIDE, leverage(from, rig.pins, this.puppet.size));
    const spent = this.descent.evaluations;
    this.approach(rig, FRAME_STRIDE_WORK);
    const { controls, pinning, descent } = this;
    const carried = controls.slice();
    const rests = descent.run(
      pinning.energy,
      controls,
      Math.max(FRAME_WORK - (descent.evaluations - spent), STRIDE_WORK),
    );
    const travel = controls.reduce(
      (most, value, i) => (i % 6 < 2 ? Math.max(most, Math.abs(value - carried[i])) : most),
      0,
    );
    if (travel <= leeway) return rests;
    carried.forEach((value, i) => (controls[i] = value + ((controls[i] - value) * leeway) / travel));
    return false;
  }

  /** Goes to the rig's pins, and comes to rest there. A step on the way to a pose needs less `work`. */
  settle(rig: PinsRig = this.rig, work: number = SETTLING_WORK): void {
    this.startFor(rig);
    this.approach(rig, STRIDE_WORK);
    this.descent.run(this.pinning.energy, this.controls, work);
  }

  /** The rig's pins as the pose has them now, which are new to it if pins or bones have come or gone. */
  private startFor(rig: PinsRig): readonly Pin[] {
    if (layoutOf(rig) === layoutOf(this.rig)) return this.rig.pins;
    const turnOf = (pin: Pin): Partial<Pin> =>
      pin.turn === undefined ? {} : { turn: nearestTurn(this.turnAt(pin) * DEGREE, pin.turn * DEGREE) / DEGREE };
    this.rig = { ...rig, pins: rig.pins.map((pin) => ({ ...movePin(pin, this.placeOf(pin)), ...turnOf(pin) })) };
    this.pinning = new Pinning(this.puppet, this.rig);
    this.descent = new Descent(this.pinning.factor, this.controls.length);
    return this.rig.pins;
  }

  /** Meets the rig's pins, in strides between which the art catches up. */
  private approach(rig: PinsRig, strideWork: number): void {
    const [from, to] = [this.rig.pins, rig.pins];
    this.rig = rig;
    if (this.moveRigidly(from, to)) return this.pinning.aim(to);
    const strides = stridesBetween(from, to, this.puppet.size);
    for (let stride = 1; stride <= strides; stride++) {
      this.pinning.carry(this.controls, pinsBetween(from, to, stride / strides));
      if (stride < strides) this.descent.run(this.pinning.energy, this.controls, strideWork);
    }
  }

  /** If the pins all moved as one, so does the pose: exactly, and through any angle. */
  private moveRigidly(from: readonly Pin[], to: readonly Pin[]): boolean {
    const [starts, ends] = [from, to].map((pins) => pins.map((pin) => intoUnitFrame(this.puppet, targetOf(pin))));
    const turned = to.map((pin, i) => ((pin.turn ?? NaN) - (from[i].turn ?? NaN)) * DEGREE).filter(Number.isFinite);
    const motion: Motion = { ...fitMotion(starts, ends), ...(to.length === 1 && { angle: turned[0] ?? 0 }) };
    const map = motionMap(motion);
    if (starts.some((start, i) => distance(transformPoint(map, start), ends[i]) > RIGID)) return false;
    if (turned.some((angle) => Math.abs(nearestTurn(angle - motion.angle, 0)) > DEGREE / 100)) return false;
    this.controls = transformControls(map, this.controls);
    if (Math.abs(motion.angle) > RIGID) this.descent.forget();
    return true;
  }

  /** Where the pose has put the art that a pin holds. */
  placeOf(pin: Pin): Point {
    return outOfUnitFrame(this.puppet, applyRow(rowOf(this.puppet, spotOf(this.puppet, pin)), this.controls));
  }

  /** How far the pose has turned the art that a pin holds, from -180 to 180 degrees. */
  turnAt(pin: Pin): number {
    return angleAt(jacobiansOf(this.puppet, this.controls), spotOf(this.puppet, pin).triangle) / DEGREE;
  }

  /** See `Pin.swing`. */
  swings(): number[] {
    const spots = this.pinning.spots.slice(0, this.rig.pins.length);
    const turns = turnsBetween(this.puppet, this.puppet.rest, this.controls, spots);
    return spots.map(({ triangle }) => turns[triangle] / DEGREE);
  }

  /** A pin for each bit of the cage that the pose has put at a point. Adding one moves nothing. */
  pinsAt(point: Point): Pin[] {
    const { puppet } = this;
    const vertices = applyRows(puppet.rows, this.controls, new Float64Array(puppet.vertices.length));
    return spotsAt(puppet, intoUnitFrame(puppet, point), vertices).map((spot) => {
      const { x, y } = outOfUnitFrame(puppet, pointOf(puppet, spot));
      const pin: Pin = { at: [x, y], to: [x, y] };
      return movePin(pin, this.placeOf(pin));
    });
  }
}

/** What a `Pinning` is made for. */
const layoutOf = ({ pins, bones = [] }: PinsRig): string =>
  JSON.stringify([pins.map(({ at, turn }) => [at, turn === undefined]), bones]);

/** The farthest, in sizes of the cage, that a move of the pins could swing any of the art about the nearest other pin. */
function leverage(from: readonly Pin[], to: readonly Pin[], size: number): number {
  const swings = to.map((pin, i) => {
    const arm = Math.min(
      size / 2,
      ...to.map((other) => (other === pin ? Infinity : distance(restOf(other), restOf(pin)))),
    );
    return distance(targetOf(from[i]), targetOf(pin)) / arm + Math.abs((pin.turn ?? 0) - (from[i].turn ?? 0)) * DEGREE;
  });
  return Math.max(0, ...swings);
}

export function stridesBetween(from: readonly Pin[], to: readonly Pin[], size: number): number {
  const counts = to.flatMap((pin, i) => [
    distance(targetOf(from[i]), targetOf(pin)) / (STRIDE * size),
    Math.abs((pin.turn ?? 0) - (from[i].turn ?? 0)) / TURNING_STRIDE,
  ]);
  return Math.min(Math.ceil(Math.max(1, ...counts)), MOST_STRIDES);
}

export function pinsBetween(from: readonly Pin[], to: readonly Pin[], t: number): Pin[] {
  return to.map((pin, i) => ({
    ...movePin(pin, lerp(targetOf(from[i]), targetOf(pin), t)),
    ...(pin.turn !== undefined && { turn: (1 - t) * (from[i].turn ?? 0) + t * pin.turn }),
  }));
}
