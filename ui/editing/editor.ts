import { batch, computed, effect, signal, type Signal } from '@preact/signals';
import { cageBounds, cagePaths, isNetwork } from '../../core/cage/cage.ts';
import { IDENTITY } from '../../core/geometry/affine.ts';
import { boxCorners, type Box } from '../../core/geometry/box.ts';
import { ZERO, type Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Session } from '../session/session.ts';
import type { Aid } from './aid.ts';
import type { Camera, Size } from './camera.ts';
import { selectionFrame } from './frame.ts';
import type { Side } from './handles.ts';
import { heldBounds, heldPoints, type Held } from './held.ts';
import { NOTHING, type Scene, type Target } from './hit-test.ts';
import type { Hold } from './hold.ts';
import { createMirror, type Axis, type Symmetry } from './mirror.ts';
import { reachesBeyond } from './refit.ts';
import type { Guide } from './snapping.ts';
import { framing, gripPlaces, outlinePoints } from './view.ts';

/** In `warp` the user moves the pose and the art follows. In `cage` they move the cage over the unwarped art. */
export type Mode = 'warp' | 'cage';

/** As much of a session as editing needs. */
export type EditedWarp = Pick<
  Session,
  'state' | 'artwork' | 'artBounds' | 'message' | 'preview' | 'commit' | 'abandon' | 'undo' | 'redo'
>;

/** What the user has in hand but the document does not hold: the mode, the selection, the view. It has no DOM. */
export class Editor {
  readonly mode = signal<Mode>('warp');
  readonly mirrors = signal<readonly Axis[]>([]);
  readonly snapping = signal(true);
  readonly showOriginal = signal(false);
  readonly stageSize = signal<Size>({ width: 1, height: 1 });
  readonly camera = signal<Camera>({ zoom: 1, offset: ZERO });
  /** The zoom at which the art is as large as on Figma's canvas at 100%. */
  readonly trueZoom = signal(1);
  /** Until the user pans or zooms, the view keeps the whole cage in sight by itself. */
  readonly cameraFollows = signal(true);
  readonly hover = signal<Target>(NOTHING);
  readonly guides = signal<readonly Guide[]>([]);
  /** In the stage's pixels. */
  readonly marquee = signal<Box | null>(null);
  readonly aid = signal<Aid | null>(null);
  /** The line that the aid is drawing, in the art's units. */
  readonly trail = signal<readonly Point[]>([]);
  /** Where the user has put the pivot. It lasts as long as the selection. */
  readonly pivot = signal<Point | null>(null);
  /** The handle of the one selected point that keys and fields move, in place of the point. */
  readonly activeHandle = signal<Side | null>(null);
  private readonly selected = signal<readonly number[]>([]);

  readonly toolHold: Signal<Hold>;
  readonly hold = computed((): Hold => {
    const [hold, state] = [this.toolHold.value, this.session.state.value];
    return (state && isNetwork(state.cage) && hold.forNetworks) || hold;
  });

  readonly held = computed((): Held => this.ask((hold, state) => hold.held(state, this)) ?? []);
  readonly grips = computed(() => this.ask((hold, state) => hold.grips?.(state, this)) ?? []);
  readonly whyStraight = computed(() => this.ask((hold, state) => hold.whyStraight?.(state)) ?? null);
  private readonly welds = computed(() => this.ask((hold, state) => hold.welds?.(state, this)));
  readonly pointCount = computed(() => heldPoints(this.held.value).length);
  readonly distinctPoints = computed(() => this.distinct([...Array(this.pointCount.value).keys()]));
  readonly selection = computed(() => this.selected.value.filter((index) => index < this.pointCount.value));
  readonly lone = computed(() => this.distinct(this.selection.value).length === 1);
  readonly showsUnwarped = computed(() => this.mode.value === 'cage' || !!this.aid.value?.showsCage);
  /** Points along what is held and along the art's own outline, which the view frames. */
  readonly extent = computed(() => {
    const [state, art] = [this.session.state.value, this.session.artBounds.value];
    const outline = state?.[this.showsUnwarped.value ? 'cage' : 'pose'] ?? [];
    // What holds still stays where it was drawn, and art beyond the cage stays about there.
    const holdsStill = state?.outside === 'stay' || Object.values(state?.layers ?? {}).includes('still');
    const isBeyond = art && state && (holdsStill || (!state.rig && reachesBeyond(art, cageBounds(state.cage))));
    return [...outlinePoints([...this.held.value, ...cagePaths(outline)]), ...(isBeyond ? boxCorners(art) : [])];
  });
  readonly scene = computed((): Scene => {
    const [held, selection, lone, { zoom, basis = IDENTITY }] = [
      this.held.value,
      this.selection.value,
      this.lone.value,
      this.camera.value,
    ];
    const frame = lone ? null : selectionFrame(held, selection, this.pivot.value, zoom, basis);
    return { held, selection, lone, zoom, basis, frame, grips: this.grips.value };
  });

