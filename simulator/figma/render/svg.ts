import { compose, translation, type Affine } from '../../../core/geometry/affine.ts';
import { padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { contoursBounds, transformContours } from '../geometry/contour.ts';
import type { FigmaFile } from '../model/file.ts';
import { syncInstances } from '../model/instances.ts';
import { inItsModes } from '../model/modes.ts';
import { isGroup, isText, type SimNode } from '../model/node.ts';
import { childSpace, fillAreas, placedBox, relativeTransform } from '../model/placement.ts';
import { repeatsOf } from '../model/repeats.ts';
import { blendStyle, Definitions, matrix, tag } from './definitions.ts';
import { drawnEffects, effectsFilter, effectsReach } from './effects.ts';
import { areaPath, drawFills, drawStrokes, strokeReach, type Pen } from './leaf.ts';

/** The attributes that identify a layer's element. With none, a plain layer needs no element of its own. */
export type Label = (node: SimNode) => Record<string, string>;

interface Drawing extends Pen {
  readonly label?: Label;
}

const isShown = ({ props }: SimNode): boolean => props.visible;
/** Those that a variable may show are among them. */
const drawnChildren = (node: SimNode): SimNode[] =>
  node.type === 'BOOLEAN_OPERATION'
    ? []
    : node.children.filter((child) => isShown(child) || child.props.boundVariables.visible);

/** A box around all that the node draws. `space` leads from its container's space to the one measured in. */
export function drawnBounds(node: SimNode, space: Affine = childSpace(node.parent)): Box | null {
  const map = compose(space, relativeTransform(node));
  const glyphs = isText(node) && fillAreas(node).flatMap(({ contours }) => transformContours(map, contours));
  const own = glyphs ? contoursBounds(glyphs) : placedBox(node, map);
  const spaces = isGroup(node) ? repeatsOf(node).map((copy) => compose(space, copy)) : [map];
  const children = node.props.clipsContent ? [] : drawnChildren(node);
  const box = uniteBoxes([
    own && node.type !== 'PAGE' ? padBox(own, strokeReach(node.props)) : null,
    ...spaces.flatMap((inner) => children.map((child) => drawnBounds(child, inner))),
  ]);
  return box && padBox(box, effectsReach(node.props.effects));
}

/** Room for miters and arrowheads, which `drawnBounds` leaves out. */
function roomFor(node: SimNode, space: Affine): Box {
  const box = drawnBounds(node, space) ?? { x: 0, y: 0, width: 0, height: 0 };
  return padBox(box, 8 * strokeReach(node.props) + (box.width + box.height) / 20);
}

function drawNode(node: SimNode, space: Affine, drawing: Drawing): string {
  const { props } = node;
  const { definitions, silhouette } = drawing;
  const content =
    isGroup(node) && node.type !== 'BOOLEAN_OPERATION'
      ? repeatsOf(node)
          .map((copy) => drawSiblings(drawnChildren(node), compose(space, copy), drawing))
          .join('')
      : drawPainted(node, compose(space, relativeTransform(node)), drawing);
  if (silhouette || !content) return content;
  const effects = drawnEffects(props.effects);
  const isolated = props.blendMode === 'NORMAL' && node.children.length > 0;
  const attributes = {
    ...drawing.label?.(node),
    opacity: props.opacity < 1 && props.opacity,
    style: blendStyle(props.blendMode) ?? (isolated && 'isolation:isolate'),
    filter: effects.length > 0 && effectsFilter(effects, roomFor(node, space), definitions),
  };
  return Object.values(attributes).some((value) => value !== false) ? tag('g', attributes, content) : content;
}

function drawPainted(node: SimNode, map: Affine, drawing: Drawing): string {
  const [fills, strokes] = [drawFills(node, map, drawing), drawStrokes(node, map, drawing)];
  const inOrder = node.props.itemReverseZIndex ? drawnChildren(node).reverse() : drawnChildren(node);
  const children = drawSiblings(inOrder, map, drawing);
  if (!children || !node.props.clipsContent) return fills + strokes + children;
  const clip = fillAreas(node).map((area) => areaPath(area, { transform: matrix(map) }));
  return fills + tag('g', { 'clip-path': drawing.definitions.add('clipPath', {}, clip.join('')) }, children) + strokes;
}

/** A mask cuts the siblings after it, up to the next mask. */
function drawSiblings(nodes: readonly SimNode[], space: Affine, drawing: Drawing): string {
  const runs: { mask?: SimNode; drawn: string }[] = [{ drawn: '' }];
  for (const stored of nodes) {
    const node = inItsModes(drawing.definitions.file, stored);
    if (!isShown(node)) continue;
    if (node.props.isMask) runs.push({ mask: node, drawn: '' });
    else runs.at(-1)!.drawn += drawNode(node, space, drawing);
  }
  const { definitions } = drawing;
  return runs
    .map(({ mask, drawn }) => {
      if (!mask || !drawn) return drawn;
      const { maskType } = mask.props;
      const kind = { 'mask-type': maskType === 'LUMINANCE' ? 'luminance' : 'alpha' };
      const shape = drawNode(mask, space, { definitions, silhouette: maskType === 'VECTOR' });
      return tag(
        'g',
        { mask: definitions.add('mask', { ...kind, maskUnits: 'userSpaceOnUse', ...roomFor(mask, space) }, shape) },
        drawn,
      );
    })
    .join('');
}

/** SVG elements for a page or a layer, in the page's coordinates unless `view` moves them. */
export function drawElements(file: FigmaFile, node: SimNode, label?: Label, view: Affine = translation(0, 0)): string {
  syncInstances(file);
  const drawing = { definitions: new Definitions(file), label };
  const space = compose(view, childSpace(node.parent));
  const content =
    node.type === 'PAGE'
      ? drawSiblings(drawnChildren(node), space, drawing)
      : drawNode(inItsModes(file, node), space, drawing);
  return content + drawing.definitions.toString();
}

/** An SVG file of the part of the page within `box`, whose corner becomes the origin. */
export function drawSvg(file: FigmaFile, node: SimNode, box: Box, label?: Label): string {
  const { x, y, width, height } = box;
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: 'none',
    xmlns: 'http://www.w3.org/2000/svg',
  };
  return tag('svg', attributes, drawElements(file, node, label, translation(-x, -y)) || '\n');
}
