import type { Layer, Stroke, VectorLayer } from '../../../core/artwork/artwork.ts';
import type { Paint as ArtPaint } from '../../../core/artwork/paint.ts';
import { BINDABLE_FIELDS, carriedBy } from '../carried.ts';
import { loadModes, setMode } from '../modes.ts';
import { membersOf } from '../read/common.ts';
import { hasRegionFills } from '../read/vector.ts';
import { isTaken, orElse, twice } from '../refusals.ts';
import { importShaders, without } from './paints.ts';

const USUAL_CONSTRAINTS: Constraints = { horizontal: 'MIN', vertical: 'MIN' };
/** Figma reports greater ones, but may not take them. */
const MOST_MITER_LIMIT = 16;

/** The properties that Figma would not take. */
type Refused = Set<string>;

/**
 * Sets everything but geometry, each property on its own: what Figma refuses, or what lies in a library that this user
 * lacks, is added to `refused` and costs nothing else. Returns the layer with the fills that it was given in the end.
 *
 * One write can undo another, so the order matters. Assigning a value may detach its style or variable, and so those are
 * bound afterwards. Assigning fills, caps or joins overwrites those of the regions and vertices, and so the network follows.
 */
export async function writeStyle<Written extends Layer>(
  node: SceneNode,
  layer: Written,
  refused: Refused,
): Promise<Written> {
  const { constraints = USUAL_CONSTRAINTS } = carriedBy(layer);
  assign(node, { name: layer.name, visible: layer.visible, locked: layer.locked }, refused);
  const has = membersOf(node);
  const full = node as VectorNode;
  if (has.opacity) assign(full, { opacity: layer.opacity, blendMode: layer.blendMode as BlendMode }, refused);
  if (has.constraints) assign(full, { constraints }, refused);
  if (has.isMask) {
    assign(full, layer.mask ? { isMask: true, maskType: layer.mask } : { isMask: false }, refused);
    if (layer.effects.length > 0 || orElse(() => full.effects.length, 1) > 0) await writeEffects(full, layer, refused);
  }
  const fill = layer.kind === 'vector' && (await writePaints(node as VectorNode, layer, refused));
  await writeVariables(node, layer, refused);
  return fill ? { ...layer, ...fill } : layer;
}

/** Each write costs Figma an undo record and an event, so only what differs is set. */
function assign<Node extends SceneNode>(node: Node, values: Partial<Node>, refused: Refused): void {
  for (const field in values) {
    const wanted = values[field]!;
    const now = orElse(() => node[field], undefined);
    if (now === wanted || (typeof now === 'object' && JSON.stringify(now) === JSON.stringify(wanted))) continue;
    try {
      twice(() => (node[field] = wanted));
    } catch {
      refused.add(field);
    }
  }
}

/** Writes a list of paints or effects, or as many of them as Figma takes, and returns those. */
async function writeList<Item>(
  items: readonly Item[],
  write: (items: readonly Item[]) => unknown,
): Promise<readonly Item[] | null> {
  if (await isTaken(() => write(items))) return items;
  let taken: Item[] | null = (await isTaken(() => write([]))) ? [] : null;
  for (const item of items) {
    const more: Item[] = [...(taken ?? []), item];
    if (await isTaken(() => write(more))) taken = more;
  }
  return taken;
}

/** Whether setting a list detaches its style is not known, so the style is detached first and bound again afterwards. */
async function writeStyledList<Item>(
  node: SceneNode,
  use: 'fill' | 'stroke' | 'effect',
  list: { items: readonly Item[]; styleId: string | undefined; write(items: readonly Item[]): unknown },
  refused: Refused,
): Promise<{ items: readonly Item[]; styleId?: string }> {
  const { items, styleId, write } = list;
  const styled = node as VectorNode;
  const property = `${use}StyleId` as const;
  const bind = (id: string): Promise<boolean> =>
    isTaken(() => {
      if (use === 'effect') return styled.setEffectStyleIdAsync(id);
      return use === 'fill' ? styled.setFillStyleIdAsync(id) : styled.setStrokeStyleIdAsync(id);
    });
  if (orElse(() => styled[property], '') && !(await bind(''))) refused.add(property);
  const taken = await writeList(items, write);
  if (styleId && (await bind(styleId))) return { items, styleId };
  if (styleId) refused.add(property);
  if (taken !== items) refused.add(`${use}s`);
  return { items: taken ?? items };
}

async function writeEffects(node: SceneNode & BlendMixin, layer: Layer, refused: Refused): Promise<void> {
  const effects = layer.effects as Effect[];
  await importShaders(effects.flatMap((effect) => (effect.type === 'SHADER' ? [effect.id] : [])));
  const items = effects.map((effect) => (effect.type === 'SHADER' ? without(effect, 'propertyMetadata') : effect));
  function write(whole: readonly Effect[]): void {
    try {
      twice(() => (node.effects = whole));
    } catch {
      // Figma documents that only boxes and ellipses accept a spread, and is reported to refuse noise with a blend mode.
      node.effects = whole.map((effect) => {
        if (effect.type === 'NOISE') return without(effect, 'blendMode');
        return 'spread' in effect && effect.spread ? without(effect, 'spread') : effect;
      });
    }
  }
  await writeStyledList(node, 'effect', { items, styleId: carriedBy(layer).effectStyleId, write }, refused);
}

