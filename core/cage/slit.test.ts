import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cageOf } from '../../tests/support/shapes.ts';
import { WarpError } from '../errors.ts';
import { flattenPath } from '../geometry/path.ts';
import { unpackPoints } from '../geometry/point.ts';
import { polygonContains } from '../geometry/polygon.ts';
import { bind } from '../methods/bind.ts';
import { recage } from '../state/recage.ts';
import { restingState } from '../state/warp-state.ts';
import { cagePaths, cagePoints, mapCagePoints, type Cage } from './cage.ts';
import { cageFromNetwork } from './read.ts';
import { slitCage } from './slit.ts';
import { cageFault } from './validate.ts';

const BOX = cageOf('M0 0H100V100H0Z');
const RING = cageOf('M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50ZM40 40H60V60H40Z');
const slit = (cage: Cage, ...numbers: number[]) => slitCage(cage, unpackPoints(numbers));
const holds = (cage: Cage, x: number, y: number) =>
  cagePaths(cage).filter((path) => polygonContains(flattenPath(path, 0.001), { x, y })).length % 2 === 1;

test.each([
  ['from outside makes a notch', BOX, [50, 120, 50, 30], 1],
  ['from just inside the edge makes one too', BOX, [50, 99, 50, 30], 1],
  ['right across makes two parts', BOX, [50, 120, 50, -9], 2],
  ['wholly inside makes a hole', BOX, [50, 90, 50, 30], 2],
  ['into a hole opens it', RING, [50, 120, 50, 50], 1],
  ['round a bend follows it', BOX, [10, 120, 30, 70, 50, 70, 70, 70], 1],
])('a stroke %s', (_, cage, stroke, outlines) => {
  const cut = slit(cage, ...stroke);
  expect(cut).toHaveLength(outlines);
  expect([holds(cut, 50, 70), holds(cut, 49, 69), holds(cut, 51, 71)]).toEqual([false, true, true]);
});

test.each([[30], [-9]])('the two sides of a slit to %d move apart', async (end) => {
  const cut = slit(BOX, 50, 120, 50, end);
  const pose = mapCagePoints(cut, (point) =>
    point.x > 50.001 && point.y > 31 ? { ...point, x: point.x + 40 } : point,
  );
  const [left, , right] = (await bind(cut, 'lbc')).map(pose)(Float64Array.of(49, 90, 51, 90));
  expect(left).toBeCloseTo(49, 1);
  expect(right).toBeCloseTo(91, 0);
});

// A box's Local weights are bilinear and a slit cage's are solved, so between its edges Local shifts more.
test.each([
  ['mvc', 3],
  ['lbc', 10],
] as const)(
  'under %s a slit leaves arched art within %d of where it was, and curved edges as they were',
  async (method, shift) => {
    const state = {
      ...restingState(BOX),
      method,

      pose: cageOf('M0 0C30 -40 70 -40 100 0L100 100C70 60 30 60 0 100Z'),
    };
    const { cage, pose } = recage(state, slit(BOX, 40, 120, 45, 40));
    const points = Float64Array.of(20, 80, 70, 50, 60, 100, 50, 5);
    const [was, now] = [
      (await bind(BOX, method)).map(state.pose)(points),
      (await bind(cage, method)).map(pose)(points),
    ];
    was.forEach((value, i) => expect(Math.abs(now[i] - value)).toBeLessThan(shift));
    const round = flattenPath(cagePaths(slit(RING, 30, 120, 30, 70))[0], 0.01).filter(({ x }) => Math.abs(x - 30) > 1);
    for (const { x, y } of round) expect(Math.hypot(x - 50, y - 50)).toBeCloseTo(50, 1);
  },
);

test('a cage with cells is refused', () => {
  const cells = cageFromNetwork({
    vertices: unpackPoints([0, 0, 100, 0, 100, 100, 0, 100]),
    segments: [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
      [0, 2],
    ].map(([start, end]) => ({ start, end })),
  });
  expect(() => slit(cells, 50, 120, 50, 70)).toThrow(/inner lines/);
});

test('a stroke that misses, is a mere dot, or crosses itself is refused with the reason', () => {
  expect(() => slit(BOX, 120, 0, 120, 90)).toThrow(/missed the cage/);
  expect(() => slit(BOX, 50, 50, 50.1, 50)).toThrow(/missed the cage/);
  expect(() => slit(BOX, 20, 20, 80, 80, 80, 20, 20, 80)).toThrow(/cross itself/);
});

test('straight strokes, through corners and along edges too, leave a sound cage', () => {
  const place = fc.integer({ min: -2, max: 12 }).map((tens) => 10 * tens);
  const strokes = fc.array(fc.tuple(place, place, place, place), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(fc.constantFrom(BOX, RING), strokes, (start, all) => {
      const cage = all.reduce((so, stroke) => {
        try {
          return slit(so, ...stroke);
        } catch (error) {
          if (error instanceof WarpError && (so !== start || /missed/.test(error.message))) return so;
          throw error;
        }
      }, start);
      expect(cageFault(cage, 'lbc')).toBeNull();
      expect(cagePoints(cage).length).toBeLessThan(80);
    }),
    { seed: 1, numRuns: 150 },
  );
});
