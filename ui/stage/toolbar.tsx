import type { VNode } from 'preact';
import { COMMAND, SHIFT } from '../controls/keyboard.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { IconButton } from '../controls/button.tsx';
import { Segmented } from '../controls/choice.tsx';
import { Icon } from '../controls/icon.tsx';
import { stepHistory, toggleMirror } from '../editing/commands.ts';
import type { Editor } from '../editing/editor.ts';
import { zoomStep, zoomTo, zoomToSelection } from '../editing/keys.ts';
import './toolbar.css';

export function Toolbar({ workspace: { session, editor, tools, showShortcuts } }: WorkspaceProps): VNode {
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
      <div class="toolbar-end">
        <ZoomMenu editor={editor} />
        <IconButton
          icon="keyboard"
          label="Keyboard shortcuts"
          shortcut="?"
          onClick={() => (showShortcuts.value = true)}
        />
      </div>
    </div>
  );
}

const ZOOMS: Record<string, (editor: Editor) => void> = {
  'Zoom in': (editor) => zoomStep(editor, 1),
  'Zoom out': (editor) => zoomStep(editor, -1),
  'Zoom to fit': (editor) => editor.zoomToFit(),
  'Zoom to selection': zoomToSelection,
  'Zoom to 100%': (editor) => zoomTo(editor, 1),
};

/** A native select that shows the zoom, and whose options are commands. */
function ZoomMenu({ editor }: { editor: Editor }): VNode {
  const percent = 100 * editor.camera.value.zoom;
  return (
    <span class="select zoom-menu">
      <select
        aria-label="Zoom"
        value=""
        onChange={({ currentTarget: menu }) => {
          ZOOMS[menu.value](editor);
          menu.value = '';
        }}
      >
        <option value="" hidden>
          {percent < 10 ? Number(percent.toPrecision(2)) : Math.round(percent)}%
        </option>
        {Object.keys(ZOOMS).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <Icon name="chevron" />
    </span>
  );
}
