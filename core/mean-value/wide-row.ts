import { WarpError } from '../errors.ts';
import type { Polygon } from './polygon.ts';
import { exactSum, over, plus, squareRoot, times, type Wide } from './wide.ts';

/** Nearer than this to the boundary of a polygon of size 1, a point is on it. Squares of less would underflow. */
const TOUCHING = 1e-140;
/** Where the weights cancel by more than this, even 32 digits leave too few. */
const MOST_SPREAD = 1e17;

/** The weights of one point in double-double arithmetic, for where doubles fall short, and on the boundary. */
export function wideRow({ vertices, outlines }: Polygon, x: number, y: number, row: Float64Array): void {
  row.fill(0);
  const radii: { x: Wide; y: Wide; length: Wide }[] = [];
  for (let i = 0; i < row.length; i++) {
    const [dx, dy] = [exactSum(vertices[2 * i], -x), exactSum(vertices[2 * i + 1], -y)];
    if (Math.abs(dx.high) + Math.abs(dy.high) < TOUCHING) {
      row[i] = 1;
      return;
    }
    radii.push({ x: dx, y: dy, length: squareRoot(plus(times(dx, dx), times(dy, dy))) });
  }

  const tangentSums = radii.map(() => exactSum(0, 0));
  for (const { first, size, sign } of outlines) {
    for (let from = first; from < first + size; from++) {
      const to = from + 1 < first + size ? from + 1 : first;
      const [a, b] = [radii[from], radii[to]];
      const ex = exactSum(vertices[2 * to], -vertices[2 * from]);
      const ey = exactSum(vertices[2 * to + 1], -vertices[2 * from + 1]);
      const nearer = a.length.high < b.length.high ? a : b;
      const cross = plus(times(nearer.x, ey), times(nearer.y, ex), -1);
      const dot = plus(times(a.x, b.x), times(a.y, b.y));
      if (dot.high < 0 && Math.abs(cross.high) < TOUCHING) {
        row[from] = over(b.length, plus(a.length, b.length)).high;
        row[to] = over(a.length, plus(a.length, b.length)).high;
        return;
      }
      const product = times(a.length, b.length);
      const tangent = dot.high >= 0 ? over(cross, plus(product, dot)) : over(plus(product, dot, -1), cross);
      tangentSums[from] = plus(tangentSums[from], tangent, sign);
      tangentSums[to] = plus(tangentSums[to], tangent, sign);
    }
  }

  const weights = tangentSums.map((sum, i) => over(sum, radii[i].length));
  const total = weights.reduce((sum, weight) => plus(sum, weight));
  weights.forEach((weight, i) => (row[i] = over(weight, total).high));
  if (!row.every((weight) => Math.abs(weight) < MOST_SPREAD)) {
    throw new WarpError(
      'A point has no mean value weights: it is too far from the polygon, or the polygon crosses itself.',
    );
  }
}
