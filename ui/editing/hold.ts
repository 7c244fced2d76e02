import type { Cage } from '../../core/cage/cage.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Influences } from '../../core/weight-map/weight-map.ts';
import type { Editor } from './editor.ts';
import type { Held } from './held.ts';
import type { Target } from './hit-test.ts';

export interface Modifiers {
  readonly shift: boolean;
  readonly alt: boolean;
  readonly control: boolean;
}

/** A key press. `command` is ⌘ on a Mac and Ctrl elsewhere. */
export interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly shift: boolean;
  readonly command: boolean;
}

/** Where the button went down, in the art's units, what lay under it, and the warp at that moment. */
export interface Press extends Modifiers {
  readonly at: Point;
  readonly target: Target;
  readonly state: WarpState;
}

/** A drag of a tool's own. The last state that it gives is saved as one undo step, unless Escape drops it. */
export interface ToolDrag {
  /** `at` is the pointer, in the art's units. Without an answer the warp stays as it is. */
  move(at: Point, keys: Modifiers): WarpState | void;
  release?(): WarpState | void;
  /** Called last, after a release and after Escape alike. */
  end?(): void;
}

/** Something to drag that is not a held point, such as a knob. It wins over a point in the same place. */
export interface Grip {
  /** Shown as `data-grip`. */
  readonly name: string;
  readonly at: Point;
  readonly look: 'square' | 'knob';
  /** A line is drawn from here to the grip. */
  readonly from?: Point;
  /** The warp with the grip dragged to `to`. Every frame of a drag asks the grip that was pressed. */
  drag(to: Point, keys: Modifiers): WarpState;
}

/**
 * How a tool holds the warp. From `held` and `apply` alone the editor gives selection, dragging, handles, snapping,
 * mirroring, nudging, fields and undo. Any member may read signals, and may refuse an edit by throwing a `WarpError`.
 */
export interface Hold {
  /** Asked of any state, also one that another tool made: then give what a first edit would start from. */
  held(state: WarpState, editor: Editor): Held;
  /** The warp in which what is held has become `held`. In a drag, `state` is always that of its start. */
  apply(state: WarpState, held: Held, editor: Editor): WarpState;
  /** For a tool whose frames are sketches: the exact warp that is saved in place of the last. */
  finish?(state: WarpState, editor: Editor): WarpState;
  /** The same points on the unwarped art, for snapping home, resetting, and pairing twins across the cage's middle. */
  rest?(state: WarpState, editor: Editor): Held;
  /** For each point, the lowest number of those that are welded to it. They are selected together, and count as one. */
  welds?(state: WarpState, editor: Editor): readonly number[];
  /** The cage points whose weights show the influence of these held points. */
  weighs?(state: WarpState, indices: readonly number[], editor: Editor): readonly number[];
  /** For held points that are not the cage's: what each moves. `weighs` then picks from these. */
  influences?(editor: Editor): Influences;
  /** Why edges must stay straight and gain no points, if they must. Dragging an edge then moves its ends. */
  whyStraight?(state: WarpState): string | null;
  /** Without these two, `apply` is given the paths with a point more, or with fewer. */
  insert?(state: WarpState, edge: number, t: number, editor: Editor): WarpState;
  remove?(state: WarpState, indices: readonly number[], editor: Editor): WarpState;
  /** Reset all. By default the pose goes back to the cage, and the rig is dropped. */
  reset?(state: WarpState, editor: Editor): WarpState;
  /** For a tool that does not work in the warp's own cage: the one that the knife cuts, and the warp in what it leaves. */
  cage?(state: WarpState, editor: Editor): Cage;
  withCage?(state: WarpState, cage: Cage, editor: Editor): WarpState;
  /** For a tool that does these itself, in place of what the editor would make of `apply`. */
  mover?(state: WarpState, editor: Editor): (held: Held, grabbed: Point) => WarpState;
  resetPoints?(state: WarpState, indices: readonly number[], editor: Editor): WarpState;
  readonly joins?: {
    isSmooth(state: WarpState, indices: readonly number[], editor: Editor): boolean;
    setSmooth(state: WarpState, indices: readonly number[], smooth: boolean, editor: Editor): WarpState;
  };
  grips?(state: WarpState, editor: Editor): readonly Grip[];

  // Each of these is asked before the editor acts, and takes over by giving a drag, or true.
  drag?(press: Press, editor: Editor): ToolDrag | null;
  click?(press: Press, editor: Editor): boolean;
  doubleClick?(press: Press, editor: Editor): boolean;
  key?(press: KeyPress, editor: Editor): boolean;

  /** The hold to use in its place while the cage has inner lines. */
  readonly forNetworks?: Hold;
  /** Given if the tool has a `cage` mode, in which the unwarped art shows: that mode's name, such as "Edit cage". */
  readonly cageMode?: string;
}
