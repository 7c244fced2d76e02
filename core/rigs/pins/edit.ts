import { add, cross, distance, lerp, normalize, scale, subtract, type Point } from '../../geometry/point.ts';
import { movePin, restOf, targetOf } from './pin.ts';
import type { Bone, Pin, PinsRig } from './rig.ts';

export const NO_PINS: PinsRig = { kind: 'pins', pins: [] };

export const mapPins = (rig: PinsRig, change: (pin: Pin, index: number) => Pin): PinsRig => ({
  ...rig,
  pins: rig.pins.map(change),
});

export const withoutTurn = ({ turn: _turn, ...pin }: Pin): Pin => pin;

function withBones({ bones: _old, ...rig }: PinsRig, bones: Bone[]): PinsRig {
  return bones.length > 0 ? { ...rig, bones } : rig;
}

/** A pin's bones go with it. */
export function withoutPins(rig: PinsRig, doomed: readonly number[]): PinsRig {
  const kept = [...rig.pins.keys()].filter((i) => !doomed.includes(i));
  const bones = (rig.bones ?? []).map(([a, b]): Bone => [kept.indexOf(a), kept.indexOf(b)]);
  return withBones(
    { ...rig, pins: kept.map((i) => rig.pins[i]) },
    bones.filter((bone) => !bone.includes(-1)),
  );
}

/** The shortest bones that join the pins, whatever order they were selected in: along a limb, each to the next. */
export function bonesThrough({ pins }: PinsRig, indices: readonly number[]): Bone[] {
  const length = ([a, b]: Bone): number => distance(restOf(pins[a]), restOf(pins[b]));
  const [joined, bones] = [indices.slice(0, 1), [] as Bone[]];
  while (joined.length < indices.length) {
    const reaching = joined.flatMap((from) =>
      indices.filter((to) => !joined.includes(to)).map((to): Bone => [from, to]),
    );
    bones.push(reaching.reduce((best, bone) => (length(bone) < length(best) ? bone : best)));
    joined.push(bones[bones.length - 1][1]);
  }
  return bones;
}

const isAmong = (bones: readonly Bone[], [a, b]: Bone): boolean =>
  bones.some((bone) => bone.includes(a) && bone.includes(b));

export const hasBones = ({ bones = [] }: PinsRig, wanted: readonly Bone[]): boolean =>
  wanted.length > 0 && wanted.every((bone) => isAmong(bones, bone));

export const addBones = (rig: PinsRig, added: readonly Bone[]): PinsRig =>
  withBones(
    rig,
    added.reduce((bones, bone) => (isAmong(bones, bone) ? bones : [...bones, bone]), rig.bones ?? []),
  );

export const removeBones = (rig: PinsRig, removed: readonly Bone[]): PinsRig =>
  withBones(
    rig,
    (rig.bones ?? []).filter((bone) => !isAmong(removed, bone)),
  );

/** Of a limb's length: over this much of a drag, bones that were stretched ease back to their own lengths. */
const EASING = 0.25;

/**
 * Where the end of a limb of two bones has moved and its other pins have not, bends the joint so that both bones keep
 * their lengths. The joint stays on the side that it was on.
 */
export function bendJoints(before: PinsRig, after: PinsRig): PinsRig {
  const { pins, bones = [] } = after;
  const travel = (i: number): number => distance(targetOf(before.pins[i]), targetOf(pins[i]));
  const joinedTo = (i: number): number[] => bones.filter((bone) => bone.includes(i)).map(([a, b]) => (a === i ? b : a));
  return mapPins(after, (pin, joint) => {
    const ends = joinedTo(joint).sort((a, b) => travel(a) - travel(b));
    if (ends.length !== 2 || travel(joint) > 0 || pin.turn !== undefined) return pin;
    const [root, tip] = ends;
    if (travel(root) > 0 || travel(tip) === 0 || joinedTo(tip).length > 1) return pin;

    const [wasRoot, wasJoint, wasTip] = [root, joint, tip].map((i) => targetOf(before.pins[i]));
    const own = ends.map((end) => distance(restOf(pins[end]), restOf(pin)));
    const eased = Math.min(1, travel(tip) / (EASING * (own[0] + own[1])));
    const lengths = [wasRoot, wasTip].map((end, i) => (1 - eased) * distance(end, wasJoint) + eased * own[i]);
    const side = sideOf(wasRoot, wasTip, wasJoint) || sideOf(restOf(pins[root]), restOf(pins[tip]), restOf(pin)) || 1;
    return movePin(pin, jointBetween(wasRoot, targetOf(pins[tip]), lengths, side));
  });
}

/** A joint this near to its limb's line, as a share of the limb, is straight and has no side. */
const STRAIGHT = 1e-6;

function sideOf(root: Point, tip: Point, joint: Point): number {
  const area = cross(subtract(tip, root), subtract(joint, root));
  return Math.abs(area) > STRAIGHT * distance(root, tip) ** 2 ? Math.sign(area) : 0;
}

/** Out of reach, the limb is straight and both bones stretch alike. */
function jointBetween(root: Point, tip: Point, [upper, lower]: readonly number[], side: number): Point {
  const span = distance(root, tip);
  if (span >= upper + lower) return lerp(root, tip, upper / (upper + lower));
  const along = normalize(subtract(tip, root));
  const ahead = Math.min(Math.max((span ** 2 + upper ** 2 - lower ** 2) / (2 * span) || 0, -upper), upper);
  const aside = side * Math.sqrt(upper ** 2 - ahead ** 2);
  return add(root, add(scale(along, ahead), scale({ x: -along.y, y: along.x }, aside)));
}
