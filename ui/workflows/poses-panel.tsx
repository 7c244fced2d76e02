import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { createBlender } from '../../core/state/blend.ts';
import { posingOf, withPosing, type NamedPose, type WarpState } from '../../core/state/warp-state.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { Segmented, Select } from '../controls/choice.tsx';
import { NumberField, Slider } from '../controls/fields.tsx';
import { Field, Hint, Section } from '../controls/layout.tsx';
import { samePosing } from '../../core/state/same-state.ts';
import type { Session } from '../session/session.ts';
import { inBetweens } from './in-betweens.ts';
import { freeName, NameDialog } from './name-dialog.tsx';
import { NamedList } from './named-list.tsx';
import { puppetFor, usePuppet } from './puppet.ts';
import { Thumbnail } from './thumbnail.tsx';

const MOST_IN_BETWEENS = 58;
const KINDS = [
  { value: 'frames', label: 'Frames' },
  { value: 'variants', label: 'Variants' },
] as const;

interface Props {
  session: Session;
  state: WarpState;
}

export function PosesPanel({ session }: { session: Session }): VNode | null {
  // The last commit, so that a drag on the stage does not redraw the list on every frame.
  const state = session.committed.value;
  if (!state) return null;
  return (
    <>
      <PoseList session={session} state={state} />
      {state.poses.length > 0 && <Blending session={session} state={state} />}
    </>
  );
}

function PoseList({ session, state }: Props): VNode {
  const [naming, setNaming] = useState(false);
  const { poses } = state;
  const names = poses.map(({ name }) => name);
  const setPoses = (changed: readonly NamedPose[]): void => session.commit({ ...state, poses: changed });

  function save(name: string): void {
    const saved = { name, ...posingOf(state) };
    setPoses(names.includes(name) ? poses.with(names.indexOf(name), saved) : [...poses, saved]);
  }

  const items = poses.map(({ name, cage, pose, method }, i) => ({
    key: String(i),
    name,
    thumbnail: <Thumbnail session={session} cage={cage} pose={pose} method={method} />,
    current: samePosing(poses[i], state),
    use: () => session.commit(withPosing(state, poses[i])),
    rename: (newName: string) => setPoses(poses.with(i, { ...poses[i], name: newName })),
    remove: () => setPoses(poses.toSpliced(i, 1)),
  }));
  return (
    <Section title="Poses" actions={<IconButton icon="plus" label="Save pose" onClick={() => setNaming(true)} />}>
      {items.length > 0 ? (
        <NamedList label="Saved poses" verb="Switch to" items={items} />
      ) : (
        <Hint>Save poses to switch between them, blend them, or make in-betweens for an animation.</Hint>
      )}
      {naming && (
        <NameDialog
          title="Save pose"
          initial={freeName('Pose', names)}
          taken={names}
          replaces
          onName={save}
          onClose={() => setNaming(false)}
        />
      )}
    </Section>
  );
}

function Blending({ session, state }: Props): VNode {
  // A cage at rest is a pose too. Saved names are never empty, so the empty key is free for it.
  const { cage, method, copies } = state.poses[state.poses.length - 1];
  const choices = [
    { key: '', name: 'Original', method, cage, pose: cage, copies },
    ...state.poses.map((pose) => ({ ...pose, key: pose.name })),
  ];
  const options = choices.map(({ key, name }) => ({ value: key, label: name }));
  const [fromKey, setFromKey] = useState<string | null>(null);
  const [toKey, setToKey] = useState<string | null>(null);
  const from = choices.find(({ key }) => key === fromKey) ?? choices[choices.length - 2];
  const to = choices.find(({ key }) => key === toKey) ?? choices[choices.length - 1];
  return (
    <>
      <Section title="Blend">
        <Field label="From">
          <Select label="Blend from" options={options} value={from.key} onChange={setFromKey} />
        </Field>
        <Field label="To">
          <Select label="Blend to" options={options} value={to.key} onChange={setToKey} />
        </Field>
        <BlendSlider session={session} state={state} from={from} to={to} />
      </Section>
      <InBetweens session={session} state={state} from={from} to={to} />
    </>
  );
}

type Ends = Props & { from: NamedPose; to: NamedPose };

function BlendSlider({ session, state, from, to }: Ends): VNode {
  const [percent, setPercent] = useState(0);
  useEffect(() => {
    if (samePosing(state, from)) setPercent(0);
    else if (samePosing(state, to)) setPercent(100);
  }, [state.pose, from.pose, to.pose]);

  const puppet = usePuppet(session, state, from, to);
  const blend = useMemo(() => createBlender(from, to, puppet), [from.pose, to.pose, puppet]);
  function blended(value: number): WarpState {
    setPercent(value);
    return withPosing(state, blend(value / 100));
  }
  const release = (value: number): void => session.commit(blended(value));
  const range = { value: percent, min: 0, max: 100, disabled: from === to };

  return (
    <Field label="Amount">
      <Slider label="Blend" {...range} onInput={(value) => session.preview(blended(value))} onChange={release} />
      <NumberField label="Blend amount" {...range} unit="%" onChange={release} />
    </Field>
  );
}

function InBetweens({ session, state, from, to }: Ends): VNode {
  const [count, setCount] = useState(3);
  const [as, setAs] = useState<'frames' | 'variants'>('frames');
  const make = (): Promise<void> =>
    session.attempt(async () => {
      const steps = inBetweens(state, from, to, count, await puppetFor(session, state, from, to));
      await session.sandbox('makeInBetweens', { steps, as });
      session.message.value = { text: `Made ${count + 2} ${as} below the warp.`, error: false };
    });
  return (
    <Section title="In-betweens">
      <Field label="Count">
        <NumberField
          label="Number of in-betweens"
          value={count}
          min={1}
          max={MOST_IN_BETWEENS}
          onChange={(value) => setCount(Math.round(value))}
        />
      </Field>
      <Field label="As">
        <Segmented label="Make in-betweens as" options={KINDS} value={as} onChange={(kind) => setAs(kind)} />
      </Field>
      <Button disabled={from === to || session.fault.value !== null} onClick={make}>
        Make in-betweens
      </Button>
      <Hint>
        Makes {count + 2} {as}, both poses included, whose layers match in name and point count.
      </Hint>
    </Section>
  );
}
