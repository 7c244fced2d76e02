import { effect, untracked } from '@preact/signals';
import type { Path } from '../../core/geometry/path.ts';
import type { ShapeRole } from '../../core/protocol/messages.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Calls `take` once the sandbox has sent the outline of a layer that the user gave this role. */
export function whenChosen(workspace: Workspace, role: ShapeRole, take: (paths: Path[]) => void): void {
  const { session, editing, askedShape } = workspace;
  effect(() => {
    const [shape, asked] = [editing.value?.shape, askedShape.value];
    if (shape?.role !== role || asked?.role !== role || shape.id !== asked.id) return;
    askedShape.value = null;
    const paths = shape.outline.map((anchors) => ({ anchors, closed: shape.closed }));
    untracked(() => void session.attempt(() => take(paths)));
  });
}
