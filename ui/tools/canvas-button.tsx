import type { VNode } from 'preact';
import { Button } from '../controls/button.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';

export function CanvasButton({ workspace: { session }, what }: WorkspaceProps & { what: string }): VNode {
  return (
    <Button
      tip={`Edit the ${what} with Figma's own vector tools`}
      disabled={session.fault.value !== null}
      onClick={() => void session.goTo('canvas')}
    >
      Edit on canvas
    </Button>
  );
}
