import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { Hint, Row, Section } from '../../controls/layout.tsx';
import { resetPose } from '../../editing/commands.ts';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { CanvasButton } from '../canvas-button.tsx';
import { ShapeRoles } from '../shape-roles.tsx';
import { shapeOf } from './hold.ts';

export function ShapePanel({ workspace }: WorkspaceProps): VNode {
  const { session, editor, editing } = workspace;
  const [view, rig] = [editing.value, shapeOf(session.committed.value)];
  const shapes = view?.shapes.filter(({ closed }) => closed) ?? [];
  const offered = shapes.find(({ id }) => id === view?.shape?.id) ?? shapes[0];
  return (
    <Section title="Shape">
      {rig ? (
        <Row>
          <Button tip="Find the corners again" disabled={!rig.corners} onClick={() => resetPose(editor)}>
            Reset corners
          </Button>
          <CanvasButton workspace={workspace} what="shape" />
        </Row>
      ) : offered ? (
        <Row>
          <Button kind="primary" onClick={() => workspace.chooseShape({ id: offered.id, role: 'fill' })}>
            Fill “{offered.name}”
          </Button>
        </Row>
      ) : (
        <Hint>In Figma, select the art together with the closed shape that it should fill.</Hint>
      )}
      {view && !rig && shapes.length > 1 && <ShapeRoles workspace={workspace} view={view} />}
    </Section>
  );
}
