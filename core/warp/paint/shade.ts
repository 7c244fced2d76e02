import type { Size } from '../../artwork/paint-layout.ts';
import type { Raster } from '../../artwork/paint.ts';
import { colorGap, Ramp } from '../../artwork/ramp.ts';
import { positionAt, type Shading } from '../../artwork/shading.ts';
import type { Affine } from '../../geometry/affine.ts';
import { pixelsFor, scanMesh, type BentMesh } from './scan.ts';

/** Pixels along the longer side of the first, trial picture. */
const TRIAL_SIDE = 64;
/**
 * By how many levels of 255 neighbouring pixels may differ: nearly all of them by so few that the picture is right
 * even if it is enlarged without smoothing, and none by so many that it blurs an edge.
 */
const MOST_STEP = { usual: 4, usualShare: 0.98, any: 16 };
/** A picture that is drawn again gets this much more than it seems to need, so that it is seldom drawn a third time. */
const SPARE = 1.15;

/**
 * A picture of a bent gradient, with as few pixels as its colours allow: a soft one needs a few hundred a side, and
 * one with a hard edge takes `finest`. Beyond the mesh, the nearest colour carries on.
 */
export function shadeMesh(bent: BentMesh, shading: Shading, artToGradient: Affine, finest: number): Raster {
  const ramp = new Ramp(shading);
  for (let side = Math.min(TRIAL_SIDE, finest), before = Infinity; ;) {
    const size = pixelsFor(bent.box, side);
    const positions = findPositions(bent, shading, artToGradient, size);
    const raster = colorIn(positions, ramp, size);
    const excess = side < finest ? coarseness(raster, positions) : 0;
    if (excess <= 1) return spreadColors(raster, positions);
    // Steps that have hardly shrunk with the pixels are those of a hard edge.
    side = excess > 0.8 * before && excess > SPARE ? finest : Math.min(Math.ceil(SPARE * side * excess), finest);
    before = excess;
  }
}

/** For each pixel, its position along the gradient, or NaN beyond the mesh. */
function findPositions(bent: BentMesh, shading: Shading, artToGradient: Affine, size: Size): Float32Array {
  const positions = new Float32Array(size.width * size.height).fill(NaN);
  scanMesh(bent, artToGradient, size, ({ first, count, u, v, uRight, vRight }) => {
    for (let i = 0; i < count; i++) positions[first + i] = positionAt(shading, u + i * uRight, v + i * vRight);
  });
  return positions;
}

function colorIn(positions: Float32Array, ramp: Ramp, { width, height }: Size): Raster {
  const data = new Uint8ClampedArray(4 * positions.length);
  const { color } = ramp;
  const last = positions.length - 1;
  for (let at = 0; at <= last; at++) {
    const here = positions[at];
    if (Number.isNaN(here)) continue;
    const across = pace(positions[Math.max(at - 1, 0)], here, positions[Math.min(at + 1, last)]);
    const down = pace(positions[Math.max(at - width, 0)], here, positions[Math.min(at + width, last)]);
    ramp.read(here, Math.max(across, down) / 2);
    const uncover = 255 / color[3];
    data[4 * at] = color[0] * uncover;
    data[4 * at + 1] = color[1] * uncover;
    data[4 * at + 2] = color[2] * uncover;
    data[4 * at + 3] = color[3];
  }
  return { width, height, data };
}

/** The change of position over one pixel. The smaller side tells it, since the other may lie across a jump. */
function pace(before: number, here: number, after: number): number {
  const change = Math.min(Math.abs(here - before), Math.abs(after - here));
  return change < Infinity ? change : 0;
}

/** How many times finer a picture would have to be for its steps to pass. */
function coarseness({ width, data }: Raster, positions: Float32Array): number {
  const step = (a: number, b: number): number => {
    if (Number.isNaN(positions[a]) || Number.isNaN(positions[b])) return 0;
    const coverA = data[4 * a + 3] / 255;
    const coverB = data[4 * b + 3] / 255;
    return colorGap(
      data[4 * a] * coverA - data[4 * b] * coverB,
      data[4 * a + 1] * coverA - data[4 * b + 1] * coverB,
      data[4 * a + 2] * coverA - data[4 * b + 2] * coverB,
      data[4 * a + 3] - data[4 * b + 3],
    );
  };
  const counts = new Uint32Array(256);
  let all = 0;
  for (let at = 0; at < positions.length; at++) {
    if (Number.isNaN(positions[at])) continue;
    counts[Math.round(Math.max(at >= width ? step(at - width, at) : 0, at % width > 0 ? step(at - 1, at) : 0))]++;
    all++;
  }
  let [usual, largest, seen] = [0, 0, 0];
  counts.forEach((count, level) => {
    if (seen < MOST_STEP.usualShare * all) usual = level;
    if (count > 0) largest = level;
    seen += count;
  });
  return Math.max(usual / MOST_STEP.usual, largest / MOST_STEP.any);
}

/** With no clear pixels beside the shape, its edge cannot fade when the picture is shrunk, nor a miter run off it. */
function spreadColors(raster: Raster, positions: Float32Array): Raster {
  const { width, height, data } = raster;
  const pixels = new Uint32Array(data.buffer);
  const gaps = new Uint16Array(pixels.length);
  for (let at = 0; at < gaps.length; at++) if (Number.isNaN(positions[at])) gaps[at] = width + height;
  // One sweep from the top left and one from the bottom right.
  for (const step of [1, -1]) {
    for (let row = 0, at = step > 0 ? 0 : gaps.length - 1; row < height; row++) {
      for (let column = 0; column < width; column++, at += step) {
        if (gaps[at] === 0) continue;
        const before = column > 0 ? at - step : at;
        const above = row > 0 ? at - step * width : at;
        const nearer = gaps[before] < gaps[above] ? before : above;
        if (gaps[nearer] + 1 >= gaps[at]) continue;
        gaps[at] = gaps[nearer] + 1;
        pixels[at] = pixels[nearer];
      }
    }
  }
  return raster;
}
