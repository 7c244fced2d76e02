import type { VNode } from 'preact';
import { networkOf } from '../../../core/cage/network/network.ts';
import { cameraMap, toStage } from '../../editing/camera.ts';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { asNetwork, networkHold } from './hold.ts';
import { editedShape } from './shape.ts';
import { followersOf, softRadius, softReach } from './soft-selection.ts';
import { nodesOf } from './strokes.ts';
import './overlay.css';

/** The reach of the soft selection, and the nodes that go along. */
export function GridOverlay({ workspace: { session, editor } }: WorkspaceProps): VNode | null {
  // Followers are chosen as a drag begins, so they are read from the saved warp, and drawn where they are now.
  const [saved, shown, camera] = [session.committed.value, session.state.value, editor.camera.value];
  if (softRadius.value === 0 || !saved || !shown || editor.hold.value !== networkHold) return null;
  const [start, now] = [saved, shown].map((state) => networkOf(editedShape(asNetwork(state), editor)));
  if (start.vertices.length !== now.vertices.length) return null;
  const { cage } = asNetwork(saved);
  const leaders = nodesOf(cage, editor.selection.value);
  return (
    <>
      {leaders.length === 1 && (
        <circle
          class="grid-reach"
          cx={now.vertices[leaders[0]].x}
          cy={now.vertices[leaders[0]].y}
          r={softReach(cage)}
          transform={`matrix(${cameraMap(camera).join(' ')})`}
          vector-effect="non-scaling-stroke"
        />
      )}
      {followersOf(cage, start, leaders).map(({ node, share }) => {
        const { x, y } = toStage(camera, now.vertices[node]);
        return (
          <circle key={node} class="grid-follower" cx={x} cy={y} r={5 + 5 * share} opacity={0.15 + 0.35 * share} />
        );
      })}
    </>
  );
}
