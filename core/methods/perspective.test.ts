import { expect, it } from 'vitest';
import { polygonCage, transformCage } from '../cage/cage.ts';
import { insertPoint } from '../state/edit.ts';
import { transformPacked } from '../geometry/affine.ts';
import { packPoints, unpackPoints } from '../geometry/point.ts';
import { restingState } from '../state/warp-state.ts';
import { bind } from './bind.ts';
import { CAGES, farthest, grid, shaken } from './cages.fixture.ts';

const cage = CAGES.trapezoid;
/** Its horizon is the line x = 1000. */
const project = ({ x, y }) => ({ x: (x + 0.2 * y) / (1 - x / 1000), y: (y + 30) / (1 - x / 1000) });
const pose = polygonCage(cage[0].map(project));
const points = grid(-500, 900, 15);

it('is the true homography, outside the cage too', async () => {
  const map = (await bind(cage, 'perspective')).map(pose);
  expect(farthest(map(points), packPoints(unpackPoints(points).map(project)))).toBeLessThan(1e-8);
});

it('follows an affine pose, mirrored or not, in the whole plane', async () => {
  const far = grid(-1e5, 1e5, 9);
  for (const affine of [
    [1, 0, 0, 1, 0, 0],
    [-1.3, 0.2, 0.5, 0.7, 12, 90],
  ]) {
    const map = (await bind(cage, 'perspective')).map(transformCage(affine, cage));
    expect(farthest(map(far), transformPacked(affine, far))).toBeLessThan(4e-7);
  }
});

it('carries art across the horizon without turning it back', async () => {
  const line = new Float64Array(800).map((_, at) => (at % 2 === 0 ? 800 + at : 200));
  const xs = unpackPoints((await bind(cage, 'perspective')).map(pose)(line)).map(({ x }) => x);
  expect(xs.every((x, i) => i === 0 || x > xs[i - 1])).toBe(true);
  expect(xs.at(-1)).toBeLessThan(2e5);
});

it('ignores riders on the sides', async () => {
  const split = insertPoint(insertPoint({ ...restingState(cage), pose }, 3, 0.3), 0, 0.6);
  const map = (await bind(split.cage, 'perspective')).map(split.pose);
  expect(map(points)).toEqual((await bind(cage, 'perspective')).map(pose)(points));
});

it('says what is wrong with a cage or pose that has no perspective', async () => {
  const binding = await bind(cage, 'perspective');
  const [a, b, c, d] = cage[0];
  expect(() => binding.map(polygonCage([a, b, { x: 100, y: 100 }, d]))).toThrow(/convex/);
  expect(() => binding.map(polygonCage([a, c, b, d]))).toThrow(/convex/);
  expect(() => binding.map(shaken(cage, 20))).toThrow(/straight edges/);
  await expect(bind(CAGES.slit, 'perspective')).rejects.toThrow(/four corners/);
});
