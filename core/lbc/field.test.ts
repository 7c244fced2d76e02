import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Cancelled } from '../errors.ts';
import { distance, lerp, unpackPoints } from '../geometry/point.ts';
import { AWKWARD_CAGES, FIGURE, flower } from './cages.fixture.ts';
import { solveField } from './field.ts';
import { blend, leastOf, measureWave, rowAt } from './measures.fixture.ts';
import { meshOutlines } from './mesh/mesh-outlines.ts';

/** Points all over the inside, in its narrowest parts too. */
async function pointsInside(outlines) {
  const { vertices, triangles } = await meshOutlines(outlines, 100);
  const points = unpackPoints(vertices);
  return Array.from({ length: triangles.length / 3 }, (_, t) =>
    lerp(lerp(points[triangles[3 * t]], points[triangles[3 * t + 1]], 0.3), points[triangles[3 * t + 2]], 0.2),
  );
}

const greatest = (values) => Math.max(...values);
const difference = (a, b) => greatest(a.map((weight, i) => Math.abs(weight - b[i])));

describe.each(Object.entries(AWKWARD_CAGES))('%s', (name, outlines) => {
  const corners = outlines.flat();
  let field, points, rows;
  beforeAll(async () => {
    field = await solveField(outlines);
    points = await pointsInside(outlines);
    rows = points.map((point) => rowAt(field, point));
  });

  test('weights sum to one, reproduce the point and are not negative', () => {
    const size = greatest(corners.map(({ x }) => x));
    expect(greatest(rows.map((row) => Math.abs(row.reduce((sum, weight) => sum + weight) - 1)))).toBeLessThan(1e-12);
    expect(greatest(rows.map((row, i) => distance(blend(row, corners), points[i])))).toBeLessThan(1e-12 * size);
    expect(Math.min(...rows.map(leastOf))).toBeGreaterThan(-1e-6);
  });

  test('on an edge, only its two ends have weight, and that is linear', () => {
    for (const outline of outlines) {
      outline.forEach((from, i) => {
        const to = outline[(i + 1) % outline.length];
        for (const t of [0, 0.013, 0.5, 0.77]) {
          const row = rowAt(field, lerp(from, to, t));
          expect(row[corners.indexOf(from)]).toBeCloseTo(1 - t, 8);
          expect(row[corners.indexOf(to)]).toBeCloseTo(t, 8);
          expect(row.filter((weight) => weight !== 0)).toHaveLength(t === 0 ? 1 : 2);
        }
      });
    }
  });

  // Rounding really does change a cage whose points are only a few roundings apart.
  test.skipIf(name === 'nearly doubled point')(
    'moved, scaled and rounded to 32 bits, it gives the same field',
    async () => {
      const move = ({ x, y }) => ({ x: 0.737 * x + 1234.567, y: 0.737 * y - 987.1 });
      const round = ({ x, y }) => ({ x: Math.fround(x), y: Math.fround(y) });
      const other = await solveField(outlines.map((outline) => outline.map(move).map(round)));
      expect(greatest(points.map((point, i) => difference(rows[i], rowAt(other, move(point)))))).toBeLessThan(2e-4);
    },
  );
});

describe('the figure', () => {
  let field, points;
  beforeAll(async () => {
    field = await solveField([FIGURE]);
    points = await pointsInside([FIGURE]);
  });

  test('a waving arm bends lines smoothly, and leaves the far limbs still', () => {
    const { turn, drift } = measureWave(field, 20);
    expect(turn).toBeGreaterThan(0.1);
    expect(turn).toBeLessThan(1);
    expect(drift).toBeLessThan(0.05);
  });

  test('the slope has no jump: over a tenth of the step, it changes a tenth as much', () => {
    const roughness = (step) => {
      const row = Array.from({ length: 100 / step }, (_, i) => rowAt(field, { x: 230 + i * step, y: 145 })[5]);
      return greatest(row.slice(2).map((weight, i) => Math.abs(weight - 2 * row[i + 1] + row[i]) / step));
    };
    expect(roughness(0.02) / roughness(0.2)).toBeLessThan(0.12);
  });

  test('a point depends on few corners', () => {
    const counts = points.map((point) => rowAt(field, point).filter((weight) => weight !== 0).length);
    expect(counts.reduce((sum, count) => sum + count) / counts.length).toBeLessThan(12);
  });

  test('the weights mirror each other as the cage does', () => {
    const mirrored = ({ x, y }) => rowAt(field, { x: 400 - x, y }).map((_, i, row) => row[(30 - i) % 30]);
    expect(greatest(points.map((point) => difference(rowAt(field, point), mirrored(point))))).toBeLessThan(5e-3);
  });

  test('the same cage gives the same bits, in whatever order points are asked for', async () => {
    const again = await solveField([FIGURE]);
    const backwards = points.toReversed().map((point) => rowAt(again, point));
    expect(backwards.reverse()).toEqual(points.map((point) => rowAt(field, point)));
  });

  test('neither winding nor first point matters', async () => {
    const other = await solveField([FIGURE.toReversed()]);
    expect(
      greatest(points.map((point) => difference(rowAt(field, point), rowAt(other, point).reverse()))),
    ).toBeLessThan(2e-4);
  });

  test('without WebAssembly the field is the same', async () => {
    vi.stubGlobal('WebAssembly', undefined);
    vi.resetModules();
    const inScript = await (await import('./field.ts')).solveField([FIGURE]).finally(vi.unstubAllGlobals);
    // Or the files that share this process would go on without it.
    vi.resetModules();
    const gap = greatest(points.map((point) => difference(rowAt(field, point), rowAt(inScript, point))));
    // The two round differently, so no gap at all would mean that one of them ran twice.
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(1e-4);
  });

  test('a point outside has no weights', () => {
    for (const point of unpackPoints([200, 350, 200, -1e-6, -1e9, 0, NaN, 100, Infinity, 100]))
      expect(rowAt(field, point)).toBeNull();
  });
});

test('a hole is outside', async () => {
  const field = await solveField(AWKWARD_CAGES['island in a hole']);
  expect([50, 120, 200].map((x) => rowAt(field, { x, y: 200 }) !== null)).toEqual([true, false, true]);
});

test('with 200 points, one petal leaves the far ones alone', async () => {
  const cage = flower(200);
  const field = await solveField([cage]);
  const far = (await pointsInside([cage])).filter(({ x }) => x < 130);
  const pull = (point) => rowAt(field, point).reduce((sum, weight, i) => (cage[i].x > 320 ? sum + weight : sum), 0);
  expect(greatest(far.map(pull))).toBeLessThan(5e-4);
});

test('progress only grows, and a checkpoint can cancel', async () => {
  const fractions = [];
  await solveField([FIGURE], (fraction) => void fractions.push(fraction));
  expect(fractions.length).toBeGreaterThan(100);
  expect(fractions.filter((fraction, i) => !(fraction >= (fractions[i - 1] ?? 0) - 1e-12 && fraction <= 1))).toEqual(
    [],
  );
  const cancel = (fraction) => (fraction > 0.5 ? Promise.reject(new Cancelled()) : undefined);
  await expect(solveField([FIGURE], cancel)).rejects.toThrow(Cancelled);
});
