import { translation } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { FigmaFile } from './file.ts';
import { layOutGrid } from './grid.ts';
import type { SimNode } from './node.ts';
import { localBox, moveBy, placedBox, relativeTransform } from './placement.ts';
import { resize } from './resize.ts';

const SHARE_BEFORE = { MIN: 0, CENTER: 0.5, MAX: 1 };
/** Smaller moves are float32 noise, which would never settle. */
const LEAST_MOVE = 1e-3;

export const isInFlow = (node: SimNode): boolean =>
  node.parent !== null && node.parent.props.layoutMode !== 'NONE' && node.props.layoutPositioning === 'AUTO';

/** A frame that changes size makes those above it stale again, and the loop then comes back to them. */
export function layOutStaleFrames(file: FigmaFile): void {
  for (const frame of file.staleLayouts) {
    if (frame.props.layoutMode !== 'NONE') layOut(file, frame);
    file.staleLayouts.delete(frame);
  }
}

const AXES = [
  { position: 'x', size: 'width', before: 'paddingLeft', after: 'paddingRight', least: 'minWidth', most: 'maxWidth' },
  {
    position: 'y',
    size: 'height',
    before: 'paddingTop',
    after: 'paddingBottom',
    least: 'minHeight',
    most: 'maxHeight',
  },
] as const;
type Axis = (typeof AXES)[number];

const within = ({ props }: SimNode, { least, most }: Axis, size: number): number =>
  Math.max(props[least] ?? 0, Math.min(size, props[most] ?? Infinity));

function layOut(file: FigmaFile, frame: SimNode): void {
  const { props } = frame;
  const flow = frame.children.filter((child) => child.props.visible && isInFlow(child));
  if (flow.length === 0) return;
  if (props.layoutMode === 'GRID') return layOutGrid(file, frame, flow, LEAST_MOVE);
  for (const axis of AXES) {
    const { position, size } = axis;
    const primary = (position === 'x') === (props.layoutMode === 'HORIZONTAL');
    const boxOf = (child: SimNode): Box => placedBox(child, relativeTransform(child));
    const gaps = props.itemSpacing * (flow.length - 1);
    const extent = (children: SimNode[]): number =>
      children.reduce(
        (sum, child) => (primary ? sum + boxOf(child)[size] : Math.max(sum, boxOf(child)[size])),
        primary ? gaps : 0,
      );
    const padding = props[axis.before] + props[axis.after];
    const hugs = (primary ? props.primaryAxisSizingMode : props.counterAxisSizingMode) === 'AUTO';
    if (hugs) file.write(frame, { [size]: Math.fround(within(frame, axis, extent(flow) + padding)) });
    const room = props[size] - padding;

    const fills = (child: SimNode): boolean =>
      primary ? !hugs && child.props.layoutGrow > 0 : child.props.layoutAlign === 'STRETCH';
    const filling = flow.filter(fills);
    const each = primary ? (room - extent(flow.filter((child) => !fills(child)))) / filling.length : room;
    for (const child of filling) {
      const wanted = { ...localBox(child), [size]: within(child, axis, Math.max(each, 0.01)) };
      if (Math.abs(wanted[size] - localBox(child)[size]) > LEAST_MOVE) resize(file, child, wanted.width, wanted.height);
    }

    const share = SHARE_BEFORE[primary ? props.primaryAxisAlignItems : props.counterAxisAlignItems];
    let next = (room - extent(flow)) * share;
    for (const child of flow) {
      const box = boxOf(child);
      const move = props[axis.before] + (primary ? next : (room - box[size]) * share) - box[position];
      next += box[size] + props.itemSpacing;
      if (Math.abs(move) > LEAST_MOVE)
        moveBy(file, child, position === 'x' ? translation(move, 0) : translation(0, move));
    }
  }
}
