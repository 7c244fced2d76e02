import { sameShape } from '../../../core/cage/same.ts';
import { artBox, replaceWarp } from '../../editing/cage-commands.ts';
import type { Finality } from '../../editing/commands.ts';
import type { Editor } from '../../editing/editor.ts';
import { presetOf, presetShapes, type PresetChoice } from '../../editing/preset-choice.ts';

export function applyPreset(editor: Editor, choice: PresetChoice, how: Finality): void {
  const [state, box] = [editor.session.state.value, artBox(editor)];
  if (!state) return;
  const [old, { cage, pose }] = [presetOf(state), presetShapes(choice, box)];
  // While only the bend changes, the cage stays the same object, and its weights are not solved again.
  const bendOnly = old?.name === choice.name && old.vertical === choice.vertical && sameShape(state.cage, cage);
  replaceWarp(editor, bendOnly ? { cage: state.cage, pose, method: state.method } : { cage, pose, method: 'lbc' }, how);
  if (!bendOnly) editor.zoomToFit();
}
