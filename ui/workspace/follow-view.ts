import { computed, effect, untracked } from '@preact/signals';
import { IDENTITY, isInvertible, type Affine } from '../../core/geometry/affine.ts';
import { basisOf, meanScale } from '../editing/camera.ts';
import { allInView, gripPlaces, keepingInView } from '../editing/view.ts';
import type { Workspace } from './workspace.ts';

/** Figma's 32-bit transforms differ by less than this when the same layer is measured twice. */
const SAME_PLACEMENT = 1e-4;

/** Keeps the camera turned as the warp is on Figma's canvas, and every grip in sight as the stage and the pose change. */
export function followView({ editor, gestures, editing }: Pick<Workspace, 'editor' | 'gestures' | 'editing'>): void {
  let placement: Affine = IDENTITY;
  computed(() => editing.value?.onPage).subscribe((onPage) => {
    const next = onPage && isInvertible(onPage) ? onPage : IDENTITY;
    if (next.slice(0, 4).every((entry, i) => Math.abs(entry - placement[i]) < SAME_PLACEMENT)) return;
    placement = next;
    gestures.cancel();
    editor.trueZoom.value = meanScale(next);
    editor.camera.value = { ...editor.camera.value, basis: basisOf(next) };
    editor.zoomToFit();
  });

  // A banner takes its room from the foot of the stage. The view waits for the gesture's end, and moves only if it must.
  let before = editor.stageSize.peek();
  effect(() => {
    if (gestures.name.value !== 'idle') return;
    const [stage, extent] = [editor.stageSize.value, editor.extent.value, editor.selection.value];
    untracked(() => {
      const [camera, grips] = [editor.camera.value, gripPlaces(editor.scene.value)];
      if (editor.cameraFollows.value) {
        if (!allInView(camera, [...extent, ...grips], stage)) editor.zoomToFit();
      } else if (stage.height < before.height) editor.camera.value = keepingInView(camera, grips, before, stage);
    });
    before = stage;
  });
}
