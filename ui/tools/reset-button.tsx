import type { VNode } from 'preact';
import { sameShape } from '../../core/cage/same.ts';
import { IconButton } from '../controls/button.tsx';
import { SHIFT } from '../controls/keyboard.ts';
import { resetPose } from '../editing/commands.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

export function ResetButton({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const state = session.committed.value;
  return (
    <IconButton
      icon="reset"
      label="Reset all points"
      shortcut={`${SHIFT}R`}
      disabled={!state || sameShape(state.cage, state.pose)}
      onClick={() => resetPose(editor)}
    />
  );
}
