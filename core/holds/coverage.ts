import type { Artwork } from '../artwork/artwork.ts';
import { shownLayers } from '../artwork/bounds.ts';
import { movingLayers } from '../artwork/modes.ts';
import type { Cage } from '../cage/cage.ts';
import { intersectBoxes, longerSide, padBox } from '../geometry/box.ts';
import { controlLength, pointAt } from '../geometry/cubic.ts';
import type { LayerModes } from '../settings.ts';
import { Fringe } from './fringe.ts';
import { curvesOf } from './held-layers.ts';

/** Art within this share of the cage's size only pokes out of a cage that was meant to hold it. */
const POKING = 0.05;
/** The share of the art's outlines, by length, that must lie farther out than that. */
const LEFT_OUT = 0.05;
const SAMPLES = 1000;
/** Of a layer's size: its outline lies on its own bounds only to within rounding. */
const ROUNDING = 1e-6;

/** Whether a cage leaves out a real part of the art that shows and is not Still. */
export function coversPart({ layers }: Artwork, cage: Cage, modes?: LayerModes): boolean {
  const fringe = new Fringe(cage, POKING);
  const curves = shownLayers(movingLayers(layers, modes)).flatMap(({ layer, box }) => {
    const shown = padBox(box, ROUNDING * longerSide(box));
    return curvesOf(layer).map((curve) => ({ curve, shown, length: controlLength(curve) }));
  });
  const step = curves.reduce((sum, { length }) => sum + length, 0) / SAMPLES;
  let [along, seen, outside] = [step / 2, 0, 0];
  for (const { curve, shown, length } of curves) {
    for (; along < length; along += step) {
      const { x, y } = pointAt(curve, along / length);
      if (!intersectBoxes(shown, { x, y, width: 0, height: 0 })) continue;
      seen++;
      if (fringe.share(x, y) === 0) outside++;
    }
    along -= length;
  }
  return outside > LEFT_OUT * seen;
}
