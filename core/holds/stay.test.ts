import { expect, test } from 'vitest';
import { cageOf, networkOf } from '../../tests/support/shapes.ts';
import { strokePaths } from '../artwork/paths.ts';
import { cageFromNetwork } from '../cage/read.ts';
import { IDENTITY } from '../geometry/affine.ts';
import { angleBetween, distance, lerp, packPoints, subtract, unpackPoints } from '../geometry/point.ts';
import { bind } from '../methods/bind.ts';
import { warpNetwork } from '../warp/network.ts';
import { Fringe } from './fringe.ts';
import { withOutside } from './stay.ts';

const BOX = cageOf('M0 0H100V100H0Z');
const POSE = cageOf('M5 -20L105 -30L100 90L0 100Z');
const staying = async (method = 'lbc' as const, reach = 0.5) =>
  withOutside((await bind(BOX, method)).map(POSE), { cage: BOX, outside: 'stay', reach });

test.each(['lbc', 'mvc', 'green', 'perspective'])(
  '%s: inside moves as ever, and beyond the reach nothing does',
  async (method) => {
    const [follow, stay] = [(await bind(BOX, method)).map(POSE), await staying(method)];
    const [inside, beyond] = [Float64Array.of(30, 40, 99, 1), Float64Array.of(150.01, 50, 136, 136, -1e9, 4)];
    expect(stay(inside)).toEqual(follow(inside));
    expect(stay(beyond)).toEqual(beyond);
    expect(stay(Float64Array.of(120, 50))[1]).toBeLessThan(45);
  },
);

test('a line that crosses the cage has no corner, there or at the reach', async () => {
  const line = Array.from({ length: 801 }, (_, i) => lerp({ x: 60, y: 30 }, { x: 160, y: 50 }, i / 800));
  for (const method of ['lbc', 'mvc']) {
    const bent = unpackPoints((await staying(method))(packPoints(line)));
    const turns = bent
      .slice(2)
      .map((c, i) => Math.abs(angleBetween(subtract(bent[i + 1], bent[i]), subtract(c, bent[i + 1]))));
    expect(Math.max(...turns)).toBeLessThan(Math.PI / 180);
  }
});

test('the share has no crease in a notch, and does not depend on how edges or cells divide the cage', () => {
  const notched = new Fringe(cageOf('M0 0H40V80H60V0H100V100H0Z'), 0.3);
  const [before, middle, after] = [49.99, 50, 50.01].map((x) => notched.share(x, 20));
  expect(middle).toBeLessThan(0.95);
  expect(Math.abs(before - 2 * middle + after)).toBeLessThan(1e-5);
  const cells = cageFromNetwork({
    vertices: unpackPoints([0, 0, 30, 0, 100, 0, 100, 100, 30, 100, 0, 100]),
    segments: [1, 2, 3, 4, 5, 0].map((end, start) => ({ start, end })).concat({ start: 1, end: 4 }),
  });
  for (const divided of [cageOf('M0 0H30H31H100V45V100H0Z'), cells]) {
    for (const [x, y] of [
      [30, -5],
      [29, -12],
      [108, 44],
      [105, 105],
      [30, 50],
    ]) {
      expect(new Fringe(divided).share(x, y)).toBeCloseTo(new Fringe(BOX).share(x, y), 9);
    }
  }
});

test('in one compound path, an outline just outside keeps its every number, and one that crosses stays closed', async () => {
  const [inside, beside, crossing, around] = [
    'M20 20H80V80H20Z',
    'M101 10C130 0 130 50 120 90H101Z',
    'M50 40H300V60H50Z',
    'M-5 -5H105V105H-5Z',
  ];
  const network = networkOf(inside + beside + crossing + around);
  const [was, now] = [network, warpNetwork(network, IDENTITY, await staying(), 0.01)].map(strokePaths);
  expect(now).toHaveLength(4);
  expect([now[1], now[3]]).toEqual([was[1], was[3]]);
  expect(distance(now[0].anchors[0], was[0].anchors[0])).toBeGreaterThan(10);
  expect(now[2].closed).toBe(true);
  expect(now[2].anchors[0].y).toBeLessThan(30);
  expect(now[2].anchors.filter(({ x }) => x === 300).map(({ y }) => y)).toEqual([40, 60]);
});

test('a hole in the cage is outside it', () => {
  const ring = new Fringe(cageOf('M0 0H100V100H0ZM20 20H80V80H20Z'), 0.1);
  expect([ring.share(50, 50), ring.share(10, 50)]).toEqual([0, 1]);
  const dot = { x: 25, y: 50 };
  expect(ring.touches([dot, dot, dot, dot])).toBe(false);
});
