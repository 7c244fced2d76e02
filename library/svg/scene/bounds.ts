import { compose, IDENTITY, type Affine } from '../../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { pathsBounds, transformPath } from '../../../core/geometry/path.ts';
import { checkLimit } from '../../../core/limits.ts';
import { overlap, transformBox } from './boxes.ts';
import { regionCrops } from './groups.ts';
import { drawnChildren, type GroupNode, type SceneNode } from './nodes.ts';
import type { Page } from './reading.ts';

/**
 * The bounds of the geometry that can be seen on the page, without strokes. They are measured as `artworkBounds` measures layers,
 * so that a recipe in box units fits a file as it fits the same art in Figma.
 */
export function sceneBounds({ root, page }: Page): Box | null {
  const coverBounds = new Map<unknown, Map<string, Box | null>>();
  let coversMeasured = 0;

  const measureCover = (content: GroupNode, toArt: Affine): Box | null => {
    const known = coverBounds.get(content.children) ?? new Map<string, Box | null>();
    coverBounds.set(content.children, known);
    const key = compose(toArt, content.transform).join();
    if (!known.has(key)) {
      // Masks inside masks multiply.
      checkLimit('segments', (coversMeasured += content.segments + content.layers));
      known.set(key, measure(content, toArt, undefined, true));
    }
    return known.get(key) ?? null;
  };

  const measure = (
    node: SceneNode,
    parentToArt: Affine,
    outer: Box | null | undefined,
    inCover = false,
  ): Box | null => {
    if (!node.shown) return null;
    const toArt = compose(parentToArt, node.transform);
    let within = outer;
    const cut = (box: Box | null): Box | null => (within === undefined ? box : overlap(box, within));
    for (const cover of [node.clip, node.mask]) if (cover) within = cut(measureCover(cover.content, toArt));
    if (node.mask && regionCrops(node.mask, node)) within = cut(transformBox(toArt, node.mask.region));
    // A mask shows wherever its filter paints: Illustrator floods one with white so that it does not clip.
    if (inCover && node.filter?.flooded) return cut(transformBox(toArt, node.filter.flooded));

    const measureAll = (nodes: readonly SceneNode[]): (Box | null)[] =>
      nodes.map((part) => measure(part, toArt, within, inCover));
    if (node.kind === 'group') return uniteBoxes(measureAll(drawnChildren(node)));
    if (node.kind !== 'shape') return cut(transformBox(toArt, node.box));
    const upright = toArt[1] === 0 && toArt[2] === 0;
    const own = upright
      ? transformBox(toArt, node.box)
      : pathsBounds(node.paths.map((path) => transformPath(toArt, path)));
    return uniteBoxes([cut(own), ...measureAll(node.markers)]);
  };
  return measure(root, IDENTITY, page ?? undefined);
}
