import { compose, IDENTITY, invert, isInvertible, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners, longerSide, padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import type { PointMap } from '../../../core/geometry/point-map.ts';
import { lerp, packPoints, unpackPoints, type Point } from '../../../core/geometry/point.ts';
import { distanceToSegment, polygonContains } from '../../../core/geometry/polygon.ts';
import { encloses, overlap, transformBox } from '../scene/boxes.ts';
import { clipBy, outerInk, rectangleClip } from '../scene/groups.ts';
import { drawnChildren, isDrawn, type GroupNode, type SceneNode } from '../scene/nodes.ts';
import { trimNode } from '../scene/trim.ts';
import { mappedBounds } from './fits.ts';

// The page crops a file's art, but only to an upright box. Once the art is bent, and the view has grown, what lay
// beyond the page's edge would show. Each node that reaches there is cropped by the page's outline, bent with it.

/** Art that passes the page by less than this share of its size is not worth a clip. */
const SLIVER = 0.002;
/** The clip leaves this share of the art's size around it. Farther out, the warp may fold the page over itself. */
const ROOM = 0.1;
const SAMPLES_A_SIDE = 9;
const POINTS_A_SIDE = 64;
/** A share of the page's size, well beyond what the chords of its bent outline stray by. */
const DEEP = 0.005;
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
  const kept = overlap(page, padBox(seen, ROOM * longerSide(seen))) ?? page;
  const [toPage, toNothing] = [kept, NOTHING].map(rectangleClip);
  const outline = unpackPoints(map(packPoints(pointsAround(kept))));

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
    const images = hidden.length > 0 ? unpackPoints(map(packPoints(hidden))) : [];
    if (!images.some((point) => holds(view, point))) return node;
    const cropped = { ...node, clip: clipBy(onPage ? toPage : toNothing, node.clip, invert(toArt)) };
    // A ring folds what lay beyond the page back over it, where no clip can tell the two apart. Far out, any warp may.
    const mayReturn =
      !encloses(padBox(page, longerSide(page)), ink) ||
      images.some((point) => liesDeepIn(outline, point, DEEP * longerSide(kept)));
    return onPage && mayReturn ? trimNode(cropped, toArt, kept) : cropped;
  };
  const cropChildren = (group: GroupNode, toArt: Affine): GroupNode => ({
    ...group,
    children: group.children.map((child) => (isDrawn(child) ? crop(child, toArt) : child)),
  });
  return cropChildren(root, IDENTITY);
}

const liesDeepIn = (outline: readonly Point[], point: Point, depth: number): boolean =>
  polygonContains(outline, point) &&
  outline.every((from, i) => distanceToSegment(point, from, outline[(i + 1) % outline.length]) > depth);

function pointsAround(box: Box): Point[] {
  return boxCorners(box).flatMap((from, side, corners) =>
    Array.from({ length: POINTS_A_SIDE }, (_, i) => lerp(from, corners[(side + 1) % 4], i / POINTS_A_SIDE)),
  );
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
  const spread = (from: number, size: number): number[] =>
    Array.from({ length: SAMPLES_A_SIDE }, (_, i) => from + (size * i) / (SAMPLES_A_SIDE - 1));
  const stations = (start: 'x' | 'y', size: 'width' | 'height'): number[] => [
    ...spread(box[start], box[size]),
    ...spread(edge[start], edge[size]).filter((at) => at > box[start] && at < box[start] + box[size]),
  ];
  const columns = stations('x', 'width');
  return stations('y', 'height')
    .flatMap((y) => columns.map((x) => ({ x, y })))
    .filter((point) => !holds(edge, point));
}
