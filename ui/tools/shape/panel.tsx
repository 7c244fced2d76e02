import type { VNode } from 'preact';
import { Button } from '../../controls/button.tsx';
import { Row, Section } from '../../controls/layout.tsx';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { ShapeRoles } from '../shape-roles.tsx';

export function ShapePanel({ workspace }: WorkspaceProps): VNode {
  const { editor, editing } = workspace;
  const view = editing.value;
  function fill(): void {
    const id = view?.saved ? undefined : (view?.shape?.id ?? view?.shapes[0]?.id);
    if (id !== undefined) workspace.chooseShape({ id, role: 'fill' });
    else editor.explain('In Figma, select the art together with the closed shape that it should fill.');
  }

  return (
    <Section title="Shape">
      <Row>
        <Button tip="Pour the art into a closed shape that is selected with it" onClick={fill}>
          Fill a shape
        </Button>
      </Row>
      {view && !view.saved && view.shapes.length > 0 && <ShapeRoles workspace={workspace} view={view} />}
    </Section>
  );
}
