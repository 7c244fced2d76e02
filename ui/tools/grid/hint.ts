import { isNetwork } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import type { Editor } from '../../editing/editor.ts';

export const GRID_HINT = 'Drag a node, a line or the art. Double-click to add a row or column.';

/** Null where the cage has no inner lines. */
export function networkHint(editor: Editor): string | null {
  const cage = editor.session.state.value?.cage ?? [];
  if (!isNetwork(cage)) return null;
  if (editor.mode.value === 'cage') return 'Move the lines over the unwarped art. Click one to delete it.';
  return gridOf(cage) ? GRID_HINT : 'Drag a node, a line or the art in a cell';
}