const needsLoading = (paints: readonly ArtPaint[]): boolean => paints.some((paint) => paint.type === 'PATTERN');

async function writePaints(
  node: VectorNode,
  layer: VectorLayer,
  refused: Refused,
): Promise<Pick<VectorLayer, 'fills' | 'fillStyleId'>> {
  const { fills, fillStyleId, stroke } = layer;
  const setFills = (paints: readonly ArtPaint[]): unknown =>
    needsLoading(paints) ? node.setFillsAsync(paints as Paint[]) : (node.fills = paints as Paint[]);
  const setStrokes = (paints: readonly ArtPaint[]): unknown =>
    needsLoading(paints) ? node.setStrokesAsync(paints as Paint[]) : (node.strokes = paints as Paint[]);
  const fill = await writeStyledList(node, 'fill', { items: fills, styleId: fillStyleId, write: setFills }, refused);
  await writeStyledList(
    node,
    'stroke',
    { items: stroke?.paints ?? [], styleId: stroke?.styleId, write: setStrokes },
    refused,
  );
  // Whatever radius a corner keeps stands on its vertex.
  assign(node, { cornerRadius: 0 }, refused);
  if (stroke) await writeStroke(node, layer, stroke, refused);
  else assign(node, { strokeCap: 'NONE', strokeJoin: 'MITER' }, refused);
  return { fills: fill.items, fillStyleId: fill.styleId };
}

async function writeStroke(node: VectorNode, layer: VectorLayer, stroke: Stroke, refused: Refused): Promise<void> {
  const { brush, widthProfile, cloned } = carriedBy(layer);
  const { width: strokeWeight, align: strokeAlign, cap: strokeCap, join: strokeJoin } = stroke;
  const { miterLimit: strokeMiterLimit, dashes: dashPattern } = stroke;
  assign(node, { strokeWeight, strokeAlign, strokeCap, strokeJoin, strokeMiterLimit, dashPattern }, refused);
  if (refused.has('strokeMiterLimit'))
    assign(node, { strokeMiterLimit: Math.min(strokeMiterLimit, MOST_MITER_LIMIT) }, refused);
  if (!cloned && (brush || orElse(() => node.complexStrokeProperties.type, 'BASIC') !== 'BASIC')) {
    const taken = await isTaken(async () => {
      if (brush?.type === 'BRUSH') await figma.loadBrushesAsync(brush.brushType);
      node.complexStrokeProperties = brush ?? { type: 'BASIC' };
    });
    if (!taken) refused.add('brush');
  }
  const profile = orElse(() => node.variableWidthStrokeProperties?.widthProfile, undefined) ?? 'UNIFORM';
  if (!widthProfile && profile !== 'UNIFORM')
    assign(node, { variableWidthStrokeProperties: { widthProfile: 'UNIFORM' } }, refused);
}

export const needsRestoring = (layer: VectorLayer): boolean => !!(layer.fillStyleId || carriedBy(layer).widthProfile);

/** Sets again what a new network may have reset: the regions' style, and the profile that lies along the path. */
export async function restoreAfterNetwork(node: VectorNode, layer: VectorLayer): Promise<void> {
  const { widthProfile } = carriedBy(layer);
  const { fillStyleId, network } = layer;
  if (fillStyleId && !hasRegionFills(network) && orElse(() => node.fillStyleId, '') !== fillStyleId) {
    await node.setFillStyleIdAsync(fillStyleId);
  }
  if (widthProfile && layer.stroke) node.variableWidthStrokeProperties = widthProfile;
}

async function writeVariables(node: SceneNode, layer: Layer, refused: Refused): Promise<void> {
  const { variables = {}, modes = {} } = carriedBy(layer);
  const bound = orElse(() => node.boundVariables, undefined) ?? {};
  for (const field of BINDABLE_FIELDS) {
    // A copy's stroke is never written, and so keeps its own binding.
    if (field === 'strokeWeight' && layer.kind === 'rigid') continue;
    const id = field !== 'strokeWeight' || (layer.kind === 'vector' && layer.stroke) ? variables[field] : undefined;
    if (bound[field]?.id === id) continue;
    const taken = await isTaken(async () => {
      const variable = id && (await figma.variables.getVariableByIdAsync(id));
      if (variable) node.setBoundVariable(field, variable);
      else node.setBoundVariable(field, null);
    });
    if (!taken) refused.add('variables');
  }
  const chosen = orElse(() => node.explicitVariableModes, {} as typeof modes);
  const all = { ...chosen, ...modes };
  for (const id in all) {
    if (chosen[id] === modes[id]) continue;
    await loadModes({ [id]: all[id] });
    if (!setMode(node, id, modes[id])) refused.add('variableModes');
  }
}
