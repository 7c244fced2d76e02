import { nameOfLayer } from '../layers/index.ts';
import type { Home } from '../store/records.ts';
import type { Draft, Member } from './draft.ts';
import { ancestorsOf, hasAutoLayout, parentOf, type Parent } from './tree.ts';

// Where a source layer came from, told from the warp's own place and by names. No id is stored, since a duplicate of
// the warp would copy it.

const FLOW_FIELDS = [
  'layoutPositioning',
  'layoutAlign',
  'layoutGrow',
  'minWidth',
  'maxWidth',
  'minHeight',
  'maxHeight',
];
const SPAN_FIELDS = ['gridRowSpan', 'gridColumnSpan'];
const GRID_FIELDS = [...SPAN_FIELDS, 'gridChildHorizontalAlign', 'gridChildVerticalAlign'];

type Fields = NonNullable<Home['layout']>;
const fieldsOf = (node: SceneNode): Fields => node as unknown as Fields;

function layoutFields(node: SceneNode, parent: Parent): string[] {
  if (!hasAutoLayout(parent)) return [];
  return [...FLOW_FIELDS, ...(parent.layoutMode === 'GRID' ? GRID_FIELDS : [])].filter((field) => field in node);
}

function setFields(node: SceneNode, fields: readonly string[], layout: Fields = {}): void {
  for (const field of fields) {
    if (field in layout && fieldsOf(node)[field] !== layout[field]) fieldsOf(node)[field] = layout[field];
  }
}

/** Sets those of the fields that apply under the node's present parent. Spans have to wait for the right cell. */
export function setLayout(node: SceneNode, layout?: Fields): void {
  const fields = layoutFields(node, parentOf(node)).filter((field) => !SPAN_FIELDS.includes(field));
  setFields(node, fields, layout);
}

/** Gives layers their cells in a grid, as far as those are still free. One may have to wait for another to move on. */
export function setCells(layers: readonly (readonly [SceneNode, Home])[]): void {
  const refused = layers.filter(([node, home]) => !setCell(node, home));
  if (refused.length < layers.length) setCells(refused);
}

/** False where Figma refuses, as it does for cells that are taken or gone. The layer then stays in the one it has. */
function setCell(node: SceneNode, { cell, layout }: Home): boolean {
  const parent = parentOf(node);
  if (!cell || !hasAutoLayout(parent) || parent.layoutMode !== 'GRID' || !('setGridChildPosition' in node)) return true;
  const elsewhere = node.gridRowAnchorIndex !== cell[0] || node.gridColumnAnchorIndex !== cell[1];
  try {
    // A grid that flows places its layers by their order.
    if (elsewhere && parent.gridItemsPositioning !== 'ROW_AUTO_FLOW') node.setGridChildPosition(...cell);
    setFields(node, SPAN_FIELDS, layout);
    return true;
  } catch {
    return false;
  }
}

/** Positions among siblings, looked up once for each parent: Figma builds the list anew at every read of `children`. */
export function createIndexer(): (node: SceneNode) => number {
  const positions = new Map<SceneNode, number>();
  return (node) => {
    if (!positions.has(node)) parentOf(node).children.forEach((child, i) => positions.set(child, i));
    return positions.get(node) as number;
  };
}

/** Describes the members' places. It must be asked about all of them before any is moved. */
export function createSurveyor(
  { members, anchor }: Draft,
  indexOf: (node: SceneNode) => number,
): (member: Member) => Home {
  const selected = new Set(members.map(({ node }) => node));
  const others: SceneNode[] = [];
  const othersBehind = new Map<SceneNode, number>();
  for (const node of anchor.parent.children) {
    if (selected.has(node)) othersBehind.set(node, others.length);
    else others.push(node);
  }

  function gapTo(node: SceneNode): Home['gap'] {
    const behind = othersBehind.get(node) as number;
    const layers = behind - (othersBehind.get(anchor.node) as number);
    return layers === 0 ? undefined : { layers, neighbour: nameOfLayer(others[layers < 0 ? behind : behind - 1]) };
  }

  function routeTo(node: SceneNode): Home['route'] {
    const [own, anchors] = [ancestorsOf(node), ancestorsOf(anchor.node)];
    const down = own.filter((ancestor) => !anchors.includes(ancestor)).reverse();
    const up = anchors.length - (own.length - down.length);
    return { up, down: down.map((step) => ({ name: step.name, index: indexOf(step) })), index: indexOf(node) };
  }

  return ({ node, parent, transform }) => {
    const fields = layoutFields(node, parent);
    const inCell = fields.includes('gridRowSpan') && 'gridRowAnchorIndex' in node && node.layoutPositioning === 'AUTO';
    return {
      transform,
      ...(parent === anchor.parent ? { gap: gapTo(node) } : { route: routeTo(node) }),
      ...(fields.length > 0 && {
        layout: Object.assign({}, ...fields.map((field) => ({ [field]: fieldsOf(node)[field] }))),
      }),
      ...(inCell && { cell: [node.gridRowAnchorIndex, node.gridColumnAnchorIndex] }),
    };
  };
}

/** The position of the layer of that name nearest to `expected`, or -1. */
function nearestNamed(layers: readonly SceneNode[], name: string, expected: number): number {
  for (let offset = 0; offset <= Math.max(expected, layers.length - expected); offset++) {
    for (const at of [expected - offset, expected + offset])
      if (layers[at] && nameOfLayer(layers[at]) === name) return at;
  }
  return -1;
}

function followRoute(warp: SceneNode, { up, down }: NonNullable<Home['route']>): Parent | null {
  const around = ancestorsOf(warp);
  if (up > around.length) return null;
  let parent: Parent = around[up] ?? parentOf(around[around.length - 1] ?? warp);
  for (const { name, index } of down) {
    const layers: SceneNode[] = parent.children.filter((layer) => layer !== warp);
    const step = layers[nearestNamed(layers, name, index)] as SceneNode | undefined;
    if (!step || !('children' in step) || step.type === 'INSTANCE' || step.type === 'COMPONENT_SET') return null;
    parent = step;
  }
  return parent.type === 'COMPONENT_SET' ? null : parent;
}

/** The place in another parent that the layer came from, if that parent can still be found. */
export function findDistantHome(warp: SceneNode, route: Home['route']): { parent: Parent; index: number } | null {
  const parent = route && followRoute(warp, route);
  return parent && route ? { parent, index: Math.min(route.index, parent.children.length) } : null;
}

/**
 * The layer's index among the warp's siblings. Layers must go back from the rearmost on, with the warp still in place.
 * One whose neighbour cannot be found any more goes where the warp is.
 */
export function findIndexBeside(warp: SceneNode, siblings: readonly SceneNode[], gap: Home['gap']): number {
  const index = siblings.lastIndexOf(warp);
  if (!gap) return index;
  const { layers, neighbour } = gap;
  if (layers > 0) {
    const ahead = nearestNamed(siblings.slice(index + 1), neighbour, layers - 1);
    return ahead < 0 ? index : index + ahead + 2;
  }
  const behind = nearestNamed(siblings.slice(0, index), neighbour, Math.max(0, index + layers));
  return behind < 0 ? index : behind;
}
