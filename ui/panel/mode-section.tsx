import type { VNode } from 'preact';
import { Segmented, type Option } from '../controls/choice.tsx';
import type { Mode } from '../editing/editor.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

/** Whether a drag bends the art or only takes another hold of it, for the tools that can do both. */
export function ModeSection({ workspace: { editor } }: WorkspaceProps): VNode | null {
  const { cageMode } = editor.hold.value;
  if (!cageMode) return null;
  const modes: Option<Mode>[] = [
    { value: 'warp', label: 'Warp', tip: 'Move points, and the art follows', shortcut: 'V' },
    { value: 'cage', label: cageMode, tip: 'Move points, and the art stays', shortcut: 'C' },
  ];
  return (
    <div class="panel-mode">
      <Segmented label="Mode" options={modes} value={editor.mode.value} onChange={(mode) => editor.setMode(mode)} />
    </div>
  );
}
