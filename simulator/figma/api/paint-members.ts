import * as v from 'valibot';
import type { Effect, Paint } from '../../../core/artwork/paint.ts';
import { styleAt } from '../geometry/fonts.ts';
import type { Style } from '../model/file.ts';
import { resolvedModes } from '../model/modes.ts';
import { FRAME_TYPES, isFrame, isText, type Props, type SimNode, type VariableAlias } from '../model/node.ts';
import * as schemas from './schemas.ts';
import { check } from './schemas.ts';
import { commonValue, forbidden, isScene, LAYER_TYPES, on, PAINTED_TYPES, stored, unbindAssigned } from './seat.ts';
import type { Mixin, Property, Seat } from './seat.ts';
import { kindOf, MIXED } from './strict.ts';

const MOST_MITER_LIMIT = 16;

const BINDABLE = v.picklist([
  'opacity',
  'visible',
  'strokeWeight',
  'width',
  'height',
  'cornerRadius',
  'itemSpacing',
  'characters',
]);

export function without<Value extends object>(value: Value, ...keys: string[]): Value {
  return Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key))) as Value;
}

export function findStyle({ file }: Seat, id: unknown, type: Style['type']): Style {
  const style = file.styles.get(check(v.string(), id));
  if (style?.type !== type) throw new Error(`Cannot find a ${type.toLowerCase()} style with id "${String(id)}"`);
  return style;
}

/** Whether the writer is refused some values that a layer can hold, and report. */
const isChoosy = ({ plugin, file }: Seat): boolean => plugin !== null && !file.behaviours.takesAllItGives;

export function checkTaken(seat: Seat, paints: readonly Paint[]): void {
  if (isChoosy(seat) && paints.some((paint) => paint.type === 'IMAGE' && paint.imageHash === null))
    throw new Error('An image paint needs an image hash');
}

export function checkPaints(seat: Seat, value: unknown, isAsync: boolean): Paint[] {
  const paints = check(schemas.paints, value) as Paint[];
  checkTaken(seat, paints);
  if (seat.plugin && !isAsync && paints.some(({ type }) => type === 'PATTERN')) {
    throw new Error('Pattern paints can only be set with setFillsAsync or setStrokesAsync');
  }
  return paints;
}

/** The fills of each region or character. */
function fillParts(node: SimNode): Pick<Props, 'fills' | 'fillStyleId'>[] {
  const { props } = node;
  if (isText(node)) return props.characters.split('').map((_, i) => styleAt(props, i));
  return (props.network.regions ?? []).map(({ fills, fillStyleId = '' }) => (fills ? { fills, fillStyleId } : props));
}

/** Regions that agree with each other leave a vector reporting its own fills, even where none of them draws those. */
const reportedFill =
  (key: 'fills' | 'fillStyleId'): Property['get'] =>
  (node) => {
    const common = commonValue(
      fillParts(node).map((part) => part[key]),
      node.props[key],
    );
    return common === MIXED || isText(node) ? common : node.props[key];
  };

/** The layer's fills replace those of all its regions and characters. */
function writeFills(node: SimNode, { file }: Seat, fills: readonly Paint[], fillStyleId: string): void {
  const { network, characterStyles } = node.props;
  file.write(node, { fills, fillStyleId });
  if (network.regions?.some((region) => region.fills)) {
    file.write(node, {
      network: { ...network, regions: network.regions.map((region) => without(region, 'fills', 'fillStyleId')) },
    });
  }
  if (characterStyles.length > 0)
    file.write(node, { characterStyles: characterStyles.map((own) => without(own, 'fills', 'fillStyleId')) });
}

const keptStyle = ({ file }: Seat, id: string): string => (file.behaviours.assigningDetachesStyle ? '' : id);

const setFills =
  (isAsync: boolean) =>
  (node: SimNode, seat: Seat, value: unknown): void =>
    writeFills(node, seat, checkPaints(seat, value, isAsync), keptStyle(seat, node.props.fillStyleId));

