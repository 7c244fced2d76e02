import type { Cage } from '../../cage/cage.ts';
import { distance, lerp, nearestIndex, type Point } from '../../geometry/point.ts';
import { centroid, DEGREE, movePin, nearestTurn } from './pin.ts';
import { poseOf } from './puppet/controls.ts';
import { controlsInFrame, outOfUnitFrame, type Puppet } from './puppet/puppet.ts';
import { applyRow } from './puppet/rows.ts';
import { middleOf, pointOf, rowOf, spotOf, type Spot } from './puppet/spot.ts';
import type { Pin, PinsRig } from './rig.ts';
import { controlFitter } from './solve/linear.ts';
import { angleAt, jacobiansOf, turnsBetween } from './solve/turns.ts';

/** A pose of the puppet's cage. It has no rig if it is the art at rest, or was posed by hand. */
export interface PinnedPose {
  readonly pose: Cage;
  readonly rig?: PinsRig;
}

/** Of the cage's size: a pin that moves by less between two poses is planted. */
const PLANTED = 0.01;

/**
 * Blends how far each bit of the art is turned and stretched, not where it is (Alexa, Cohen-Or and Levin, 2000), so a
 * limb swings through an arc and keeps its length. Pins that the poses share stay planted.
 */
export function pinBlender(puppet: Puppet, from: PinnedPose, to: PinnedPose): (t: number) => Required<PinnedPose> {
  const ends = [from, to].map(({ pose }) => controlsInFrame(puppet, pose));
  const [before, after] = ends.map((controls) => jacobiansOf(puppet, controls));
  const placeOf = (spot: Spot, controls: Float64Array): Point => applyRow(rowOf(puppet, spot), controls);
  const pinned = [from, to].flatMap(({ rig }) => rig?.pins ?? []).map((pin) => spotOf(puppet, pin));
  const turns = turnsBetween(puppet, ends[0], ends[1], pinned);
  const [fromRest, rig] = [turnsBetween(puppet, puppet.rest, ends[0], pinned), (to.rig ?? from.rig)!];

  const planted = pinned.filter((spot) => distance(placeOf(spot, ends[0]), placeOf(spot, ends[1])) < PLANTED);
  const loose = puppet.pieces.filter((piece) => !planted.some(({ triangle }) => piece.includes(triangle)));
  const held = [...planted, ...loose.map((piece) => heartOf(puppet, piece))];
  const fit = controlFitter(puppet, held);

  return (t) => {
    const goals = new Float64Array(before.length);
    turns.forEach((turn, triangle) => {
      // Each end is turned to the blend's angle, and what is left of them, their stretch, is mixed.
      for (const [jacobians, angle, share] of [
        [before, t * turn, 1 - t],
        [after, (t - 1) * turn, t],
      ] as const) {
        const [cos, sin] = [share * Math.cos(angle), share * Math.sin(angle)];
        for (let at = 4 * triangle; at < 4 * triangle + 4; at += 2) {
          goals[at] += cos * jacobians[at] - sin * jacobians[at + 1];
          goals[at + 1] += sin * jacobians[at] + cos * jacobians[at + 1];
        }
      }
    });
    const controls = fit(
      held.map((spot) => lerp(placeOf(spot, ends[0]), placeOf(spot, ends[1]), t)),
      goals,
    );
    const jacobians = jacobiansOf(puppet, controls);
    const pins = rig.pins.map((pin): Pin => {
      const spot = spotOf(puppet, pin);
      const swing =
        nearestTurn(angleAt(jacobians, spot.triangle), fromRest[spot.triangle] + t * turns[spot.triangle]) / DEGREE;
      const moved = movePin(pin, outOfUnitFrame(puppet, placeOf(spot, controls)));
      return { ...moved, swing: Math.round(swing), ...(pin.turn !== undefined && { turn: swing }) };
    });
    return { pose: poseOf(puppet, controls), rig: { ...rig, pins } };
  };
}

/** The spot nearest to the middle of a piece, which travels in a line when nothing is planted. */
function heartOf(puppet: Puppet, piece: readonly number[]): Spot {
  const points = piece.map((triangle) => pointOf(puppet, middleOf(triangle)));
  return middleOf(piece[nearestIndex(points, centroid(points))]);
}
