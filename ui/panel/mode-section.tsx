import type { VNode } from 'preact';
import { IconButton } from '../controls/button.tsx';
import { Segmented, type Option } from '../controls/choice.tsx';
import type { Mode } from '../editing/editor.ts';
import { toggleAid } from '../tools/aids/aids.ts';
import { knife } from '../tools/aids/knife.ts';
import { lasso } from '../tools/aids/lasso.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

/** Whether a drag bends the art or only takes another hold of it, for the tools that can do both. */
export function ModeSection({ workspace }: WorkspaceProps): VNode | null {
  const { editor } = workspace;
  const { cageMode } = editor.hold.value;
  if (!cageMode) return null;
  const modes: Option<Mode>[] = [
    { value: 'warp', label: 'Warp', tip: 'Move points, and the art follows', shortcut: 'V' },
    { value: 'cage', label: cageMode, tip: 'Move points, and the art stays', shortcut: 'C' },
  ];
  return (
    <div class="panel-mode">
      <Segmented label="Mode" options={modes} value={editor.mode.value} onChange={(mode) => editor.setMode(mode)} />
      <IconButton
        icon="lasso"
        label="Lasso"
        shortcut="L"
        pressed={editor.aid.value === lasso}
        onClick={() => toggleAid(workspace, lasso)}
      />
      <IconButton
        icon="knife"
        label="Knife"
        shortcut="K"
        pressed={editor.aid.value === knife}
        onClick={() => toggleAid(workspace, knife)}
      />
    </div>
  );
}
