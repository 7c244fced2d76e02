import type { VNode } from 'preact';
import { Button } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import './compact-view.css';
import { Toasts } from '../workflows/toasts.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';

const PLACES = {
  canvas: {
    icon: 'canvas',
    title: 'Editing on canvas',
    hint: 'Double-click the blue line, then move, bend, add or delete its points. The art follows.',
  },
  contents: {
    icon: 'pencil',
    title: 'Editing contents',
    hint: 'Retype, restyle or add to the original layers. The warp follows when you are done.',
  },
} as const;

/** The small window that stays on screen while the user works on Figma's canvas. */
export function CompactView({ workspace, place }: WorkspaceProps & { place: keyof typeof PLACES }): VNode {
  const { session } = workspace;
  const { icon, title, hint } = PLACES[place];
  const fault = session.fault.value;
  return (
    <div class="compact">
      <h2>
        <Icon name={icon} />
        {title}
      </h2>
      <p class={fault ? 'compact-fault' : 'hint'} role="status">
        {fault?.message ?? hint}
      </p>
      <Button kind="primary" onClick={() => void session.goTo('editor')}>
        Done
      </Button>
      <Toasts session={session} />
    </div>
  );
}
