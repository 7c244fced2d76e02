import { compose, rotation, translation, type Affine } from '../../geometry/affine.ts';
import { add, cross, dot, scale, subtract, ZERO, type Point } from '../../geometry/point.ts';
import type { Pin } from './rig.ts';

export const DEGREE = Math.PI / 180;

export const restOf = ({ at: [x, y] }: Pin): Point => ({ x, y });
export const targetOf = ({ to: [x, y] }: Pin): Point => ({ x, y });
export const movePin = (pin: Pin, { x, y }: Point): Pin => ({ ...pin, to: [x, y] });

/** `angle` plus the whole turns that bring it nearest to `near`. In radians. */
export const nearestTurn = (angle: number, near: number): number =>
  angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));

/** A turn about `from`, then a move from there to `to`. */
export interface Motion {
  readonly from: Point;
  readonly to: Point;
  readonly angle: number;
}

export const motionMap = ({ from, to, angle }: Motion): Affine =>
  compose(translation(to.x, to.y), rotation(angle), translation(-from.x, -from.y));

export const centroid = (points: readonly Point[]): Point => scale(points.reduce(add, ZERO), 1 / (points.length || 1));

/** The rigid motion that takes some points nearest to others. */
export function fitMotion(starts: readonly Point[], ends: readonly Point[]): Motion {
  const [from, to] = [centroid(starts), centroid(ends)];
  let [sine, cosine] = [0, 0];
  starts.forEach((start, i) => {
    const [before, after] = [subtract(start, from), subtract(ends[i], to)];
    sine += cross(before, after);
    cosine += dot(before, after);
  });
  return { from, to, angle: Math.atan2(sine, cosine) };
}

/** How the pins move as a whole. */
export function motionOf(pins: readonly Pin[]): Motion {
  const motion = fitMotion(pins.map(restOf), pins.map(targetOf));
  return pins.length === 1 ? { ...motion, angle: (pins[0].turn ?? 0) * DEGREE } : motion;
}
