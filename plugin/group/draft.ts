import type { Cage } from '../../core/cage/cage.ts';
import { cageFromNetwork } from '../../core/cage/read.ts';
import { compose, invert, transformPoint, translation, type Affine } from '../../core/geometry/affine.ts';
import { boxAround, boxCorners, uniteBoxes, type Box } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { closedOutline, drawnLines, openLine } from '../layers/index.ts';
import { betweenParents, childSpace, parentOf, relativeTransform, type Parent } from './tree.ts';

/** A selected layer, and where it stood when it was read. */
export interface Member {
  readonly node: SceneNode;
  readonly parent: Parent;
  readonly transform: Affine;
  /** From the layer's space to that of the anchor's siblings. */
  readonly placement: Affine;
}

/** Layers that the editor is working on, before the first gesture makes a warp of them. */
export interface Draft {
  /** From back to front, the shape included. */
  readonly members: readonly Member[];
  readonly art: readonly SceneNode[];
  /** The drawn cage, the shape to fill or the path to follow. */
  readonly shape: SceneNode | null;
  /** The foremost layer of the art. The warp group will take its place. */
  readonly anchor: Member;
  /** From the art's space to that of the anchor's siblings. */
  readonly space: Affine;
  readonly frame: Box;
}

export function layerBox({ width, height }: SceneNode, transform: Affine): Box {
  return boxAround(boxCorners({ x: 0, y: 0, width, height }).map((corner) => transformPoint(transform, corner))) as Box;
}

/** `nodes` run from back to front. */
export async function planDraft(
  nodes: readonly SceneNode[],
  shape: SceneNode | null,
  pace: Checkpoint,
): Promise<Draft> {
  const art = nodes.filter((node) => node !== shape);
  const anchorParent = parentOf(art[art.length - 1]);
  const members: Member[] = [];
  let bounds: Box | null = null;
  for (const node of nodes) {
    const [parent, transform] = [parentOf(node), relativeTransform(node)];
    const placement = parent === anchorParent ? transform : compose(betweenParents(parent, anchorParent), transform);
    members.push({ node, parent, transform, placement });
    if (node !== shape) bounds = uniteBoxes([bounds, layerBox(node, placement)]);
    await pace(0);
  }
  // A whole-number origin keeps most positions exact on their way into the contents frame.
  const { x, y, width, height } = bounds as Box;
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const side = (length: number): number => Math.max(1, Math.ceil(length));
  return {
    members,
    art,
    shape,
    anchor: members[nodes.indexOf(art[art.length - 1])],
    space: translation(left, top),
    frame: { x: 0, y: 0, width: side(x + width - left), height: side(y + height - top) },
  };
}

export const draftOnPage = ({ anchor, space }: Draft): Affine => compose(childSpace(anchor.parent), space);
export const placementInArt = ({ space }: Draft, { placement }: Member): Affine => compose(invert(space), placement);

/** A shape or a line in the space of art that `onPage` places. An open line is one outline that does not close. */
export function outlineInArt(shape: SceneNode, onPage: Affine): { outline: Cage; closed: boolean } | null {
  const network = closedOutline(shape, invert(onPage));
  if (network) return { outline: cageFromNetwork(network), closed: true };
  const line = openLine(shape, invert(onPage));
  if (line) return { outline: [line.anchors], closed: false };
  const lines = drawnLines(shape, invert(onPage));
  return lines && { outline: cageFromNetwork(lines), closed: true };
}

export const drawnOutline = (draft: Draft): Cage | null =>
  (draft.shape && outlineInArt(draft.shape, draftOnPage(draft))?.outline) ?? null;

/** Whether every layer is still where it was read. */
export async function draftStands({ members }: Draft, pace: Checkpoint): Promise<boolean> {
  for (const { node, parent, transform } of members) {
    if (node.removed || node.parent !== parent) return false;
    if (relativeTransform(node).some((entry, i) => entry !== transform[i])) return false;
    await pace(0);
  }
  return true;
}
