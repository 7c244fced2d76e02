import { translation } from '../../../core/geometry/affine.ts';
import type { FigmaFile } from './file.ts';
import type { Props, SimNode } from './node.ts';
import { moveBy, placedBox, relativeTransform } from './placement.ts';

// A grid's tracks are all of one size, and its children stay in the cell that they were given, unless it flows.

type Placement = Pick<Props, 'gridCell' | 'gridRowSpan' | 'gridColumnSpan'>;

const SHARE_BEFORE = { AUTO: 0, MIN: 0, CENTER: 0.5, MAX: 1 };

function cellsOf({ gridCell, gridRowSpan, gridColumnSpan }: Placement): string[] {
  if (!gridCell) return [];
  const cellAt = (i: number): string =>
    `${gridCell[0] + Math.floor(i / gridColumnSpan)} ${gridCell[1] + (i % gridColumnSpan)}`;
  return Array.from({ length: gridRowSpan * gridColumnSpan }, (_, i) => cellAt(i));
}

const takenCells = (children: readonly SimNode[]): Set<string> =>
  new Set(children.flatMap(({ props }) => cellsOf(props)));

/** Moves a grid's child, or changes its span. */
export function setPlacement(file: FigmaFile, node: SimNode, change: Partial<Placement>): void {
  const { gridCell, gridRowSpan, gridColumnSpan } = node.props;
  const wanted = { gridCell, gridRowSpan, gridColumnSpan, ...change };
  if (node.parent?.props.layoutMode !== 'GRID' || !wanted.gridCell) throw new Error('The node is not in a grid');
  const { gridRowCount, gridColumnCount, gridItemsPositioning } = node.parent.props;
  if (change.gridCell && gridItemsPositioning === 'ROW_AUTO_FLOW') {
    throw new Error('The positions in this grid are managed automatically');
  }
  if (
    wanted.gridCell[0] + wanted.gridRowSpan > gridRowCount ||
    wanted.gridCell[1] + wanted.gridColumnSpan > gridColumnCount
  ) {
    throw new Error('The position is out of the bounds of the grid');
  }
  const taken = takenCells(node.parent.children.filter((child) => child !== node));
  if (cellsOf(wanted).some((cell) => taken.has(cell))) throw new Error('The position is occupied by another node');
  file.write(node, change);
}

/** A newcomer takes the first free cell, in a new row if need be. */
export function layOutGrid(file: FigmaFile, frame: SimNode, flow: readonly SimNode[], leastMove: number): void {
  const { props } = frame;
  if (props.gridItemsPositioning === 'ROW_AUTO_FLOW') {
    flow.forEach((child, i) => {
      const gridCell = [Math.floor(i / props.gridColumnCount), i % props.gridColumnCount];
      if (String(gridCell) !== String(child.props.gridCell)) file.write(child, { gridCell });
    });
  }
  for (const child of flow.filter((newcomer) => !newcomer.props.gridCell)) {
    const taken = takenCells(frame.children);
    let gridCell = [0, 0];
    while (taken.has(gridCell.join(' ')))
      gridCell = gridCell[1] + 1 < props.gridColumnCount ? [gridCell[0], gridCell[1] + 1] : [gridCell[0] + 1, 0];
    file.write(child, { gridCell, gridRowSpan: 1, gridColumnSpan: 1 });
    file.write(frame, { gridRowCount: Math.max(props.gridRowCount, gridCell[0] + 1) });
  }
  const across = (props.width - props.paddingLeft - props.paddingRight) / props.gridColumnCount;
  const down = (props.height - props.paddingTop - props.paddingBottom) / props.gridRowCount;
  for (const child of flow) {
    const { gridCell, gridRowSpan, gridColumnSpan, gridChildHorizontalAlign, gridChildVerticalAlign } = child.props;
    const { x, y, width, height } = placedBox(child, relativeTransform(child));
    const left =
      props.paddingLeft +
      across * gridCell![1] +
      (across * gridColumnSpan - width) * SHARE_BEFORE[gridChildHorizontalAlign];
    const top =
      props.paddingTop + down * gridCell![0] + (down * gridRowSpan - height) * SHARE_BEFORE[gridChildVerticalAlign];
    if (Math.hypot(left - x, top - y) > leastMove) moveBy(file, child, translation(left - x, top - y));
  }
}
