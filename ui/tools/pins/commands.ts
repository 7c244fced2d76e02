import { WarpError } from '../../../core/errors.ts';
import { determinant } from '../../../core/geometry/affine.ts';
import { add, distance, type Point } from '../../../core/geometry/point.ts';
import { holdsSameSpot, isOnArt } from '../../../core/rigs/pins/check.ts';
import { addBones, bonesThrough, hasBones, mapPins, removeBones, withoutTurn } from '../../../core/rigs/pins/edit.ts';
import { movePin, restOf, targetOf } from '../../../core/rigs/pins/pin.ts';
import { roomiestPlace } from '../../../core/rigs/pins/puppet/regions.ts';
import { MOST_PINS, type Bone, type Pin, type PinsRig } from '../../../core/rigs/pins/rig.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import { change } from '../../editing/commands.ts';
import type { Editor } from '../../editing/editor.ts';
import { NO_POINT } from '../../editing/held.ts';
import { reflect, twins, withTwins } from '../../editing/mirror.ts';
import { puppeteerOf, type PinnedState } from './puppeteer.ts';

/** A click that misses the art by this little still pins it: a line may be only a pixel wide. */
const NEAR_MISS_PX = 4;
const AROUND = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => ({
  x: Math.cos((i * Math.PI) / 4),
  y: Math.sin((i * Math.PI) / 4),
}));

/** A pin on the unbent art at `at`, which holds it where the pose has it. */
export function pinOn(editor: Editor, start: PinnedState, { x, y }: Point): Pin {
  const pin: Pin = { at: [x, y], to: [x, y] };
  return start.pose === start.cage ? pin : movePin(pin, puppeteerOf(editor).solverAt(start).placeOf(pin));
}

/** A pin for the art that is on show at a point. Where a limb lies over the body, it is the limb: what moved farthest. */
export function pinUnder(editor: Editor, start: PinnedState, point: Point): Pin | null {
  const shown = editor.mode.value === 'warp' ? start : { ...start, pose: start.cage };
  const [solver, reach] = [puppeteerOf(editor).solverAt(shown), NEAR_MISS_PX / editor.camera.value.zoom];
  const travel = (pin: Pin): number => distance(restOf(pin), targetOf(pin));
  for (const { x, y } of [{ x: 0, y: 0 }, ...AROUND]) {
    const [pin] = solver.pinsAt(add(point, { x: reach * x, y: reach * y })).sort((a, b) => travel(b) - travel(a));
    if (pin) return pinOn(editor, start, restOf(pin));
  }
  return null;
}

/** The warp with a pin more, and with its twin where a mirror is on. Nothing moves. */
export function withPin(editor: Editor, start: PinnedState, pin: Pin): PinnedState {
  const [puppet, pins] = [puppeteerOf(editor).puppet.value!, [...start.rig.pins]];
  const isTaken = (wanted: Pin): boolean => pins.some((other) => holdsSameSpot(puppet, other, wanted));
  if (isTaken(pin)) throw new WarpError('There is a pin in that place already. Drag it, or turn it by its knob.');
  const added = [pin];
  for (const axis of editor.mirrors.value) {
    const apart = (a: Pin, b: Pin): boolean => distance(restOf(a), restOf(b)) > TWIN_GAP * puppet.size;
    for (const one of [...added]) {
      const twin = pinOn(editor, start, reflect(editor.symmetry(start), axis, restOf(one)));
      if (isOnArt(puppet, twin) && [...pins, ...added].every((other) => apart(twin, other))) added.push(twin);
    }
  }
  if (pins.length + added.length > MOST_PINS)
    throw new WarpError(`A warp takes at most ${MOST_PINS} pins. Delete some first.`);
  return { ...start, rig: { ...start.rig, pins: [...pins, ...added] } };
}

/** Of the art's size: a pin this near to its own mirror image is on the axis, and one this near to another's is its twin. */
const TWIN_GAP = 0.05;

