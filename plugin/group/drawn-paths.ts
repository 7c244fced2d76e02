import { bakeCorners } from '../../core/artwork/corners.ts';
import { transformNetwork, type Network } from '../../core/artwork/network.ts';
import { networkFromPaths, strokePaths } from '../../core/artwork/paths.ts';
import { compose, invert, type Affine } from '../../core/geometry/affine.ts';
import type { Path } from '../../core/geometry/path.ts';
import { handleMirroring } from './outlines.ts';
import { relativeTransform } from './tree.ts';

// A rig's path or shape as a vector layer. `space` leads from the art to the space of the layer's siblings.

export function readPaths(node: VectorNode, space: Affine): Path[] {
  const toArt = compose(invert(space), relativeTransform(node));
  return strokePaths(transformNetwork(toArt, bakeCorners(node.vectorNetwork as Network)));
}

export function drawPaths(node: VectorNode, paths: readonly Path[], space: Affine): Promise<void> {
  const toLayer = compose(invert(relativeTransform(node)), space);
  const { vertices, segments } = transformNetwork(toLayer, networkFromPaths(paths, null));
  const anchors = paths.flatMap((path) => path.anchors);
  return node.setVectorNetworkAsync({
    vertices: vertices.map(({ x, y }, i) => ({ x, y, handleMirroring: handleMirroring(anchors[i]) })),
    segments,
    regions: [],
  });
}
