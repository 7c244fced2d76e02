import type { Raster } from '../../artwork/paint.ts';
import type { Affine } from '../../geometry/affine.ts';
import type { Box } from '../../geometry/box.ts';
import { pixelsFor, scanMesh, type BentMesh } from './scan.ts';

export interface SourceImage {
  readonly pixels: Raster;
  /** What lies beyond them: more tiles, their edge drawn out, or nothing. */
  readonly beyond: 'tiles' | 'edge' | 'nothing';
  /** The only part to draw, in its pixels. */
  readonly crop?: Box;
  /** Whether each pixel is a square of one colour, as in pixel art. */
  readonly pixelated?: boolean;
}

const MOST_SAMPLES_ACROSS = 4;
/** The edges between squares are smoothed by this many samples each way. */
const PIXELATED_SAMPLES_ACROSS = 2;

/** A picture of a bent image, with `side` pixels along its longer side. */
export function resample(bent: BentMesh, source: SourceImage, artToPixels: Affine, side: number): Raster {
  const { width, height } = pixelsFor(bent.box, side);
  const data = new Uint8ClampedArray(4 * width * height);
  /** Red, green and blue times alpha, and alpha, summed over one pixel's samples. */
  const sum = new Float64Array(4);
  const fewest = source.pixelated ? PIXELATED_SAMPLES_ACROSS : 1;

  scanMesh(bent, artToPixels, { width, height }, ({ first, count, u, v, uRight, vRight, uDown, vDown }) => {
    const covered = Math.sqrt(Math.max(uRight ** 2 + vRight ** 2, uDown ** 2 + vDown ** 2));
    const across = Math.min(Math.max(Math.round(covered), fewest), MOST_SAMPLES_ACROSS);
    for (let pixel = 0; pixel < count; pixel++) {
      sum[0] = sum[1] = sum[2] = sum[3] = 0;
      for (let i = 0; i < across * across; i++) {
        const right = pixel + ((i % across) + 0.5) / across - 0.5;
        const down = (Math.floor(i / across) + 0.5) / across - 0.5;
        addSample(source, u + right * uRight + down * uDown, v + right * vRight + down * vDown, sum);
      }
      const at = 4 * (first + pixel);
      const alpha = sum[3] / (across * across);
      // In a fold, the clear part of one sheet must not wipe out the other.
      if (alpha + 0.5 < data[at + 3] || sum[3] === 0) continue;
      for (let channel = 0; channel < 3; channel++) data[at + channel] = sum[channel] / sum[3];
      data[at + 3] = alpha;
    }
  });
  return { width, height, data };
}

/** Bilinear unless pixelated, and weighted by alpha so that the colour of clear pixels does not bleed. */
function addSample({ pixels, beyond, crop, pixelated }: SourceImage, u: number, v: number, sum: Float64Array): void {
  const { width, height, data } = pixels;
  if (beyond === 'nothing' && (u < 0 || v < 0 || u > width || v > height)) return;
  if (crop && (u < crop.x || v < crop.y || u > crop.x + crop.width || v > crop.y + crop.height)) return;
  const wrap = beyond === 'tiles';
  const column = Math.floor(pixelated ? u : u - 0.5);
  const row = Math.floor(pixelated ? v : v - 0.5);
  const right = pixelated ? 0 : u - 0.5 - column;
  const down = pixelated ? 0 : v - 0.5 - row;
  for (let i = 0; i < (pixelated ? 1 : 4); i++) {
    const at = 4 * (confine(row + (i >> 1), height, wrap) * width + confine(column + (i & 1), width, wrap));
    const weight = (i & 1 ? right : 1 - right) * (i >> 1 ? down : 1 - down) * data[at + 3];
    sum[0] += weight * data[at];
    sum[1] += weight * data[at + 1];
    sum[2] += weight * data[at + 2];
    sum[3] += weight;
  }
}

function confine(index: number, count: number, wrap: boolean): number {
  return wrap ? ((index % count) + count) % count : Math.min(Math.max(index, 0), count - 1);
}
