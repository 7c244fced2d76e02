import { compose, IDENTITY, invert, transformPoint, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxAround, boxCorners, type Box } from '../../../core/geometry/box.ts';
import { booleanContours } from '../geometry/boolean.ts';
import { contoursBounds, transformContours, type Area } from '../geometry/contour.ts';
import { leafAreas } from '../geometry/leaf.ts';
import type { FigmaFile } from './file.ts';
import { closest, isGroup, type SimNode } from './node.ts';

const NO_BOX: Box = { x: 0, y: 0, width: 0, height: 0 };

export const toFloat32 = (map: Affine): Affine => map.map((value) => Math.fround(value) + 0) as unknown as Affine;
const axesOf = ([a, b, c, d]: Affine): Affine => [a, b, c, d, 0, 0];

/** The frame or page whose space the node's transform leads to. */
export const containerOf = (node: SimNode): SimNode | null => closest(node.parent, (above) => !isGroup(above));

export function relativeTransform(node: SimNode): Affine {
  if (!isGroup(node)) return node.props.transform;
  const { x, y } = groupBox(node);
  return toFloat32(compose(axesOf(node.props.transform), translation(x, y)));
}

/** From the space in which the parent's children are placed to the page. */
export function childSpace(parent: SimNode | null): Affine {
  const container = closest(parent, (above) => !isGroup(above));
  return container ? absoluteTransform(container) : IDENTITY;
}

export const absoluteTransform = (node: SimNode): Affine => compose(childSpace(node.parent), relativeTransform(node));

export function localBox(node: SimNode): Box {
  const { width, height } = isGroup(node) ? groupBox(node) : node.props;
  return { x: 0, y: 0, width: Math.fround(width), height: Math.fround(height) };
}

/** The upright box around the node's own, once `map` has placed it. */
export function placedBox(node: SimNode, map: Affine): Box {
  return boxAround(boxCorners(localBox(node)).map((corner) => transformPoint(map, corner))) ?? NO_BOX;
}

/** What the node fills, in its own space. */
export function fillAreas(node: SimNode): readonly Area[] {
  if (node.type !== 'BOOLEAN_OPERATION') return (node.derived.areas ??= isGroup(node) ? [] : leafAreas(node));
  return combined(node).map((area) => transformArea(invert(relativeTransform(node)), area));
}

const transformArea = (map: Affine, area: Area): Area => ({ ...area, contours: transformContours(map, area.contours) });

/** A boolean's outline, in its container's space. */
function combined(node: SimNode): readonly Area[] {
  const operands = (): Area[][] => node.children.filter(({ props }) => props.visible).map(operand);
  return (node.derived.areas ??= [
    { contours: booleanContours(node.props.booleanOperation, operands()), windingRule: 'NONZERO' },
  ]);
}

function operand(node: SimNode): Area[] {
  if (node.type === 'BOOLEAN_OPERATION') return [...combined(node)];
  if (isGroup(node)) return node.children.filter(({ props }) => props.visible).flatMap(operand);
  return fillAreas(node).map((area) => transformArea(node.props.transform, area));
}

/** A group's box along its own axes, measured from its container's origin. */
function groupBox(group: SimNode): Box {
  if (group.derived.box) return group.derived.box;
  const toAxes = invert(axesOf(group.props.transform));
  const outline = group.type === 'BOOLEAN_OPERATION' ? combined(group)[0].contours : [];
  const corners = boundingChildren(group).flatMap((child) =>
    boxCorners(placedBox(child, compose(toAxes, relativeTransform(child)))),
  );
  const box = contoursBounds(transformContours(toAxes, outline)) ?? boxAround(corners) ?? NO_BOX;
  const isBlank = !group.children.some(({ props }) => props.visible);
  return (group.derived.box = isBlank ? { ...box, width: 0, height: 0 } : box);
}

/** Hidden children do not count, nor do those that a mask cuts. If all are hidden, they give only the corner. */
function boundingChildren(group: SimNode): SimNode[] {
  const visible = group.children.filter(({ props }) => props.visible);
  const mask = visible.findIndex(({ props }) => props.isMask);
  if (mask >= 0) return visible.slice(0, mask + 1);
  return visible.length > 0 ? visible : group.children;
}

/** Applies a map that keeps lengths along the node's axes, in its container's space. */
export function moveBy(file: FigmaFile, node: SimNode, map: Affine, quiet = false): void {
  file.write(node, { transform: toFloat32(compose(map, node.props.transform)) }, quiet);
  if (isGroup(node)) for (const child of node.children) moveBy(file, child, map, true);
}

export function setRelativeTransform(file: FigmaFile, node: SimNode, transform: Affine): void {
  if (isGroup(node)) moveBy(file, node, compose(transform, invert(relativeTransform(node))));
  else file.write(node, { transform: toFloat32(transform) });
}
