import { expect, test } from 'vitest';
import { coverageOf, networkOf, strokeOf } from '../../tests/support/shapes.ts';
import { strokePaths } from '../artwork/paths.ts';
import { flattenPath } from '../geometry/path.ts';
import { distanceToSegment } from '../geometry/polygon.ts';
import { outlineStroke } from './outline.ts';

const inked = (data, fields, ...points) => {
  const covers = coverageOf(outlineStroke(networkOf(data), strokeOf(fields), 0.02));
  return points.map(([x, y]) => covers({ x, y }));
};

test.each([
  'M10 10L90 20L20 40L90 90',
  'M10 80C10 -20 90 120 90 20',
  'M20 50A30 30 0 0 1 80 50A30 30 0 0 1 20 50Z',
  'M20 20L80 20L50 22Z',
  'M10 10C100 90 0 90 90 10',
  'M30 30L31 30L31 32L70 70',
  'M50 50L50 50',
])('a round stroke of %s inks what lies within its radius', (data) => {
  const covers = coverageOf(outlineStroke(networkOf(data), strokeOf({ cap: 'ROUND', join: 'ROUND' }), 0.02));
  const [path] = strokePaths(networkOf(data));
  const line = [...flattenPath(path, 0.01), ...(path.closed ? [path.anchors[0]] : [])];
  const wrong = [];
  for (let x = 0.3; x < 100; x += 1.7) {
    for (let y = 0.2; y < 100; y += 1.7) {
      const gap = Math.min(...line.slice(1).map((to, i) => distanceToSegment({ x, y }, line[i], to)));
      if (Math.abs(gap - 5) > 0.1 && covers({ x, y }) !== gap < 5) wrong.push([x, y]);
    }
  }
  expect(wrong).toEqual([]);
});

test('caps', () => {
  const beyond = [
    [103, 0],
    [104.5, 4.5],
    [105.5, 0],
  ];
  expect(inked('M0 0H100', { cap: 'NONE' }, ...beyond)).toEqual([false, false, false]);
  expect(inked('M0 0H100', { cap: 'ROUND' }, ...beyond)).toEqual([true, false, false]);
  expect(inked('M0 0H100', { cap: 'SQUARE' }, ...beyond)).toEqual([true, true, false]);
});

test.each(['M0 0H100V100', 'M100 100V0H0'])('joins of %s', (data) => {
  const outward = [
    [102, -2],
    [103.2, -3.2],
    [104.5, -4.5],
  ];
  expect(inked(data, { join: 'BEVEL' }, ...outward)).toEqual([true, false, false]);
  expect(inked(data, { join: 'ROUND' }, ...outward)).toEqual([true, true, false]);
  expect(inked(data, { join: 'MITER' }, ...outward)).toEqual([true, true, true]);
  expect(inked(data, { join: 'MITER', miterLimit: 1.4 }, ...outward)).toEqual([true, false, false]);
});

test('dashes follow the length of the path, round corners and from their offset', () => {
  const along = [
    [9, 0],
    [21, 0],
    [31, 0],
    [40, 9],
    [40, 11],
  ];
  expect(inked('M0 0H40V40', { width: 1, dashes: [20, 10] }, ...along)).toEqual([true, false, true, true, false]);
  expect(inked('M0 0H99', { dashes: [10], dashOffset: 5 }, [4, 0], [6, 0], [16, 0])).toEqual([true, false, true]);
  expect(inked('M0 0H99', { dashes: [0, 20], cap: 'ROUND' }, [24, 0], [30, 0], [36, 0])).toEqual([true, false, true]);
  expect(() => inked('M0 0H99', { dashes: [1e-6] })).toThrow(/dashes/);
});

test.each([1, 0.01, 0.0001])('wide round caps and joins lie within a tolerance of %s', (tolerance) => {
  const ends = [
    { x: 0, y: 0 },
    { x: 900, y: 0 },
    { x: 900, y: 900 },
  ];
  const stroke = strokeOf({ width: 400, cap: 'ROUND', join: 'ROUND' });
  const [outline] = strokePaths(outlineStroke(networkOf('M0 0H900V900'), stroke, tolerance));
  const beyond = flattenPath(outline, 0.001).filter(({ x, y }) => x < 0 || y > 900 || (x > 900 && y < 0));
  const gaps = beyond.map(({ x, y }) => Math.min(...ends.map((end) => Math.hypot(x - end.x, y - end.y))));
  expect(beyond.length).toBeGreaterThan(100);
  expect(Math.max(...gaps.map((gap) => Math.abs(gap - 200)))).toBeLessThan(tolerance);
});

test.each([1e-4, 0.01])('a handle of %s does not skew the end', (handle) => {
  const corners = [
    [-0.5, 4],
    [0.5, 4],
    [-0.5, -4],
    [0.5, -4],
    [99.5, 4],
    [100.5, 4],
    [99.5, -4],
    [100.5, -4],
  ];
  const covered = inked(`M0 0C0 ${handle} 100 ${-handle} 100 0`, {}, ...corners);
  expect(covered).toEqual([false, true, false, true, true, false, true, false]);
});
