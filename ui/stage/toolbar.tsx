import type { VNode } from 'preact';
import { COMMAND, SHIFT } from '../controls/keyboard.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { IconButton } from '../controls/button.tsx';
import { Segmented } from '../controls/choice.tsx';
import { stepHistory, toggleMirror } from '../editing/commands.ts';
import './toolbar.css';

export function Toolbar({ workspace: { session, editor, tools } }: WorkspaceProps): VNode {
  const { mirrors, snapping, showOriginal } = editor;
  return (
    <div class="toolbar" role="group" aria-label="Toolbar">
      <Segmented
        label="Tool"
        options={tools.all.map(({ label, tip }) => ({ value: label, label, tip }))}
        value={tools.current.value.label}
        onChange={(chosen) => tools.choose(tools.all.find(({ label }) => label === chosen)!)}
      />
      <div>
        <IconButton
          icon="undo"
          label="Undo"
          shortcut={`${COMMAND}Z`}
          disabled={!session.canUndo.value}
          onClick={() => stepHistory(editor, 'undo')}
        />
        <IconButton
          icon="redo"
          label="Redo"
          shortcut={`${COMMAND}${SHIFT}Z`}
          disabled={!session.canRedo.value}
          onClick={() => stepHistory(editor, 'redo')}
        />
      </div>
      <div>
        <IconButton
          icon="mirrorX"
          label="Mirror left and right"
          shortcut="M"
          pressed={mirrors.value.includes('x')}
          onClick={() => toggleMirror(editor, 'x')}
        />
        <IconButton
          icon="mirrorY"
          label="Mirror top and bottom"
          shortcut={`${SHIFT}M`}
          pressed={mirrors.value.includes('y')}
          onClick={() => toggleMirror(editor, 'y')}
        />
        <IconButton
          icon="snap"
          label="Snap"
          pressed={snapping.value}
          onClick={() => (snapping.value = !snapping.value)}
        />
        <IconButton
          icon="eye"
          label="Show original"
          shortcut="Hold O"
          pressed={showOriginal.value}
          onClick={() => (showOriginal.value = !showOriginal.value)}
        />
      </div>
    </div>
  );
}
