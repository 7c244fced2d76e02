import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupOf, strokeOf, vectorOf } from '../../tests/support/shapes.ts';
import { networkFromPaths, strokePaths } from '../artwork/paths.ts';
import { parsePathData } from '../geometry/path-data.ts';
import { lerp } from '../geometry/point.ts';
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

const isIn = (cage, point) => cage.filter((outline) => polygonContains(outline, point)).length % 2 === 1;
const limb = (data) => {
  const network = networkFromPaths(parsePathData(data), null);
  return vectorOf(data, { network, fills: [], stroke: strokeOf({ width: 20, cap: 'ROUND', join: 'ROUND' }) });
};
const TORSO = vectorOf('M160 0H240V240H160Z');
const LEGS = limb('M180 230V390M220 230V390');
/** Whether the cage leaves some place on the line open. */
const opens = (cage, from, to) => [...Array(400).keys()].some((i) => !isIn(cage, lerp(from, to, i / 400)));

test.each([
  [1, 0],
  [0.5, 8],
  [0.2, 8],
])('a hand one pixel from the hip is not welded to it, at detail %d and padding %d', (detail, padding) => {
  const cage = fitOutline({ layers: [TORSO, LEGS, limb('M170 90L110 160L149 215')] }, { detail, padding });
  expect(cage).toHaveLength(1);
  expect(opens(cage, { x: 158, y: 215 }, { x: 161, y: 215 })).toBe(true);
  expect(isIn(cage, { x: 146, y: 160 })).toBe(false);
});

test('hands on the hips leave holes, and a symmetric figure keeps the gap between its legs', () => {
  const arms = limb('M170 90L110 160L155 215M230 90L290 160L245 215');
  const cage = fitOutline({ layers: [TORSO, LEGS, arms] }, { detail: 0.5, padding: 8 });
  expect(cageFault(cage, 'lbc')).toBeNull();
  expect(cage).toHaveLength(3);
  expect([146, 254].map((x) => isIn(cage, { x, y: 160 }))).toEqual([false, false]);
  expect(isIn(cage, { x: 200, y: 280 })).toBe(false);
});

test('a seam between two colours, a pinhole and a hole with art in it are all covered', () => {
  const halves = [vectorOf('M0 0H199.9V400H0Z'), vectorOf('M200 0H400V400H200ZM300 99V103H304V99Z')];
  expect(opens(fitOutline({ layers: halves }, { detail: 1, padding: 0 }), { x: 9, y: 101 }, { x: 390, y: 101 })).toBe(
    false,
  );
  const face = [limb('M0 0H300V300H0Z'), vectorOf('M90 90h30v30h-30z')];
  expect(fitOutline({ layers: face }, { detail: 0.5, padding: 0 })).toHaveLength(1);
});

test('an elbow has a point on both sides, and a long limb has points along it', () => {
  const [outline] = fitOutline({ layers: [limb('M0 0L200 60L400 0')] }, { detail: 0.5, padding: 0 });
  const sides = (x, y) => outline.filter((point) => Math.abs(point.x - x) < 30).map((point) => Math.sign(point.y - y));
  for (const [x, y] of [
    [200, 60],
    [65, 20],
    [335, 20],
  ])
    expect(sides(x, y).sort()).toEqual([-1, 1]);
});

test('the outline is fitted to the layers that move', () => {
  const layers = [groupOf([TORSO, LEGS], { name: 'Body' }), { ...limb('M200 90V200'), id: 'arm' }];
  const fit = (modes) => fitOutline({ layers }, { detail: 0.5, padding: 0, layers: modes });
  expect(cageBounds(fit({ Body: 'still' })).width).toBeLessThan(25);
  expect(cageBounds(fit({ Body: 'rigid' })).width).toBeGreaterThan(79);
  expect(() => fit({ Body: 'still', arm: 'still' })).toThrow(/Every layer is Still/);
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
        expect(points.filter((point) => !isIn(cage, point))).toEqual([]);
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
