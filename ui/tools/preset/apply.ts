import { sameCage } from '../../../core/cage/same.ts';
import { derivePreset } from '../../../core/rigs/preset/presets.ts';
import type { PresetRig } from '../../../core/rigs/preset/rig.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import { artBox, replaceWarp } from '../../editing/cage-commands.ts';
import type { Finality } from '../../editing/commands.ts';
import type { Editor } from '../../editing/editor.ts';

export const presetOf = (state: WarpState | null): PresetRig | null =>
  state?.rig?.kind === 'preset' ? state.rig : null;

export function applyPreset(editor: Editor, rig: PresetRig, how: Finality): void {
  const [state, box] = [editor.session.state.value, artBox(editor)];
  if (!state) return;
  const [old, { cage, pose }] = [presetOf(state), derivePreset(rig, { box })];
  // While only the bend changes, the cage stays the same object, and its weights are not solved again.
  const bendOnly = old?.name === rig.name && !old.vertical === !rig.vertical && sameCage(state.cage, cage);
  const binding = bendOnly ? { cage: state.cage, method: state.method } : { cage, method: 'lbc' as const };
  replaceWarp(editor, { ...binding, pose, rig, box }, how);
  if (!bendOnly) editor.zoomToFit();
}
