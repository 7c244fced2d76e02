import { WarpError } from '../errors.ts';
import { boxAround, longerSide } from '../geometry/box.ts';
import { unpackPoints } from '../geometry/point.ts';
import { signedArea } from '../geometry/polygon.ts';
import { orientations } from './orientation.ts';

/** A checked polygon, scaled by a power of two to a size near 1: nothing overflows, and nothing is rounded. */
export interface Polygon {
  /** x,y pairs. */
  readonly vertices: Float64Array;
  readonly scale: number;
  /** Its size squared over the area of its largest outline: 1 for a square. */
  readonly slenderness: number;
  readonly outlines: readonly { readonly first: number; readonly size: number; readonly sign: number }[];
}

/**
 * Fills a row of weights for each point, given at the polygon's scale, and two risks that bound the row's error:
 * the sum of its |weights|, and the largest |tan(α / 2)| of an edge. On the boundary a row and its sum are not finite.
 */
export type WeighRows = (points: Float64Array, rows: Float64Array, risks: Float64Array) => void;

export function readPolygon(pairs: Float64Array, outlineSizes: ArrayLike<number> = [pairs.length / 2]): Polygon {
  checkPairs(pairs, 'polygon');
  const sizes = Array.from(outlineSizes);
  if (sizes.length === 0 || !sizes.every((size) => Number.isInteger(size) && size >= 3)) {
    throw new WarpError('A polygon needs at least three vertices in each outline.');
  }
  const total = sizes.reduce((sum, size) => sum + size);
  if (total !== pairs.length / 2) {
    throw new WarpError(`The outline sizes add up to ${total}, but the polygon has ${pairs.length / 2} vertices.`);
  }

  const box = boxAround(unpackPoints(pairs));
  const extent = box ? longerSide(box) : 1;
  const exponent = Math.round(Math.log2(extent));
  const scale = 2 ** -Math.max(-1000, Math.min(1000, exponent));
  const vertices = scalePairs(pairs, scale);
  let end = 0;
  const spans = sizes.map((size) => ({ first: (end += size) - size, size }));
  const rings = spans.map(({ first, size }) => unpackPoints(vertices.subarray(2 * first, 2 * (first + size))));
  const signs = orientations(rings);
  if (!signs.every((sign) => Math.abs(sign) === 1)) {
    throw new WarpError('An outline of the polygon encloses no area. Its vertices must not all lie on one line.');
  }
  const area = rings.reduce((most, ring) => Math.max(most, Math.abs(signedArea(ring))), 0);
  const slenderness = (extent * scale) ** 2 / area;
  return { vertices, scale, slenderness, outlines: spans.map((span, i) => ({ ...span, sign: signs[i] })) };
}

export function checkPairs(pairs: Float64Array, name: 'polygon' | 'points'): void {
  if (!Number.isInteger(pairs?.length / 2)) {
    throw new WarpError(`The ${name} must be a Float64Array of x,y pairs, with an even length.`);
  }
  for (let at = 0; at < pairs.length; at++) {
    if (!Number.isFinite(pairs[at])) throw new WarpError(`Entry ${at} of the ${name} is not a finite number.`);
  }
}

export function scalePairs(pairs: Float64Array, scale: number): Float64Array {
  const scaled = new Float64Array(pairs.length);
  for (let at = 0; at < pairs.length; at++) scaled[at] = pairs[at] * scale;
  return scaled;
}
