import { cageBounds, cagePoints, isNetwork, type Cage } from '../../core/cage/cage.ts';
import { checkCage } from '../../core/cage/validate.ts';
import { cageableBox, defaultCage } from '../../core/cage/default.ts';
import type { Box } from '../../core/geometry/box.ts';
import { perspectiveFault } from '../../core/cage/homography.ts';
import { withPosing, type Posing } from '../../core/state/warp-state.ts';
import type { Method } from '../../core/settings.ts';
import { change, type Finality } from './commands.ts';
import type { Editor } from './editor.ts';
import { recage } from '../../core/state/recage.ts';
import { withoutRig } from '../../core/state/warp-state.ts';
import { refitted } from './refit.ts';

/** The box that presets and shapes are fitted to. */
export function artBox({ session }: Editor): Box {
  return cageableBox(session.artBounds.value ?? cageBounds(session.state.peek()?.cage ?? []));
}

/** Replaces the cage, the pose and the rig. */
export function replaceWarp(editor: Editor, next: Posing, how: Finality): void {
  editor.setMode('warp');
  editor.deselect();
  change(editor, (state) => withPosing(state, next), how);
}

export function refitCage(editor: Editor): void {
  change(editor, (state) => refitted(state, artBox(editor)));
  editor.zoomToFit();
}

/** Gives the warp another cage. A pose is carried over, so that the art stays about as it was. */
export function replaceCage(editor: Editor, cage: Cage, how: Finality): void {
  editor.deselect();
  change(
    editor,
    (state) => {
      const method = state.method === 'perspective' && perspectiveFault(cage) ? 'lbc' : state.method;
      return recage({ ...state, method }, cage);
    },
    how,
  );
}

export function chooseMethod(editor: Editor, method: Method): void {
  change(editor, (state) => {
    if (state.rig?.kind === 'pins' && method !== 'lbc') {
      editor.explain('Pins hold only under Local, so the pose is now a plain cage. Undo brings them back.');
      state = withoutRig(state);
    }
    if (isNetwork(state.cage)) checkCage(state.cage, method);
    const hadCorners = cagePoints(state.cage).length === 4 && !perspectiveFault(state.cage);
    if (method !== 'perspective' || (hadCorners && !perspectiveFault(state.pose))) return { ...state, method };
    const cage = hadCorners ? state.cage : defaultCage(artBox(editor));
    const boxed = recage({ ...state, method }, cage);
    editor.explain(
      `Perspective needs four straight edges, so ${hadCorners ? 'the pose was straightened' : 'the cage is now a box'}. Undo brings the old warp back.`,
    );
    return perspectiveFault(boxed.pose) ? { ...boxed, pose: cage } : boxed;
  });
}
