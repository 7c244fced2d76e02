import type { Color } from './paint.ts';
import { mixColors, type Shading } from './shading.ts';

/** Other ways of mixing are spelled out in this many plain steps between stops, which is within a level of them. */
const MIXING_STEPS = 256;
/** For a pixel that a stop runs through. Eight shades make the edge of a hard stop smooth. */
const SAMPLES_ACROSS_STOP = 8;

/** Looks up a gradient's colours by position. It is quickest when each position is near the one before. */
export class Ramp {
  /** The answer of the last call: red, green and blue times alpha, and alpha, each from 0 to 255. */
  readonly color: Float64Array = new Float64Array(4);
  /** The stops, between two more at minus and plus infinity. */
  private readonly positions: Float64Array;
  /** Four to a stop, from 0 to 255, not premultiplied. */
  private readonly channels: Float64Array;
  private readonly spread: Shading['spread'];
  /** The stop at or before the last position. */
  private stop = 0;

  constructor(shading: Shading) {
    const stops = plainStops(shading);
    const colors = [stops[0], ...stops, stops[stops.length - 1]].map(({ color }) => color);
    this.positions = Float64Array.from([-Infinity, ...stops.map(({ position }) => position), Infinity]);
    this.channels = Float64Array.from(colors.flatMap(({ r, g, b, a = 1 }) => [255 * r, 255 * g, 255 * b, 255 * a]));
    this.spread = shading.spread;
  }

  /** Sets `color` to the mean over the positions within `reach` of this one. */
  read(position: number, reach: number): void {
    const { color, positions } = this;
    color[0] = color[1] = color[2] = color[3] = 0;
    if (!Number.isFinite(position)) return;
    const place = this.seek(position);
    const wraps = this.spread === 'repeat' && (place < reach || place + reach > 1);
    if (!wraps && place - reach >= positions[this.stop] && place + reach <= positions[this.stop + 1]) {
      return this.add(place, 1);
    }
    for (let i = 0.5; i < SAMPLES_ACROSS_STOP; i++) {
      this.add(this.seek(position + reach * ((2 * i) / SAMPLES_ACROSS_STOP - 1)), 1 / SAMPLES_ACROSS_STOP);
    }
  }

  /** Applies the spread, and moves `stop` to the place that results. */
  private seek(position: number): number {
    const { positions, spread } = this;
    let place = position;
    if (spread === 'repeat') place -= Math.floor(position);
    else if (spread) place = Math.abs(position - 2 * Math.round(position / 2));
    while (place < positions[this.stop]) this.stop--;
    while (place >= positions[this.stop + 1]) this.stop++;
    return place;
  }

  private add(place: number, weight: number): void {
    const { color, positions, channels, stop } = this;
    const share = stop === 0 ? 0 : (place - positions[stop]) / (positions[stop + 1] - positions[stop]);
    const at = 4 * stop;
    const alpha = weight * (channels[at + 3] + share * (channels[at + 7] - channels[at + 3]));
    const cover = alpha / 255;
    color[0] += cover * (channels[at] + share * (channels[at + 4] - channels[at]));
    color[1] += cover * (channels[at + 1] + share * (channels[at + 5] - channels[at + 1]));
    color[2] += cover * (channels[at + 2] + share * (channels[at + 6] - channels[at + 2]));
    color[3] += alpha;
  }
}

function plainStops({ stops, mixing }: Shading): Shading['stops'] {
  if (!mixing) return stops;
  const mix = mixing === 'premultiplied' ? mixPremultiplied : mixLight;
  const steps = stops.slice(1).flatMap((to, i) =>
    Array.from({ length: MIXING_STEPS + 1 }, (_, step) => ({
      position: stops[i].position + ((to.position - stops[i].position) * step) / MIXING_STEPS,
      color: mix(stops[i].color, to.color, step / MIXING_STEPS),
    })),
  );
  return [stops[0], ...steps];
}

function mixPremultiplied(from: Color, to: Color, share: number): Color {
  const { a } = mixColors(from, to, share);
  return { ...mixColors(from, to, a > 0 ? (share * (to.a ?? 1)) / a : share), a };
}

function mixLight(from: Color, to: Color, share: number): Color {
  const each = ({ r, g, b, a }: Color, curve: (channel: number) => number): Color => ({
    r: curve(r),
    g: curve(g),
    b: curve(b),
    a,
  });
  // The transfer curve of sRGB (IEC 61966-2-1), and its inverse.
  const toLight = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const toValue = (light: number): number => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
  return each(mixColors(each(from, toLight), each(to, toLight), share), toValue);
}

/** How far apart two premultiplied colours can look, over any backdrop, given their differences. */
export const colorGap = (red: number, green: number, blue: number, alpha: number): number =>
  Math.max(Math.max(red, green, blue, alpha, 0) - Math.min(alpha, 0), Math.max(alpha, 0) - Math.min(red, green, blue));
