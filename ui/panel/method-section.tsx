import type { VNode } from 'preact';
import { METHOD_NAMES, METHODS, type Method } from '../../core/settings.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { RadioList } from '../controls/choice.tsx';
import { Section } from '../controls/layout.tsx';
import { chooseMethod } from '../editing/cage-commands.ts';

const GOOD_FOR: Record<Method, string> = {
  lbc: 'Moves only what is near',
  mvc: 'Soft, overall bends',
  green: 'Details stay true',
  perspective: 'Lines stay straight',
};
const METHOD_OPTIONS = METHODS.map((value) => ({ value, label: METHOD_NAMES[value], note: GOOD_FOR[value] }));

export function MethodSection({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const { method = null } = session.committed.value ?? {};
  return (
    <Section title="Method">
      <RadioList
        label="Method"
        options={METHOD_OPTIONS}
        value={method}
        onChange={(chosen) => chooseMethod(editor, chosen)}
      />
    </Section>
  );
}
