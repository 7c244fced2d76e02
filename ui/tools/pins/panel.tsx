import type { VNode } from 'preact';
import { sameShape } from '../../../core/cage/same.ts';
import { withoutPins } from '../../../core/rigs/pins/edit.ts';
import { Button, IconButton } from '../../controls/button.tsx';
import { Switch } from '../../controls/choice.tsx';
import { NumberField } from '../../controls/fields.tsx';
import { Icon } from '../../controls/icon.tsx';
import { Hint, Row, Section } from '../../controls/layout.tsx';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { ResetButton } from '../reset-button.tsx';
import * as commands from './commands.ts';
import { pinsOf } from './hold.ts';
import { isPinned } from './puppeteer.ts';

export function PinsPanel({ workspace }: WorkspaceProps): VNode | null {
  const { session, editor } = workspace;
  const state = session.committed.value;
  if (!state) return null;
  const rig = pinsOf(state, editor);
  // In a drag that adds a pin, the selection is ahead of what is saved.
  const selected = editor.selection.value.every((i) => i < rig.pins.length) ? editor.selection.value.length : 0;
  const removeAll = (): void =>
    commands.changePins(editor, (start) => ({
      ...start,
      pose: start.cage,
      rig: withoutPins(start.rig, [...start.rig.pins.keys()]),
    }));
  return (
    <Section
      title="Pins"
      actions={
        <>
          <IconButton icon="plus" label="Add a pin" shortcut="P" onClick={() => commands.addNextPin(editor)} />
          <ResetButton workspace={workspace} />
          <IconButton icon="trash" label="Remove all pins" disabled={rig.pins.length === 0} onClick={removeAll} />
        </>
      }
    >
      <Row>
        <Button
          tip="A bone keeps the art between two pins straight. Select two or more (B)"
          disabled={selected < 2}
          onClick={() => commands.toggleBones(editor)}
        >
          {selected > 1 && commands.isJoined(editor, rig) ? 'Remove bones' : 'Join with bones'}
        </Button>
      </Row>
      <Switch
        label="Hold direction"
        checked={commands.holdsDirection(editor, rig)}
        disabled={selected === 0}
        onChange={() => commands.toggleDirection(editor)}
      />
      <Hint>
        {isPinned(state) || sameShape(state.cage, state.pose)
          ? 'Pin what should stay, then drag a hand or a foot. Join hip, knee and ankle with bones for a sharp knee.'
          : 'Pins take over from the present warp. Once you drag one, the art straightens wherever none holds it.'}
      </Hint>
    </Section>
  );
}

/** The direction of one selected pin. Several are turned by their frame. */
export function TurnField({ workspace: { session, editor } }: WorkspaceProps): VNode | null {
  const state = session.state.value;
  const pin =
    state && editor.lone.value && editor.mode.value === 'warp' && pinsOf(state, editor).pins[editor.selection.value[0]];
  if (!pin) return null;
  const sign = commands.seenSign(editor);
  return (
    <NumberField
      label="Turn"
      prefix={<Icon name="angle" />}
      unit="°"
      value={sign * commands.directionOf(pin)}
      min={-720}
      max={720}
      onChange={(degrees) => commands.turnSelection(editor, (chosen) => sign * degrees - commands.directionOf(chosen))}
    />
  );
}
