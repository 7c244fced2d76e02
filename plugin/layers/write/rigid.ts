import type { RigidLayer } from '../../../core/artwork/artwork.ts';
import { compose, scaling, transformPoint, translation, type Affine } from '../../../core/geometry/affine.ts';
import { carriedBy } from '../carried.ts';
import { stripNode } from '../data.ts';
import { axisLengths, placeOnPage } from '../placement.ts';
import { twice } from '../refusals.ts';

/** Figma's least size, and least scale. */
const LEAST = 0.01;
const SIZE_SLACK = 0.01;

/** Changes when a layer must be cloned afresh. Resizing the warp reflows live text, where a new clone is scaled. */
export function cloneDigest(layer: RigidLayer, toPage: Affine): string | undefined {
  if (layer.content === undefined) return carriedBy(layer).cloned;
  return [layer.content, ...axisLengths(toPage).map((length) => length.toPrecision(3))].join(' ');
}

/** A copy of a source layer for the result. It lies on the current page, and has none of our data. */
export function cloneSource(source: SceneNode): SceneNode {
  const clone = source.type === 'COMPONENT' ? source.createInstance() : source.clone();
  try {
    stripNode(clone);
    return clone;
  } catch (error) {
    clone.remove();
    throw error;
  }
}

/** Sizes and turns the clone as far as its kind allows, and centres it. False if Figma would not turn it. */
export function placeRigid(node: SceneNode, layer: RigidLayer, toPage: () => Affine): boolean {
  const [x, y] = axisLengths(compose(toPage(), layer.transform));
  resize(node, Math.max(x * layer.width, LEAST), Math.max(y * layer.height, LEAST));
  const centred = compose(
    translation(layer.width / 2, layer.height / 2),
    scaling(1 / (x || 1), 1 / (y || 1)),
    translation(-node.width / 2, -node.height / 2),
  );
  const placed = compose(toPage(), layer.transform, centred);
  try {
    twice(() => placeOnPage(node, placed));
    return true;
  } catch {
    const centre = transformPoint(placed, { x: node.width / 2, y: node.height / 2 });
    placeOnPage(node, translation(centre.x - node.width / 2, centre.y - node.height / 2));
    return false;
  }
}

function resize(node: SceneNode, width: number, height: number): void {
  if (Math.abs(node.width - width) + Math.abs(node.height - height) <= 2 * SIZE_SLACK) return;
  if (node.type === 'TEXT' || node.type === 'TEXT_PATH' || node.type === 'INSTANCE') {
    // Resizing would only reflow the text, or the instance's layout. Scaling changes its font size, which needs the font.
    const scale = Math.sqrt((width * height) / (node.width * node.height));
    try {
      if (!('hasMissingFont' in node && node.hasMissingFont) && Number.isFinite(scale))
        node.rescale(Math.max(scale, LEAST));
    } catch (error) {
      if (!/font/i.test(String((error as Error).message))) throw error;
    }
  } else if ('resize' in node) node.resize(width, node.type === 'LINE' ? 0 : height);
}
