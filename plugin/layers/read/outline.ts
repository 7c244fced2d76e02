import { bakeCorners } from '../../../core/artwork/corners.ts';
import { networkBounds, transformNetwork, type Network } from '../../../core/artwork/network.ts';
import { compose, type Affine } from '../../../core/geometry/affine.ts';
import { pageTransform } from '../placement.ts';
import { orElse, readOrElse, withStandIns } from '../refusals.ts';
import { readFill, unmixed } from './common.ts';
import { boxNetwork, networkFromGeometry } from './geometry.ts';
import { flattened } from './scratch.ts';
import { hasRegionFills, isClosed, readVectorShape, withoutRegionFills, type VectorShape } from './vector.ts';

export type ShapeNode =
  VectorNode | RectangleNode | EllipseNode | PolygonNode | StarNode | LineNode | BooleanOperationNode;

const SHAPE_TYPES = ['VECTOR', 'RECTANGLE', 'ELLIPSE', 'POLYGON', 'STAR', 'LINE', 'BOOLEAN_OPERATION'];

export const isShape = (node: SceneNode): node is ShapeNode => SHAPE_TYPES.includes(node.type);

/** The shape in its own space, or null when Figma will not give it. */
export function readShapeOutline(node: ShapeNode, note: (message: string) => void): VectorShape | null {
  if (node.type === 'VECTOR') return vectorOutline(node, note);
  if (node.type === 'RECTANGLE') return { network: boxOutline(node), fill: readFill(node) };
  const network = node.type === 'LINE' ? lineOutline(node) : (filledOutline(node) ?? flattenedOutline(node));
  return network && { network, fill: readFill(node) };
}

/** A closed shape's outline in the art's space, fit to be a cage. Null for any other layer. */
export function closedOutline(node: SceneNode, toArt: Affine): Network | null {
  if (!isShape(node) || node.type === 'LINE') return null;
  const network = orElse(() => readShapeOutline(withStandIns(node), () => {})?.network, null);
  if (!network || !isClosed(network)) return null;
  return transformNetwork(compose(toArt, pageTransform(node)), bakeCorners(network));
}

/** A vector's lines in the art's space, however they branch or end. Null for any other layer. */
export function drawnLines(node: SceneNode, toArt: Affine): Network | null {
  if (node.type !== 'VECTOR') return null;
  return transformNetwork(compose(toArt, pageTransform(node)), bakeCorners(readVectorShape(node).network));
}

/** Of a rectangle or frame. Figma's own outline knows about smoothing, but a layer without a fill may give none. */
export function boxOutline(node: RectangleNode | (SceneNode & BaseFrameMixin)): Network {
  const box = { x: 0, y: 0, width: node.width, height: node.height };
  if (node.cornerRadius === 0) return boxNetwork(box);
  return (
    filledOutline(node) ??
    boxNetwork(box, [node.topLeftRadius, node.topRightRadius, node.bottomRightRadius, node.bottomLeftRadius])
  );
}

export function filledOutline(node: GeometryMixin): Network | null {
  const network = networkFromGeometry(node.fillGeometry);
  return network.segments.length > 0 ? network : null;
}

function flattenedOutline(node: ShapeNode): Network | null {
  const flat = flattened(node);
  return flat && transformNetwork(flat.toNode, withoutRegionFills(flat.network));
}

const networkOf = (node: VectorNode): VectorNetwork => node.vectorNetwork;

/** A network holds corner radii but not their smoothing, which shows only in the filled outline. */
function vectorOutline(node: VectorNode, note: (message: string) => void): VectorShape | null {
  const network = readOrElse(networkOf, node, null);
  if (!network) return pathsOutline(node, note);
  const shape = readVectorShape(node, network);
  if (node.cornerSmoothing === 0 || !shape.network.vertices.some((vertex) => vertex.cornerRadius)) return shape;
  const smooth = isClosed(shape.network) && !hasRegionFills(shape.network) && filledOutline(node);
  if (smooth) return { ...shape, network: smooth };
  note('Its corners stay round but lose their smoothing, which Figma gives only for closed paths with one fill.');
  return shape;
}

/** Reading a network can throw, as on an imported SVG. Paths cannot tell one region's fill or one end's cap from another's. */
function pathsOutline(node: VectorNode, note: (message: string) => void): VectorShape | null {
  const isStroked = node.strokes.length > 0;
  if (typeof node.fills === 'symbol' || (isStroked && typeof node.strokeCap === 'symbol')) return null;
  const paths = (): Network => networkFromGeometry(node.vectorPaths);
  // The filled outline has its corners rounded, but lacks the open paths that a stroke follows.
  const network = (isStroked && node.cornerRadius === 0 ? null : orElse(() => filledOutline(node), null)) ?? paths();
  note('Figma will not give its points, so its outline is bent instead.');
  return { network, fill: readFill(node) };
}

/** A line's stroke lies above its box, and round or square caps may be drawn within its length. */
function lineOutline(node: LineNode): Network | null {
  const { strokeCap, width } = node;
  // Only the flattened line tells which end has which cap.
  if (typeof strokeCap === 'symbol') return flattenedOutline(node);
  const half = unmixed(node.strokeWeight, 0) / 2;
  const capped = strokeCap === 'ROUND' || strokeCap === 'SQUARE';
  const inked = capped && networkBounds(networkFromGeometry(node.strokeGeometry));
  const inset = inked && inked.x > -half / 2 ? Math.min(half, width / 2) : 0;
  return {
    vertices: [
      { x: inset, y: -half },
      { x: width - inset, y: -half },
    ],
    segments: [{ start: 0, end: 1 }],
  };
}
