import { compose, IDENTITY, invert, type Affine } from '../../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { parsePathData } from '../../../core/geometry/path-data.ts';
import { pathsBounds, type Path } from '../../../core/geometry/path.ts';
import { checkLimit } from '../../../core/limits.ts';
import { Style } from '../css/style.ts';
import { createElement } from '../xml/element.ts';
import { encloses, overlap, transformBox } from './boxes.ts';
import type { Clip, GroupContent, GroupNode, Mask, Placement, SceneNode, ShapeContent, Undrawn } from './nodes.ts';
import { isDrawn } from './nodes.ts';
import { rectangleData } from './shapes.ts';

/** The children come one at a time, so that a file which multiplies itself is stopped as soon as it is too large. */
export function groupContent(source: Iterable<SceneNode | Undrawn>): GroupContent {
  const children: (SceneNode | Undrawn)[] = [];
  let [layers, segments] = [1, 0];
  for (const child of source) {
    children.push(child);
    if (!isDrawn(child)) continue;
    checkLimit('layers', (layers += child.layers) - 1);
    checkLimit('segments', (segments += child.segments));
  }
  const shown = children.filter(isDrawn).filter((child) => child.shown);
  // What is only invisible still takes up its place.
  const placed = children.filter(isDrawn).filter((child) => child.shown || isOnlyInvisible(child));
  const box = uniteBoxes(placed.map((child) => transformBox(child.transform, child.box)));
  return { kind: 'group', children, layers, segments, box, ink: uniteBoxes(shown.map(outerInk)) };
}

const isOnlyInvisible = ({ style }: SceneNode): boolean =>
  style.keyword('visibility') !== 'visible' && style.keyword('display') !== 'none';

/** The bounds of what a node paints, in its parent's user space. */
export function outerInk({ ink, filter, clip, mask, transform }: SceneNode): Box | null {
  let painted = filter?.region ?? ink;
  if (clip) painted = overlap(painted, outerInk(clip.content));
  if (mask) painted = overlap(painted, mask.region);
  return transformBox(transform, painted);
}

/** Whether a mask's region cuts off anything that would show without it. */
export const regionCrops = ({ content, region }: Mask, masked: SceneNode): boolean =>
  !encloses(region, overlap(outerInk(content), masked.filter?.region ?? masked.ink));

export function plainShape(data: string, paths: readonly Path[] = parsePathData(data)): ShapeContent {
  const box = pathsBounds(paths);
  const segments = paths.reduce((sum, { anchors, closed }) => sum + anchors.length - (closed ? 0 : 1), 0);
  return { kind: 'shape', data, paths, markers: [], box, ink: box, layers: 1, segments };
}

type Surroundings = Pick<Placement, 'style' | 'viewport'>;

/** The placement of a node that has no element in the file. */
export function implied(name: string, { style, viewport }: Surroundings, transform = IDENTITY): Placement {
  return { source: createElement(name), style: new Style(new Map(), style), transform, viewport, shown: true };
}

export function rectangleClip(box: Box): Clip {
  const clipPath = implied('clipPath', { style: new Style(new Map()), viewport: box });
  const rectangle = { ...implied('rect', clipPath), ...plainShape(rectangleData(box)) };
  return { content: { ...clipPath, ...groupContent([rectangle]) } };
}

/** One clip that cuts as both do. `toUser` leads from the space of the first to the user space that the second is in. */
export function clipBy({ content }: Clip, second: Clip | undefined, toUser = IDENTITY): Clip {
  const transform = compose(toUser, content.transform);
  const clip = second && {
    content: { ...second.content, transform: compose(invert(transform), second.content.transform) },
  };
  return { content: { ...content, transform, clip } };
}

/** A group that places `content` and crops it to `window`, a box in the content's own space. */
export function windowed(
  content: GroupContent,
  around: Surroundings,
  transform: Affine,
  window: Box | null,
): GroupNode {
  const clip = window && !encloses(window, content.ink) ? rectangleClip(window) : undefined;
  return { ...implied('g', around, transform), ...content, clip };
}

/** Symbols, markers, patterns and nested <svg> elements crop their content unless told not to. */
export const crops = (style: Style): boolean => !['visible', 'auto'].includes(style.keyword('overflow'));
