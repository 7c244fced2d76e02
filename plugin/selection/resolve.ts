import type { Checkpoint } from '../../core/progress.ts';
import { createIndexer } from '../group/home.ts';
import { findWarp, warpLayer, type Parts } from '../group/parts.ts';
import { ancestorsOf, isLoose, isWithin, parentOf } from '../group/tree.ts';
import { orElse } from '../layers/index.ts';
import { hasMark } from '../store/marks.ts';

/** Whether the layer could be art at all. A slice draws nothing, and the weights overlay is ours. */
const isArt = (node: SceneNode): boolean =>
  node.type !== 'SLICE' && !(node.parent?.type === 'PAGE' && orElse(() => hasMark(node, 'temporary'), false));

/** The one warp that all the selected layers belong to; or else the layers, from back to front, each warp as a whole. */
export async function resolveSelection(
  selection: readonly SceneNode[],
  pace: Checkpoint,
): Promise<Parts | SceneNode[]> {
  const warps = new Map<SceneNode, Parts>();
  const layers = new Set<SceneNode>();
  const known = new Map<SceneNode, Parts | null>();
  for (const node of selection) {
    await pace(0);
    if (node.removed || !isArt(node)) continue;
    const parts = orElse(() => findWarp(node, known), null);
    if (parts) warps.set(warpLayer(parts), parts);
    layers.add(parts ? warpLayer(parts) : node);
  }
  const outermost = await filterPaced(layers, (node) => !ancestorsOf(node).some((outer) => layers.has(outer)), pace);
  const warp = outermost.length === 1 && warps.get(outermost[0]);
  return warp || inDocumentOrder(withWholeGroups(outermost), pace);
}

async function filterPaced(
  nodes: Iterable<SceneNode>,
  test: (node: SceneNode) => boolean,
  pace: Checkpoint,
): Promise<SceneNode[]> {
  const passed: SceneNode[] = [];
  for (const node of nodes) {
    if (!node.removed && test(node)) passed.push(node);
    await pace(0);
  }
  return passed;
}

/** A group that gave up all its layers to a warp elsewhere would vanish, with its opacity and effects: it goes along whole. */
function withWholeGroups(nodes: readonly SceneNode[]): readonly SceneNode[] {
  const chosen = new Set(nodes);
  for (const parent of new Set(nodes.map(parentOf))) {
    const vanishes = isLoose(parent) || parent.type === 'TRANSFORM_GROUP';
    if (!vanishes || !parent.children.every((child) => chosen.has(child))) continue;
    if (parent.children.length === nodes.length || nodes.every((node) => isWithin(node, parent))) continue;
    return withWholeGroups([...nodes.filter((node) => node.parent !== parent), parent]);
  }
  return nodes;
}

async function inDocumentOrder(nodes: readonly SceneNode[], pace: Checkpoint): Promise<SceneNode[]> {
  const indexOf = createIndexer();
  const placed: { node: SceneNode; place: string }[] = [];
  for (const node of nodes) {
    const indices = [node, ...ancestorsOf(node)].reverse().map(indexOf);
    placed.push({ node, place: indices.map((index) => index.toString(36).padStart(5, '0')).join('') });
    await pace(0);
  }
  // Sorting text needs no comparator, which in the sandbox would stall on thousands of layers.
  const byPlace = new Map(placed.map(({ node, place }) => [place, node]));
  return Array.from(byPlace.keys())
    .sort()
    .map((place) => byPlace.get(place) as SceneNode);
}