const setStrokes =
  (isAsync: boolean) =>
  (node: SimNode, seat: Seat, value: unknown): void =>
    seat.file.write(node, {
      strokes: checkPaints(seat, value, isAsync),
      strokeStyleId: keptStyle(seat, node.props.strokeStyleId),
    });

function setEffects(node: SimNode, seat: Seat, value: unknown): void {
  const effects = check(schemas.effects, value) as Effect[];
  const takesSpread =
    seat.file.behaviours.spreadOnAnyLayer || isFrame(node) || node.type === 'RECTANGLE' || node.type === 'ELLIPSE';
  if (seat.plugin && !takesSpread && effects.some(({ spread }) => spread))
    throw new Error(`A ${node.type} node does not support shadow spread`);
  if (isChoosy(seat) && node.type === 'VECTOR' && effects.some(({ type }) => type === 'GLASS'))
    throw new Error('A VECTOR node does not support glass');
  seat.file.write(node, { effects, effectStyleId: keptStyle(seat, node.props.effectStyleId) });
}

const sideWeight = (side: number): Property => ({
  get: ({ props }) => props.sideWeights?.[side] ?? props.strokeWeight,
  set(node, { file }, value): void {
    const weights = (node.props.sideWeights ?? Array<number>(4).fill(node.props.strokeWeight)).with(
      side,
      check(schemas.size, value),
    );
    file.write(
      node,
      new Set(weights).size > 1 ? { sideWeights: weights } : { sideWeights: null, strokeWeight: weights[0] },
    );
  },
});

function boundVariables({ props }: SimNode): object {
  type Bindable = { boundVariables?: Record<string, VariableAlias>; gradientStops?: Bindable[] };
  const aliases = (item: Bindable): VariableAlias[] => [
    ...Object.values(item.boundVariables ?? {}),
    ...(item.gradientStops ?? []).flatMap(aliases),
  ];
  const lists = (['fills', 'strokes', 'effects'] as const).map(
    (key) => [key, (props[key] as readonly Bindable[]).flatMap(aliases)] as const,
  );
  return { ...props.boundVariables, ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)) };
}

/** Under `dynamic-page` these take the object itself, not its id. */
export function idOf(value: unknown, kind: 'Variable' | 'VariableCollection'): string {
  if (typeof value !== 'object' || value === null || kindOf(value) !== kind) throw new Error(`Expected a ${kind}`);
  return (value as { id: string }).id;
}

