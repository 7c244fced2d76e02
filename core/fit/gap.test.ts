import { expect, test } from 'vitest';
import { cageOf, vectorOf } from '../../tests/support/shapes.ts';
import { strokePaths } from '../artwork/paths.ts';
import { cagePoints } from '../cage/cage.ts';
import { slitCage } from '../cage/slit.ts';
import { pathCurves } from '../geometry/path.ts';
import { pointAt } from '../geometry/cubic.ts';
import { unpackPoints } from '../geometry/point.ts';
import { polygonContains } from '../geometry/polygon.ts';
import { alongGap } from './gap.ts';

/** Two parts with a curved gap of one pixel between them. */
const PARTS = [vectorOf('M0 0H100Q130 150 100 300H0Z'), vectorOf('M101 0Q131 150 101 300H250V0Z')];
const SHAKY = unpackPoints([95, 320, 104, 290, 106, 230, 119, 160, 110, 100, 109, 40, 96, -20]);

test('a shaky stroke finds a curved gap of one pixel, and the slit leaves each part whole on its side', () => {
  const { line, gap, inked } = alongGap(PARTS, SHAKY, 8);
  expect([gap > 0.4 && gap < 1, inked]).toEqual([true, 0]);
  const cage = slitCage(cageOf('M-5 -5H255V305H-5Z'), line, gap);
  expect(cagePoints(cage).length).toBeLessThan(50);
  const sides = PARTS.map(({ network }) => {
    const points = pathCurves(strokePaths(network)[0]).flatMap((curve) =>
      [...Array(99).keys()].map((i) => pointAt(curve, i / 99)),
    );
    return cage.findIndex((outline) => points.every((point) => polygonContains(outline, point)));
  });
  expect(sides.sort()).toEqual([0, 1]);
});

test('a stroke with no gap near it goes where it was drawn, and tells how much ink it cut', () => {
  const { line, gap, inked } = alongGap(PARTS, unpackPoints([50, 350, 50, 200]), 8);
  expect(line.every(({ x }) => Math.abs(x - 50) < 1e-9)).toBe(true);
  expect([gap, inked]).toEqual([Infinity, expect.closeTo(100, -1)]);
});

test.each([
  [30, 280, 55, 250, 62, 150, 58, 52],
  [30, 280, 52, 255, 57, 235, 63, 170, 57, 110, 62, 52],
  [62, 52, 56, 200, 63, 232, 40, 270],
])('a stroke that comes in askew does not nick the corner at the mouth of a hairline gap: %d %d', (...stroke) => {
  const art = [vectorOf('M60 0H200V300H60Z'), vectorOf('M0 0H70V50H59.8V240H0Z')];
  const { line, gap } = alongGap(art, unpackPoints(stroke), 6.5);
  const [outline] = slitCage(cageOf('M-5 -5H205V305H55V245H-5Z'), line, gap);
  const edges = [...Array(186).keys()].flatMap((i) => [59.8, 60].map((x) => ({ x, y: 55 + i })));
  expect(edges.filter((point) => !polygonContains(outline, point))).toEqual([]);
  const across = [...Array(100).keys()].map((i) => ({ x: 59.8 + i / 500, y: 238 }));
  expect(outline.length).toBeLessThan(26);
  expect(across.some((point) => !polygonContains(outline, point))).toBe(true);
});
