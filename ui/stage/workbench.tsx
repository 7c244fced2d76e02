import type { VNode } from 'preact';
import { MessageToast } from '../workflows/toasts.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { Banner } from '../controls/banner.tsx';
import { Button, IconButton } from '../controls/button.tsx';
import { refitCage } from '../editing/cage-commands.ts';
import { stepHistory } from '../editing/commands.ts';
import { StaleBanner } from '../workflows/stale-banner.tsx';
import { Stage } from './stage.tsx';
import './workbench.css';

/** The stage, and below it the banners and messages. Nothing floats over the stage, so nothing can cover a handle. */
export function Workbench({ workspace }: WorkspaceProps): VNode {
  const { session } = workspace;
  return (
    <div class="workbench">
      <Stage workspace={workspace} />
      <div class="workbench-news">
        <StaleBanner session={session} />
        <Misfit workspace={workspace} />
        <Trouble workspace={workspace} />
        <MessageToast session={session} />
      </div>
    </div>
  );
}

function Misfit({ workspace: { editor, editing, refitOffer } }: WorkspaceProps): VNode | null {
  if (!refitOffer.open.value || !editing.value?.saved || editing.value.stale || editor.mode.value !== 'warp')
    return null;
  const actions = (
    <>
      <Button tip="Stretch the cage over the art, and keep the warp's shape" onClick={() => refitCage(editor)}>
        Refit
      </Button>
      <IconButton icon="close" label="Leave the cage as it is" onClick={refitOffer.decline} />
    </>
  );
  return <Banner actions={actions}>The cage does not fit the art.</Banner>;
}

function Trouble({ workspace: { session, editor } }: WorkspaceProps): VNode | null {
  const fault = session.fault.value;
  if (fault) {
    const undo = session.canUndo.value && <Button onClick={() => stepHistory(editor, 'undo')}>Undo</Button>;
    return (
      <Banner tone="error" actions={undo}>
        {fault.message}
      </Banner>
    );
  }
  if (!session.folded.value || editor.mode.value !== 'warp') return null;
  return <Banner tone="warning">The art folds over itself where it is marked.</Banner>;
}
