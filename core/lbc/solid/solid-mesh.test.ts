import { beforeAll, describe, expect, test } from 'vitest';
import { localWeights3d } from '../local-weights.ts';
import { leastOf } from '../measures.fixture.ts';
import { CUBE, ELBOW, meshCubes } from './cubes.fixture.ts';
import { solidDistances } from './solid-distances.ts';

describe.each([
  ['a cube', CUBE, 5],
  ['an elbow, which is not convex', ELBOW, 4],
])('%s', (_, origins, parts) => {
  const { points, mesh } = meshCubes(origins, parts);
  const { corners } = mesh;
  let rows;
  beforeAll(async () => {
    const weights = await localWeights3d(mesh, { accuracy: 'high' });
    rows = points.map((_, i) => weights.subarray(i * corners, (i + 1) * corners));
  });
  const cornerAt = (place) => points.findIndex((point) => `${point}` === `${place}`);

  test('partition of unity and reproduction', () => {
    for (const affine of [() => 1, ([x]) => x, ([, y]) => y, ([, , z]) => z]) {
      const misses = rows.map(
        (row, i) => row.reduce((sum, weight, k) => sum + weight * affine(points[k]), 0) - affine(points[i]),
      );
      expect(Math.max(...misses.map(Math.abs))).toBeLessThan(1e-12);
    }
  });

  test('the Lagrange property', () => {
    rows.slice(0, corners).forEach((row, i) => expect([...row]).toEqual([...row.keys()].map((j) => Number(i === j))));
  });

  test('linear faces', () => {
    const onFace = [...points.keys()].filter(
      (i) => points[i][2] === 0 && points[i][1] <= points[i][0] && points[i][0] <= 1,
    );
    expect(onFace.length).toBeGreaterThan(10);
    for (const i of onFace) {
      const [x, y] = points[i];
      expect(rows[i][cornerAt([0, 0, 0])]).toBeCloseTo(1 - x, 12);
      expect(rows[i][cornerAt([1, 0, 0])]).toBeCloseTo(x - y, 12);
      expect(rows[i][cornerAt([1, 1, 0])]).toBeCloseTo(y, 12);
    }
  });

  test('non-negativity, without its being imposed', () => {
    expect(Math.min(...rows.map(leastOf))).toBeGreaterThan(-0.002);
  });

  test.runIf(origins === ELBOW)('locality: the end of one arm has no weight in the other', () => {
    const far = rows.filter((_, i) => points[i][1] > 1);
    expect(Math.max(...far.map((row) => Math.abs(row[cornerAt([2, 0, 0])])))).toBeLessThan(1e-3);
  });
});

test('distances go round the bend', () => {
  const { points, mesh } = meshCubes(ELBOW, 4);
  const distances = solidDistances({ dimension: 3, ...mesh, cells: mesh.tetrahedra });
  const [from, to] = ['2,1,0', '1,2,0'].map((place) => points.findIndex((point) => `${point}` === place));
  const cell = mesh.tetrahedra.indexOf(to) >> 2;
  // It is 2 by way of the inner edge and √2 through the air, give or take a cell.
  expect(Math.abs(distances[cell * mesh.corners + from] - 2)).toBeLessThan(0.25);
});

test('faces that are missing or name no corner are refused', async () => {
  const { mesh } = meshCubes(CUBE, 3);
  await expect(localWeights3d({ ...mesh, faces: mesh.faces.subarray(3) })).rejects.toThrow('not on the cage');
  await expect(localWeights3d({ ...mesh, faces: Uint32Array.of(0, 1, 8) })).rejects.toThrow('from 0 to 7');
});
