import { batch, computed, effect, signal } from '@preact/signals';
import { cagePoints, mapCagePoints, type Cage } from '../../core/cage/cage.ts';
import type { Box } from '../../core/geometry/box.ts';
import { distance, ZERO, type Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Session } from '../session/session.ts';
import type { Camera, Size } from './camera.ts';
import { selectionFrame } from './frame.ts';
import type { Side } from './handles.ts';
import { NOTHING, type Scene, type Target } from './hit-test.ts';
import type { Axis } from './mirror.ts';
import { recage } from '../../core/state/recage.ts';
import type { Guide } from './snapping.ts';
import { fittedToShape } from './view.ts';

/** In `warp` the user moves the pose and the art follows. In `cage` they move the cage over the unwarped art. */
export type Mode = 'warp' | 'cage';

/** As much of a session as editing needs. */
export type EditedWarp = Pick<
  Session,
  'state' | 'artBounds' | 'message' | 'preview' | 'commit' | 'abandon' | 'undo' | 'redo'
>;

/** What the user has in hand but the document does not hold: the mode, the selection, the view. It has no DOM. */
export class Editor {
  readonly mode = signal<Mode>('warp');
  readonly mirrors = signal<readonly Axis[]>([]);
  readonly snapping = signal(true);
  readonly showOriginal = signal(false);
  readonly stageSize = signal<Size>({ width: 1, height: 1 });
  readonly camera = signal<Camera>({ zoom: 1, offset: ZERO });
  /** Until the user pans or zooms, the view keeps the whole cage in sight by itself. */
  readonly cameraFollows = signal(true);
  readonly hover = signal<Target>(NOTHING);
  readonly guides = signal<readonly Guide[]>([]);
  readonly marquee = signal<Box | null>(null);
  /** Where the user has put the pivot. It lasts as long as the selection. */
  readonly pivot = signal<Point | null>(null);
  /** The handle of the one selected point that keys and fields move, in place of the point. */
  readonly activeHandle = signal<Side | null>(null);
  private readonly selected = signal<readonly number[]>([]);

  /** The pose or the cage, whichever is being edited. */
  readonly shape = computed((): Cage => this.session.state.value?.[this.mode.value === 'warp' ? 'pose' : 'cage'] ?? []);
  readonly pointCount = computed(() => cagePoints(this.shape.value).length);
  readonly selection = computed(() => this.selected.value.filter((index) => index < this.pointCount.value));
  readonly scene = computed((): Scene => {
    const [shape, selection, { zoom }] = [this.shape.value, this.selection.value, this.camera.value];
    return { shape, selection, zoom, frame: selectionFrame(shape, selection, this.pivot.value, zoom) };
  });

  constructor(readonly session: EditedWarp) {
    // Points are known by number, so any change in their count renumbers them.
    this.pointCount.subscribe(() => this.deselect());
    effect(() => {
      if (this.selection.value.length !== 1) this.activeHandle.value = null;
    });
  }

  select(indices: readonly number[]): void {
    const old = this.selected.peek();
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
      this.mode.value = mode;
      this.pivot.value = null;
    });
  }

  /** The state in which the edited shape has become `shape`, which has the same points. */
  withShape(state: WarpState, shape: Cage): WarpState {
    if (this.mode.value === 'warp') return { ...state, pose: shape };
    // A rider is there to leave the weights alone. Once it is moved in the cage, it is meant to shape them.
    const old = cagePoints(state.cage);
    const cage = mapCagePoints(shape, (point, i) =>
      point.rider && distance(point, old[i]) > 0 ? { ...point, rider: false } : point,
    );
    return recage(state, cage);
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
      if (this.pointCount.value > 0) this.camera.value = fittedToShape(this.shape.value, this.stageSize.value);
    });
  }

  explain(text: string): void {
    this.session.message.value = { text, error: false };
  }
}
