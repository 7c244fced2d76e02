import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EditingView, ShapeRole } from '../../core/protocol/messages.ts';
import { Segmented, Select, type Option } from '../controls/choice.tsx';
import { Field } from '../controls/layout.tsx';
import type { WorkspaceProps } from '../workspace/workspace.ts';

const ROLES: readonly Option<ShapeRole | 'art'>[] = [
  { value: 'art', label: 'Art', tip: 'Warp the shape with the other layers' },
  { value: 'cage', label: 'Its cage', tip: 'Use the shape as the cage' },
  { value: 'fill', label: 'Fill', tip: 'Pour the other layers into the shape' },
];

export function ShapeRoles({ workspace, view }: WorkspaceProps & { view: EditingView }): VNode | null {
  const [picked, setPicked] = useState<string | null>(null);
  const [shape, shapes] = [view.shape, view.shapes.filter(({ closed }) => closed)];
  if (shapes.length === 0) return null;
  const id = shape?.id ?? shapes.find((other) => other.id === picked)?.id ?? shapes[0].id;
  function pick(other: string): void {
    setPicked(other);
    if (shape) workspace.chooseShape({ id: other, role: shape.role });
  }
  return (
    <>
      <Field label="Shape">
        <Select
          label="Shape"
          options={shapes.map((other) => ({ value: other.id, label: other.name }))}
          value={id}
          onChange={pick}
        />
      </Field>
      <Field label="Use as">
        <Segmented
          label="Use the shape as"
          options={ROLES}
          value={shape?.role ?? 'art'}
          onChange={(role) => workspace.chooseShape(role === 'art' ? null : { id, role })}
        />
      </Field>
    </>
  );
}
