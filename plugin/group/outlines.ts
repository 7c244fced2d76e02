import { transformNetwork, type Network } from '../../core/artwork/network.ts';
import { strokePaths } from '../../core/artwork/paths.ts';
import { cagePoints, isNetwork, type Cage } from '../../core/cage/cage.ts';
import { networkOf, pointsByNode } from '../../core/cage/network/network.ts';
import { cageToNetwork, isUnbranched, poseFromNetwork } from '../../core/cage/read.ts';
import { compose, invert, type Affine } from '../../core/geometry/affine.ts';
import { reverseAnchors, type Anchor } from '../../core/geometry/path.ts';
import { angleBetween, isZero } from '../../core/geometry/point.ts';
import { discard } from '../layers/index.ts';
import { hasMark } from '../store/marks.ts';
import { writeNodeTraits } from '../store/node-record.ts';
import { atomically } from './atomically.ts';
import { LEADING_JOINS, readNetworkCage, readNetworkPose } from './networks.ts';
import { relativeTransform, type Parent } from './tree.ts';

// A cage or a pose as a vector layer. `space` leads from the art to the space of the layer's siblings.

const OUTLINE_COLOR: RGB = { r: 0.05, g: 0.6, b: 1 };

/** Handles within this many radians of opposite make a smooth point, which Figma's tools should keep smooth. */
const SMOOTH_WITHIN = 1e-3;

export function readDrawing(node: VectorNode, space: Affine): Network {
  return transformNetwork(compose(invert(space), relativeTransform(node)), node.vectorNetwork as Network);
}

/** A cage, or with `cage` a pose of it. A pose that no longer fits a network has no outlines. */
export function readOutline(node: VectorNode, space: Affine, cage?: Cage): Cage {
  const network = readDrawing(node, space);
  if (cage && isNetwork(cage)) return readNetworkPose(node, network, cage) ?? [];
  if (!cage && !isUnbranched(network)) return readNetworkCage(node, network);
  const paths = strokePaths(network);
  return poseFromNetwork(network).map((points, i) => {
    const joins = paths[i].anchors.map(({ strokeJoin }) => strokeJoin);
    const [first, second] = LEADING_JOINS.map((join) => joins.indexOf(join));
    if (joins.length !== points.length || first < 0 || second < 0) return points;
    const fromFirst = [...points.slice(first), ...points.slice(0, first)];
    const backwards = second !== (first + 1) % points.length && first === (second + 1) % points.length;
    return backwards ? reverseAnchors([...fromFirst.slice(1), fromFirst[0]]) : fromFirst;
  });
}

export function handleMirroring({ handleIn, handleOut }: Anchor): HandleMirroring {
  const opposite = Math.abs(angleBetween(handleIn, handleOut)) > Math.PI - SMOOTH_WITHIN;
  return opposite && !isZero(handleIn) && !isZero(handleOut) ? 'ANGLE' : 'NONE';
}

/** Drawn in the layer's present space: Figma then moves the layer so that the drawing stays put, and one call does it all. */
export async function drawOutline(node: VectorNode, outline: Cage, space: Affine): Promise<void> {
  const toLayer = compose(invert(relativeTransform(node)), space);
  const { vertices, segments } = transformNetwork(toLayer, cageToNetwork(outline));
  const points = cagePoints(outline);
  const nodes = pointsByNode(outline);
  const places = isNetwork(outline) ? vertices.map((_, i) => i) : outline.flatMap((run) => run.map((_, i) => i));
  await node.setVectorNetworkAsync({
    vertices: vertices.map(({ x, y }, i) => ({
      x,
      y,
      strokeJoin: LEADING_JOINS[places[i]] ?? 'MITER',
      // Figma mirrors handles only where there are two.
      handleMirroring: nodes[i].length <= 2 ? handleMirroring(points[nodes[i][0]]) : 'NONE',
    })),
    segments,
    regions: [],
  });
  if (isNetwork(outline) && !node.removed && hasMark(node, 'outline')) writeNodeTraits(node, networkOf(outline));
}

/** An empty, hidden layer at the front of the shell. */
export function createOutlineLayer(shell: Parent, name: string, mark: (node: VectorNode) => void): VectorNode {
  return atomically((onFailure) => {
    const node = figma.createVector();
    onFailure(() => discard(node));
    mark(node);
    node.name = name;
    node.visible = false;
    node.fills = [];
    node.strokes = [{ type: 'SOLID', color: OUTLINE_COLOR }];
    node.constraints = { horizontal: 'MIN', vertical: 'MIN' };
    shell.appendChild(node);
    return node;
  });
}
