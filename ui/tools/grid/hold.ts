import { signal } from '@preact/signals';
import { isNetwork } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import { isSmoothNode, withJoins } from '../../../core/cage/network/joins.ts';
import { straightened, transformNodes } from '../../../core/cage/network/move.ts';
import { handleOf, networkOf, pointsByNode, stepsByNode, withHandles } from '../../../core/cage/network/network.ts';
import { translation } from '../../../core/geometry/affine.ts';
import { ZERO } from '../../../core/geometry/point.ts';
import { toGrid } from '../../../core/state/network/grid-edit.ts';
import { insertNode } from '../../../core/state/network/line-edit.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import { change } from '../../editing/commands.ts';
import type { Hold } from '../../editing/hold.ts';
import { dragArt } from './drag-art.ts';
import { nodesAlong, withLinesUnder, withoutNodes } from './lines.ts';
import { networkMover } from './mover.ts';
import { editedShape, reshaped } from './shape.ts';
import { heldOf, nodesOf, strokesOf } from './strokes.ts';

/** The size of the grid that is offered for a warp that has no inner lines yet. */
export const offeredSize = signal({ rows: 3, columns: 3 });

let offer: { readonly from: WarpState; readonly size: object; readonly grid: WarpState } | undefined;

/** The warp itself if it is a network, and otherwise the grid that a first edit would turn it into. */
export function asNetwork(state: WarpState): WarpState {
  if (isNetwork(state.cage)) return state;
  const size = offeredSize.value;
  if (offer?.from !== state || offer.size !== size)
    offer = { from: state, size, grid: toGrid(state, size.rows, size.columns) };
  return offer.grid;
}

/** Lets a member of a hold see only networks. */
const onNetwork =
  <Rest extends unknown[], Answer>(member: (state: WarpState, ...rest: Rest) => Answer) =>
  (state: WarpState, ...rest: Rest): Answer =>
    member(asNetwork(state), ...rest);

export const networkHold: Hold = {
  cageMode: 'Edit cage',
  held: onNetwork((state, editor) => heldOf(state.cage, editedShape(state, editor))),
  rest: onNetwork(({ cage }) => heldOf(cage, cage)),
  welds: onNetwork(({ cage }) => strokesOf(cage).welds),
  mover: onNetwork(networkMover),
  apply: onNetwork((state, held, editor) => networkMover(state, editor)(held, ZERO)),
  weighs({ cage }, indices) {
    const points = pointsByNode(cage);
    return isNetwork(cage) ? nodesOf(cage, indices).map((node) => points[node][0]) : [];
  },
  insert: onNetwork((state, edge, t) => {
    const { segment, reversed } = strokesOf(state.cage).stops[edge].handleOut!;
    return insertNode(state, segment, reversed ? 1 - t : t);
  }),
  remove: onNetwork((state, indices, editor) => {
    const next = withoutNodes(state, nodesOf(state.cage, indices), editor);
    editor.deselect();
    return next;
  }),
  resetPoints: onNetwork((state, indices, editor) =>
    reshaped(state, editor, (pose) => {
      const [rest, nodes] = [networkOf(state.cage), new Set(nodesOf(state.cage, indices))];
      const home = transformNodes(state.cage, pose, (node) => {
        const [from, to] = [pose.vertices[node], rest.vertices[node]];
        return nodes.has(node) ? translation(to.x - from.x, to.y - from.y) : undefined;
      });
      const vertices = home.vertices.map((vertex, node) => (nodes.has(node) ? rest.vertices[node] : vertex));
      const steps = stepsByNode(rest).flatMap((leaving, node) => (nodes.has(node) ? leaving : []));
      const plain = withHandles(
        { ...home, vertices },
        steps.map((step) => [step, handleOf(rest, step)] as const),
      );
      const following = [...nodes].filter((node) => rest.vertices[node].follows === 'smooth');
      return straightened(withJoins(state.cage, plain, following, 'smooth'));
    }),
  ),
  joins: {
    isSmooth: onNetwork((state, indices, editor) =>
      nodesOf(state.cage, indices).every((node) =>
        isSmoothNode(state.cage, networkOf(editedShape(state, editor)), node),
      ),
    ),
    setSmooth: onNetwork((state, indices, smooth, editor) =>
      reshaped(state, editor, (shape) =>
        withJoins(state.cage, shape, nodesOf(state.cage, indices), smooth ? 'smooth' : 'corner'),
      ),
    ),
  },

  drag(press, editor) {
    const grabsArt = press.target.kind === 'nothing' && !press.shift && editor.mode.value === 'warp';
    return grabsArt ? dragArt({ ...press, state: asNetwork(press.state) }, editor) : null;
  },
  click({ state, target, shift }, editor) {
    if (target.kind !== 'edge') return false;
    const { cage } = asNetwork(state);
    const points = nodesAlong(cage, target.index, editor.mode.value === 'warp').map(
      (node) => strokesOf(cage).firsts[node],
    );
    editor.select(shift ? [...editor.selection.value, ...points] : points);
    return true;
  },
  doubleClick(press, editor) {
    const state = asNetwork(press.state);
    const grid = gridOf(state.cage);
    if (!grid || press.target.kind === 'point') return false;
    change(editor, () => withLinesUnder({ ...press, state }, grid, editor) ?? undefined);
    return true;
  },
};
