import { compose, IDENTITY, invert, isInvertible, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide, padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import type { PointMap } from '../../../core/geometry/point-map.ts';
import { packPoints, unpackPoints, type Point } from '../../../core/geometry/point.ts';
import { encloses, overlap, transformBox } from '../scene/boxes.ts';
import { clipBy, outerInk, rectangleClip } from '../scene/groups.ts';
import { drawnChildren, isDrawn, type GroupNode, type SceneNode } from '../scene/nodes.ts';
import { mappedBounds } from './fits.ts';

// The page crops a file's art, but only to an upright box. Once the art is bent, and the view has grown, what lay
// beyond the page's edge would show. Each node that reaches there is cropped by the page's outline, bent with it.

/** Art that passes the page by less than this share of its size is not worth a clip. */
const SLIVER = 0.002;
/** The clip leaves this share of the art's size around it. Farther out, the warp may fold the page over itself. */
const ROOM = 0.1;
const SAMPLES_A_SIDE = 9;
const NOTHING: Box = { x: 0, y: 0, width: 0, height: 0 };

/** A clip on a plain group would stop what is in it from blending with what lies behind, so its children get one each. */
const isPlainGroup = (node: SceneNode): node is GroupNode =>
  node.kind === 'group' && !node.clip && !node.mask && !node.filter;

/** The root, with a clip on each node of which the warp would bring into view a part that the page hid. */
export function cropToPage(root: GroupNode, page: Box, map: PointMap): GroupNode {
  const edge = padBox(page, SLIVER * longerSide(page));
  const seen = encloses(edge, root.ink) ? null : seenInk(root, IDENTITY, page);
  if (!seen) return root;
  const view = uniteBoxes([page, mappedBounds(seen, IDENTITY, map)]) ?? page;
  const [toPage, toNothing] = [overlap(page, padBox(seen, ROOM * longerSide(seen))) ?? page, NOTHING].map(
    rectangleClip,
  );

  const crop = (node: SceneNode, parentToArt: Affine): SceneNode => {
    const toArt = compose(parentToArt, node.transform);
    const reach = transformBox(parentToArt, outerInk(node));
    if (!node.shown || !isInvertible(toArt) || encloses(edge, reach)) return node;
    if (isPlainGroup(node)) return cropChildren(node, toArt);
    const onPage = overlap(page, reach) !== null;
    // The margin of a filter's region is mostly empty, and the box of live text is a guess.
    const ink = node.filter?.flooded ? reach : transformBox(parentToArt, outerInk({ ...node, filter: undefined }));
    if (!ink || (node.kind === 'rigid' && onPage)) return node;
    const hidden = pointsBeyond(edge, ink);
    if (hidden.length === 0 || !unpackPoints(map(packPoints(hidden))).some((point) => holds(view, point))) return node;
    return { ...node, clip: clipBy(onPage ? toPage : toNothing, node.clip, invert(toArt)) };
  };
  const cropChildren = (group: GroupNode, toArt: Affine): GroupNode => ({
    ...group,
    children: group.children.map((child) => (isDrawn(child) ? crop(child, toArt) : child)),
  });
  return cropChildren(root, IDENTITY);
}

function seenInk(node: SceneNode, parentToArt: Affine, page: Box): Box | null {
  if (!node.shown) return null;
  if (!isPlainGroup(node)) return overlap(page, transformBox(parentToArt, outerInk(node)));
  const toArt = compose(parentToArt, node.transform);
  return uniteBoxes(drawnChildren(node).map((child) => seenInk(child, toArt, page)));
}

const holds = ({ x, y, width, height }: Box, point: Point): boolean =>
  point.x > x && point.x < x + width && point.y > y && point.y < y + height;

/** Samples of `box` outside `edge`. Some lie on the edge itself, which is what comes into view first. */
function pointsBeyond(edge: Box, box: Box): Point[] {
  const stations = (from: number, size: number, ...cuts: number[]): number[] => [
    ...Array.from({ length: SAMPLES_A_SIDE }, (_, i) => from + (size * i) / (SAMPLES_A_SIDE - 1)),
    ...cuts.filter((cut) => cut > from && cut < from + size),
  ];
  const columns = stations(box.x, box.width, edge.x, edge.x + edge.width);
  return stations(box.y, box.height, edge.y, edge.y + edge.height)
    .flatMap((y) => columns.map((x) => ({ x, y })))
    .filter((point) => !holds(edge, point));
}
