import { plainRows } from './plain-rows.ts';
import { checkPairs, readPolygon, scalePairs } from './polygon.ts';
import { simdRows } from './simd-rows.ts';
import { wideRow } from './wide-row.ts';

/** A row whose rounding errors may be magnified more than this is done again with twice the digits. */
const MOST_MAGNIFICATION = 24;
/** So is one so near an edge that its small weights would lose more than three digits. */
const STEEPEST = 1000;
/** The slenderness from which a polygon is a sliver. */
const SLIVER = 8;

/**
 * The mean value coordinates of points anywhere in the plane: for each point, a row with a weight for each vertex.
 * A row's error is within 1e-14 of the sum of its |weights|.
 *
 * @param polygon The vertices as x,y pairs, in either winding.
 * @param points x,y pairs.
 * @param outlineSizes For a polygon of several outlines, how many vertices each has. One inside another is a hole.
 */
export function meanValueWeights(
  polygon: Float64Array,
  points: Float64Array,
  outlineSizes?: ArrayLike<number>,
): Float64Array {
  const shape = readPolygon(polygon, outlineSizes);
  checkPairs(points, 'points');
  const scaled = scalePairs(points, shape.scale);

  const count = polygon.length / 2;
  const rows = new Float64Array((count * points.length) / 2);
  const risks = new Float64Array(points.length);
  (simdRows(shape) ?? plainRows(shape))(scaled, rows, risks);
  // Seen end on, the cross products of a sliver's edges cancel as well, which the risks do not show.
  const limit = MOST_MAGNIFICATION * Math.min(1, Math.sqrt(SLIVER / shape.slenderness));
  for (let point = 0; point < points.length / 2; point++) {
    const spread = risks[2 * point];
    const steepest = risks[2 * point + 1];
    if (spread * (1 + steepest) <= limit) continue;
    const row = rows.subarray(point * count, (point + 1) * count);
    if (steepest <= STEEPEST && magnification(row, spread, steepest) <= limit) continue;
    wideRow(shape, scaled[2 * point], scaled[2 * point + 1], row);
  }
  return rows;
}

/**
 * Weights of mixed sign cancel in their total, by `spread`. Beside an edge, the cross product cancels by `steepest`;
 * but that error is common to the edge's two ends, so it counts only as far as other vertices have weight too.
 */
function magnification(row: Float64Array, spread: number, steepest: number): number {
  let [largest, second] = [0, 0];
  for (let i = 0; i < row.length; i++) {
    const size = Math.abs(row[i]);
    if (size <= second) continue;
    second = Math.min(size, largest);
    largest = Math.max(size, largest);
  }
  return spread + steepest * (spread - largest - second);
}
