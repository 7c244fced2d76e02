import type { Cage } from '../cage/cage.ts';
import type { Box } from '../geometry/box.ts';
import type { Derived } from '../rigs/derived.ts';
import type { Rig } from '../rigs/rig.ts';
import type { GradientMode, LayerModes, Method, OutsideMode, StrokeMode } from '../settings.ts';

/** All that decides where points go: a cage, its pose, a method, and the rig that they came of, if any. */
export interface Posing extends Derived {
  readonly method: Method;
  /** Absent once the cage or the pose has been edited by hand. */
  readonly rig?: Rig;
  /** The art's bounds as the rig was given them. When they change, it derives again. */
  readonly box?: Box;
}

/** A posing kept for later. It shares nothing with the present one, so no edit can damage it. */
export interface NamedPose extends Posing {
  readonly name: string;
}

/** How the art is treated, whatever the posing. */
export interface WarpSettings {
  readonly strokes: StrokeMode;
  /** Absent for the default, which depends on the art's size. */
  readonly tolerance?: number;
  /** Absent for `follow`. */
  readonly outside?: OutsideMode;
  /** Under `stay`, how far beyond the cage a crossing outline still gives way, as a share of the cage's size. */
  readonly reach?: number;
  /** Absent for `bend`. */
  readonly gradients?: GradientMode;
  /** The layers that do not bend. */
  readonly layers?: LayerModes;
}

/** A whole warp without its art, in the art's units. A recipe is this, written down. */
export interface WarpState extends Posing, WarpSettings {
  readonly poses: readonly NamedPose[];
}

export function restingState(cage: Cage): WarpState {
  return { cage, pose: cage, method: 'lbc', strokes: 'keep', poses: [] };
}

export function posingOf({ cage, pose, method, rig, box, copies }: Posing): Posing {
  return { cage, pose, method, ...(rig && { rig }), ...(rig && box && { box }), ...(copies && { copies }) };
}

export function settingsOf({ strokes, tolerance, outside, reach, gradients, layers }: WarpSettings): WarpSettings {
  return {
    strokes,
    ...(tolerance !== undefined && { tolerance }),
    ...(outside === 'stay' && { outside }),
    ...(reach !== undefined && { reach }),
    ...(gradients === 'fit' && { gradients }),
    ...(layers && Object.keys(layers).length > 0 && { layers }),
  };
}

/** The warp with another posing, and the same settings and named poses. */
export function withPosing(state: WarpState, posing: Posing): WarpState {
  return { ...posingOf(posing), ...settingsOf(state), poses: state.poses };
}

/** The warp after an edit by hand, which its rig no longer describes. */
export function withoutRig({ rig: _rig, box: _box, ...state }: WarpState): WarpState {
  return state;
}
