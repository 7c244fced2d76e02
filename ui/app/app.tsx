import type { VNode } from 'preact';
import { Tooltip } from '../controls/tooltip.tsx';
import { Panel } from '../panel/panel.tsx';
import { Footer } from '../stage/footer.tsx';
import { Toolbar } from '../stage/toolbar.tsx';
import { Workbench } from '../stage/workbench.tsx';
import { Questions } from '../workflows/questions.tsx';
import './app.css';
import { CompactView } from './compact-view.tsx';
import { ResizeGrip } from './resize-grip.tsx';
import { ShortcutsSheet } from './shortcuts-sheet.tsx';
import { StartView } from './start-views.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';

export function App({ workspace }: WorkspaceProps): VNode {
  const { session, editing } = workspace;
  const place = editing.value?.place;
  const compact = place !== undefined && place !== 'editor';
  return (
    <main class="app" data-place={place} data-panel-hidden={!workspace.showPanel.value || undefined}>
      <h1 class="visually-hidden">Cage Warp</h1>
      <Activity workspace={workspace} />
      {place === undefined && <StartView workspace={workspace} />}
      {place === 'editor' && (
        <>
          <Toolbar workspace={workspace} />
          <Workbench workspace={workspace} />
          <Footer workspace={workspace} />
          <Panel workspace={workspace} />
        </>
      )}
      {compact ? <CompactView workspace={workspace} place={place} /> : <ResizeGrip session={session} />}
      <Questions session={session} />
      <ShortcutsSheet workspace={workspace} />
      <Tooltip />
    </main>
  );
}

/** Tells a screen reader, or a test, whether the document has caught up with the editor. */
function Activity({ workspace }: WorkspaceProps): VNode {
  const settled = workspace.session.settled.value;
  return (
    <p class="visually-hidden" data-settled={String(settled)}>
      {settled ? 'Up to date' : 'Working'}
    </p>
  );
}
