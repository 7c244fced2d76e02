import type { VNode } from 'preact';
import type { WeightsMode, WorkspaceProps } from '../workspace/workspace.ts';
import { Button } from '../controls/button.tsx';
import { Segmented, Switch, type Option } from '../controls/choice.tsx';
import { Hint, Row, Section } from '../controls/layout.tsx';
import { Legend } from './legend.tsx';

const MODES: readonly Option<WeightsMode>[] = [
  { value: 'off', label: 'Off' },
  { value: 'selected', label: 'Selected', tip: 'What moves with the points that you hover or select', shortcut: 'W' },
  { value: 'all', label: 'All', tip: 'Which point rules where', shortcut: 'W' },
];

/** A way of looking, not a setting of the warp, so it stays in reach under every tab. */
export function WeightsSection({ workspace: { session, editor, weightsMode } }: WorkspaceProps): VNode {
  function showOnCanvas(wanted: boolean): void {
    if (wanted && session.weightsShown.value === null)
      weightsMode.value = editor.selection.value.length > 0 ? 'selected' : 'all';
    session.weightsOnCanvas.value = wanted;
  }
  return (
    <Section
      title="Weights"
      actions={
        <Segmented
          label="Weights"
          options={MODES}
          value={weightsMode.value}
          onChange={(mode) => (weightsMode.value = mode)}
        />
      }
    >
      {weightsMode.value === 'selected' && !editor.hold.value.weighs ? (
        <Hint>The points of this tool have no weights of their own.</Hint>
      ) : (
        weightsMode.value !== 'off' && <Legend session={session} />
      )}
      {(weightsMode.value !== 'off' || session.weightsOnCanvas.value) && (
        <Row>
          <Switch label="On canvas" checked={session.weightsOnCanvas.value} onChange={showOnCanvas} />
          <Button disabled={session.weightsShown.value === null} onClick={() => void session.keepWeights()}>
            Keep as layer
          </Button>
        </Row>
      )}
    </Section>
  );
}
