import type { VNode } from 'preact';
import { pathOf } from '../../../core/rigs/path/derive.ts';
import { PATH_DEFAULTS, type PathRig } from '../../../core/rigs/path/rig.ts';
import { Button, IconButton } from '../../controls/button.tsx';
import { Segmented, Switch, type Option } from '../../controls/choice.tsx';
import { NumberField, Slider } from '../../controls/fields.tsx';
import { Field, Row, Section } from '../../controls/layout.tsx';
import { change, resetPose, type Finality } from '../../editing/commands.ts';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { CanvasButton } from '../canvas-button.tsx';
import { pathRigOf, pathWarp, rigInHand } from './hold.ts';

const FITS: readonly Option<NonNullable<PathRig['fit']>>[] = [
  { value: 'stretch', label: 'Stretch', tip: 'Cover the whole path' },
  { value: 'keep', label: 'Slide', tip: 'Keep the length, and slide along the path' },
  { value: 'repeat', label: 'Repeat', tip: 'Fill the path with copies' },
];
const ALIGNS: readonly Option<NonNullable<PathRig['align']>>[] = [
  { value: 'top', label: 'Top', tip: 'Hang the art from the path' },
  { value: 'middle', label: 'Middle', tip: 'Run the path through the middle of the art' },
  { value: 'bottom', label: 'Bottom', tip: 'Stand the art on the path' },
];
/** At most this many of the selected layers are offered. */
const MOST_OFFERED = 3;

export function PathPanel({ workspace }: WorkspaceProps): VNode | null {
  const { session, editor, editing } = workspace;
  const state = session.state.value;
  if (!state) return null;
  const rig = rigInHand(state, editor);
  const { fit, slide, gap, align, flip, upright, taper } = { ...PATH_DEFAULTS, ...rig };
  const set = (fields: Partial<PathRig>, how: Finality = 'commit'): void =>
    change(editor, (now) => pathWarp(now, { ...rig, ...fields }, editor, 'preview'), how);
  const heightField = (end: number, label: string): VNode => (
    <NumberField
      label={label}
      unit="%"
      min={0}
      max={1000}
      value={100 * taper[end]}
      onChange={(value) => set({ taper: taper.with(end, value / 100) as [number, number] })}
    />
  );
  const made = pathRigOf(state) !== null;
  const offered = made ? [] : [...(editing.value?.shapes ?? [])].sort((a, b) => Number(a.closed) - Number(b.closed));

  return (
    <Section
      title="Path"
      actions={
        <IconButton icon="reset" label="Straighten the path" disabled={!made} onClick={() => resetPose(editor)} />
      }
    >
      {offered.slice(0, MOST_OFFERED).map(({ id, name }, i) => (
        <Row key={id}>
          <Button kind={i === 0 ? 'primary' : 'secondary'} onClick={() => workspace.chooseShape({ id, role: 'path' })}>
            Follow “{name}”
          </Button>
        </Row>
      ))}
      <Field label="Length">
        <Segmented label="Length" options={FITS} value={fit} onChange={(value) => set({ fit: value })} />
      </Field>
      {(fit === 'keep' || pathOf(rig).closed) && (
        <Percent label="Position" value={slide} most={100} onChange={(value, how) => set({ slide: value }, how)} />
      )}
      {fit === 'repeat' && (
        <Percent label="Gap" value={gap} most={300} onChange={(value, how) => set({ gap: value }, how)} />
      )}
      <Field label="On path">
        <Segmented label="On the path" options={ALIGNS} value={align} onChange={(value) => set({ align: value })} />
      </Field>
      <Field label="Taper">
        {heightField(0, 'Height at the start')}
        {heightField(1, 'Height at the end')}
      </Field>
      <Row>
        <Switch label="Flip" checked={flip} onChange={(value) => set({ flip: value })} />
        <Switch label="Upright" checked={upright} onChange={(value) => set({ upright: value })} />
      </Row>
      {made && (
        <Row>
          <CanvasButton workspace={workspace} what="path" />
        </Row>
      )}
    </Section>
  );
}

interface PercentProps {
  label: string;
  /** As a share. */
  value: number;
  most: number;
  onChange(value: number, how: Finality): void;
}

function Percent({ label, value, most, onChange }: PercentProps): VNode {
  const range = { min: 0, max: most, value: 100 * value, onChange: (to: number) => onChange(to / 100, 'commit') };
  return (
    <Field label={label}>
      <Slider label={label} {...range} onInput={(to) => onChange(to / 100, 'preview')} />
      <NumberField label={`${label} percent`} unit="%" {...range} />
    </Field>
  );
}
