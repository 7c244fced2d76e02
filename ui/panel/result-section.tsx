import type { VNode } from 'preact';
import type { GradientMode, StrokeMode } from '../../core/settings.ts';
import { Segmented, type Option } from '../controls/choice.tsx';
import { Field, Hint, Section } from '../controls/layout.tsx';
import { counted } from '../counted.ts';
import { change } from '../editing/commands.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { FidelityField } from './fidelity-field.tsx';
import { OutsideField } from './outside-field.tsx';

const STROKES: readonly Option<StrokeMode>[] = [
  { value: 'keep', label: 'Keep', tip: 'Strokes stay editable, and keep their width' },
  { value: 'outline', label: 'Outline', tip: 'Strokes become shapes that thicken and thin with the warp' },
];

const GRADIENTS: readonly Option<GradientMode>[] = [
  { value: 'bend', label: 'Bend', tip: 'Colours follow the warp. A gradient that cannot becomes an image fill' },
  { value: 'fit', label: 'Keep editable', tip: 'Gradients stay gradients, at their best fit' },
];

/** How the art is treated, whichever tool bends it. */
export function ResultSection({ workspace }: WorkspaceProps): VNode {
  const { session, editor } = workspace;
  const { strokes = null, gradients = 'bend' } = session.committed.value ?? {};
  const listed = new Set(session.notices.value.flatMap(({ topic, key }) => (topic === 'gradient' ? [key] : []))).size;
  return (
    <Section title="Result">
      <OutsideField workspace={workspace} />
      <Field label="Strokes">
        <Segmented
          label="Strokes"
          options={STROKES}
          value={strokes}
          onChange={(mode) => change(editor, (state) => ({ ...state, strokes: mode }))}
        />
      </Field>
      <FidelityField workspace={workspace} />
      <Field label="Gradients">
        <Segmented
          label="Gradients"
          options={GRADIENTS}
          value={gradients}
          onChange={(mode) => change(editor, (state) => ({ ...state, gradients: mode }))}
        />
      </Field>
      {listed > 0 && (
        <Hint>
          {gradients === 'bend' ? 'Redrawn as images' : 'Colours are off'} on {counted(listed, 'layer')}.
        </Hint>
      )}
    </Section>
  );
}
