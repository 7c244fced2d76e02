import type { Polygon, WeighRows } from './polygon.ts';

/**
 * Mean value weights, w = (tan(α₋ / 2) + tan(α₊ / 2)) / r, in O(n) and without trigonometry.
 *
 * Where the two tangents cancel by three bits or more, their sum is taken from the angle α₋ + α₊ between the vertex's neighbours, as in
 * Fuda and Hormann's formula (8), through tan a + tan b = tan(a + b) · (1 − tan a · tan b). Small weights then keep
 * their relative accuracy.
 */
export function plainRows({ vertices, outlines }: Polygon): WeighRows {
  const count = vertices.length / 2;
  const radii = new Float64Array(count);

  function halfTangent(from: number, to: number, x: number, y: number): number {
    const ax = vertices[2 * from] - x;
    const ay = vertices[2 * from + 1] - y;
    const bx = vertices[2 * to] - x;
    const by = vertices[2 * to + 1] - y;
    const ex = vertices[2 * to] - vertices[2 * from];
    const ey = vertices[2 * to + 1] - vertices[2 * from + 1];
    // The edge against the shorter radius cancels least.
    const cross = radii[from] < radii[to] ? ax * ey - ay * ex : bx * ey - by * ex;
    const dot = ax * bx + ay * by;
    const sum = radii[from] * radii[to] + Math.abs(dot);
    return dot >= 0 ? cross / sum : sum / cross;
  }

  return (points, rows, risks) => {
    for (let point = 0; point < points.length / 2; point++) {
      const x = points[2 * point];
      const y = points[2 * point + 1];
      const row = point * count;
      for (let i = 0; i < count; i++) radii[i] = Math.sqrt((vertices[2 * i] - x) ** 2 + (vertices[2 * i + 1] - y) ** 2);

      // `lost` collects what rounding drops from the total, which matters with thousands of vertices.
      let [total, lost, spread, steepest] = [0, 0, 0, 0];
      for (const { first, size, sign } of outlines) {
        const last = first + size - 1;
        let before = halfTangent(last, first, x, y);
        for (let previous = last, i = first; i <= last; previous = i++) {
          const next = i === last ? first : i + 1;
          const after = halfTangent(i, next, x, y);
          const cancels = 8 * Math.abs(before + after) < Math.abs(after);
          const sum = cancels ? halfTangent(previous, next, x, y) * (1 - before * after) : before + after;
          const weight = (rows[row + i] = (sum * sign) / radii[i]);
          const grown = total + weight;
          lost += total - grown + weight;
          total = grown;
          spread += Math.abs(weight);
          steepest = Math.max(steepest, Math.abs(after));
          before = after;
        }
      }
      const scale = 1 / (total + lost);
      for (let i = 0; i < count; i++) rows[row + i] *= scale;
      risks[2 * point] = Math.abs(spread * scale);
      risks[2 * point + 1] = steepest;
    }
  };
}
