import type { VNode } from 'preact';
import { DEFAULT_REACH } from '../../core/holds/fringe.ts';
import type { OutsideMode } from '../../core/settings.ts';
import { Segmented, type Option } from '../controls/choice.tsx';
import { NumberField, Slider } from '../controls/fields.tsx';
import { Field } from '../controls/layout.tsx';
import { change, type Finality } from '../editing/commands.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

const OUTSIDES: readonly Option<OutsideMode>[] = [
  { value: 'follow', label: 'Follow', tip: 'Art outside the cage is carried along' },
  {
    value: 'stay',
    label: 'Stay',
    tip: 'Art outside the cage stays. What crosses the cage gives way over a short reach',
  },
];

/** In percent of the cage's size. */
const REACH = { min: 2, max: 100 };

export function OutsideField({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const outside = session.committed.value?.outside ?? 'follow';
  const setReach = (percent: number, how: Finality): void =>
    change(editor, (state) => ({ ...state, reach: percent / 100 }), how);
  const percent = outside === 'stay' ? Math.round(100 * (session.state.value?.reach ?? DEFAULT_REACH)) : 0;
  return (
    <>
      <Field label="Outside">
        <Segmented
          label="Outside"
          options={OUTSIDES}
          value={outside}
          onChange={(mode) => change(editor, (state) => ({ ...state, outside: mode }))}
        />
      </Field>
      {outside === 'stay' && (
        <Field label="Reach">
          <Slider
            label="Reach"
            {...REACH}
            value={percent}
            onInput={(value) => setReach(value, 'preview')}
            onChange={(value) => setReach(value, 'commit')}
          />
          <NumberField
            label="Reach percent"
            unit="%"
            {...REACH}
            value={percent}
            onChange={(value) => setReach(value, 'commit')}
          />
        </Field>
      )}
    </>
  );
}
