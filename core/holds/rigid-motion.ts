import { compose, IDENTITY, translation, type Affine } from '../geometry/affine.ts';
import { boxAround, longerSide } from '../geometry/box.ts';
import { controlLength, pointAt, type Cubic } from '../geometry/cubic.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { packPoints, type Point } from '../geometry/point.ts';

const SAMPLES = 48;
/** Of the body's size, or in the art's units for a body of none: the step that tells which way the warp turns a place. */
const ASIDE = 0.01;
/** A warp that moves no sample by this share of the step leaves the body exactly where it is. */
const AT_REST = 1e-9;

/** Places spread evenly along a body's curves. Each is three x,y pairs: itself, a step right and a step down. */
export function bodySamples(curves: readonly Cubic[]): Float64Array {
  if (curves.length === 0) return new Float64Array(0);
  const lengths = curves.map(controlLength);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const places: Point[] = [];
  for (let i = 0, curve = 0, passed = 0; i < SAMPLES; i++) {
    const along = ((i + 0.5) * total) / SAMPLES;
    while (curve < curves.length - 1 && passed + lengths[curve] < along) passed += lengths[curve++];
    places.push(pointAt(curves[curve], (along - passed) / lengths[curve] || 0));
  }
  const step = ASIDE * (longerSide(boxAround(places)!) || 1);
  return packPoints(
    places.flatMap(({ x, y }) => [
      { x, y },
      { x: x + step, y },
      { x, y: y + step },
    ]),
  );
}

/**
 * The move and turn that best take a body's samples to their images, by least squares. It mirrors only where the warp
 * itself turns most of the body over, so a smile that would be bent into a frown is not flipped.
 */
export function rigidMotion(samples: ArrayLike<number>, images: ArrayLike<number>): Affine {
  const count = samples.length / 2;
  let [fromX, fromY, toX, toY, facing, farthest] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < samples.length; i += 2) {
    fromX += samples[i] / count;
    fromY += samples[i + 1] / count;
    toX += images[i] / count;
    toY += images[i + 1] / count;
    farthest = Math.max(farthest, Math.abs(images[i] - samples[i]), Math.abs(images[i + 1] - samples[i + 1]));
    if (i % 6 > 0) continue;
    const leg = (at: number): number => images[i + at] - images[i + (at % 2)];
    facing += Math.sign(leg(2) * leg(5) - leg(3) * leg(4));
  }
  if (!(farthest > AT_REST * (samples[2] - samples[0]))) return IDENTITY;

  const flip = facing < 0 ? -1 : 1;
  let [along, across] = [0, 0];
  for (let i = 0; i < samples.length; i += 2) {
    const [x, y] = [samples[i] - fromX, flip * (samples[i + 1] - fromY)];
    const [u, v] = [images[i] - toX, images[i + 1] - toY];
    along += x * u + y * v;
    across += x * v - y * u;
  }
  const angle = Math.atan2(across, along);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return compose([cos, sin, -flip * sin, flip * cos, toX, toY], translation(-fromX, -fromY));
}

/** How a rigid body with these curves moves under a warp. */
export function motionUnder(map: PointMap, curves: readonly Cubic[]): Affine {
  const { confines } = map;
  if (confines && !curves.some((curve) => confines.touches(curve))) return IDENTITY;
  const samples = bodySamples(curves);
  return rigidMotion(samples, map(samples));
}
