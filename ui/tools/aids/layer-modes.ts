import type { Layer } from '../../../core/artwork/artwork.ts';
import { ownMode } from '../../../core/artwork/modes.ts';
import { withMode, withOthersStill } from '../../../core/holds/choices.ts';
import type { LayerMode, LayerModes } from '../../../core/settings.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import type { Option } from '../../controls/choice.tsx';
import { change } from '../../editing/commands.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { followModes } from '../pins/follow-modes.ts';
import { isPinned } from '../pins/puppeteer.ts';

export type ModeChoice = LayerMode | 'bend';

export const MODE_CHOICES: readonly Option<ModeChoice>[] = [
  { value: 'bend', label: 'Bend', tip: 'Bends with the warp' },
  { value: 'rigid', label: 'Rigid', tip: 'Moves and turns, and keeps its shape. Text and instances stay live' },
  { value: 'still', label: 'Still', tip: 'Stays where it is' },
];

/** The mode of the last of some layers, each of which is inside the one before. */
export const modeAtEnd = (lineage: readonly Layer[], modes: LayerModes | undefined): ModeChoice =>
  lineage.reduce<ModeChoice>((around, layer) => ownMode(modes, layer) ?? around, 'bend');

/** Posing again by pins takes a moment, and the next change must start from its result. */
let reposing: Promise<void> = Promise.resolve();

function changeModes(workspace: Workspace, next: (layers: readonly Layer[], modes?: LayerModes) => LayerModes): void {
  const { session, editor } = workspace;
  const withModes = <State extends WarpState>(state: State): State => ({
    ...state,
    layers: next(session.artwork.value?.layers ?? [], state.layers),
  });
  if (!isPinned(session.committed.value)) return change(editor, withModes);
  const earlier = reposing;
  reposing = session.attempt(async () => {
    await earlier;
    const state = session.committed.value;
    const posed = isPinned(state) && (await followModes(workspace, withModes(state)));
    if (posed && session.committed.value === state) session.commit(posed);
  });
}

export function chooseMode(workspace: Workspace, keys: readonly string[], choice: ModeChoice): void {
  changeModes(workspace, (layers, modes) => withMode(layers, modes, new Set(keys), choice === 'bend' ? null : choice));
}

export function stillOthers(workspace: Workspace, keys: readonly string[]): void {
  changeModes(workspace, (layers, modes) => withOthersStill(layers, modes, new Set(keys)));
}
