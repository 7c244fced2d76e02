import { bakeCorners } from '../../../core/artwork/corners.ts';
import { transformNetwork } from '../../../core/artwork/network.ts';
import { strokePaths } from '../../../core/artwork/paths.ts';
import { compose, type Affine } from '../../../core/geometry/affine.ts';
import type { Path } from '../../../core/geometry/path.ts';
import { pageTransform } from '../placement.ts';
import { readShapeOutline } from './outline.ts';

/** A layer that is one open line with no branch, in the art's space. Null for any other. */
export function openLine(node: SceneNode, toArt: Affine): Path | null {
  if (node.type !== 'VECTOR' && node.type !== 'LINE') return null;
  const network = readShapeOutline(node, () => {})?.network;
  const paths = network ? strokePaths(transformNetwork(compose(toArt, pageTransform(node)), bakeCorners(network))) : [];
  if (paths.length !== 1 || paths[0].closed) return null;
  return {
    anchors: paths[0].anchors.map(({ x, y, handleIn, handleOut }) => ({ x, y, handleIn, handleOut })),
    closed: false,
  };
}
