import { transformCage, type Cage } from '../../../cage/cage.ts';
import { rotation, transformOffset, transformPoint } from '../../../geometry/affine.ts';
import { add, angleBetween, distance, length, scale, subtract, type Point } from '../../../geometry/point.ts';
import type { Checkpoint } from '../../../progress.ts';
import { centroid, DEGREE, motionMap, motionOf, movePin, nearestTurn, restOf, targetOf } from '../pin.ts';
import type { Puppet } from '../puppet/puppet.ts';
import { applyRows } from '../puppet/rows.ts';
import { pointOf, middleOf } from '../puppet/spot.ts';
import type { Pin, PinsRig } from '../rig.ts';
import { controlFitter } from './linear.ts';
import { Pinning } from './pinning.ts';
import { pinsBetween, PinSolver, STRIDE_WORK, stridesBetween } from './solver.ts';

/** Of the cage's size: a pin that has moved by less has only been rounded. */
const STILL = 1e-4;
/** Degrees by which a pose may differ from the pins' swings, and be the one that they tell of. */
const SAME_SWING = 20;
/** A pin that swings by less than this about its pivot goes much the same way in a line as in an arc. */
const WIDE_ARC = 60 * DEGREE;
/** The straight way is the one that a hand would drag, so it is kept unless the arc leaves only this share of its strain. */
const FAR_BETTER = 0.7;

/**
 * The pose that the pins give, with no drag to go on from. The same pins can allow several, so it looks for the one
 * that their swings tell of; without those, it drags the pins from rest itself.
 */
export async function solveFromRest(puppet: Puppet, rig: PinsRig, checkpoint?: Checkpoint): Promise<Cage> {
  const { pins } = rig;
  const isStill = (pin: Pin, from: Point): boolean => distance(from, targetOf(pin)) <= STILL * puppet.size;
  // Pins that stand where they were are what the others were dragged against.
  const standing = pins.filter((pin) => isStill(pin, restOf(pin)));
  const motion = motionOf(standing.length > 1 ? standing.map((pin) => movePin(pin, restOf(pin))) : pins);
  const map = motionMap(motion);
  const starts = pins.map((pin) => ({
    ...movePin(pin, transformPoint(map, restOf(pin))),
    ...(pin.turn !== undefined && { turn: nearestTurn(motion.angle, pin.turn * DEGREE) / DEGREE }),
  }));
  const carried = transformCage(map, puppet.cage);
  const isRigid = pins.every(
    (pin, i) => isStill(pin, targetOf(starts[i])) && Math.abs((pin.turn ?? 0) - (starts[i].turn ?? 0)) < 0.01,
  );

  const swingError = (solver: PinSolver): number => {
    const misses = solver.swings().map((swing, i) => swing - (pins[i].swing ?? swing));
    const wholeTurns = 360 * Math.round(misses[0] / 360);
    return Math.max(...misses.map((miss) => Math.abs(miss - wholeTurns)));
  };
  if (isRigid) return carried;
  const told = pins.every(({ swing }) => swing !== undefined) ? solveBySwings(puppet, rig) : null;
  if (told && swingError(told) < SAME_SWING) return told.pose;

  const dragged = async (pinsAt: (t: number) => Pin[], strides: number): Promise<PinSolver> => {
    const solver = PinSolver.at(puppet, { ...rig, pins: starts }, carried);
    for (let stride = 1; stride < strides; stride++) {
      await checkpoint?.(stride / strides);
      solver.settle({ ...rig, pins: pinsAt(stride / strides) }, STRIDE_WORK);
    }
    solver.settle(rig);
    return solver;
  };
  const strides = stridesBetween(starts, pins, puppet.size);
  let best = await dragged((t) => pinsBetween(starts, pins, t), strides);

  const pivots = starts.map(targetOf).filter((start, i) => isStill(pins[i], start));
  const arcs = pins.map((pin, i) =>
    arcOf(targetOf(starts[i]), targetOf(pin), pivots.length > 0 ? pivots : [centroid(starts.map(targetOf))]),
  );
  if (arcs.some(({ angle }) => Math.abs(angle) > WIDE_ARC)) {
    const swung = await dragged(
      (t) => pinsBetween(starts, pins, t).map((pin, i) => movePin(pin, arcs[i].at(t))),
      Math.ceil(1.5 * strides),
    );
    if (swung.energy < FAR_BETTER * best.energy) best = swung;
  }
  return (told && swingError(told) < swingError(best) ? told : best).pose;
}

/** A way from one point to another, round the nearest of some pivots. */
function arcOf(from: Point, to: Point, pivots: readonly Point[]): { angle: number; at: (t: number) => Point } {
  const detour = (pivot: Point): number =>
    distance(pivot, from) + Math.abs(distance(pivot, from) - distance(pivot, to));
  const pivot = pivots.reduce((best, other) => (detour(other) < detour(best) ? other : best));
  const [before, after] = [subtract(from, pivot), subtract(to, pivot)];
  const angle = angleBetween(before, after);
  const turned = (offset: Point, by: number, share: number): Point =>
    scale(transformOffset(rotation(by), offset), share);
  return {
    angle: length(before) > 0 ? angle : 0,
    at: (t) => add(pivot, add(turned(before, t * angle, 1 - t), turned(after, (t - 1) * angle, t))),
  };
}

/** Spreads the swings over the art, lays it out turned by them, and lets it come to rest. */
function solveBySwings(puppet: Puppet, rig: PinsRig): PinSolver {
  const { spots, targets } = new Pinning(puppet, rig);
  const fit = controlFitter(puppet, spots);
  const whole = motionOf(rig.pins).angle;
  const angles = spots.map((_, i) => ({ x: i < rig.pins.length ? (rig.pins[i].swing ?? 0) * DEGREE : whole, y: 0 }));
  const spread = applyRows(puppet.rows, fit(angles), new Float64Array(puppet.vertices.length));
  const goals = new Float64Array(4 * puppet.areas.length);
  puppet.areas.forEach((_, triangle) => {
    const angle = pointOf(puppet, middleOf(triangle), spread).x;
    goals.set([Math.cos(angle), Math.sin(angle)], 4 * triangle);
  });
  const solver = new PinSolver(puppet, rig, fit(targets, goals));
  solver.settle();
  return solver;
}
