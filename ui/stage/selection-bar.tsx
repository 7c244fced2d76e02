import type { VNode } from 'preact';
import { rotation, scaling } from '../../core/geometry/affine.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { IconButton } from '../controls/button.tsx';
import { Segmented, type Option } from '../controls/choice.tsx';
import { NumberField } from '../controls/fields.tsx';
import { Icon } from '../controls/icon.tsx';
import * as commands from '../editing/commands.ts';
import { PickedBar } from './picked-bar.tsx';
import './selection-bar.css';

const JOINS: readonly Option<'corner' | 'smooth'>[] = [
  { value: 'corner', label: 'Corner', icon: 'corner', shortcut: 'S' },
  { value: 'smooth', label: 'Smooth point', icon: 'smooth', shortcut: 'S' },
];

/** Far beyond any document, and far short of what would overflow the maths. */
const FARTHEST = 1e7;

/** The fields and commands for the selected points, or a line on what to do while there are none. */
export function SelectionBar({ workspace }: WorkspaceProps): VNode {
  const [{ editor }, tool] = [workspace, workspace.tools.current.value];
  const position = commands.selectionPosition(editor);
  const { frame } = editor.scene.value;
  const [straight, hasEdges] = [
    editor.whyStraight.value !== null,
    editor.held.value.some(({ anchors, closed }) => closed || anchors.length > 1),
  ];
  if (workspace.session.pickedLayers.value.length > 0) return <PickedBar workspace={workspace} />;
  if (editor.aid.value) return <p class="selection-hint">{editor.aid.value.hint}</p>;
  if (!position)
    return (
      <p class="selection-hint">{editor.showOriginal.value ? 'The original, before the warp' : tool.hint(workspace)}</p>
    );
  return (
    <div class="selection-bar" role="group" aria-label="Selected points">
      <div>
        <PointFields name="" point={position} onChange={(to) => commands.moveSelection(editor, () => to)} />
      </div>
      {frame && (
        <div>
          {/* Figma counts angles anticlockwise. */}
          <NumberField
            label="Rotate by"
            prefix={<Icon name="angle" />}
            unit="°"
            value={0}
            min={-360}
            max={360}
            onChange={(degrees) => commands.transformSelection(editor, rotation((-degrees * Math.PI) / 180))}
          />
          <NumberField
            label="Scale by"
            prefix={<Icon name="scale" />}
            unit="%"
            value={100}
            min={-1e4}
            max={1e4}
            onChange={(percent) => commands.transformSelection(editor, scaling(percent / 100))}
          />
        </div>
      )}
      {frame && (
        <div class="selection-pivot">
          <span>Pivot</span>
          <PointFields name="Pivot " point={frame.pivot} onChange={(to) => (editor.pivot.value = to)} />
        </div>
      )}
      {tool.SelectionFields && (
        <div>
          <tool.SelectionFields workspace={workspace} />
        </div>
      )}
      <div>
        {hasEdges && (
          <>
            <Segmented
              label="Handles"
              options={JOINS}
              value={commands.selectionIsSmooth(editor) ? 'smooth' : 'corner'}
              disabled={straight}
              onChange={() => commands.toggleSmooth(editor)}
            />
            <IconButton
              icon="plus"
              label="Add a point after this one"
              shortcut="P"
              disabled={straight}
              onClick={() => commands.addPointAfterSelection(editor)}
            />
          </>
        )}
        <IconButton
          icon="reset"
          label="Reset points"
          shortcut="R"
          disabled={!commands.canResetSelection(editor)}
          onClick={() => commands.resetSelection(editor)}
        />
        <IconButton
          icon="trash"
          label="Delete points"
          shortcut="Delete"
          onClick={() => commands.deleteSelection(editor)}
        />
      </div>
    </div>
  );
}

function PointFields({ name, point, onChange }: { name: string; point: Point; onChange(point: Point): void }): VNode {
  return (
    <>
      {(['x', 'y'] as const).map((axis) => (
        <NumberField
          key={axis}
          label={name + axis.toUpperCase()}
          prefix={axis.toUpperCase()}
          value={point[axis]}
          min={-FARTHEST}
          max={FARTHEST}
          onChange={(value) => onChange({ ...point, [axis]: value })}
        />
      ))}
    </>
  );
}
