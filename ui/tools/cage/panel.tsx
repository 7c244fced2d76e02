import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Cage } from '../../../core/cage/cage.ts';
import { defaultCage } from '../../../core/cage/default.ts';
import { longerSide } from '../../../core/geometry/box.ts';
import type { Workspace, WorkspaceProps } from '../../workspace/workspace.ts';
import { Button } from '../../controls/button.tsx';
import { NumberField, Slider } from '../../controls/fields.tsx';
import { Field, Row, Section } from '../../controls/layout.tsx';
import { artBox, replaceCage } from '../../editing/cage-commands.ts';
import type { Finality } from '../../editing/commands.ts';
import { CanvasButton } from '../canvas-button.tsx';
import { ResetButton } from '../reset-button.tsx';
import { DrawLineSwitch } from '../grid/panel.tsx';
import { ShapeRoles } from '../shape-roles.tsx';

/** Both in percent: the padding of the art's longer side. */
interface Fit {
  readonly detail: number;
  readonly padding: number;
}

/** What each fitted cage was made with. The sliders follow it through undo and redo, and outlast edits to it. */
const fits = new WeakMap<Cage, Fit>();

let lastFit: Fit = { detail: 50, padding: 2 };

const FIT_CONTROLS = [
  { key: 'detail', label: 'Detail', min: 0, max: 100, step: 1 },
  { key: 'padding', label: 'Padding', min: 0, max: 10, step: 0.5 },
] as const;

export function CagePanel({ workspace }: WorkspaceProps): VNode {
  const { session, editor, editing } = workspace;
  const [pending, fitTo] = useOutlineFitter(workspace);
  const cage = session.committed.value?.cage;
  const fit = (lastFit = pending ?? (cage && fits.get(cage)) ?? lastFit);
  const view = editing.value;

  function makeBox(): void {
    replaceCage(editor, defaultCage(artBox(editor)), 'commit');
  }

  return (
    <Section title="Cage" actions={<ResetButton workspace={workspace} />}>
      <Row>
        <Button tip="A cage that hugs the art, so that its parts move separately" onClick={() => fitTo(fit, 'commit')}>
          Fit to outline
        </Button>
        <Button tip="Back to four corners around the art" onClick={makeBox}>
          Fit to box
        </Button>
      </Row>
      {FIT_CONTROLS.map(({ key, label, ...range }) => (
        <Field key={key} label={label}>
          <Slider
            label={label}
            {...range}
            value={fit[key]}
            onInput={(value) => fitTo({ ...fit, [key]: value }, 'preview')}
            onChange={(value) => fitTo({ ...fit, [key]: value }, 'commit')}
          />
          <NumberField
            label={`${label} percent`}
            unit="%"
            min={range.min}
            max={range.max}
            value={fit[key]}
            onChange={(value) => fitTo({ ...fit, [key]: value }, 'commit')}
          />
        </Field>
      ))}
      <DrawLineSwitch workspace={workspace} />
      <Row>
        <CanvasButton workspace={workspace} what="pose" />
      </Row>
      {view && !view.saved && view.shapes.length > 0 && <ShapeRoles workspace={workspace} view={view} />}
    </Section>
  );
}

/**
 * Runs one fit at a time. Of the requests that a slider makes meanwhile, only the last is kept. Also gives the
 * request that is yet to be saved.
 */
function useOutlineFitter({ session, editor, editing }: Workspace): [Fit | null, (fit: Fit, how: Finality) => void] {
  const [pending, setPending] = useState<Fit | null>(null);
  const queue = useRef<{ running: boolean; next: { fit: Fit; how: Finality } | null }>({
    running: false,
    next: null,
  }).current;
  useEffect(() => () => void (queue.next = null), []);

  async function work(): Promise<void> {
    const subject = editing.value?.subject;
    for (let job = queue.next; job; job = queue.next) {
      queue.next = null;
      const padding = (job.fit.padding / 100) * longerSide(artBox(editor));
      const cage = await session.fitOutline({ detail: job.fit.detail / 100, padding });
      if (editing.value?.subject !== subject) return;
      // Each cage takes over the last saved pose, so that no error builds up while a slider moves.
      session.abandon();
      replaceCage(editor, cage, job.how);
      if (job.how === 'preview') continue;
      // A fit that changes nothing leaves the old cage in place.
      fits.set(session.committed.value!.cage, job.fit);
      if (!queue.next) setPending(null);
    }
  }

  function request(fit: Fit, how: Finality): void {
    setPending(fit);
    queue.next = { fit, how };
    if (queue.running) return;
    queue.running = true;
    void session.attempt(() => work().finally(() => (queue.running = false)));
  }
  return [pending, request];
}
