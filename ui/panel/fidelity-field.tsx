import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { defaultTolerance } from '../../core/recipe/state.ts';
import { Slider } from '../controls/fields.tsx';
import { Field } from '../controls/layout.tsx';
import { change } from '../editing/commands.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import './fidelity-field.css';

/** Each whole step halves the tolerance. */
const STEPS = { min: 0, max: 8, step: 0.5 };
const DEFAULT_STEP = 6;

/** How closely curves follow the warp, and how many points that takes. */
export function FidelityField({ workspace: { session, editor } }: WorkspaceProps): VNode {
  const usual = defaultTolerance(session.artBounds.value);
  // Most frames of a gesture change the warp and not this.
  const tolerance = useComputed(() => session.state.value?.tolerance).value ?? usual;
  const points = session.points.value;

  function choose(step: number, how: 'preview' | 'commit'): void {
    const chosen = step === DEFAULT_STEP ? {} : { tolerance: usual * 2 ** (DEFAULT_STEP - step) };
    change(editor, ({ tolerance: _before, ...state }) => ({ ...state, ...chosen }), how);
  }

  const tip = `Curves stay within ${Number(tolerance.toPrecision(2))} px of the warp. Slide left for fewer points`;
  return (
    <Field label="Fidelity">
      <span class="fidelity" data-tip={tip}>
        <Slider
          label="Fidelity"
          {...STEPS}
          value={Math.min(Math.max(DEFAULT_STEP - Math.log2(tolerance / usual), STEPS.min), STEPS.max)}
          onInput={(step) => choose(step, 'preview')}
          onChange={(step) => choose(step, 'commit')}
        />
        <output aria-label="Points in the result" aria-live="off">
          {points === null ? '' : `${points.toLocaleString('en-US')} ${points === 1 ? 'point' : 'points'}`}
        </output>
      </span>
    </Field>
  );
}
