import type { VNode } from 'preact';
import { METHOD_NAMES, METHODS, type Method, type StrokeMode } from '../../core/settings.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { RadioList, Segmented, type Option } from '../controls/choice.tsx';
import { Field, Section } from '../controls/layout.tsx';
import { chooseMethod } from '../editing/cage-commands.ts';
import { change } from '../editing/commands.ts';

const GOOD_FOR: Record<Method, string> = {
  lbc: 'Moves only what is near',
  mvc: 'Soft, overall bends',
  green: 'Details stay true',
  perspective: 'Lines stay straight',
};
const METHOD_OPTIONS = METHODS.map((value) => ({ value, label: METHOD_NAMES[value], note: GOOD_FOR[value] }));

const STROKES: readonly Option<StrokeMode>[] = [
  { value: 'keep', label: 'Keep', tip: 'Strokes stay editable, and keep their width' },
  { value: 'outline', label: 'Outline', tip: 'Strokes become shapes that thicken and thin with the warp' },
];

export function MethodSection({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const { method = null, strokes = null } = session.committed.value ?? {};
  return (
    <Section title="Method">
      <RadioList
        label="Method"
        options={METHOD_OPTIONS}
        value={method}
        onChange={(chosen) => chooseMethod(editor, chosen)}
      />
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
