import type { ComponentChildren, VNode } from 'preact';
import type { LayerChoice } from '../../core/protocol/messages.ts';
import { Button } from '../controls/button.tsx';
import { Hint } from '../controls/layout.tsx';
import './start-views.css';
import { CopyDetails } from '../workflows/copy-details.tsx';
import { Toasts } from '../workflows/toasts.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';

/** What the window shows while there is nothing to edit. */
export function StartView({ workspace }: WorkspaceProps): VNode {
  const { session } = workspace;
  const view = session.view.value;
  return (
    <div class="start">
      {view?.kind === 'empty' && (
        <Card title="Select something to warp">
          <Hint>Vectors, text, shapes, images, groups and frames all bend, and stay editable.</Hint>
          <Hint>
            Select a closed shape with them to use it as the cage, or to pour the art into it. Select a line, and the
            art can follow it.
          </Hint>
          {view.warpsOnPage > 0 && (
            <Button icon="refresh" onClick={() => void session.refreshPage()}>
              Refresh {view.warpsOnPage === 1 ? 'the warp' : `all ${view.warpsOnPage} warps`} on this page
            </Button>
          )}
        </Card>
      )}
      {view?.kind === 'choosing' && <Choosing workspace={workspace} shapes={view.shapes} />}
      {view?.kind === 'problem' && (
        <Card title={view.title}>
          <Hint>{view.message}</Hint>
          {view.remedy && (
            <Button kind="primary" onClick={() => void session.attempt(() => session.sandbox('remedy'))}>
              {view.remedy}
            </Button>
          )}
          {view.trace && <CopyDetails trace={view.trace} session={session} />}
        </Card>
      )}
      <Toasts session={session} />
    </div>
  );
}

function Choosing({ workspace, shapes }: WorkspaceProps & { shapes: readonly LayerChoice[] }): VNode {
  return (
    <Card title="Which layer is the cage?">
      <Hint>
        A closed shape can be the cage that bends the other layers, or they can fill it, or follow its outline.
      </Hint>
      <ul class="start-shapes">
        {shapes.map(({ id, name, closed }) => (
          <li key={id} aria-label={name}>
            <span>{name}</span>
            {closed && <Button onClick={() => workspace.chooseShape({ id, role: 'cage' })}>Use as cage</Button>}
            {closed && <Button onClick={() => workspace.chooseShape({ id, role: 'fill' })}>Fill it</Button>}
            <Button onClick={() => workspace.chooseShape({ id, role: 'path' })}>Follow it</Button>
          </li>
        ))}
      </ul>
      <Button kind="primary" onClick={() => workspace.chooseShape(null)}>
        None: warp them all
      </Button>
    </Card>
  );
}

const EMBLEM_POINTS = [
  [10, 26],
  [110, 26],
  [96, 66],
  [24, 66],
];

function Card({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="start-card" role="status">
      <svg class="start-emblem" width="120" height="72" aria-hidden="true">
        <path
          class="start-grid"
          d="M14.7 39.3Q60 4 105.3 39.3M19.3 52.7Q60 22 100.7 52.7M35 11l7 45.25M60 6v47M85 11l-7 45.25"
        />
        <path d="M10 26Q60-14 110 26L96 66Q60 40 24 66z" />
        {EMBLEM_POINTS.map(([x, y]) => (
          <circle key={x} cx={x} cy={y} r="3.5" />
        ))}
      </svg>
      <h2>{title}</h2>
      {children}
    </div>
  );
}
