import type { Network } from '../../core/artwork/network.ts';
import { isNetwork, type Cage } from '../../core/cage/cage.ts';
import { cutIntoCells } from '../../core/cage/network/cells.ts';
import { alignByNumber, matchNetwork } from '../../core/cage/network/match.ts';
import { bareNetwork, networkOf, withNetwork, type CageNetwork } from '../../core/cage/network/network.ts';
import { digest } from '../../core/digest.ts';
import { readNodeTraits } from '../store/node-record.ts';

// A cage with inner lines, or its pose, as a vector layer.

/** Figma may renumber a vector that is edited by hand. So its first two points wear joins of their own. */
export const LEADING_JOINS: readonly StrokeJoin[] = ['ROUND', 'BEVEL'];

/** A warp is opened several times in each gesture, and finding cells is slow in the sandbox. */
let lastCage: { readonly key: string; readonly cells: Cage } | undefined;

export function readNetworkCage(layer: VectorNode, drawn: Network): Cage {
  const network = bareNetwork(drawn);
  const key = digest(JSON.stringify(network));
  if (lastCage?.key !== key) lastCage = { key, cells: cutIntoCells({ cage: network, pose: network }).cage };
  const { cells } = lastCage;
  return isNetwork(cells) ? withNetwork(cells, readNodeTraits(layer, networkOf(cells))) : cells;
}

/** A drawing numbered as `like` is, or null if it is not the same network. Failing the joins, nearness decides. */
export function matchDrawing(like: Cage, drawn: Network): CageNetwork | null {
  const [known, network] = [networkOf(like), bareNetwork(drawn)];
  const own = known.vertices.map((_, node) => (node < LEADING_JOINS.length ? node : -1));
  const worn = drawn.vertices.map(({ strokeJoin = 'MITER' }) => LEADING_JOINS.indexOf(strokeJoin));
  return (
    (String(own) === String(worn) ? alignByNumber(known, network) : null) ??
    matchNetwork(known, network, [...own, ...worn]) ??
    matchNetwork(known, network)
  );
}

/** Null if the layer no longer has the cage's nodes and lines. */
export function readNetworkPose(layer: VectorNode, drawn: Network, cage: Cage): Cage | null {
  const network = matchDrawing(cage, drawn);
  return network && withNetwork(cage, readNodeTraits(layer, network));
}

/** An edit of a pose on the canvas: the pose with its nodes moved, or the bare drawing if it has other nodes or lines. */
export function readNetworkEdit(drawn: Network, pose: Cage): Cage | Network {
  const network = matchDrawing(pose, drawn);
  if (!network) return bareNetwork(drawn);
  const vertices = networkOf(pose).vertices.map((node, i) => ({ ...node, ...network.vertices[i] }));
  return withNetwork(pose, { ...network, vertices });
}
