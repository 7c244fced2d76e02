import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { isNetwork } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import { WarpError } from '../../../core/errors.ts';
import { deleteGridLines, gridSize, rowAxis, toGrid } from '../../../core/state/network/grid-edit.ts';
import { IconButton } from '../../controls/button.tsx';
import { Switch } from '../../controls/choice.tsx';
import { NumberField, Slider } from '../../controls/fields.tsx';
import { Field, Hint, Row, Section } from '../../controls/layout.tsx';
import { change } from '../../editing/commands.ts';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { toggleAid } from '../aids/aids.ts';
import { linePen } from '../aids/line-pen.ts';
import { CanvasButton } from '../canvas-button.tsx';
import { ResetButton } from '../reset-button.tsx';
import { asNetwork, offeredSize } from './hold.ts';
import { linesOf } from './lines.ts';
import { softRadius } from './soft-selection.ts';
import { nodesOf } from './strokes.ts';

/** Of rows, and of columns. A grid of that many each way is within the limit on nodes. */
const MOST_LINES = 50;
const SIZES = [
  { key: 'rows', label: 'Rows', one: 'row' },
  { key: 'columns', label: 'Columns', one: 'column' },
] as const;

export function GridPanel({ workspace }: WorkspaceProps): VNode {
  const { session, editor } = workspace;
  const saved = session.committed.value;
  const state = saved && asNetwork(saved);
  const grid = state && gridOf(state.cage);
  const size = grid ? gridSize(grid) : offeredSize.value;
  const cellsShown = useComputed(() => editor.pointCount.value > 0 && session.state.value?.cage.length).value;
  const known = state && cellsShown === saved.cage.length;
  const touched = grid && known ? linesOf(grid, nodesOf(state.cage, editor.selection.value), 'some') : [[], []];

  function resize(next: typeof size): void {
    change(editor, (before) => {
      if (next.rows * next.columns === 1) throw new WarpError('A grid needs two cells. For one, use the Cage tool.');
      const resized = toGrid(before, next.rows, next.columns);
      offeredSize.value = next;
      return resized;
    });
  }

  return (
    <Section title="Grid" actions={<ResetButton workspace={workspace} />}>
      {SIZES.map(({ key, label, one }) => {
        // A column's line stands at a knot of the axis that the rows run along.
        const axis = grid && (rowAxis(grid) === 0) === (key === 'columns') ? 0 : 1;
        return (
          <Field key={key} label={label}>
            <NumberField
              label={label}
              min={1}
              max={MOST_LINES}
              value={grid ? size[key] : null}
              onChange={(count) => resize({ ...size, [key]: Math.round(count) })}
            />
            <IconButton
              icon="trash"
              label={`Delete the ${one} through the selected nodes`}
              disabled={touched[axis].length === 0}
              onClick={() =>
                change(editor, () =>
                  state && grid ? deleteGridLines(state, grid, axis ? [[], touched[1]] : [touched[0], []]) : undefined,
                )
              }
            />
          </Field>
        );
      })}
      {saved && isNetwork(saved.cage) && !grid && (
        <Hint>These lines are no grid. Set rows or columns to replace them.</Hint>
      )}
      <Field label="Soft radius">
        <Slider
          label="Soft radius"
          min={0}
          max={100}
          value={softRadius.value}
          onInput={(radius) => (softRadius.value = radius)}
        />
        <NumberField
          label="Soft radius percent"
          unit="%"
          min={0}
          max={100}
          value={softRadius.value}
          onChange={(radius) => (softRadius.value = radius)}
        />
      </Field>
      <DrawLineSwitch workspace={workspace} />
      <Row>
        <CanvasButton workspace={workspace} what="pose" />
      </Row>
    </Section>
  );
}

export function DrawLineSwitch({ workspace }: WorkspaceProps): VNode | null {
  const { mode, aid } = workspace.editor;
  if (mode.value !== 'cage') return null;
  return (
    <Row>
      <Switch label="Draw inner lines" checked={aid.value === linePen} onChange={() => toggleAid(workspace, linePen)} />
    </Row>
  );
}