export const PAINT_MIXINS: Mixin[] = [
  [on(...LAYER_TYPES, 'STICKY'), stored({ opacity: schemas.fraction, blendMode: schemas.blendMode })],
  [
    on(...LAYER_TYPES),
    {
      ...stored({ isMask: v.boolean(), maskType: v.picklist(['ALPHA', 'VECTOR', 'LUMINANCE']) }, { fixed: true }),
      effects: { get: ({ props }) => props.effects, set: setEffects },
      effectStyleId: { get: ({ props }) => props.effectStyleId, set: forbidden('node.setEffectStyleIdAsync') },
      setEffectStyleIdAsync: (node, seat, id) =>
        seat.file.write(
          node,
          id === ''
            ? { effectStyleId: '' }
            : { effects: findStyle(seat, id, 'EFFECT').values, effectStyleId: id as string },
        ),
    },
  ],
  [
    on(...PAINTED_TYPES, 'SECTION', 'STICKY'),
    {
      fills: { get: reportedFill('fills'), set: setFills(false) },
      setFillsAsync: setFills(true),
      fillStyleId: { get: reportedFill('fillStyleId'), set: forbidden('node.setFillStyleIdAsync') },
      setFillStyleIdAsync: (node, seat, id) =>
        id === ''
          ? seat.file.write(node, { fillStyleId: '' })
          : writeFills(node, seat, findStyle(seat, id, 'PAINT').values as Paint[], id as string),
    },
  ],
  [
    on(...PAINTED_TYPES, 'SECTION'),
    {
      strokes: { get: ({ props }) => props.strokes, set: setStrokes(false) },
      setStrokesAsync: setStrokes(true),
      strokeStyleId: { get: ({ props }) => props.strokeStyleId, set: forbidden('node.setStrokeStyleIdAsync') },
      setStrokeStyleIdAsync: (node, seat, id) =>
        seat.file.write(
          node,
          id === ''
            ? { strokeStyleId: '' }
            : { strokes: findStyle(seat, id, 'PAINT').values as Paint[], strokeStyleId: id as string },
        ),
      strokeWeight: {
        get: ({ props }) => (props.sideWeights ? MIXED : props.strokeWeight),
        set(node, seat, value): void {
          seat.file.write(node, { strokeWeight: check(schemas.size, value), sideWeights: null });
          unbindAssigned(node, seat, 'strokeWeight');
        },
      },
      ...stored({ strokeAlign: v.picklist(['CENTER', 'INSIDE', 'OUTSIDE']), dashPattern: v.array(schemas.size) }),
    },
  ],
  [
    on(...PAINTED_TYPES),
    {
      strokeMiterLimit: {
        get: ({ props }) => props.strokeMiterLimit,
        set(node, seat, value): void {
          const most = isChoosy(seat) ? MOST_MITER_LIMIT : Infinity;
          seat.file.write(node, {
            strokeMiterLimit: check(v.pipe(schemas.float, v.minValue(1), v.maxValue(most)), value),
          });
        },
      },
      ...stored({
        variableWidthStrokeProperties: v.nullable(v.looseObject({ widthProfile: v.string() })),
      }),
      complexStrokeProperties: {
        get: ({ props }) => props.complexStrokeProperties,
        set(node, { file, plugin }, value): void {
          const stroke = check(v.looseObject({ type: v.picklist(['BASIC', 'DYNAMIC', 'BRUSH']) }), value);
          if (plugin && stroke.brushName === 'CUSTOM') throw new Error('Custom brushes cannot be set');
          if (plugin && stroke.type === 'BRUSH' && !plugin.loadedBrushes.has(stroke.brushType))
            throw new Error('Call figma.loadBrushesAsync first');
          file.write(node, { complexStrokeProperties: stroke });
        },
      },
    },
  ],
  [
    on('RECTANGLE', ...FRAME_TYPES),
    {
      strokeTopWeight: sideWeight(0),
      strokeRightWeight: sideWeight(1),
      strokeBottomWeight: sideWeight(2),
      strokeLeftWeight: sideWeight(3),
    },
  ],
  [
    isScene,
    {
      boundVariables: { get: boundVariables },
      resolvedVariableModes: { get: resolvedModes },
      setBoundVariable(node, { file }, name, variable): void {
        const field = check(BINDABLE, name);
        const alias = variable !== null && {
          [field]: { type: 'VARIABLE_ALIAS', id: idOf(variable, 'Variable') } as const,
        };
        file.write(node, { boundVariables: { ...without(node.props.boundVariables, field), ...alias } });
      },
    },
  ],
  [
    (type) => type !== 'DOCUMENT',
    {
      explicitVariableModes: { get: ({ props }) => props.explicitVariableModes },
      setExplicitVariableModeForCollection(node, { file }, collection, mode): void {
        const id = idOf(collection, 'VariableCollection');
        const modeId = check(v.picklist(file.collections.get(id)!.modes.map((known) => known.modeId)), mode);
        file.write(node, { explicitVariableModes: { ...node.props.explicitVariableModes, [id]: modeId } });
      },
      clearExplicitVariableModeForCollection: (node, { file }, collection) =>
        file.write(node, {
          explicitVariableModes: without(node.props.explicitVariableModes, idOf(collection, 'VariableCollection')),
        }),
    },
  ],
];
