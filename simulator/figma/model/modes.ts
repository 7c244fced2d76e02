import type { Color, Effect, Paint } from '../../../core/artwork/paint.ts';
import type { FigmaFile } from './file.ts';
import type { Props, SimNode, VariableAlias } from './node.ts';

type Modes = Readonly<Record<string, string>>;
type Bound = { readonly boundVariables?: Readonly<Record<string, VariableAlias>> };

/** The bindable fields whose values follow their variables here. The rest are only stored. */
const RESOLVED_FIELDS = ['opacity', 'visible', 'strokeWeight', 'cornerRadius', 'characters'] as const;

/** The modes chosen on the node or above it, the nearest choice winning. */
export function resolvedModes(node: SimNode | null): Modes {
  return node ? { ...resolvedModes(node.parent), ...node.props.explicitVariableModes } : {};
}

/**
 * The node as it reads and draws where it stands, with the value that each of its variables has in its modes. The
 * stand-in is for looking at, and must not be written to. A variable with no value leaves the stored one.
 */
export function inItsModes(file: FigmaFile, node: SimNode): SimNode {
  if (file.variables.size === 0) return node;
  const { props } = node;
  const modes = resolvedModes(node);
  let resolvedAny = false;

  function valueOf(alias: VariableAlias | undefined): unknown {
    const variable = alias && file.variables.get(alias.id);
    if (!variable) return undefined;
    const [first] = file.collections.get(variable.collectionId)!.modes;
    const value = variable.valuesByMode[modes[variable.collectionId] ?? first.modeId];
    resolvedAny ||= value !== undefined;
    return value;
  }

  function coloured<Item extends object>(item: Item): Item {
    const value = valueOf((item as Bound).boundVariables?.color) as Color | undefined;
    if (!value) return item;
    const [r, g, b, a] = [value.r, value.g, value.b, value.a ?? 1].map(Math.fround);
    const isSolid = 'type' in item && item.type === 'SOLID';
    return { ...item, ...(isSolid ? { color: { r, g, b }, opacity: a } : { color: { r, g, b, a } }) };
  }

  const paint = (item: Paint): Paint =>
    'gradientStops' in item ? { ...item, gradientStops: item.gradientStops.map(coloured) } : coloured(item);
  const filled = <Part extends { readonly fills?: readonly Paint[] }>(part: Part): Part =>
    part.fills ? { ...part, fills: part.fills.map(paint) } : part;

  const values: Partial<Props> = {
    fills: props.fills.map(paint),
    strokes: props.strokes.map(paint),
    effects: props.effects.map<Effect>(coloured),
    characterStyles: props.characterStyles.map(filled),
    network: { ...props.network, regions: props.network.regions?.map(filled) },
  };
  for (const field of RESOLVED_FIELDS) {
    const value = valueOf(props.boundVariables[field]);
    // A variable gives an opacity in percent.
    if (value !== undefined) Object.assign(values, { [field]: field === 'opacity' ? Number(value) / 100 : value });
  }
  return resolvedAny ? { ...node, props: Object.assign(Object.create(props) as Props, values), derived: {} } : node;
}
