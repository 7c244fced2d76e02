import * as v from 'valibot';
import { fromRows, rotation, toRows, type Affine } from '../../../core/geometry/affine.ts';
import { isInFlow } from '../model/auto-layout.ts';
import { setPlacement } from '../model/grid.ts';
import { FRAME_TYPES, type Props, type SimNode } from '../model/node.ts';
import {
  absoluteTransform,
  localBox,
  placedBox,
  relativeTransform,
  setRelativeTransform,
  toFloat32,
} from '../model/placement.ts';
import { rescale, resize } from '../model/resize.ts';
import { drawnBounds } from '../render/svg.ts';
import { check, constraints, finite, float, index, size, transform } from './schemas.ts';
import { checkOverridable, isScene, LAYER_TYPES, on, PAINTED_TYPES, stored } from './seat.ts';
import type { Method, Mixin, Property, Seat } from './seat.ts';
import { NotModelled } from './strict.ts';

const length = v.pipe(finite, v.gtValue(0));
const scale = v.pipe(finite, v.minValue(0.01));
const alignment = v.picklist(['MIN', 'CENTER', 'MAX']);
const cellAlignment = v.picklist(['AUTO', 'MIN', 'CENTER', 'MAX']);
const count = v.pipe(index, v.minValue(1));
const sizing = v.picklist(['FIXED', 'AUTO']);

function place(node: SimNode, { file }: Seat, [a, b, c, d, x, y]: Affine): void {
  checkOverridable(node);
  if (Math.abs(Math.hypot(a, b) - 1) > 1e-3 || Math.abs(Math.hypot(c, d) - 1) > 1e-3 || a * d === b * c) {
    throw new NotModelled('A relativeTransform whose axes are not two unit vectors');
  }
  const [, , , , oldX, oldY] = relativeTransform(node);
  setRelativeTransform(file, node, isInFlow(node) ? [a, b, c, d, oldX, oldY] : [a, b, c, d, x, y]);
}

const coordinate = (slot: 4 | 5): Property => ({
  get: (node) => relativeTransform(node)[slot],
  set: (node, seat, value) =>
    place(node, seat, relativeTransform(node).with(slot, check(float, value)) as unknown as Affine),
});

const resizing =
  (constrain: boolean): Method =>
  (node, { file }, width, height) => {
    checkOverridable(node);
    resize(file, node, check(length, width), check(node.type === 'LINE' ? v.literal(0) : length, height), constrain);
  };

const isLaidOut = (node: SimNode | null): boolean => node !== null && node.props.layoutMode !== 'NONE';

const limit = (key: keyof Props): Property => ({
  get: ({ props }) => props[key],
  set(node, { file }, value): void {
    if (value !== null && !isLaidOut(node) && !isLaidOut(node.parent))
      throw new Error(`Can only set ${key} on auto layout nodes and their children`);
    file.write(node, { [key]: check(v.nullable(v.pipe(size, v.gtValue(0))), value) });
  },
});

const span = (key: 'gridRowSpan' | 'gridColumnSpan'): Property => ({
  get: ({ props }) => props[key],
  set: (node, { file }, value) => setPlacement(file, node, { [key]: check(count, value) }),
});

export const LAYOUT_MIXINS: Mixin[] = [
  [
    isScene,
    {
      x: coordinate(4),
      y: coordinate(5),
      width: { get: (node) => localBox(node).width },
      height: { get: (node) => localBox(node).height },
      minWidth: limit('minWidth'),
      maxWidth: limit('maxWidth'),
      minHeight: limit('minHeight'),
      maxHeight: limit('maxHeight'),
      relativeTransform: {
        get: (node) => toRows(relativeTransform(node)),
        set: (node, seat, rows) => place(node, seat, fromRows(check(transform, rows))),
      },
      absoluteTransform: { get: (node) => toRows(toFloat32(absoluteTransform(node))) },
      absoluteBoundingBox: { get: (node) => placedBox(node, absoluteTransform(node)) },
    },
  ],
  [on(...LAYER_TYPES, 'SLICE', 'SECTION'), { resize: resizing(true), resizeWithoutConstraints: resizing(false) }],
  [
    on(...LAYER_TYPES, 'SLICE'),
    {
      absoluteRenderBounds: { get: (node) => (node.props.visible ? drawnBounds(node) : null) },
      rotation: {
        get: ({ props }) => (Math.atan2(-props.transform[1], props.transform[0]) * 180) / Math.PI + 0,
        set(node, seat, degrees): void {
          const [a, b, c, d] = rotation((-check(finite, degrees) * Math.PI) / 180);
          const [, , , , x, y] = relativeTransform(node);
          place(node, seat, [a, b, c, d, x, y]);
        },
      },
      rescale(node, { file }, factor): void {
        checkOverridable(node);
        rescale(file, node, check(scale, factor));
      },
      ...stored({
        layoutAlign: v.picklist(['MIN', 'CENTER', 'MAX', 'STRETCH', 'INHERIT']),
        layoutGrow: v.picklist([0, 1]),
      }),
      ...stored({ gridChildHorizontalAlign: cellAlignment, gridChildVerticalAlign: cellAlignment }),
      gridRowSpan: span('gridRowSpan'),
      gridColumnSpan: span('gridColumnSpan'),
      gridRowAnchorIndex: { get: ({ props }) => props.gridCell?.[0] ?? -1 },
      gridColumnAnchorIndex: { get: ({ props }) => props.gridCell?.[1] ?? -1 },
      setGridChildPosition: (node, { file }, row, column) =>
        setPlacement(file, node, { gridCell: [check(index, row), check(index, column)] }),
      layoutPositioning: {
        get: ({ props }) => props.layoutPositioning,
        set(node, { file }, value): void {
          if (value === 'ABSOLUTE' && !isLaidOut(node.parent))
            throw new Error('Can only set layoutPositioning = ABSOLUTE if the parent node has layoutMode !== NONE');
          file.write(node, { layoutPositioning: check(v.picklist(['AUTO', 'ABSOLUTE']), value) });
        },
      },
    },
  ],
  [(type) => PAINTED_TYPES.includes(type) && type !== 'BOOLEAN_OPERATION', stored({ constraints }, { fixed: true })],
  [
    on(...FRAME_TYPES),
    stored({
      clipsContent: v.boolean(),
      layoutMode: v.picklist(['NONE', 'HORIZONTAL', 'VERTICAL', 'GRID']),
      gridRowCount: count,
      gridColumnCount: count,
      gridItemsPositioning: v.picklist(['MANUAL', 'ROW_AUTO_FLOW']),
      primaryAxisSizingMode: sizing,
      counterAxisSizingMode: sizing,
      primaryAxisAlignItems: alignment,
      counterAxisAlignItems: alignment,
      ...v.entriesFromList(['paddingLeft', 'paddingRight', 'paddingTop', 'paddingBottom'], size),
      itemSpacing: float,
      itemReverseZIndex: v.boolean(),
    }),
  ],
];
