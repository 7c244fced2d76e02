import type { Layer } from '../../../core/artwork/artwork.ts';
import type { Network, Region } from '../../../core/artwork/network.ts';
import { sketchOf, topologyOf } from '../../../core/artwork/sketch.ts';
import { digest } from '../../../core/digest.ts';
import { shorten } from '../../../core/protocol/placing.ts';
import { membersOf, unmixed } from '../read/common.ts';
import { orElse, withStandIns } from '../refusals.ts';
import type { Print } from './mark.ts';

/** In pixels: less than any edit by hand, and more than rounding. */
const SHAPE_SLACK = 0.02;
const SIZE_SLACK = 0.002;

/** Where the parts of a vector's look hold its paints. */
export const FILLS_PART = 6;
export const STROKES_PART = 7;

/** A print, and the parts that its digests were made of. Prints are stored in files, so those must never change. */
export interface Examined {
  readonly print: Print;
  readonly lookParts?: readonly unknown[];
  /** All but the first, which is the network's topology. */
  readonly shapeParts?: readonly unknown[];
}

/** What Figma will not give is left out. `network` saves reading a vector's again. */
export function examine(node: SceneNode, kind: Layer['kind'], network?: Network): Examined {
  const look = readAnyhow(node, (read) => lookOf(read, kind));
  const { shapeParts, ...shape } = kind === 'group' ? ({} as Shape) : shapeOf(node, network);
  const print = { look: look ? digest(look.parts) : '', size: look?.size ?? 0, ...shape };
  return { print, lookParts: look?.parts, shapeParts };
}

function readAnyhow<Answer>(node: SceneNode, read: (node: SceneNode) => Answer): Answer | null {
  try {
    return read(node);
  } catch {
    return orElse(() => read(withStandIns(node)), null);
  }
}

function lookOf(node: SceneNode, kind: Layer['kind']): { parts: unknown[]; size: number } {
  const has = membersOf(node);
  const full = node as VectorNode;
  const effects = has.effects ? full.effects : [];
  const effectStyleId = effects.length > 0 ? full.effectStyleId : '';
  const bound = node.boundVariables ?? {};
  const look: unknown[] = [
    node.name,
    node.locked,
    bound.visible ? null : node.visible,
    has.opacity && [bound.opacity ? null : full.opacity, full.blendMode],
    has.isMask && full.isMask && full.maskType,
    styleOr(effectStyleId, () => effects.map(effectLook)),
  ];
  if (kind === 'group') return { parts: look, size: 0 };

  let size = effectStyleId ? 0 : effects.reduce((sum, effect) => sum + effectSize(effect), 0);
  if ('fills' in node) look.push(paintsLook(unmixed(node.fills, []), unmixed(node.fillStyleId, '')));
  if (node.type === 'VECTOR') {
    const { strokes } = node;
    if (strokes.length > 0) {
      const { dashPattern } = node;
      look.push(paintsLook(strokes, node.strokeStyleId), node.strokeAlign, node.strokeMiterLimit, dashPattern.length);
      size += dashPattern.reduce((sum, dash) => sum + dash, bound.strokeWeight ? 0 : unmixed(node.strokeWeight, 0));
    }
  } else if ('characters' in node) look.push(node.characters);
  return { parts: look, size: shorten([size])[0] };
}

type Shape = Pick<Print, 'shape' | 'extent'> & Pick<Examined, 'shapeParts'>;

/** The part of a print that writing a network changes. */
export const shapeOf = (node: SceneNode, network?: Network): Shape =>
  readAnyhow(node, (read) => readShape(read, network)) ?? {};

function readShape(node: SceneNode, given?: Network): Shape {
  if (node.type !== 'VECTOR') return { extent: shorten([node.width, node.height, 0, 0]) };
  const network = given ?? node.vectorNetwork;
  const { regions = [] } = network;
  const { x, y } = sketchOf(network);
  const shapeParts = [
    unmixed(node.cornerRadius, -1),
    unmixed(node.strokeCap, 'NONE'),
    unmixed(node.strokeJoin, 'MITER'),
    (regions.length > 1 || isRepainted(node, regions[0])) &&
      regions.map(({ fills = [], fillStyleId }) => paintsLook(fills, fillStyleId)),
  ];
  return {
    shapeParts,
    shape: digest([topologyOf(network), ...shapeParts]),
    extent: shorten([node.width, node.height, x, y]),
  };
}

/** Painting a vector's only region does not show in the layer's own fills. */
function isRepainted(node: VectorNode, region: Region | undefined): boolean {
  if (!region?.fills?.length) return false;
  return JSON.stringify(paintsLook(region.fills, '')) !== JSON.stringify(paintsLook(unmixed(node.fills, []), ''));
}

/** The scale tool scales strokes and effects with the box. Resizing leaves them alone. */
export function samePrint(then: Print, now: Print): boolean {
  const girth = ({ extent = [1, 1] }: Print): number => extent[0] + extent[1];
  const factors = [1, girth(now) / girth(then)];
  const sized = factors.some((factor) => Math.abs(now.size - then.size * factor) <= SIZE_SLACK * (1 + now.size));
  return then.look === now.look && sized && then.shape === now.shape && sameSketch(then, now);
}

/** Whether the points are where they were, but for a scaling with the box. */
export function sameSketch({ extent: then }: Pick<Print, 'extent'>, { extent: now }: Pick<Print, 'extent'>): boolean {
  if (!then || !now) return true;
  return [0, 1].every((axis) => {
    const [oldSide, side] = [then[axis], now[axis]];
    return Math.abs(then[axis + 2] * side - now[axis + 2] * oldSide) <= SHAPE_SLACK * Math.max(side, oldSide);
  });
}

/** A style or variable can change value with no edit to the layer. Only a style's key survives a change of file. */
const styleOr = (styleId: string | undefined, values: () => unknown): unknown =>
  styleId ? styleId.split(',')[0] : values();

const colourLook = ({ color, boundVariables }: { color: RGB; boundVariables?: { color?: VariableAlias } }): unknown =>
  boundVariables?.color ? 'bound' : [color.r, color.g, color.b, (color as RGBA).a];

export function paintsLook(paints: readonly object[], styleId: string | undefined): unknown {
  return styleOr(styleId, () =>
    (paints as Paint[]).map((paint) => {
      const { type, visible, blendMode, opacity } = paint;
      if (type === 'SOLID') return [visible, blendMode, colourLook(paint), paint.boundVariables?.color ? 1 : opacity];
      if ('gradientStops' in paint) {
        const stops = paint.gradientStops.map((stop) => [stop.position, colourLook(stop)]);
        return [type, visible, blendMode, opacity, paint.gradientTransform, stops];
      }
      return [type, visible, blendMode, opacity, type === 'IMAGE' && [paint.imageHash, paint.scaleMode, paint.filters]];
    }),
  );
}

function effectLook(effect: Effect): unknown {
  const shadow = effect.type === 'DROP_SHADOW' || effect.type === 'INNER_SHADOW';
  return [effect.type, effect.visible, shadow && colourLook(effect)];
}

function effectSize(effect: Effect): number {
  if (!('radius' in effect) || Object.keys(effect.boundVariables ?? {}).length > 0) return 0;
  return effect.radius + ('offset' in effect ? Math.abs(effect.offset.x) + 2 * Math.abs(effect.offset.y) : 0);
}
