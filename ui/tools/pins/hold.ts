import { WarpError } from '../../../core/errors.ts';
import { rotation, transformOffset } from '../../../core/geometry/affine.ts';
import { corner } from '../../../core/geometry/path.ts';
import {
  add,
  angleBetween,
  distance,
  length,
  normalize,
  scale,
  subtract,
  type Point,
} from '../../../core/geometry/point.ts';
import { holdsSameSpot, isOnArt } from '../../../core/rigs/pins/check.ts';
import { bendJoints, mapPins, NO_PINS, withoutPins, withoutTurn } from '../../../core/rigs/pins/edit.ts';
import { DEGREE, fitMotion, movePin, nearestTurn, restOf, targetOf } from '../../../core/rigs/pins/pin.ts';
import type { Pin, PinsRig } from '../../../core/rigs/pins/rig.ts';
import { recage } from '../../../core/state/recage.ts';
import { withoutRig, type WarpState } from '../../../core/state/warp-state.ts';
import { startDrag } from '../../editing/drags.ts';
import type { Editor } from '../../editing/editor.ts';
import { heldPoints, type Held } from '../../editing/held.ts';
import type { Grip, Hold } from '../../editing/hold.ts';
import * as commands from './commands.ts';
import { isPinned, puppeteerOf, type PinnedState } from './puppeteer.ts';

const OFF_ART = 'There is no art there that bends. Click on the art to pin it.';
const KNOB_PX = 34;
const [TURN_STEP, BIG_TURN_STEP] = [1, 15];

/** The pins to show for a warp, also for one that they did not make. */
export const pinsOf = (state: WarpState, editor: Editor): PinsRig =>
  puppeteerOf(editor).start(state)?.rig ?? (isPinned(state) ? state.rig : NO_PINS);

const loosePoints = (points: readonly Point[]): Held =>
  points.map((point) => ({ anchors: [corner(point)], closed: false }));

/** The way that a pin's knob points: out along its limb, away from the nearest other pin, and turned with the art. */
export function headingOf({ pins }: PinsRig, pin: Pin): Point {
  const away = pins.filter((other) => other !== pin).map((other) => subtract(restOf(pin), restOf(other)));
  const outward = away.sort((a, b) => length(a) - length(b))[0] ?? { x: 0, y: -1 };
  return transformOffset(rotation(commands.directionOf(pin) * DEGREE), normalize(outward));
}

/** The last warp that a click gave a pin. Until another edit, a click beside the art was surely meant as one more. */
let justPinned: WarpState | null = null;

export const pinsHold: Hold = {
  cageMode: 'Move pins',
  held: (state, editor) =>
    loosePoints(pinsOf(state, editor).pins.map(editor.mode.value === 'warp' ? targetOf : restOf)),
  rest: (state, editor) => loosePoints(pinsOf(state, editor).pins.map(restOf)),
  weighs: (_, indices) => indices,
  influences: (editor) => puppeteerOf(editor).influences.value,
  finish: (state, editor) => puppeteerOf(editor).finish(state),

  apply(state, held, editor) {
    const start = puppeteerOf(editor).start(state);
    if (!start) return state;
    return puppeteerOf(editor).follow(
      start,
      (editor.mode.value === 'warp' ? pulled : replaced)(editor, start, heldPoints(held)),
    );
  },

  remove(state, indices, editor) {
    const start = puppeteerOf(editor).start(state);
    return start ? puppeteerOf(editor).settle(start, withoutPins(start.rig, indices)) : state;
  },

  cage: (state, editor) => (puppeteerOf(editor).start(state) ?? state).cage,

  withCage(state, cage, editor) {
    const start = puppeteerOf(editor).start(state);
    if (!start) throw new WarpError('The outline is still being fitted. Cut again in a moment.');
    return { ...recage(start, cage), rig: { ...start.rig, ownCage: true }, box: start.box };
  },

  reset(state) {
    if (!isPinned(state)) return { ...withoutRig(state), pose: state.cage };
    return { ...state, pose: state.cage, rig: mapPins(state.rig, ({ at }) => ({ at, to: at })) };
  },

  grips(state, editor) {
    const start = editor.lone.value && editor.mode.value === 'warp' && puppeteerOf(editor).start(state);
    const pin = start && start.rig.pins[editor.selection.value[0]];
    return pin ? [turnGrip(editor, start, pin)] : [];
  },

  drag(press, editor) {
    const start = press.target.kind === 'nothing' && !press.shift && puppeteerOf(editor).start(press.state);
    const pin = start && commands.pinUnder(editor, start, press.at);
    if (!pin) return null;
    const [state, index] = [commands.withPin(editor, start, pin), start.rig.pins.length];
    editor.session.preview(state);
    editor.select([index]);
    return startDrag(editor, { ...press, state, target: { kind: 'point', index } });
  },

  click({ target, at, shift }, editor) {
    // A knob points along its limb, which is just where the next pin goes.
    if (!['nothing', 'selection', 'grip'].includes(target.kind)) return false;
    commands.changePins(editor, (start) => {
      const pin = commands.pinUnder(editor, start, at);
      if (pin) {
        commands.addPin(editor, start, pin);
        justPinned = editor.session.state.value;
      } else if (!shift && target.kind !== 'grip') {
        if (editor.selection.value.length === 0 || editor.session.state.value === justPinned) editor.explain(OFF_ART);
        editor.select([]);
      }
    });
    return true;
  },

  doubleClick: () => true,

  key({ key, code, shift, command }, editor) {
    const letter = command ? '' : key.toLowerCase();
    const step = commands.seenSign(editor) * (shift ? BIG_TURN_STEP : TURN_STEP);
    if (letter === 'p') commands.addNextPin(editor);
    else if (letter === 'b') commands.toggleBones(editor);
    else if (letter === 't') commands.toggleDirection(editor);
    else if (!command && (code === 'Comma' || code === 'Period') && editor.selection.value.length > 0) {
      commands.turnSelection(editor, () => (code === 'Comma' ? step : -step));
    } else if (letter === ']' || letter === '[') growSelection(editor, letter === ']' ? 1 : -1);
    else return false;
    return true;
  },
};

