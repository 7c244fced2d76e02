import type { Effect } from '../../core/artwork/paint.ts';
import { transformOffset } from '../../core/geometry/affine.ts';
import { ZERO } from '../../core/geometry/point.ts';
import { cssColor } from './canvas-styles.ts';
import type { NodeLook } from './scene.ts';
import { flood, lay, withTwin, zoomOf, type Context, type Sheet, type Surface } from './surface.ts';

const PLAIN = { globalAlpha: 1, globalCompositeOperation: 'source-over' } as const;
/** Figma ignores the opacity of a fill in deciding where to blur; each doubling here brings faint ink nearer to solid. */
const DOUBLINGS = 5;

const ofType = (effects: readonly Effect[], type: string): Effect[] => effects.filter((effect) => effect.type === type);

/** Figma's radius is twice the Gaussian's deviation, as a canvas's shadow blur is. */
const blurFilter = (surface: Surface, { radius = 0 }: Effect): string => `blur(${(radius * zoomOf(surface)) / 2}px)`;

/** Lays a node's sheet on its surface, with its shadows, blur, opacity and blend mode. */
export function layWithEffects(sheet: Sheet, surface: Surface, { effects, blend }: NodeLook, opacity: number): void {
  const [blur] = ofType(effects, 'LAYER_BLUR');
  const look = {
    globalAlpha: opacity,
    globalCompositeOperation: blend,
    filter: blur ? blurFilter(sheet, blur) : 'none',
  };
  for (const effect of ofType(effects, 'INNER_SHADOW')) drawInnerShadow(sheet, effect);
  const shadows = ofType(effects, 'DROP_SHADOW');
  if (shadows.length === 0) return lay(sheet, surface, look);
  withTwin(sheet, (whole) => {
    const content = { ...sheet, x: 0, y: 0 };
    for (const effect of shadows) layShadow(content, whole, effect, PLAIN);
    lay(content, whole, PLAIN);
    lay({ ...whole, x: sheet.x, y: sheet.y }, surface, look);
  });
}

/** Lays only the shadow of a sheet: the sheet itself goes off the left edge, and the shadow is cast back from there. */
function layShadow(sheet: Sheet, surface: Surface, effect: Effect, look: Partial<Context>): void {
  const offset = transformOffset(sheet.toPixels, effect.offset ?? ZERO);
  const shadow = {
    shadowColor: cssColor(effect.color ?? { r: 0, g: 0, b: 0 }),
    shadowBlur: (effect.radius ?? 0) * zoomOf(sheet),
    shadowOffsetX: offset.x + sheet.width,
    shadowOffsetY: offset.y,
  };
  lay(sheet, surface, { ...look, ...shadow }, sheet.width);
}

/** The shadow that everything outside the shape casts on it. */
function drawInnerShadow(sheet: Sheet, effect: Effect): void {
  withTwin(sheet, (outside) => {
    flood(outside);
    lay({ ...sheet, x: 0, y: 0 }, outside, { globalCompositeOperation: 'destination-out' });
    layShadow(outside, sheet, effect, { globalAlpha: 1, globalCompositeOperation: 'source-atop' });
  });
}

/** Blurs what is on the surface already, wherever the sheet has ink. */
export function drawBackgroundBlur(sheet: Sheet, surface: Surface, effects: readonly Effect[]): void {
  const [blur] = ofType(effects, 'BACKGROUND_BLUR');
  if (!blur) return;
  withTwin(sheet, (pane) => {
    lay({ ...sheet, x: 0, y: 0 }, pane, PLAIN);
    for (let i = 0; i < DOUBLINGS; i++) lay(pane, pane, { globalCompositeOperation: 'lighter' });
    const placed = { ...pane, x: sheet.x, y: sheet.y };
    withTwin(sheet, (blurred) => {
      lay({ ...surface, x: -sheet.x, y: -sheet.y }, blurred, { filter: blurFilter(sheet, blur) });
      lay(placed, surface, { globalAlpha: 1, globalCompositeOperation: 'destination-out' });
      lay(blurred, pane, { globalCompositeOperation: 'source-in' });
    });
    lay(placed, surface, { globalAlpha: 1, globalCompositeOperation: 'lighter' });
  });
}
