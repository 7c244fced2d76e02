import type { Style } from '../css/style.ts';
import { parseLength } from '../css/values.ts';
import type { TextSpan } from '../scene/text-spans.ts';
import { isVertical } from './characters.ts';
import type { Lettering, Setting } from './lettering.ts';

// Few fonts state their baselines, and the specifications leave the rest open. The shares here are Chromium's.

/** How far above the alphabetic baseline another lies, or undefined for a word that names none. */
function namedHeight(baseline: string, { font, size }: Pick<Setting, 'font' | 'size'>): number | undefined {
  switch (baseline) {
    case 'alphabetic':
      return 0;
    case 'before-edge':
    case 'text-before-edge':
      return size * font.ascent;
    case 'hanging':
      return size * font.ascent * 0.8;
    case 'mathematical':
      return size * font.ascent * 0.5;
    case 'central':
      return (size * (font.ascent - font.descent)) / 2;
    case 'middle':
      return (size * font.xHeight) / 2;
    case 'ideographic':
    case 'after-edge':
    case 'text-after-edge':
      return -size * font.descent;
    default:
      return undefined;
  }
}

export const heightOf = (baseline: string, setting: Pick<Setting, 'font' | 'size'>): number =>
  namedHeight(baseline, setting) ?? 0;

function dominantBaseline(style: Style, text: Style): string {
  const stated = style.keyword('dominant-baseline');
  const above = style.declaring('dominant-baseline').parent;
  if (['no-change', 'reset-size', 'use-script'].includes(stated) && above) return dominantBaseline(above, text);
  if (stated !== '' && stated !== 'auto') return stated;
  return isVertical(text) && text.keyword('text-orientation') !== 'sideways' ? 'central' : 'alphabetic';
}

function baselineShift(style: Style, { font, size }: Pick<Setting, 'font' | 'size'>): number {
  const shift = style.keyword('baseline-shift');
  const halfLine = (size * (font.ascent + font.descent)) / 2;
  return shift === 'super' ? halfLine : shift === 'sub' ? -halfLine : (parseLength(shift, style.fontSize, style) ?? 0);
}

const offsets = new WeakMap<readonly TextSpan[], number>();

/** How far across the line the alphabetic baseline of the innermost of some nested spans lies. */
export function baselineOffset(spans: readonly TextSpan[], lettering: Lettering): number {
  let offset = offsets.get(spans);
  if (offset !== undefined) return offset;
  const { style } = spans[spans.length - 1];
  const setting = lettering.primary(style);
  offset =
    namedHeight(style.keyword('alignment-baseline'), setting) ??
    heightOf(dominantBaseline(style, spans[0].style), setting);
  for (const span of spans) offset -= baselineShift(span.style, lettering.primary(span.style));
  offsets.set(spans, offset);
  return offset;
}
