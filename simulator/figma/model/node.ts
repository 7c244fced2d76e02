import type { Network, StrokeCap, StrokeJoin } from '../../../core/artwork/network.ts';
import type { Effect, Paint } from '../../../core/artwork/paint.ts';
import { IDENTITY } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { Area } from '../geometry/contour.ts';

export interface FontName {
  readonly family: string;
  readonly style: string;
}

/** What may differ from one character of a text to the next. */
export interface CharacterStyle {
  fontName: FontName;
  fontSize: number;
  letterSpacing: { readonly value: number; readonly unit: 'PIXELS' | 'PERCENT' };
  textDecoration: 'NONE' | 'UNDERLINE' | 'STRIKETHROUGH';
  fills: readonly Paint[];
  fillStyleId: string;
}

export interface Repeat {
  readonly repeatType: 'LINEAR' | 'RADIAL';
  readonly count: number;
  readonly unitType: 'RELATIVE' | 'PIXELS';
  readonly offset: number;
  readonly axis?: 'HORIZONTAL' | 'VERTICAL';
}

export type Constraint = 'MIN' | 'CENTER' | 'MAX' | 'STRETCH' | 'SCALE';
export interface VariableAlias {
  readonly type: 'VARIABLE_ALIAS';
  readonly id: string;
}

const solid = (grey: number): Paint[] => [
  { type: 'SOLID', visible: true, opacity: 1, blendMode: 'NORMAL', color: { r: grey, g: grey, b: grey } },
];

const DEFAULTS = {
  name: '',
  visible: true,
  locked: false,
  expanded: true,
  /** To the nearest frame or page. Of a group's, only the axes count: its box follows its children. */
  transform: IDENTITY,
  width: 100,
  height: 100,
  opacity: 1,
  blendMode: 'PASS_THROUGH',
  isMask: false,
  maskType: 'ALPHA' as 'ALPHA' | 'VECTOR' | 'LUMINANCE',
  effects: [] as readonly Effect[],
  effectStyleId: '',
  fills: [] as readonly Paint[],
  fillStyleId: '',
  strokes: [] as readonly Paint[],
  strokeStyleId: '',
  strokeWeight: 1,
  /** Top, right, bottom and left, where they differ. */
  sideWeights: null as readonly number[] | null,
  strokeAlign: 'INSIDE' as 'CENTER' | 'INSIDE' | 'OUTSIDE',
  strokeCap: 'NONE' as StrokeCap,
  strokeJoin: 'MITER' as StrokeJoin,
  strokeMiterLimit: 4,
  dashPattern: [] as readonly number[],
  complexStrokeProperties: { type: 'BASIC' } as { readonly type: string; readonly brushName?: string },
  variableWidthStrokeProperties: { widthProfile: 'UNIFORM' } as { readonly widthProfile: string } | null,
  cornerRadius: 0,
  /** Clockwise from the top left, where they differ. */
  cornerRadii: null as readonly number[] | null,
  cornerSmoothing: 0,
  handleMirroring: 'NONE' as 'NONE' | 'ANGLE' | 'ANGLE_AND_LENGTH',
  network: { vertices: [], segments: [], regions: [] } as Network,
  arcData: { startingAngle: 0, endingAngle: Math.fround(2 * Math.PI), innerRadius: 0 },
  pointCount: 3,
  innerRadius: Math.fround(0.381966),
  booleanOperation: 'UNION' as 'UNION' | 'INTERSECT' | 'SUBTRACT' | 'EXCLUDE',
  transformModifiers: [] as readonly Repeat[],
  constraints: { horizontal: 'MIN', vertical: 'MIN' } as { horizontal: Constraint; vertical: Constraint },
  clipsContent: false,
  layoutMode: 'NONE' as 'NONE' | 'HORIZONTAL' | 'VERTICAL' | 'GRID',
  gridRowCount: 1,
  gridColumnCount: 1,
  gridItemsPositioning: 'MANUAL' as 'MANUAL' | 'ROW_AUTO_FLOW',
  /** Row and column, for a child of a grid. */
  gridCell: null as readonly number[] | null,
  gridRowSpan: 1,
  gridColumnSpan: 1,
  gridChildHorizontalAlign: 'AUTO' as 'AUTO' | 'MIN' | 'CENTER' | 'MAX',
  gridChildVerticalAlign: 'AUTO' as 'AUTO' | 'MIN' | 'CENTER' | 'MAX',
  primaryAxisSizingMode: 'AUTO' as 'FIXED' | 'AUTO',
  counterAxisSizingMode: 'FIXED' as 'FIXED' | 'AUTO',
  primaryAxisAlignItems: 'MIN' as 'MIN' | 'CENTER' | 'MAX',
  counterAxisAlignItems: 'MIN' as 'MIN' | 'CENTER' | 'MAX',
  paddingLeft: 0,
  paddingRight: 0,
  paddingTop: 0,
  paddingBottom: 0,
  itemSpacing: 0,
  itemReverseZIndex: false,
  layoutPositioning: 'AUTO' as 'AUTO' | 'ABSOLUTE',
  layoutAlign: 'INHERIT',
  layoutGrow: 0,
  minWidth: null as number | null,
  maxWidth: null as number | null,
  minHeight: null as number | null,
  maxHeight: null as number | null,
  characters: '',
  /** For each character, how it departs from the layer's own style. */
  characterStyles: [] as readonly Partial<CharacterStyle>[],
  fontName: { family: 'Inter', style: 'Regular' } as FontName,
  fontSize: 12,
  letterSpacing: { value: 0, unit: 'PERCENT' } as CharacterStyle['letterSpacing'],
  textDecoration: 'NONE' as CharacterStyle['textDecoration'],
  textAlignHorizontal: 'LEFT' as 'LEFT' | 'CENTER' | 'RIGHT',
  textAutoResize: 'WIDTH_AND_HEIGHT' as 'NONE' | 'WIDTH_AND_HEIGHT' | 'HEIGHT',
  autoRename: true,
  textPathStartData: { segment: 0, position: 0 },
  boundVariables: {} as Readonly<Record<string, VariableAlias>>,
  explicitVariableModes: {} as Readonly<Record<string, string>>,
  relaunchData: {} as Readonly<Record<string, string>>,
};

