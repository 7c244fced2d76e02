import type { Raster } from '../../../../core/artwork/paint.ts';
import type { Box } from '../../../../core/geometry/box.ts';
import type { PointMap } from '../../../../core/geometry/point-map.ts';

// Pictures here are opaque, on white. The resampling is not the product's, so that a mistake cannot hide in both.

/** The map is taken at points this many pixels apart. Between them the arch strays from a line by under 0.05 px. */
const CELL = 8;
/** Two samples each way leave no hole under a map that stretches by less than two. */
const SAMPLES = 2;
/** Of 255: what resampling twice, or drawing a gradient as an image, may change a channel by. */
const COLOUR_SLACK = 16;
const WHITE = 255;

/** Throws each pixel within the box to where the map takes it. Box and map are in pixels. */
export function resample({ width, height, data }: Raster, box: Box, map: PointMap): Raster {
  const [columns, rows] = [box.width, box.height].map((side) => Math.ceil(side / CELL) + 1);
  const lattice = new Float64Array(2 * columns * rows);
  for (let i = 0; i < columns * rows; i++)
    lattice.set([box.x + CELL * (i % columns), box.y + CELL * Math.floor(i / columns)], 2 * i);
  const moved = map(lattice);

  /** For each pixel: the sums of red, green and blue, and how many samples fell in it. */
  const sums = new Uint32Array(4 * width * height);
  for (let y = 0.5 / SAMPLES; y < box.height; y += 1 / SAMPLES) {
    const row = Math.floor(y / CELL);
    const v = y / CELL - row;
    for (let x = 0.5 / SAMPLES; x < box.width; x += 1 / SAMPLES) {
      const column = Math.floor(x / CELL);
      const [u, corner] = [x / CELL - column, 2 * (row * columns + column)];
      const toX = Math.floor(bilinear(moved, corner, 2 * columns, u, v));
      const toY = Math.floor(bilinear(moved, corner + 1, 2 * columns, u, v));
      if (toX < 0 || toX >= width || toY < 0 || toY >= height) continue;
      const from = 4 * (Math.floor(box.y + y) * width + Math.floor(box.x + x));
      const to = 4 * (toY * width + toX);
      for (let channel = 0; channel < 3; channel++) sums[to + channel] += data[from + channel];
      sums[to + 3]++;
    }
  }

  const result = new Uint8ClampedArray(sums.length).fill(WHITE);
  for (let at = 0; at < sums.length; at += 4) {
    for (let channel = 0; channel < 3 && sums[at + 3] > 0; channel++)
      result[at + channel] = sums[at + channel] / sums[at + 3];
  }
  return { width, height, data: result };
}

function bilinear(values: Float64Array, at: number, stride: number, u: number, v: number): number {
  const top = values[at] + u * (values[at + 2] - values[at]);
  const bottom = values[at + stride] + u * (values[at + stride + 2] - values[at + stride]);
  return top + v * (bottom - top);
}

/**
 * The pixels of either picture whose colour is found nowhere within `reach` pixels in the other, and their share of
 * those that are inked. Two blank pictures prove nothing, and differ wholly.
 */
export function differences(a: Raster, b: Raster, reach: number): { share: number; pixels: number[] } {
  const unmatched = new Set<number>();
  let inked = 0;
  for (let pixel = 0; pixel < a.width * a.height; pixel++) {
    if (!isInked(a, pixel) && !isInked(b, pixel)) continue;
    inked++;
    if (!isFoundNear(a, b, pixel, reach) || !isFoundNear(b, a, pixel, reach)) unmatched.add(pixel);
  }
  // Where two edges coincide, antialiasing leaves a seam one pixel wide. Only what fills a square of four counts.
  const square = [0, 1, a.width, a.width + 1];
  const isFilled = (corner: number): boolean => square.every((step) => unmatched.has(corner + step));
  const pixels = [...unmatched].filter((pixel) => square.some((step) => isFilled(pixel - step)));
  return { share: inked > 0 ? pixels.length / inked : 1, pixels };
}

const isInked = ({ data }: Raster, pixel: number): boolean =>
  Math.min(data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]) < WHITE - COLOUR_SLACK;

/** An edge blends the colours beside it, so any value between theirs counts as found. */
function isFoundNear(own: Raster, { width, height, data }: Raster, pixel: number, reach: number): boolean {
  const [x, y] = [pixel % width, Math.floor(pixel / width)];
  for (let channel = 0; channel < 3; channel++) {
    const value = own.data[4 * pixel + channel];
    if (Math.abs(value - data[4 * pixel + channel]) <= COLOUR_SLACK) continue;
    let [least, most] = [WHITE, 0];
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++) {
        const near = data[4 * (row * width + column) + channel];
        least = Math.min(least, near);
        most = Math.max(most, near);
      }
    }
    if (value < least - COLOUR_SLACK || value > most + COLOUR_SLACK) return false;
  }
  return true;
}
