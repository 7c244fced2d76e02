import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { cageBounds, cagePaths } from '../../../core/cage/cage.ts';
import { longerSide, padBox } from '../../../core/geometry/box.ts';
import { formatPathData } from '../../../core/geometry/path-data.ts';
import { PRESETS, presetState } from '../../../core/rigs/preset/presets.ts';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { Segmented, type Option } from '../../controls/choice.tsx';
import { NumberField, Slider } from '../../controls/fields.tsx';
import { Field, Section } from '../../controls/layout.tsx';
import { type Finality } from '../../editing/commands.ts';
import { ResetButton } from '../reset-button.tsx';
import { applyPreset, presetOf } from './apply.ts';
import './panel.css';

const DIRECTIONS: readonly Option<'horizontal' | 'vertical'>[] = [
  { value: 'horizontal', label: 'Horizontal', icon: 'horizontal' },
  { value: 'vertical', label: 'Vertical', icon: 'vertical' },
];

/** Half a ring would look like an arc, and a whole one runs the last letter into the first. */
const firstBend = (name: string): number => (name === 'ring' ? 0.95 : 0.5);

export function PresetPanel({ workspace }: WorkspaceProps): VNode {
  const { session, editor } = workspace;
  const choice = useComputed(() => presetOf(session.state.value)).value;
  const percent = Math.round(100 * (choice?.bend ?? 0));
  const [preferVertical, setPreferVertical] = useState(false);
  const vertical = choice ? !!choice.vertical : preferVertical;

  const bendTo = (to: number, how: Finality): void =>
    void (choice && applyPreset(editor, { ...choice, bend: to / 100 }, how));
  function turn(direction: string): void {
    setPreferVertical(direction === 'vertical');
    if (choice) applyPreset(editor, { ...choice, vertical: direction === 'vertical' }, 'commit');
  }
  function pick(name: string): void {
    const untouched = !choice || choice.bend === 0 || choice.bend === firstBend(choice.name);
    applyPreset(editor, { kind: 'preset', name, vertical, bend: untouched ? firstBend(name) : choice.bend }, 'commit');
  }

  return (
    <Section
      title="Presets"
      actions={
        <>
          <Segmented
            label="Direction"
            options={DIRECTIONS}
            value={vertical ? 'vertical' : 'horizontal'}
            onChange={turn}
          />
          <ResetButton workspace={workspace} />
        </>
      }
    >
      <div class="presets" role="group" aria-label="Presets">
        {PRESETS.map(({ name, label }) => (
          <button
            key={name}
            type="button"
            aria-label={label}
            aria-pressed={choice?.name === name}
            data-tip={label}
            onClick={() => pick(name)}
          >
            <Thumbnail name={name} vertical={vertical} />
          </button>
        ))}
      </div>
      <Field label="Bend">
        <Slider
          label="Bend"
          min={-100}
          max={100}
          value={percent}
          disabled={!choice}
          onInput={(bend) => bendTo(bend, 'preview')}
          onChange={(bend) => bendTo(bend, 'commit')}
        />
        <NumberField
          label="Bend percent"
          unit="%"
          min={-100}
          max={100}
          value={percent}
          disabled={!choice}
          onChange={(bend) => bendTo(Math.round(bend), 'commit')}
        />
      </Field>
    </Section>
  );
}

function Thumbnail({ name, vertical }: { name: string; vertical: boolean }): VNode {
  return useMemo(() => {
    const [width, height] = vertical ? [45, 100] : [100, 45];
    const { pose } = presetState(name, { x: 0, y: 0, width, height }, { vertical, bend: firstBend(name) });
    const bounds = cageBounds(pose);
    const view = padBox(bounds, longerSide(bounds) / 20);
    return (
      <svg width="28" height="22" viewBox={`${view.x} ${view.y} ${view.width} ${view.height}`} aria-hidden="true">
        <path d={formatPathData(cagePaths(pose), 2)} />
      </svg>
    );
  }, [name, vertical]);
}
