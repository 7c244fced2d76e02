import { describe, expect, it } from 'vitest';
import { WarpError } from '../errors.ts';
import { transformPacked, rotation } from '../geometry/affine.ts';
import { packPoints } from '../geometry/point.ts';
import { flower, grid } from '../methods/cages.fixture.ts';
import { plainRows } from './plain-rows.ts';
import { readPolygon } from './polygon.ts';
import { simdRows } from './simd-rows.ts';
import { meanValueWeights } from './weights.ts';

const BITS = 400n;
const fixed = (value) => BigInt(value * 2 ** Number(BITS));

function root(square) {
  let guess = BigInt(Math.ceil(Math.sqrt(Number(square))));
  for (let step = 0; step < 4; step++) guess = (guess + square / guess) / 2n;
  return guess;
}

/** One row in 400-bit fixed point, for a point that is not on the boundary. */
function exactRow(polygon, x, y) {
  const n = polygon.length / 2;
  const radii = Array.from({ length: n }, (_, i) => {
    const [dx, dy] = [fixed(polygon[2 * i]) - fixed(x), fixed(polygon[2 * i + 1]) - fixed(y)];
    return { dx, dy, r: root(dx * dx + dy * dy) };
  });
  const tangents = radii.map((a, i) => {
    const b = radii[(i + 1) % n];
    return ((a.dx * b.dy - a.dy * b.dx) << BITS) / (a.r * b.r + a.dx * b.dx + a.dy * b.dy);
  });
  const weights = radii.map(({ r }, i) => ((tangents[(i + n - 1) % n] + tangents[i]) << BITS) / r);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => Number((weight << BITS) / total) / 2 ** Number(BITS));
}

function worstErrors(polygon, points) {
  const rows = meanValueWeights(polygon, points);
  let [absolute, relative] = [0, 0];
  for (let point = 0; point < points.length / 2; point++) {
    const exact = exactRow(polygon, points[2 * point], points[2 * point + 1]);
    const sum = exact.reduce((total, weight) => total + Math.abs(weight), 0);
    exact.forEach((weight, i) => {
      const error = Math.abs(rows[point * exact.length + i] - weight);
      absolute = Math.max(absolute, error / sum);
      relative = Math.max(relative, error / Math.abs(weight));
    });
  }
  return { absolute, relative };
}

const square = new Float64Array([0, 0, 4, 0, 4, 4, 0, 4]);
const slit = new Float64Array([1, 1, -1, 1, -1, -1, -1e-6, -1, -1e-6, 0, 1e-6, 0, 1e-6, -1, 1, -1]);
const star = packPoints(flower(10)[0]);
const turned = (pairs) => transformPacked(rotation(0.7), pairs);

describe('against 400-bit arithmetic', () => {
  const acrossSlit = new Float64Array([0, 3e-7, 9.9e-7, 2e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1].flatMap((x) => [x, -0.4]));
  it.each([
    ['a star', star, grid(-101, 503, 14)],
    ['a narrow slit', slit, acrossSlit],
    ['that slit, turned', turned(slit), turned(acrossSlit)],
    ['points almost on an edge', turned(square), turned(new Float64Array([1, 1e-3, 1, -1e-8, 3, 1e-13]))],
    [
      'a sliver, end on',
      turned(new Float64Array([0, 0, 1, 0.001, 0.4, 0.004])),
      turned(grid(-9, 9, 20).map((v, at) => (at % 2 ? v / 400 : v))),
    ],
    ['far points', star, new Float64Array([3e4, 1e4, -1e7, 2e6, 1e12, -3e12])],
    ['3,000 vertices', packPoints(flower(3000)[0]), grid(-51, 433, 4)],
  ])('is within 1e-14 on %s, and small weights keep their digits', (_, polygon, points) => {
    const { absolute, relative } = worstErrors(polygon, points);
    expect(absolute).toBeLessThan(1e-14);
    expect(relative).toBeLessThan(1e-10);
  });
});

it('is exact on vertices and edges, and finite on their extensions', () => {
  const rows = meanValueWeights(square, new Float64Array([4, 0, 4, 1, 0, 3, 8, 0]));
  expect([...rows.slice(0, 12)]).toEqual([0, 1, 0, 0, 0, 0.75, 0.25, 0, 0.25, 0, 0, 0.75]);
  exactRow(square, 8, 0).forEach((weight, i) => expect(rows[12 + i]).toBeCloseTo(weight, 14));
});

it.each([-665, 665])('gives the same bits at a scale of 2 to the %d', (exponent) => {
  const scale = (pairs) => pairs.map((value) => value * 2 ** exponent);
  const points = grid(-100, 500, 9);
  expect(meanValueWeights(scale(star), scale(points))).toEqual(meanValueWeights(star, points));
});

it('serves holes and several outlines, whichever way each winds', () => {
  const holes = [
    [1, 1, 3, 1, 3, 3, 1, 3],
    [1, 3, 3, 3, 3, 1, 1, 1],
  ];
  const [one, other] = holes.map((hole) => {
    const polygon = new Float64Array([...square, ...hole, 6, 0, 6, 4, 8, 2]);
    const row = meanValueWeights(polygon, new Float64Array([0.5, 2.2]), [4, 4, 3]);
    expect(row.reduce((sum, weight, i) => sum + weight * polygon[2 * i], 0)).toBeCloseTo(0.5, 14);
    return row;
  });
  // The hole's near side faces the point, and so pulls on it.
  expect(Math.min(one[4], one[7])).toBeGreaterThan(0.1);
  for (let i = 0; i < 4; i++) expect(one[4 + i]).toBeCloseTo(other[7 - i], 14);
});

it('accepts a doubled vertex', () => {
  const row = meanValueWeights(new Float64Array([...square, 0, 0]), new Float64Array([2, 2]));
  expect(row[0] + row[4]).toBeCloseTo(0.25, 15);
});

it('gives the same bits with and without WebAssembly', () => {
  const polygon = readPolygon(new Float64Array([...star, 190, 190, 210, 190, 200, 215]), [10, 3]);
  const points = grid(-0.31, 1.1, 37);
  const [simd, plain] = [simdRows, plainRows].map((form) => {
    const [rows, risks] = [new Float64Array((13 * points.length) / 2), new Float64Array(points.length)];
    form(polygon)(points, rows, risks);
    return { rows, risks };
  });
  expect(simd).toEqual(plain);
});

it.each([
  [[0, 0, 1, 0, 1], [0, 0], undefined, /even length/],
  [[0, 0, 1, 0], [0, 0], undefined, /three vertices/],
  [[0, 0, 1, NaN, 1, 1], [0, 0], undefined, /Entry 3 of the polygon/],
  [[0, 0, 1, 1, 2, 2], [0, 1], undefined, /no area/],
  [square, [0, Infinity], undefined, /Entry 1 of the points/],
  [square, [1e200, 0], undefined, /too far/],
  [square, [1, 1], [3, 3], /add up to 6/],
])('names the fault in bad input %#', (polygon, points, sizes, message) => {
  const weigh = () => meanValueWeights(new Float64Array(polygon), new Float64Array(points), sizes);
  expect(weigh).toThrow(WarpError);
  expect(weigh).toThrow(message);
});
