import { colorGap, Ramp } from '../../artwork/ramp.ts';
import { positionAt, type Shading } from '../../artwork/shading.ts';
import { compose, invert, isInvertible, transformPacked, type Affine } from '../../geometry/affine.ts';
import type { InkSamples } from './samples.ts';

// The promise is 4 levels of 255 at 99% of a shape. A renderer's rounding takes up one level, and half of the share is
// kept back for the luck of sampling and for places that the warp enlarges.
const MOST_GAP = 3;
const MOST_WRONG = 0.005;

export interface PlacedGradient {
  readonly shading: Shading;
  /** From the gradient's own space to the art's. */
  readonly toArt: Affine;
  readonly opacity: number;
}

type Judged = Pick<InkSamples, 'points' | 'images' | 'weights'>;

/** For each sample, how far from its image an affine map puts it. */
export function missesOf({ points, images, weights }: Judged, fit: Affine): number[] {
  const fitted = transformPacked(fit, points);
  return weights.map((_, i) =>
    Math.sqrt((fitted[2 * i] - images[2 * i]) ** 2 + (fitted[2 * i + 1] - images[2 * i + 1]) ** 2),
  );
}

/**
 * Whether a gradient that is moved by `fit` shows the colours that the warp itself would bring. A hard stop is an edge,
 * and may be out of place by `slack` as the outline may.
 */
export function fitKeepsColors(gradient: PlacedGradient, samples: Judged, fit: Affine, slack: number): boolean {
  const { shading, toArt, opacity } = gradient;
  if (shading.stops.length < 2 || !isInvertible(compose(fit, toArt))) return true;
  const wanted = transformPacked(invert(toArt), samples.points);
  const shown = transformPacked(invert(compose(fit, toArt)), samples.images);
  const misses = missesOf(samples, fit);
  const ramp = new Ramp(shading);
  const { color } = ramp;
  let [wrong, all] = [0, 0];
  samples.weights.forEach((weight, i) => {
    all += weight;
    if (misses[i] <= slack) return;
    ramp.read(positionAt(shading, wanted[2 * i], wanted[2 * i + 1]), 0);
    const { 0: red, 1: green, 2: blue, 3: alpha } = color;
    ramp.read(positionAt(shading, shown[2 * i], shown[2 * i + 1]), 0);
    const gap = colorGap(red - color[0], green - color[1], blue - color[2], alpha - color[3]);
    if (opacity * gap > MOST_GAP) wrong += weight;
  });
  return wrong <= MOST_WRONG * all;
}