/** Saves a change to the pins, once the puppet is ready for it. */
export function changePins(editor: Editor, next: (start: PinnedState) => WarpState | void): void {
  const puppeteer = puppeteerOf(editor);
  const act = (): void =>
    change(editor, (state) => {
      const start = puppeteer.start(state);
      if (start) return next(start);
    });
  if (puppeteer.puppet.value) act();
  else void puppeteer.workspace.session.attempt(() => puppeteer.ready.then(act));
}

const repose = (editor: Editor, next: (start: PinnedState) => PinsRig): void =>
  changePins(editor, (start) => puppeteerOf(editor).settle(start, next(start)));

export function addPin(editor: Editor, start: PinnedState, pin: Pin): void {
  editor.session.message.value = null;
  change(editor, () => withPin(editor, start, pin));
  if (editor.pointCount.value > start.rig.pins.length) editor.select([start.rig.pins.length]);
}

/** For the keyboard: the middle of the art first, and then whichever end is farthest from any pin. */
export const addNextPin = (editor: Editor): void =>
  changePins(editor, (start) =>
    addPin(editor, start, pinOn(editor, start, roomiestPlace(puppeteerOf(editor).puppet.value!, start.rig.pins))),
  );

/** Where a pin points, in degrees clockwise: as it was turned, or as the art under it has come to lie. */
export const directionOf = ({ turn, swing }: Pin): number => turn ?? swing ?? 0;

/** Figma counts angles anticlockwise, as they are seen. */
export const seenSign = (editor: Editor): number => (determinant(editor.scene.value.basis) < 0 ? 1 : -1);

/** Turns each selected pin by some degrees, and its twins the other way. */
export function turned(editor: Editor, start: PinnedState, by: (pin: Pin) => number): PinsRig {
  const turns = new Map(editor.selection.value.map((i) => [i, by(start.rig.pins[i])]));
  for (const axis of editor.mirrors.value) {
    const twin = twins(editor.symmetry(start), axis);
    for (const [i, degrees] of [...turns])
      if (twin[i] !== NO_POINT && !turns.has(twin[i])) turns.set(twin[i], -degrees);
  }
  return mapPins(start.rig, (pin, i) => (turns.has(i) ? { ...pin, turn: directionOf(pin) + turns.get(i)! } : pin));
}

export const turnSelection = (editor: Editor, by: (pin: Pin) => number): void =>
  repose(editor, (start) => turned(editor, start, by));

export const holdsDirection = (editor: Editor, { pins }: PinsRig): boolean =>
  editor.selection.value.length > 0 && editor.selection.value.every((i) => pins[i]?.turn !== undefined);

export function toggleDirection(editor: Editor): void {
  if (editor.selection.value.length === 0) return editor.explain('Select the pins whose direction should hold.');
  repose(editor, (start) => {
    if (!holdsDirection(editor, start.rig)) return turned(editor, start, () => 0);
    const freed = withTwins(editor.symmetry(start), editor.mirrors.value, editor.selection.value);
    return mapPins(start.rig, (pin, i) => (freed.includes(i) ? withoutTurn(pin) : pin));
  });
}

export const isJoined = (editor: Editor, rig: PinsRig): boolean =>
  hasBones(rig, bonesThrough(rig, editor.selection.value));

export function toggleBones(editor: Editor): void {
  if (editor.selection.value.length < 2) return editor.explain('Select two or more pins to join them with bones.');
  repose(editor, (start) => {
    const bones = editor.mirrors.value.reduce(
      (found, axis) => {
        const twin = twins(editor.symmetry(start), axis);
        return [
          ...found,
          ...found.map(([a, b]): Bone => [twin[a], twin[b]]).filter((bone) => !bone.includes(NO_POINT)),
        ];
      },
      bonesThrough(start.rig, editor.selection.value),
    );
    return (isJoined(editor, start.rig) ? removeBones : addBones)(start.rig, bones);
  });
}