/** The rig with its pins pulled to new places. */
function pulled(editor: Editor, { rig }: PinnedState, points: readonly Point[]): PinsRig {
  const [selection, shown] = [editor.selection.value, editor.session.state.peek()];
  const { angle } = fitMotion(
    selection.map((i) => targetOf(rig.pins[i])),
    selection.map((i) => points[i]),
  );
  const isDragged = puppeteerOf(editor).workspace.gestures.name.value !== 'idle';
  const moved = mapPins(rig, (pin, i) => {
    const placed = movePin(pin, points[i]);
    if (pin.turn === undefined || !selection.includes(i)) return placed;
    // Reset takes a pin's turn away too. Pins that are rotated together turn with their frame.
    if (!isDragged && distance(points[i], restOf(pin)) === 0) return withoutTurn(placed);
    return angle === 0 ? placed : { ...placed, turn: continued(pin.turn + angle / DEGREE, shown, i) };
  });
  return bendJoints(rig, moved);
}

/** An angle in degrees, with the whole turns that make it go on from the one on show: a drag may wind past a half turn. */
function continued(degrees: number, shown: WarpState | null, index: number): number {
  const pin = isPinned(shown) ? shown.rig.pins[index] : undefined;
  return pin ? nearestTurn(degrees * DEGREE, commands.directionOf(pin) * DEGREE) / DEGREE : degrees;
}

/** The rig with its pins taking hold of other spots, each where the pose has it. */
function replaced(editor: Editor, start: PinnedState, points: readonly Point[]): PinsRig {
  const puppet = puppeteerOf(editor).puppet.value!;
  const rig = mapPins(start.rig, (pin, i) =>
    distance(points[i], restOf(pin)) === 0 ? pin : { ...pin, ...commands.pinOn(editor, start, points[i]) },
  );
  for (const pin of rig.pins) {
    if (!isOnArt(puppet, pin)) throw new WarpError('A pin must stay on the art.');
    if (rig.pins.some((other) => other !== pin && holdsSameSpot(puppet, pin, other))) {
      throw new WarpError('Two pins cannot hold one place.');
    }
  }
  return rig;
}

function turnGrip(editor: Editor, start: PinnedState, pin: Pin): Grip {
  const [from, heading] = [targetOf(pin), headingOf(start.rig, pin)];
  return {
    name: 'turn',
    look: 'knob',
    from,
    at: add(from, scale(heading, KNOB_PX / editor.camera.value.zoom)),
    drag(to, { shift }) {
      const free = commands.directionOf(pin) + angleBetween(heading, subtract(to, from)) / DEGREE;
      const wound = continued(free, editor.session.state.peek(), editor.selection.value[0]);
      const wanted = shift ? BIG_TURN_STEP * Math.round(wound / BIG_TURN_STEP) : wound;
      return puppeteerOf(editor).follow(
        start,
        commands.turned(editor, start, () => wanted - commands.directionOf(pin)),
      );
    },
  };
}

/** Pins lie on no outline, so the selection grows in the order in which they were added. */
function growSelection(editor: Editor, step: 1 | -1): void {
  const [selection, count] = [editor.selection.value, editor.pointCount.value];
  const order = Array.from(
    { length: count },
    (_, k) => ((selection.at(-1) ?? -1) + step * (k + 1) + 2 * count) % count,
  );
  editor.select([...selection, ...order.filter((i) => !selection.includes(i)).slice(0, 1)]);
}
