import type { Color, GradientPaint } from './paint.ts';

/**
 * A gradient's colours over its own space, where a line runs from (0, ½) to (1, ½) and the other kinds centre on (½, ½)
 * with a radius of ½. It holds all that Figma, SVG and CSS can say of one.
 */
export interface Shading {
  readonly type: GradientPaint['type'];
  /** At least one, in order. */
  readonly stops: GradientPaint['gradientStops'];
  /** Without it, the end colours carry on. */
  readonly spread?: 'repeat' | 'reflect';
  /** The circle on which a radial gradient starts, if that is not its centre. */
  readonly focus?: { readonly x: number; readonly y: number; readonly radius: number };
  /** Without it, sRGB channels and alpha are mixed each on its own. */
  readonly mixing?: 'premultiplied' | 'linear-light';
}

/** Figma's angular gradient closes its circle: past the last stop it shades on to the first. */
export function shadingOf({ type, gradientStops }: GradientPaint): Shading {
  const stops = [...gradientStops].sort((a, b) => a.position - b.position);
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const gap = first.position + 1 - last.position;
  if (type !== 'GRADIENT_ANGULAR' || gap <= 0) return { type, stops };
  const color = mixColors(last.color, first.color, (1 - last.position) / gap);
  return { type, stops: [{ position: 0, color }, ...stops, { position: 1, color }] };
}

export function mixColors(from: Color, to: Color, share: number): Required<Color> {
  const mix = (start: number = 1, end: number = 1): number => start + (end - start) * share;
  return { r: mix(from.r, to.r), g: mix(from.g, to.g), b: mix(from.b, to.b), a: mix(from.a, to.a) };
}

/** How far along its stops the gradient is at a place, before any spread. Infinite where it paints nothing. */
export function positionAt({ type, focus }: Shading, x: number, y: number): number {
  if (type === 'GRADIENT_LINEAR') return x;
  const dx = x - 0.5;
  const dy = y - 0.5;
  if (type === 'GRADIENT_RADIAL') return focus ? conePosition(focus, x, y) : 2 * Math.sqrt(dx * dx + dy * dy);
  if (type === 'GRADIENT_DIAMOND') return 2 * (Math.abs(dx) + Math.abs(dy));
  const turn = Math.atan2(dy, dx) / (2 * Math.PI);
  return turn < 0 ? turn + 1 : turn;
}

/** Circles grow evenly from the focus to the rim, and the last of them to pass through a place colours it. */
function conePosition(focus: NonNullable<Shading['focus']>, x: number, y: number): number {
  const px = x - focus.x;
  const py = y - focus.y;
  const dx = 0.5 - focus.x;
  const dy = 0.5 - focus.y;
  const growth = 0.5 - focus.radius;
  // The roots of a·t² − 2b·t + c, in the form that survives a = 0, which is a focus on the rim.
  const a = dx * dx + dy * dy - growth * growth;
  const b = px * dx + py * dy + focus.radius * growth;
  const c = px * px + py * py - focus.radius * focus.radius;
  const q = b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
  const later = Math.max(q / a, c / q);
  const earlier = Math.min(q / a, c / q);
  if (later < Infinity && focus.radius + later * growth >= 0) return later;
  return earlier > -Infinity && focus.radius + earlier * growth >= 0 ? earlier : Infinity;
}