/** Values are replaced, never changed in place. Each shared plugin data entry is a property, `data/namespace/key`. */
export type Props = typeof DEFAULTS & { [entry: `data/${string}`]: unknown };

/** A layer, a page or the document. Only `FigmaFile` changes one. */
export interface SimNode {
  readonly id: string;
  readonly type: string;
  /** Inherits from the type's defaults, or from the props of `source`: its own properties are its overrides. */
  readonly props: Props;
  /** For an instance, its component. For a layer inside one, the layer of the component that it mirrors. */
  readonly source?: SimNode;
  readonly isMirror?: boolean;
  parent: SimNode | null;
  children: SimNode[];
  /** What was worked out from the node and its children, dropped when either changes. */
  derived: { box?: Box; areas?: readonly Area[] };
}

const SHAPE = { fills: solid(Math.fround(0.85)) };
const FRAME = { fills: solid(1) };
const PEN = { strokes: solid(0), strokeAlign: 'CENTER' } as const;
const TEXT = { fills: solid(0), strokeAlign: 'OUTSIDE' } as const;
const BY_TYPE: Record<string, Partial<Props>> = {
  RECTANGLE: { ...SHAPE, name: 'Rectangle' },
  ELLIPSE: { ...SHAPE, name: 'Ellipse' },
  POLYGON: { ...SHAPE, name: 'Polygon' },
  STAR: { ...SHAPE, name: 'Star', pointCount: 5 },
  BOOLEAN_OPERATION: SHAPE,
  LINE: { ...PEN, name: 'Line', height: 0 },
  VECTOR: { ...PEN, name: 'Vector' },
  TEXT: { ...TEXT, name: 'Text', width: 0, height: 15 },
  TEXT_PATH: { ...TEXT, name: 'Text' },
  GROUP: { name: 'Group' },
  TRANSFORM_GROUP: { name: 'Repeat group' },
  FRAME: { ...FRAME, name: 'Frame', clipsContent: true },
  COMPONENT: { ...FRAME, name: 'Component' },
  COMPONENT_SET: { name: 'Component' },
};

const defaultsByType = new Map<string, Props>();

export function defaultProps(type: string): Props {
  if (!defaultsByType.has(type)) {
    const defaults = { ...DEFAULTS, ...BY_TYPE[type] };
    Object.values(defaults).forEach(deepFreeze);
    defaultsByType.set(type, defaults);
  }
  return defaultsByType.get(type)!;
}

export function deepFreeze<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  // Freezing each point of a network would take longer than all the rest of writing it.
  for (const key in value) (key === 'vertices' || key === 'segments' ? Object.freeze : deepFreeze)(value[key]);
  return Object.freeze(value);
}

/** The properties, inherited ones included, in which `props` departs from `base`. */
export function departures(props: Props, base: Props): Partial<Props> {
  const found: Record<string, unknown> = {};
  for (const key in props) {
    const value = props[key as keyof Props];
    if (value !== base[key as keyof Props]) found[key] = value;
  }
  return found as Partial<Props>;
}

export const GROUP_TYPES = ['GROUP', 'BOOLEAN_OPERATION', 'TRANSFORM_GROUP'];
export const FRAME_TYPES = ['FRAME', 'COMPONENT', 'COMPONENT_SET', 'INSTANCE', 'SLOT'];
export const TEXT_TYPES = ['TEXT', 'TEXT_PATH'];

/** Groups and booleans have no space of their own: their children's transforms skip them. */
export const isGroup = (node: SimNode): boolean => GROUP_TYPES.includes(node.type);
export const isFrame = (node: SimNode): boolean => FRAME_TYPES.includes(node.type);
export const isText = (node: SimNode): boolean => TEXT_TYPES.includes(node.type);

/** The node itself or its nearest ancestor that passes the test. */
export function closest(node: SimNode | null, test: (node: SimNode) => boolean): SimNode | null {
  while (node && !test(node)) node = node.parent;
  return node;
}

export const pageOf = (node: SimNode): SimNode | null => closest(node, ({ type }) => type === 'PAGE');
export const isRemoved = (node: SimNode): boolean => !closest(node, ({ type }) => type === 'DOCUMENT');

/** The node and all below it, parents first. */
export function subtree(node: SimNode, found: SimNode[] = []): SimNode[] {
  found.push(node);
  for (const child of node.children) subtree(child, found);
  return found;
}
