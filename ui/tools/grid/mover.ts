import { stepEnd, stepStart, type Step } from '../../../core/artwork/chains.ts';
import type { Cage } from '../../../core/cage/cage.ts';
import { areInLine, withHeldHandles } from '../../../core/cage/network/joins.ts';
import { transformNodes } from '../../../core/cage/network/move.ts';
import {
  differing,
  handleOf,
  networkOf,
  stepKey,
  stepsByNode,
  type CageNetwork,
} from '../../../core/cage/network/network.ts';
import { compose, IDENTITY, translation, type Affine } from '../../../core/geometry/affine.ts';
import { fitLinear } from '../../../core/geometry/fit-linear.ts';
import { add, distance, isZero, length, lerp, scale, subtract, type Point } from '../../../core/geometry/point.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import type { Editor } from '../../editing/editor.ts';
import { SIDES } from '../../editing/handles.ts';
import { heldPoints, type Held } from '../../editing/held.ts';
import { createMirror, flip, twins, type Axis } from '../../editing/mirror.ts';
import { editedShape, reshaped } from './shape.ts';
import { followersOf } from './soft-selection.ts';
import { heldOf, strokesOf } from './strokes.ts';

type Points = ReturnType<typeof heldPoints>;
type Handles = Map<number, [Step, Point]>;

/** Handles that the editor has only turned keep their length to this share. */
const SAME_LENGTH = 1e-9;

/** Turns an edit of the strokes into one of the network, with its mirror image, and with all that follows it. */
export function networkMover(state: WarpState, editor: Editor): (held: Held, grabbed: Point) => WarpState {
  const { cage } = state;
  const [before, symmetry] = [heldOf(cage, editedShape(state, editor)), editor.symmetry(state)];
  const [was, mirror] = [heldPoints(before), createMirror(symmetry, editor.mirrors.value)];
  const { stops, firsts } = strokesOf(cage);
  const twinNodes = editor.mirrors.value.map((axis) => {
    const twin = twins(symmetry, axis);
    return { axis, twin: firsts.map((first) => stops[twin[first]]?.node) };
  });
  return (held, grabbed) =>
    reshaped(state, editor, (shape) => {
      const now = heldPoints(held);
      if (differing(was, now).some((i) => distance(now[i], was[i]) > 0)) {
        return moveNodes(cage, shape, was, now, heldPoints(mirror(before, held, grabbed)));
      }
      const handles = changedHandles(cage, was, now);
      for (const { axis, twin } of twinNodes) mirrorHandles(handles, shape, axis, twin);
      return withHeldHandles(shape, [...handles.values()]);
    });
}

/** A node goes where its first point does, which is the one that the mirror knows. It turns as its handles were turned. */
function moveNodes(cage: Cage, shape: CageNetwork, was: Points, now: Points, mirrored: Points): CageNetwork {
  const { stops, firsts } = strokesOf(cage);
  const turns: { from: Point; to: Point; weight: number }[][] = [];
  for (const i of differing(was, now)) {
    for (const side of SIDES) (turns[stops[i].node] ??= []).push({ from: was[i][side], to: now[i][side], weight: 1 });
  }
  const maps: (Affine | undefined)[] = [];
  const leaders: number[] = [];
  for (const node of new Set([...differing(was, now), ...differing(was, mirrored)].map((i) => stops[i].node))) {
    const [from, to] = [was[firsts[node]], mirrored[firsts[node]]];
    if (!turns[node] && distance(from, to) === 0) continue;
    leaders.push(node);
    maps[node] = compose(
      translation(to.x, to.y),
      fitLinear(turns[node] ?? [], IDENTITY),
      translation(-from.x, -from.y),
    );
  }
  for (const { node, leader, share } of followersOf(cage, shape, leaders)) {
    const move = scale(subtract(mirrored[firsts[leader]], was[firsts[leader]]), share);
    maps[node] = translation(move.x, move.y);
  }
  return transformNodes(cage, shape, (node) => maps[node]);
}

/** At a junction, the handle across from a dragged one grows with it, so that the art passes at one speed. */
function changedHandles(cage: Cage, was: Points, now: Points): Handles {
  const leaving = stepsByNode(networkOf(cage));
  const handles: Handles = new Map();
  strokesOf(cage).stops.forEach((stop, i) => {
    const growths = SIDES.map((side) => length(now[i][side]) / length(was[i][side]));
    const inLine = [was[i], now[i]].every(
      ({ handleIn, handleOut }) => !isZero(handleIn) && !isZero(handleOut) && areInLine(handleIn, handleOut),
    );
    SIDES.forEach((side, k) => {
      const follows = inLine && leaving[stop.node].length > 2 && Math.abs(growths[k] - 1) < SAME_LENGTH;
      const [step, handle] = [stop[side], follows ? scale(now[i][side], growths[1 - k]) : now[i][side]];
      if (step && distance(handle, was[i][side]) > 0) handles.set(stepKey(step), [step, handle]);
    });
  });
  return handles;
}

/** Gives each change to the twin handle too. Where both were changed, they meet halfway. */
function mirrorHandles(handles: Handles, shape: CageNetwork, axis: Axis, twin: readonly (number | undefined)[]): void {
  const [leaving, asked] = [stepsByNode(shape), new Map(handles)];
  for (const [step, handle] of asked.values()) {
    const [from, to] = [twin[stepStart(shape, step)], twin[stepEnd(shape, step)]];
    const image = from === undefined ? undefined : leaving[from].find((other) => stepEnd(shape, other) === to);
    if (!image) continue;
    const mirrored = add(handleOf(shape, image), flip(subtract(handle, handleOf(shape, step)), axis));
    const own = asked.get(stepKey(image))?.[1];
    handles.set(stepKey(image), [image, own ? lerp(own, mirrored, 0.5) : mirrored]);
  }
}
