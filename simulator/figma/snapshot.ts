import { toRows } from '../../core/geometry/affine.ts';
import { add, subtract, ZERO } from '../../core/geometry/point.ts';
import type { Anchor, Path } from '../../core/geometry/path.ts';
import { endOf, transformContours, type Contour } from './geometry/contour.ts';
import { defaultProps, type Props, type SimNode } from './model/node.ts';
import { childSpace, localBox, relativeTransform } from './model/placement.ts';
import { placedLeaves } from './model/vectors.ts';
import { centreLines } from './render/leaf.ts';

/** A layer as plain data. Besides these, it has each stored property that departs from its type's default. */
export interface Snapshot extends Partial<Omit<Props, 'transform'>> {
  readonly id?: string;
  readonly type: string;
  readonly name: string;
  readonly visible: boolean;
  readonly relativeTransform: number[][];
  readonly children?: Snapshot[];
}

export function snapshotOf(node: SimNode, ids: boolean): Snapshot {
  const { props } = node;
  const defaults = defaultProps(node.type === 'INSTANCE' ? 'COMPONENT' : node.type);
  const stored: Record<string, unknown> = {};
  for (const name in props) {
    const key = name as keyof Props;
    if (props[key] === defaults[key] || key === 'transform') continue;
    if (JSON.stringify(props[key]) !== JSON.stringify(defaults[key])) stored[key] = props[key];
  }
  const { width, height } = localBox(node);
  return {
    ...(ids && { id: node.id }),
    ...stored,
    ...{ type: node.type, name: props.name, visible: props.visible, width, height },
    relativeTransform: toRows(relativeTransform(node)),
    ...(node.children.length > 0 && { children: node.children.map((child) => snapshotOf(child, ids)) }),
  };
}

function pathOf({ pieces, closed }: Contour): Path {
  const anchors = pieces.map((piece, i): Anchor => {
    const before = closed || i > 0 ? pieces.at(i - 1)! : null;
    const handleIn = before?.length === 4 ? subtract(before[2], before[3]) : ZERO;
    return { ...add(piece[0], ZERO), handleIn, handleOut: piece.length === 4 ? subtract(piece[1], piece[0]) : ZERO };
  });
  const last = pieces.at(-1)!;
  const handleIn = last.length === 4 ? subtract(last[2], last[3]) : ZERO;
  return { anchors: closed ? anchors : [...anchors, { ...add(endOf(last), ZERO), handleIn, handleOut: ZERO }], closed };
}

/** The outlines of the node's visible leaves, on the page. */
export function outlineOf(node: SimNode): Path[] {
  return placedLeaves(node, childSpace(node.parent))
    .flatMap(({ leaf, map }) => transformContours(map, centreLines(leaf)))
    .map(pathOf);
}
