import type { Layer, VectorLayer } from '../../../core/artwork/artwork.ts';
import type { Paint as ArtPaint } from '../../../core/artwork/paint.ts';
import { digest } from '../../../core/digest.ts';
import { BINDABLE_FIELDS, carriedBy } from '../carried.ts';
import { hasRegionFills } from '../read/vector.ts';
import { importShaders, without } from './paints.ts';

const USUAL_CONSTRAINTS: Constraints = { horizontal: 'MIN', vertical: 'MIN' };

/** A digest of all that `writeStyle` sets. */
export function styleOf(layer: Layer): string {
  const { name, visible, locked, opacity, blendMode, effects, mask, carried } = layer;
  const paints = layer.kind === 'vector' && [
    layer.fills,
    layer.fillStyleId,
    layer.stroke && Object.values(without(layer.stroke, 'outline')),
    // Regions that had fills of their own get the layer's back only when those are set again.
    hasRegionFills(layer.network),
  ];
  return digest([name, visible, locked, opacity, blendMode, effects, mask, carried, paints]);
}

/**
 * Sets everything but geometry. A style, variable or brush can be out of reach, in a library that this user lacks:
 * the layer then keeps the plain values, and the answer is false.
 */
export async function writeStyle(node: SceneNode, layer: Layer): Promise<boolean> {
  const { constraints = USUAL_CONSTRAINTS, effectStyleId = '' } = carriedBy(layer);
  const extras: (() => Promise<void>)[] = [];
  assign(node, { name: layer.name, visible: layer.visible, locked: layer.locked });
  if ('opacity' in node) assign(node, { opacity: layer.opacity, blendMode: layer.blendMode as BlendMode });
  if ('constraints' in node) assign(node, { constraints });
  if ('isMask' in node) {
    assign(node, layer.mask ? { isMask: true, maskType: layer.mask } : { isMask: false });
    if (layer.effects.length > 0 || node.effects.length > 0) {
      if (node.effectStyleId) await node.setEffectStyleIdAsync('');
      await writeEffects(node, layer.effects as Effect[]);
      if (effectStyleId) extras.push(() => node.setEffectStyleIdAsync(effectStyleId));
    }
  }
  if (layer.kind === 'vector') extras.push(...(await writePaints(node as VectorNode, layer)));
  if (layer.kind !== 'rigid') extras.push(...variableWrites(node, layer));

  let complete = true;
  for (const extra of extras) await extra().catch(() => (complete = false));
  return complete;
}

/** Each write costs Figma an undo record and an event, so only what differs is set. */
function assign<Node extends SceneNode>(node: Node, values: Partial<Node>): void {
  for (const field of Object.keys(values) as (keyof Node)[]) {
    const [now, wanted] = [node[field], values[field]!];
    if (now !== wanted && (typeof now !== 'object' || JSON.stringify(now) !== JSON.stringify(wanted))) {
      node[field] = wanted;
    }
  }
}

async function writeEffects(node: BlendMixin, effects: readonly Effect[]): Promise<void> {
  await importShaders(effects.flatMap((effect) => (effect.type === 'SHADER' ? [effect.id] : [])));
  const whole = effects.map((effect) => (effect.type === 'SHADER' ? without(effect, 'propertyMetadata') : effect));
  try {
    node.effects = whole;
  } catch (error) {
    // Figma documents that only boxes and ellipses accept a spread, and is reported to refuse noise with a blend mode.
    const modest = whole.map((effect) => {
      if (effect.type === 'NOISE') return without(effect, 'blendMode');
      return 'spread' in effect && effect.spread ? without(effect, 'spread') : effect;
    });
    if (modest.every((effect, i) => effect === whole[i])) throw error;
    node.effects = modest;
  }
}

const needsLoading = (paints: readonly ArtPaint[]): boolean => paints.some((paint) => paint.type === 'PATTERN');

/** Whether setting paints detaches a style is not known, so styles are detached first and bound again afterwards. */
async function writePaints(node: VectorNode, layer: VectorLayer): Promise<(() => Promise<void>)[]> {
  const { fills, fillStyleId, stroke } = layer;
  const { brush, widthProfile = null, cloned } = carriedBy(layer);
  const strokes = stroke?.paints ?? [];
  const extras: (() => Promise<void>)[] = [];

  if (node.fillStyleId) await node.setFillStyleIdAsync('');
  if (needsLoading(fills)) await node.setFillsAsync(fills as Paint[]);
  else node.fills = fills as Paint[];
  if (fillStyleId) extras.push(() => node.setFillStyleIdAsync(fillStyleId));

  if (node.strokeStyleId) await node.setStrokeStyleIdAsync('');
  if (needsLoading(strokes)) await node.setStrokesAsync(strokes as Paint[]);
  else node.strokes = strokes as Paint[];
  // The network comes with its corners baked.
  assign(node, { cornerRadius: 0 });
  if (!stroke) return extras;

  const { styleId } = stroke;
  if (styleId) extras.push(() => node.setStrokeStyleIdAsync(styleId));
  assign(node, {
    strokeWeight: stroke.width,
    strokeAlign: stroke.align,
    strokeCap: stroke.cap,
    strokeJoin: stroke.join,
    strokeMiterLimit: stroke.miterLimit,
    dashPattern: stroke.dashes,
  });
  if (!cloned && (brush || node.complexStrokeProperties.type !== 'BASIC')) {
    extras.push(async () => {
      if (brush?.type === 'BRUSH') await figma.loadBrushesAsync(brush.brushType);
      node.complexStrokeProperties = brush ?? { type: 'BASIC' };
    });
  }
  if (!widthProfile && (node.variableWidthStrokeProperties?.widthProfile ?? 'UNIFORM') !== 'UNIFORM') {
    node.variableWidthStrokeProperties = { widthProfile: 'UNIFORM' };
  }
  return extras;
}

/** Sets again what a new network may have reset: the profile that lies along the path, and the regions' style. */
export async function restoreAfterNetwork(node: VectorNode, layer: VectorLayer, styled: boolean): Promise<void> {
  const { widthProfile } = carriedBy(layer);
  const { fillStyleId, network } = layer;
  if (styled && fillStyleId && node.fillStyleId !== fillStyleId && !hasRegionFills(network)) {
    await node.setFillStyleIdAsync(fillStyleId);
  }
  if (widthProfile && layer.stroke) assign(node, { variableWidthStrokeProperties: widthProfile });
}

function variableWrites(node: SceneNode, layer: Layer): (() => Promise<void>)[] {
  const { variables = {}, modes = {} } = carriedBy(layer);
  const [bound, chosen] = [node.boundVariables ?? {}, node.explicitVariableModes];
  const wanted = { ...variables, ...(!(layer.kind === 'vector' && layer.stroke) && { strokeWeight: undefined }) };
  const fields = BINDABLE_FIELDS.filter((field) => bound[field]?.id !== wanted[field]);
  const collections = Object.keys({ ...chosen, ...modes }).filter((id) => chosen[id] !== modes[id]);
  return [
    ...fields.map((field) => async (): Promise<void> => {
      const id = wanted[field];
      const variable = id && (await figma.variables.getVariableByIdAsync(id));
      if (variable) node.setBoundVariable(field, variable);
      else node.setBoundVariable(field, null);
    }),
    ...collections.map((id) => async (): Promise<void> => {
      const collection = await figma.variables.getVariableCollectionByIdAsync(id);
      if (collection && modes[id]) node.setExplicitVariableModeForCollection(collection, modes[id]);
      else if (collection) node.clearExplicitVariableModeForCollection(collection);
    }),
  ];
}
