import type { VNode } from 'preact';
import type { StrokeMode } from '../../core/settings.ts';
import { Segmented, type Option } from '../controls/choice.tsx';
import { Field, Section } from '../controls/layout.tsx';
import { change } from '../editing/commands.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

const STROKES: readonly Option<StrokeMode>[] = [
  { value: 'keep', label: 'Keep', tip: 'Strokes stay editable, and keep their width' },
  { value: 'outline', label: 'Outline', tip: 'Strokes become shapes that thicken and thin with the warp' },
];

/** How the art is treated, whichever tool bends it. */
export function ResultSection({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const { strokes = null } = session.committed.value ?? {};
  return (
    <Section title="Result">
      <Field label="Strokes">
        <Segmented
          label="Strokes"
          options={STROKES}
          value={strokes}
          onChange={(mode) => change(editor, (state) => ({ ...state, strokes: mode }))}
        />
      </Field>
    </Section>
  );
}
