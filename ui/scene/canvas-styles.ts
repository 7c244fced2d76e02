import type { Color } from '../../core/artwork/paint.ts';

/** In hex, which a canvas parses faster than any other form. */
export function cssColor({ r, g, b, a = 1 }: Color): string {
  const byte = (channel: number): string =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, '0');
  return `#${[r, g, b, ...(a < 1 ? [a] : [])].map(byte).join('')}`;
}

/** The modes that a canvas knows by another name, or has only something near to. */
const RENAMED_BLENDS: Record<string, GlobalCompositeOperation> = {
  NORMAL: 'source-over',
  PASS_THROUGH: 'source-over',
  LINEAR_DODGE: 'lighter',
  LINEAR_BURN: 'multiply',
};

export function canvasBlend(mode = 'NORMAL'): GlobalCompositeOperation {
  return RENAMED_BLENDS[mode] ?? (mode.toLowerCase().replace('_', '-') as GlobalCompositeOperation);
}
