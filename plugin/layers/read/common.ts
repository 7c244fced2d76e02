import type { Layer, VectorLayer } from '../../../core/artwork/artwork.ts';
import type { Effect, Paint } from '../../../core/artwork/paint.ts';
import type { Writable } from '../../../core/writable.ts';
import { carriedBy, type Carried } from '../carried.ts';
import type { Common, Source } from './part.ts';

/** `figma.mixed` is a symbol, and must never reach a message. */
export const unmixed = <Value>(value: Value, otherwise: Exclude<Value, symbol>): Exclude<Value, symbol> =>
  typeof value === 'symbol' ? otherwise : (value as Exclude<Value, symbol>);

const isEmpty = (record: object): boolean => Object.keys(record).length === 0;

export function readCommon(node: SceneNode): Common {
  const has = membersOf(node);
  const layer = node as VectorNode;
  const effects: readonly Effect[] = has.effects ? layer.effects : [];
  const common: Writable<Common> = {
    name: node.name,
    visible: node.visible,
    locked: node.locked,
    opacity: has.opacity ? layer.opacity : 1,
    blendMode: has.blendMode ? layer.blendMode : 'PASS_THROUGH',
    effects,
  };
  if (has.isMask && layer.isMask) common.mask = layer.maskType;
  const effectStyleId = effects.length > 0 && layer.effectStyleId;
  const variables = boundFields(node);
  const modes = node.explicitVariableModes;
  if (effectStyleId || variables || !isEmpty(modes)) {
    common.carried = {
      ...(effectStyleId && { effectStyleId }),
      ...(variables && { variables }),
      ...(!isEmpty(modes) && { modes }),
    };
  }
  return common;
}

const OPTIONAL_MEMBERS = ['effects', 'opacity', 'blendMode', 'isMask', 'constraints'] as const;
type Members = Readonly<Record<(typeof OPTIONAL_MEMBERS)[number], boolean>>;
const membersByType = new Map<string, Members>();

/** Which members a layer has depends only on its type, so Figma is asked once for each. */
export function membersOf(node: SceneNode): Members {
  const { type } = node;
  let members = membersByType.get(type);
  if (!members) {
    members = Object.assign({}, ...OPTIONAL_MEMBERS.map((name) => ({ [name]: name in node }))) as Members;
    membersByType.set(type, members);
  }
  return members;
}

function boundFields(node: SceneNode): Carried['variables'] {
  const { visible, opacity, strokeWeight, strokeTopWeight } = node.boundVariables ?? {};
  // A rectangle or frame reports its stroke's variable side by side.
  const weight = strokeWeight ?? strokeTopWeight;
  if (!visible && !opacity && !weight) return undefined;
  return {
    ...(visible && { visible: visible.id }),
    ...(opacity && { opacity: opacity.id }),
    ...(weight && { strokeWeight: weight.id }),
  };
}

export const carrying = (common: Common, more: Carried): Common =>
  isEmpty(more) ? common : { ...common, carried: { ...common.carried, ...more } };

/** A boolean has no constraints of its own, and follows its operands'. */
export function constraintsOf(node: SceneNode): Constraints | null {
  if (node.type === 'BOOLEAN_OPERATION') return node.children.length > 0 ? constraintsOf(node.children[0]) : null;
  return membersOf(node).constraints ? (node as ConstraintMixin).constraints : null;
}

export function constrained(layer: Layer, constraints: Constraints | null): Layer {
  const usual = !constraints || (constraints.horizontal === 'MIN' && constraints.vertical === 'MIN');
  return usual || layer.kind === 'group' ? layer : { ...layer, carried: { ...carriedBy(layer), constraints } };
}

export type Fill = Pick<VectorLayer, 'fills' | 'fillStyleId'>;

export const fillOf = (fills: readonly Paint[], fillStyleId?: string): Fill =>
  fillStyleId ? { fills, fillStyleId } : { fills };

/** For a node with one fill throughout. */
export const readFill = (node: MinimalFillsMixin): Fill =>
  fillOf(unmixed(node.fills, []), unmixed(node.fillStyleId, ''));

const UNBENT_PAINTS: Record<string, string> = { VIDEO: 'video', PATTERN: 'pattern', SHADER: 'shader' };

/** Notes whatever is kept on a bent layer but cannot follow it. */
export function noteLimits(
  { fills, stroke, network: { regions = [] } }: Omit<VectorLayer, 'key'>,
  messages: string[],
): void {
  noteUnbent(fills, messages);
  if (stroke) noteUnbent(stroke.paints, messages);
  for (let i = 0; i < regions.length; i++) if (regions[i].fills) noteUnbent(regions[i].fills!, messages);
}

function noteUnbent(paints: readonly Paint[], messages: string[]): void {
  for (let i = 0; i < paints.length; i++) {
    const kind = UNBENT_PAINTS[paints[i].type];
    if (kind && paints[i].visible !== false)
      messages.push(`Its shape bends, but Figma cannot bend the ${kind} that paints it.`);
  }
}

export function noteSpread({ node, common: { effects }, note }: Source): void {
  if (effects.length === 0 || !effects.some(({ spread, visible }) => spread && visible !== false)) return;
  if (node.type === 'RECTANGLE' || node.type === 'ELLIPSE' || 'clipsContent' in node) {
    note('Its shadow is kept, but Figma spreads shadows only on rectangles, ellipses and frames, not on a bent shape.');
  }
}
