import type { Effect } from '../../../core/artwork/paint.ts';
import { padBox, type Box } from '../../../core/geometry/box.ts';
import { hex, tag, type Definitions } from './definitions.ts';

const DRAWN = ['DROP_SHADOW', 'INNER_SHADOW', 'LAYER_BLUR'];

export const drawnEffects = (effects: readonly Effect[]): Effect[] =>
  effects.filter(({ type, visible }) => visible !== false && DRAWN.includes(type));

/** How far beyond a layer its effects show. */
export function effectsReach(effects: readonly Effect[]): number {
  return drawnEffects(effects).reduce(
    (sum, { radius = 0, spread = 0, offset }) =>
      sum + 1.5 * radius + Math.abs(spread) + Math.hypot(offset?.x ?? 0, offset?.y ?? 0),
    0,
  );
}

/** A filter for the shadows and layer blurs of content that lies within `box`. Figma's radius is two deviations. */
export function effectsFilter(effects: readonly Effect[], box: Box, definitions: Definitions): string {
  const shadow = (
    { type, radius = 0, spread = 0, offset, color = { r: 0, g: 0, b: 0 } }: Effect,
    i: number,
  ): string => {
    const inner = type === 'INNER_SHADOW';
    return [
      tag('feOffset', { in: 'SourceAlpha', dx: offset?.x, dy: offset?.y }),
      spread
        ? tag('feMorphology', { operator: spread > 0 === inner ? 'erode' : 'dilate', radius: Math.abs(spread) })
        : '',
      tag('feGaussianBlur', { stdDeviation: radius / 2, result: 'shape' }),
      inner ? tag('feComposite', { in: 'SourceAlpha', in2: 'shape', operator: 'out', result: 'shape' }) : '',
      tag('feFlood', { 'flood-color': hex(color), 'flood-opacity': color.a }),
      tag('feComposite', { in2: 'shape', operator: 'in', result: `${type}${i}` }),
    ].join('');
  };
  const ofType = (wanted: string): Effect[] => effects.filter(({ type }) => type === wanted);
  const merged = (type: string): string =>
    ofType(type)
      .map((_, i) => tag('feMergeNode', { in: `${type}${i}` }))
      .join('');
  const steps = [
    ...ofType('DROP_SHADOW').map(shadow),
    ...ofType('INNER_SHADOW').map(shadow),
    tag('feMerge', {}, merged('DROP_SHADOW') + tag('feMergeNode', { in: 'SourceGraphic' }) + merged('INNER_SHADOW')),
    ...ofType('LAYER_BLUR').map(({ radius = 0 }) => tag('feGaussianBlur', { stdDeviation: radius / 2 })),
  ];
  const region = { filterUnits: 'userSpaceOnUse', ...padBox(box, effectsReach(effects)) };
  return definitions.add('filter', { ...region, 'color-interpolation-filters': 'sRGB' }, steps.join(''));
}
