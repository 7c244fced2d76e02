import { batch, computed, signal } from '@preact/signals';
import { add, distance, subtract, ZERO, type Point } from '../../core/geometry/point.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { panned, toArt, toStage, type Camera } from './camera.ts';
import { addPoint, change, moveSelection, toggleSmooth } from './commands.ts';
import { startDrag } from './drags.ts';
import type { Editor } from './editor.ts';
import { edgeAt, hitTest, NOTHING, type Target } from './hit-test.ts';
import { boxAround, boxContains } from '../../core/geometry/box.ts';
import type { Modifiers, Press, ToolDrag } from './hold.ts';
import { heldPoints } from './held.ts';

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
  | { readonly name: 'pointing'; readonly start: Start; readonly press: Press }
  | { readonly name: 'selecting'; readonly start: Start; readonly from: Point }
  | { readonly name: 'dragging'; readonly start: Start; readonly drag: ToolDrag };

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
    const target = editor.aid.value ? NOTHING : hitTest(editor.scene.value, from);
    if (target.kind === 'point' && !start.selection.includes(target.index)) {
      editor.select([...(pointer.shift ? start.selection : []), target.index]);
    }
    editor.hover.value = target;
    this.gesture.value = { name: 'pointing', start, press: { ...pointer, at: from, target, state: start.state } };
  }

  move(pointer: Pointer): void {
    this.pointer = pointer;
    const { editor } = this;
    const [gesture, camera] = [this.gesture.value, editor.camera.value];
    const at = toArt(camera, pointer.at);
    switch (gesture.name) {
      case 'idle': {
        const target = editor.aid.value ? NOTHING : hitTest(editor.scene.value, at);
        if (!sameTarget(target, editor.hover.value)) editor.hover.value = target;
        return;
      }
      case 'panning':
        return editor.look(panned(gesture.camera, subtract(pointer.at, gesture.from)));
      case 'pointing': {
        const { start, press } = gesture;
        if (distance(pointer.at, toStage(camera, press.at)) < DRAG_THRESHOLD_PX) return;
        const aid = editor.aid.value;
        if (aid && !aid.drag) return;
        const drag = aid?.drag?.(press, editor) ?? startDrag(editor, press);
        this.gesture.value = drag ? { name: 'dragging', start, drag } : { name: 'selecting', start, from: press.at };
        return this.move(pointer);
      }
      case 'selecting':
        return this.sweep(gesture.from, at, pointer.shift ? gesture.start.selection : []);
      case 'dragging':
        return batch(() => change(editor, () => gesture.drag.move(at, pointer), 'preview'));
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
    if (gesture.name === 'pointing') this.click(gesture.press, gesture.start.selection);
    if (gesture.name === 'dragging') change(this.editor, () => gesture.drag.release?.(), 'preview');
    if (gesture.name !== 'nudging') this.finish();
  }

  doubleClick(pointer: Pointer): void {
    const [scene, state] = [this.editor.scene.value, this.editor.session.state.value];
    if (this.handTool.value || this.editor.aid.value || !state) return;
    const at = toArt(this.editor.camera.value, pointer.at);
    const grip = hitTest(scene, at);
    const target = grip.kind === 'point' ? grip : edgeAt(scene, at);
    if (this.toolTakes('doubleClick', { ...pointer, at, target, state })) return;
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
    const camera = this.editor.camera.value;
    const box = boxAround([from, to].map((corner) => toStage(camera, corner)));
    const inside = heldPoints(this.editor.held.value).map(
      (point) => box !== null && boxContains(box, toStage(camera, point)),
    );
    this.editor.marquee.value = box;
    this.editor.select([...inside.keys()].filter((i) => inside[i] !== kept.includes(i)));
  }

  private toolTakes(kind: 'click' | 'doubleClick', press: Press): boolean {
    // A tool that refuses has dealt with the press too.
    let taken = true;
    change(this.editor, () => void (taken = this.editor.hold.value[kind]?.(press, this.editor) ?? false));
    return taken;
  }

  private click(press: Press, before: readonly number[]): void {
    const [{ editor, pointer }, { target }] = [this, press];
    if (editor.aid.value) return editor.aid.value.click?.(press, editor);
    if (this.toolTakes('click', press)) return;
    if (target.kind === 'handle') {
      editor.select([target.index]);
      editor.activeHandle.value = target.side;
    } else if (target.kind === 'point') {
      editor.activeHandle.value = null;
      if (!pointer.shift) editor.select([target.index]);
      else if (before.includes(target.index))
        editor.select(before.filter((index) => !editor.withWelded([target.index]).includes(index)));
    } else if (!pointer.shift && ['nothing', 'edge', 'selection'].includes(target.kind)) editor.select([]);
  }

  private finish(): void {
    const [gesture, state] = [this.gesture.value, this.editor.session.state.value];
    const edits = gesture.name === 'dragging' || gesture.name === 'nudging';
    if (edits && state) change(this.editor, () => state);
    this.rest();
  }

  private rest(): void {
    batch(() => {
      const gesture = this.gesture.value;
      if (gesture.name === 'dragging') {
        this.editor.hover.value = NOTHING;
        gesture.drag.end?.();
      }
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
