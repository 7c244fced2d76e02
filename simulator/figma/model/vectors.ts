import type { Network } from '../../../core/artwork/network.ts';
import { isGradient, type Paint } from '../../../core/artwork/paint.ts';
import {
  compose,
  fromRows,
  IDENTITY,
  invert,
  isInvertible,
  toRows,
  translation,
} from '../../../core/geometry/affine.ts';
import type { Affine } from '../../../core/geometry/affine.ts';
import { boxAround, unitToBox } from '../../../core/geometry/box.ts';
import { contoursBounds, pieceExtremes, transformContours, type Area } from '../geometry/contour.ts';
import { hasMissingFont } from '../geometry/fonts.ts';
import { leafLines } from '../geometry/leaf.ts';
import { mapNetwork, networkOf, segmentPiece } from '../geometry/network.ts';
import type { FigmaFile } from './file.ts';
import { inItsModes } from './modes.ts';
import { defaultProps, departures, isGroup, isText, subtree, type Props, type SimNode } from './node.ts';
import { absoluteTransform, childSpace, fillAreas, localBox, relativeTransform, toFloat32 } from './placement.ts';
import { repeatsOf } from './repeats.ts';
import { replaceNodes } from './structure.ts';

/** A vector's box is the tight bounds of its curves from (0, 0), and it moves so that the drawing stays put. */
export function refitted(network: Network, transform: Affine): Partial<Props> {
  const extremes = network.segments.flatMap((segment) => pieceExtremes(segmentPiece(network, segment)));
  const { x, y, width, height } = boxAround([...network.vertices, ...extremes]) ?? { x: 0, y: 0, width: 0, height: 0 };
  return {
    network: mapNetwork(translation(-x, -y), network),
    transform: toFloat32(compose(transform, translation(x, y))),
    width: Math.fround(width),
    height: Math.fround(height),
  };
}

export function checkFontsOutline(file: FigmaFile, node: SimNode): void {
  if (
    !file.behaviours.missingFontOutlines &&
    subtree(node).some((below) => isText(below) && hasMissingFont(below.props))
  ) {
    throw new Error('Cannot outline text with a missing font');
  }
}

/** Every visible leaf under the node, each with the map from its own space to the one that `space` leads to. */
export function placedLeaves(node: SimNode, space: Affine): { leaf: SimNode; map: Affine }[] {
  const map = compose(space, relativeTransform(node));
  const children = node.type === 'BOOLEAN_OPERATION' ? [] : node.children.filter(({ props }) => props.visible);
  if (children.length === 0) return [{ leaf: node, map }];
  const spaces = isGroup(node) ? repeatsOf(node).map((copy) => compose(space, copy)) : [map];
  const own = node.props.fills.length > 0 ? [{ leaf: node, map }] : [];
  return [...own, ...spaces.flatMap((inner) => children.flatMap((child) => placedLeaves(child, inner)))];
}

/** Replaces the nodes with one vector, styled like the first of their leaves. */
export function flatten(
  file: FigmaFile,
  nodes: readonly SimNode[],
  place: { parent: SimNode; index?: number },
): SimNode {
  for (const node of nodes) checkFontsOutline(file, node);
  const toParent = invert(childSpace(place.parent));
  const keepsAxes = file.behaviours.flattenKeepsAxes && nodes.length === 1;
  const transform = keepsAxes ? compose(toParent, absoluteTransform(nodes[0])) : IDENTITY;
  const leaves = nodes
    .flatMap((node) => placedLeaves(node, compose(invert(transform), toParent, childSpace(node.parent))))
    .map(({ leaf, map }) => ({ leaf: inItsModes(file, leaf), map }));
  const parts = leaves.map(({ leaf, map }) => ({
    leaf,
    map,
    areas: fillAreas(leaf).map((area) => ({ ...area, contours: transformContours(map, area.contours) })),
    lines: isGroup(leaf) ? [] : transformContours(map, leafLines(leaf)).filter(({ closed }) => !closed),
  }));
  const lines = parts.flatMap((part) => part.lines);
  const box = contoursBounds([...lines, ...parts.flatMap(({ areas }) => areas.flatMap(({ contours }) => contours))]);
  if (!box) throw new Error('Failed to apply flatten operation');

  const areas = parts.flatMap(({ leaf, map, areas }) =>
    areas.map((area): Area => {
      const toOldBox = compose(invert(unitToBox(localBox(leaf))), invert(map), unitToBox(box));
      const fills = (area.fills ?? leaf.props.fills).map((paint) => repaint(paint, toOldBox));
      return { ...area, fills, fillStyleId: area.fillStyleId ?? leaf.props.fillStyleId };
    }),
  );
  const [first] = leaves;
  const oneColour = isText(first.leaf) && !file.behaviours.flattenKeepsColours;
  const regions = oneColour ? areas.map(({ contours, windingRule }) => ({ contours, windingRule })) : areas;
  const vector = file.create('VECTOR', {
    ...departures(first.leaf.props, defaultProps('VECTOR')),
    ...{
      name: nodes[0].props.name,
      fills: areas[0]?.fills ?? [],
      cornerRadius: 0,
      cornerRadii: null,
      sideWeights: null,
    },
    ...{ characters: '', characterStyles: [], layoutMode: 'NONE' },
    ...refitted(networkOf(regions, lines), transform),
  });
  return replaceNodes(file, nodes, vector, place, (node) => file.attach(node, null));
}

function repaint(paint: Paint, toOldBox: Affine): Paint {
  if (!isGradient(paint) || !isInvertible(toOldBox)) return paint;
  return { ...paint, gradientTransform: toRows(toFloat32(compose(fromRows(paint.gradientTransform), toOldBox))) };
}
