import { compose, fromRows, scaling, transformPoint, type Affine } from '../../core/geometry/affine.ts';
import { boxAround, boxCorners, longerSide, unitToBox, type Box } from '../../core/geometry/box.ts';
import type { Neighbour } from '../../core/protocol/surroundings.ts';
import { ancestorsOf, type Parent } from '../group/tree.ts';
import { isWarp } from '../link/art.ts';
import { hasMark } from '../store/marks.ts';
import { artOnPage, type Session } from './session.ts';

// These bound the cost on a page of any size. The layers next to the warp in the stacking order come first.
const [MOST_LOOKED_AT, MOST_PICTURES] = [400, 24];
const PICTURE_SIDE_PX = 1024;
/** No further picture is begun after this long. */
const MOST_MS = 3000;

interface Found {
  readonly node: SceneNode;
  readonly clip: Affine | null;
  /** Its place among its siblings, after the places of its ancestors. */
  readonly order: readonly number[];
  /** Null for a frame around the warp, of which only the fill is wanted. */
  readonly box: Box | null;
}

/** Pictures of what lies around the warp. It writes nothing, and runs beside the jobs so that no save waits for it. */
export async function surroundings(session: Session, request: { subject: number; box: Box }): Promise<Neighbour[]> {
  const { editing } = session;
  if (editing?.id !== request.subject) return [];
  const own = isWarp(editing.target) ? [editing.target.shell] : editing.target.members.map(({ node }) => node);
  if (own.some((node) => node.removed)) return [];
  const toPage = artOnPage(editing.target);
  const region = boxAround(boxCorners(request.box).map((corner) => transformPoint(toPage, corner))) as Box;

  const [started, shown] = [Date.now(), [] as (Neighbour & Pick<Found, 'order'>)[]];
  for (const { node, clip, order, box } of findAround(own, region)) {
    if (session.editing !== editing) return [];
    if (node.removed) continue;
    if (!box) shown.push(...solidFills(node).map((look) => ({ place: placeOf(node), clip, order, look })));
    else if (Date.now() - started < MOST_MS) {
      const png = await picture(node, box, region);
      if (png) shown.push({ place: unitToBox(box), clip, order, look: { png } });
    }
  }
  return shown.sort((a, b) => compareOrders(a.order, b.order)).map(({ order: _order, ...neighbour }) => neighbour);
}

/** Goes outward from the warp, and stops at the top-level frame if there is one. */
function findAround(own: readonly SceneNode[], region: Box): Found[] {
  const front = own[own.length - 1];
  const skipped = new Set<BaseNode>(own);
  for (const parent of new Set(own.map((node) => node.parent as Parent))) {
    if (parent.type !== 'PAGE') for (const outer of [parent, ...ancestorsOf(parent)]) skipped.add(outer);
  }
  const chain: SceneNode[] = [front, ...ancestorsOf(front)];
  const topFrame = chain.map((node, i) => i > 0 && 'clipsContent' in node).lastIndexOf(true);
  const parents = (topFrame < 0 ? chain : chain.slice(0, topFrame)).map((node) => node.parent as Parent);
  const siblings = parents.map((parent) => parent.children);
  const places = siblings.map((children, level) => children.indexOf(chain[level]));

  const found: Found[] = [];
  let [looks, pictures] = [MOST_LOOKED_AT, MOST_PICTURES];
  parents.forEach((parent, level) => {
    const clipper = parents.slice(level).find((outer) => 'clipsContent' in outer && outer.clipsContent);
    const [clip, path] = [clipper ? placeOf(clipper as FrameNode) : null, places.slice(level + 1).reverse()];
    if ('clipsContent' in parent) found.push({ node: parent, clip, order: path, box: null });
    for (let step = 1; step < 2 * siblings[level].length && looks > 0 && pictures > 0; step++) {
      const index = places[level] + (step % 2 ? -1 : 1) * Math.ceil(step / 2);
      const node = siblings[level][index];
      if (!node || skipped.has(node)) continue;
      looks--;
      const box = node.absoluteBoundingBox;
      if (!box || !overlap(box, region) || !isDrawn(node)) continue;
      pictures--;
      found.push({ node, clip, order: [...path, index], box: isFlat(box) ? (renderBounds(node) ?? box) : box });
    }
  });
  return found;
}

const isDrawn = (node: SceneNode): boolean =>
  node.visible && !('isMask' in node && node.isMask) && !hasMark(node, 'temporary');

/** A line's box has no area, so its picture takes in its stroke. */
const isFlat = ({ width, height }: Box): boolean => Math.min(width, height) < 1;
const renderBounds = (node: SceneNode): Box | null =>
  'absoluteRenderBounds' in node ? node.absoluteRenderBounds : null;

const overlap = (a: Box, b: Box): boolean =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

const placeOf = (node: SceneNode): Affine =>
  compose(fromRows(node.absoluteTransform), scaling(node.width, node.height));

function solidFills(node: SceneNode): Neighbour['look'][] {
  const fills = 'fills' in node && Array.isArray(node.fills) ? (node.fills as Paint[]) : [];
  return fills
    .filter((fill): fill is SolidPaint => fill.type === 'SOLID' && fill.visible !== false)
    .map(({ color: { r, g, b }, opacity = 1 }) => ({ color: { r, g, b }, opacity }));
}

/** A layer that Figma will not export, such as an empty one, is only missing from a backdrop. */
async function picture(node: SceneNode, box: Box, region: Box): Promise<Uint8Array | null> {
  const value = PICTURE_SIDE_PX / Math.max(longerSide(region), longerSide(box));
  try {
    const useAbsoluteBounds = !isFlat(node.absoluteBoundingBox ?? box);
    return await node.exportAsync({ format: 'PNG', useAbsoluteBounds, constraint: { type: 'SCALE', value } });
  } catch {
    return null;
  }
}

/** A frame comes before its children. */
function compareOrders(a: readonly number[], b: readonly number[]): number {
  const level = a.findIndex((place, i) => place !== b[i]);
  return level < 0 || level >= b.length ? a.length - b.length : a[level] - b[level];
}
