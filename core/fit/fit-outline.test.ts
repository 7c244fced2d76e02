import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupOf, strokeOf, vectorOf } from '../../tests/support/shapes.ts';
import { strokePaths } from '../artwork/paths.ts';
import { flattenPath } from '../geometry/path.ts';
import { distanceToSegment, polygonContains } from '../geometry/polygon.ts';
import { outlineStroke } from '../warp/outline.ts';
import { cageBounds } from '../cage/cage.ts';
import { fitOutline } from './fit-outline.ts';
import { cageFault } from '../cage/validate.ts';

const COMB = vectorOf('M0 0H30V100H34V0H64V100H68V0H98V160H0Z');

test('narrow gaps stay open, even under a padding wider than they are', () => {
  const [outline] = fitOutline({ layers: [COMB] }, { detail: 0.5, padding: 8 });
  const sideGap = (point) =>
    Math.min(...outline.map((a, i) => distanceToSegment(point, a, outline[(i + 1) % outline.length])));
  for (const x of [32, 66]) {
    const across = Array.from({ length: 41 }, (_, i) => ({ x: x - 2 + i / 10, y: 30 }));
    expect(across.some((point) => !polygonContains(outline, point))).toBe(true);
  }
  expect(sideGap({ x: 50, y: 160 })).toBeGreaterThan(7);
});

test('more detail gives more points', () => {
  const blob = vectorOf('M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50Z');
  const [few, some, many] = [0, 0.5, 1].map(
    (detail) => fitOutline({ layers: [blob] }, { detail, padding: 0 })[0].length,
  );
  expect(few).toBeLessThan(some);
  expect(some).toBeLessThan(many);
});

test('hidden and masked-away art is left out', () => {
  const layers = [
    groupOf([vectorOf('M0 0H50V50H0Z', { mask: 'VECTOR' }), vectorOf('M-99 -99H900V900H-99Z')]),
    { ...COMB, visible: false },
  ];
  expect(cageBounds(fitOutline({ layers }, { detail: 0.5, padding: 0 })).height).toBeCloseTo(50, 0);
  expect(() => fitOutline({ layers: [layers[1]] }, { detail: 0.5, padding: 0 })).toThrow(/no visible art/);
});

test('random scattered art, with its strokes, is always contained by one sound outline', () => {
  const pair = (reach) =>
    fc
      .tuple(fc.integer({ min: -reach, max: reach }), fc.integer({ min: -reach, max: reach }))
      .map((xy) => xy.join(' '));
  const shape = fc
    .tuple(pair(200), fc.array(pair(90), { minLength: 6, maxLength: 6 }), fc.constantFrom(0, 0.1, 12))
    .map(([start, rest, width]) =>
      vectorOf(`M${start}c${rest.join(' ')}`, width ? { fills: [], stroke: strokeOf({ width }) } : {}),
    );
  fc.assert(
    fc.property(
      fc.array(shape, { minLength: 1, maxLength: 7 }),
      fc.nat(10),
      fc.constantFrom(0, 5, 60),
      (layers, tenths, padding) => {
        const cage = fitOutline({ layers }, { detail: tenths / 10, padding });
        expect(cageFault(cage, 'lbc')).toBeNull();
        const inked = layers.map(({ network, stroke }) => (stroke ? outlineStroke(network, stroke, 0.01) : network));
        const points = inked.flatMap(strokePaths).flatMap((path) => flattenPath(path, 0.01));
        expect(points.filter((point) => !polygonContains(cage[0], point))).toEqual([]);
      },
    ),
    { seed: 3, numRuns: 12, endOnFailure: true },
  );
});

test.each([
  'M40 0H60V30H100V45H62V70L75 120H58L50 80L42 120H25L38 70V45H0V30H40Z',
  'M50 20C80 -20 140 40 50 100C-40 40 20 -20 50 20Z',
  'M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50Z',
])('symmetric art gets a symmetric cage around it: %s', (data) => {
  for (const detail of [0.2, 0.5, 0.8]) {
    const layer = vectorOf(data);
    const [outline] = fitOutline({ layers: [layer] }, { detail, padding: 0 });
    const twinless = outline.filter((a) => !outline.some((b) => Math.hypot(a.x + b.x - 100, a.y - b.y) < 1e-6));
    expect(twinless).toEqual([]);
    expect(flattenPath(strokePaths(layer.network)[0], 0.01).every((point) => polygonContains(outline, point))).toBe(
      true,
    );
  }
});
