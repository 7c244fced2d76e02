import type { VNode } from 'preact';
import { IconButton } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import type { Editor } from '../editing/editor.ts';
import { shownSize, zoomStep, zoomTo, zoomToSelection } from '../editing/keys.ts';
import { ProgressToast } from '../workflows/toasts.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import './footer.css';
import { SelectionBar } from './selection-bar.tsx';

/** One row of fixed height, so that selecting a point never moves the stage. */
export function Footer({ workspace }: WorkspaceProps): VNode {
  const { session, editor, showPanel, showShortcuts } = workspace;
  return (
    <div class="footer">
      <SelectionBar workspace={workspace} />
      <div class="footer-view">
        <ZoomMenu editor={editor} />
        <IconButton
          icon="keyboard"
          label="Keyboard shortcuts"
          shortcut="?"
          onClick={() => (showShortcuts.value = true)}
        />
      </div>
      <div class="footer-narrow">
        <IconButton
          icon="panel"
          label="Panel"
          pressed={showPanel.value}
          onClick={() => (showPanel.value = !showPanel.value)}
        />
      </div>
      <ProgressToast session={session} />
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
  const percent = 100 * shownSize(editor);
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
