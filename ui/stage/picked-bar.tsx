import type { VNode } from 'preact';
import { Segmented } from '../controls/choice.tsx';
import { counted } from '../counted.ts';
import { chooseMode, MODE_CHOICES, modeAtEnd } from '../tools/aids/layer-modes.ts';
import { lineageOf } from '../tools/aids/layer-picker.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';

/** In place of the selection's fields: the picked layers, and their mode. */
export function PickedBar({ workspace }: WorkspaceProps): VNode {
  const { session } = workspace;
  const keys = session.pickedLayers.value;
  const lineages = keys.map((key) => lineageOf(session.artwork.value?.layers ?? [], key));
  const modes = new Set(lineages.map((lineage) => modeAtEnd(lineage, session.committed.value?.layers)));
  return (
    <div class="selection-bar picked-bar" role="group" aria-label="Picked layers">
      <p role="status">{keys.length > 1 ? counted(keys.length, 'layer') : lineages[0].at(-1)?.name}</p>
      <Segmented
        label="Layer mode"
        options={MODE_CHOICES}
        value={modes.size === 1 ? [...modes][0] : null}
        onChange={(choice) => chooseMode(workspace, keys, choice)}
      />
    </div>
  );
}