  constructor(
    readonly session: EditedWarp,
    hold: Hold,
  ) {
    this.toolHold = signal(hold);
    // Points are known by number, so any change in their count renumbers them.
    this.pointCount.subscribe(() => this.deselect());
    effect(() => {
      if (!this.lone.value) this.activeHandle.value = null;
    });
  }

  private ask<Answer>(question: (hold: Hold, state: WarpState) => Answer): Answer | null {
    const state = this.session.state.value;
    return state && question(this.hold.value, state);
  }

  /** One number for each set of welded points. */
  distinct(indices: readonly number[]): readonly number[] {
    const welds = this.welds.value;
    return welds ? [...new Set(indices.map((index) => welds[index]))] : indices;
  }

  withWelded(indices: readonly number[]): readonly number[] {
    const welds = this.welds.peek();
    if (!welds) return indices;
    const wanted = new Set(indices.map((index) => welds[index]));
    return [...new Set([...indices, ...[...welds.keys()].filter((i) => wanted.has(welds[i]))])];
  }

  select(wanted: readonly number[]): void {
    const [old, indices] = [this.selected.peek(), this.withWelded(wanted)];
    if (old.length === indices.length && old.every((index, i) => index === indices[i])) return;
    batch(() => {
      this.selected.value = indices;
      this.pivot.value = this.activeHandle.value = null;
    });
  }

  deselect(): void {
    this.select([]);
    this.hover.value = NOTHING;
  }

  setMode(mode: Mode): void {
    batch(() => {
      this.mode.value = this.hold.value.cageMode ? mode : 'warp';
      this.pivot.value = null;
    });
  }

  symmetry(state: WarpState): Symmetry {
    const hold = this.hold.value;
    const rest = hold.rest?.(state, this) ?? hold.held(state, this);
    return { rest, box: (!hold.rest && heldBounds(rest)) || cageBounds(state.cage) };
  }

  /** What turns a move of the held points into a warp, with its mirror image where a mirror is on. */
  mover(state: WarpState): (held: Held, grabbed: Point) => WarpState {
    const hold = this.hold.value;
    if (hold.mover) return hold.mover(state, this);
    const [before, mirror] = [hold.held(state, this), createMirror(this.symmetry(state), this.mirrors.value)];
    return (held, grabbed) => hold.apply(state, mirror(before, held, grabbed), this);
  }

  /** Moves the view as the user asked, after which it stays put. */
  look(camera: Camera): void {
    batch(() => {
      this.cameraFollows.value = false;
      this.camera.value = camera;
    });
  }

  zoomToFit(): void {
    batch(() => {
      this.cameraFollows.value = true;
      if (this.extent.value.length === 0) return;
      // The knob lies a number of pixels away, so where it is depends on the zoom that the first pass finds.
      for (let pass = 0; pass < 2; pass++)
        this.camera.value = framing(
          this.extent.value,
          gripPlaces(this.scene.value),
          this.stageSize.value,
          this.camera.value,
        );
    });
  }

  explain(text: string): void {
    this.session.message.value = { text, error: false };
  }
}
