import { batch, computed, signal } from '@preact/signals';
import { cagePoints } from '../../core/cage/cage.ts';
import { boxAround } from '../../core/geometry/box.ts';
import { add, distance, subtract, ZERO, type Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { panned, toArt, type Camera } from './camera.ts';
import { addPoint, moveSelection, toggleSmooth } from './commands.ts';
import { startDrag, type Drag, type Modifiers } from './drags.ts';
import type { Editor } from './editor.ts';
import { boxContains, edgeAt, hitTest, NOTHING, type Target } from './hit-test.ts';
import { createMirror, type Mirror } from './mirror.ts';

/** The pointer's place on the stage, in CSS pixels, and the keys that are down. */
export interface Pointer extends Modifiers {
  readonly at: Point;
}

/** What Escape goes back to. */
interface Start {
  readonly state: WarpState;
  readonly selection: readonly number[];
  readonly pivot: Point | null;
}

//   idle ─ press ─▶ pointing ─ move ─▶ dragging or selecting ─ release or Escape ─▶ idle
//   idle ─ press with Space ─▶ panning          idle ─ arrow key ─▶ nudging ─ key up ─▶ idle
type Gesture =
  | { readonly name: 'idle' }
  | { readonly name: 'panning'; readonly from: Point; readonly camera: Camera }
  | { readonly name: 'nudging'; readonly start: Start }
  | { readonly name: 'pointing'; readonly start: Start; readonly from: Point; readonly target: Target }
  | { readonly name: 'selecting'; readonly start: Start; readonly from: Point }
  | {
      readonly name: 'dragging';
      readonly start: Start;
      readonly from: Point;
      readonly drag: Drag;
      readonly mirror: Mirror;
    };

/** A press that strays less than this is a click. */
const DRAG_THRESHOLD_PX = 3;

/** Turns pointer input into edits. Each drag is computed from its start, and is one undo step. */
export class Gestures {
  private readonly gesture = signal<Gesture>({ name: 'idle' });
  private pointer: Pointer = { at: ZERO, shift: false, alt: false, control: false };
  readonly name = computed(() => this.gesture.value.name);
  /** Space is held, so a press pans. */
  readonly handTool = signal(false);

  constructor(private readonly editor: Editor) {}

  press(pointer: Pointer, pan = this.handTool.value): void {
    this.endNudge();
    const { editor } = this;
    const start = this.start();
    if (!start || this.name.value !== 'idle') return;
    this.pointer = pointer;
    if (pan) {
      this.gesture.value = { name: 'panning', from: pointer.at, camera: editor.camera.value };
      return;
    }
    const from = toArt(editor.camera.value, pointer.at);
    const target = hitTest(editor.scene.value, from);
    if (target.kind === 'point' && !start.selection.includes(target.index)) {
      editor.select([...(pointer.shift ? start.selection : []), target.index]);
    }
    editor.hover.value = target;
    this.gesture.value = { name: 'pointing', start, from, target };
  }

  move(pointer: Pointer): void {
    this.pointer = pointer;
    const { editor } = this;
    const [gesture, camera] = [this.gesture.value, editor.camera.value];
    const at = toArt(camera, pointer.at);
    switch (gesture.name) {
      case 'idle': {
        const target = hitTest(editor.scene.value, at);
        if (!sameTarget(target, editor.hover.value)) editor.hover.value = target;
        return;
      }
      case 'panning':
        return editor.look(panned(gesture.camera, subtract(pointer.at, gesture.from)));
      case 'pointing': {
        const { start, from, target } = gesture;
        if (distance(at, from) * camera.zoom < DRAG_THRESHOLD_PX) return;
        const drag = startDrag(editor, start.state, target, from);
        this.gesture.value = drag
          ? { name: 'dragging', start, from, drag, mirror: createMirror(start.state.cage, editor.mirrors.value) }
          : { name: 'selecting', start, from };
        return this.move(pointer);
      }
      case 'selecting':
        return this.sweep(gesture.from, at, pointer.shift ? gesture.start.selection : []);
      case 'dragging': {
        const { start, from, drag, mirror } = gesture;
        const { shape, pivot, guides } = drag(subtract(at, from), pointer);
        const before = editor.mode.value === 'warp' ? start.state.pose : start.state.cage;
        return batch(() => {
          if (shape) editor.session.preview(editor.withShape(start.state, mirror(before, shape, from)));
          if (pivot) editor.pivot.value = pivot;
          editor.guides.value = guides ?? [];
        });
      }
      case 'nudging':
        return;
    }
  }

  /** A modifier key or the view has changed under a pointer that lies still. */
  update(keys: Partial<Modifiers> = {}): void {
    if (this.name.value === 'dragging' || this.name.value === 'selecting') this.move({ ...this.pointer, ...keys });
  }

  release(): void {
    const gesture = this.gesture.value;
    if (gesture.name === 'pointing') this.click(gesture.target, gesture.start.selection);
    if (gesture.name !== 'nudging') this.finish();
  }

  doubleClick(pointer: Pointer): void {
    if (this.handTool.value) return;
    const scene = this.editor.scene.value;
    const at = toArt(this.editor.camera.value, pointer.at);
    const grip = hitTest(scene, at);
    const target = grip.kind === 'point' ? grip : edgeAt(scene, at);
    if (target.kind === 'edge') addPoint(this.editor, target.index, target.t);
    else if (target.kind === 'point' && !pointer.shift) toggleSmooth(this.editor);
  }

  /** One press of an arrow key, or one repeat. All the repeats of a held key make one undo step. */
  nudge(by: Point): void {
    const start = this.start();
    if (this.name.value === 'idle' && start) this.gesture.value = { name: 'nudging', start };
    if (this.name.value === 'nudging') moveSelection(this.editor, (from) => add(from, by), 'preview');
  }

  endNudge(): void {
    if (this.name.value === 'nudging') this.finish();
  }

  /** Puts everything back as it was when the gesture began. */
  cancel(): void {
    const gesture = this.gesture.value;
    if ('start' in gesture) {
      this.editor.session.abandon();
      this.editor.select(gesture.start.selection);
      this.editor.pivot.value = gesture.start.pivot;
    }
    this.rest();
  }

  private start(): Start | null {
    const { session, selection, pivot } = this.editor;
    return session.state.value && { state: session.state.value, selection: selection.value, pivot: pivot.value };
  }

  private sweep(from: Point, to: Point, kept: readonly number[]): void {
    const box = boxAround([from, to]);
    const inside = cagePoints(this.editor.shape.value).map((point) => box !== null && boxContains(box, point));
    this.editor.marquee.value = box;
    this.editor.select([...inside.keys()].filter((i) => inside[i] !== kept.includes(i)));
  }

  private click(target: Target, before: readonly number[]): void {
    const { editor, pointer } = this;
    if (target.kind === 'handle') {
      editor.select([target.index]);
      editor.activeHandle.value = target.side;
    } else if (target.kind === 'point') {
      editor.activeHandle.value = null;
      if (!pointer.shift) editor.select([target.index]);
      else if (before.includes(target.index)) editor.select(before.filter((index) => index !== target.index));
    } else if (!pointer.shift && ['nothing', 'edge', 'selection'].includes(target.kind)) editor.select([]);
  }

  private finish(): void {
    const [gesture, state] = [this.gesture.value, this.editor.session.state.value];
    const edits = gesture.name === 'dragging' || gesture.name === 'nudging';
    if (edits && state) this.editor.session.commit(state);
    this.rest();
  }

  private rest(): void {
    batch(() => {
      if (this.name.value === 'dragging') this.editor.hover.value = NOTHING;
      this.gesture.value = { name: 'idle' };
      this.editor.guides.value = [];
      this.editor.marquee.value = null;
    });
  }
}

/** Sliding along one edge is no change. */
function sameTarget(a: Target, b: Target): boolean {
  return JSON.stringify({ ...a, t: 0 }) === JSON.stringify({ ...b, t: 0 });
}
