import { transformNetwork, type Network } from '../../core/artwork/network.ts';
import { strokePaths } from '../../core/artwork/paths.ts';
import { cagePoints, type Cage } from '../../core/cage/cage.ts';
import { cageToNetwork, poseFromNetwork } from '../../core/cage/read.ts';
import { compose, invert, type Affine } from '../../core/geometry/affine.ts';
import { reverseAnchors, type Anchor } from '../../core/geometry/path.ts';
import { angleBetween, isZero } from '../../core/geometry/point.ts';
import { discard } from '../layers/index.ts';
import { atomically } from './atomically.ts';
import { relativeTransform, type Parent } from './tree.ts';

// A cage or a pose as a vector layer. `space` leads from the art to the space of the layer's siblings.

const OUTLINE_COLOR: RGB = { r: 0.05, g: 0.6, b: 1 };

/** Handles within this many radians of opposite make a smooth point, which Figma's tools should keep smooth. */
const SMOOTH_WITHIN = 1e-3;

/** Figma may renumber a vector that is edited by hand. So an outline's first two points wear joins of their own. */
const LEADING_JOINS: readonly StrokeJoin[] = ['ROUND', 'BEVEL'];

export function readOutline(node: VectorNode, space: Affine): Cage {
  const toArt = compose(invert(space), relativeTransform(node));
  const network = transformNetwork(toArt, node.vectorNetwork as Network);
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
export function drawOutline(node: VectorNode, outline: Cage, space: Affine): Promise<void> {
  const toLayer = compose(invert(relativeTransform(node)), space);
  const { vertices, segments } = transformNetwork(toLayer, cageToNetwork(outline));
  const points = cagePoints(outline);
  const joins = outline.flatMap((run) => run.map((_, i) => LEADING_JOINS[i] ?? 'MITER'));
  return node.setVectorNetworkAsync({
    vertices: vertices.map(({ x, y }, i) => ({
      x,
      y,
      strokeJoin: joins[i],
      handleMirroring: handleMirroring(points[i]),
    })),
    segments,
    regions: [],
  });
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
