import { describe, expect, it } from 'vitest';
import { cageBounds, cagePaths, cagePoints, polygonCage } from '../cage/cage.ts';
import { cageFault } from '../cage/validate.ts';
import { transformPacked } from '../geometry/affine.ts';
import { unitToBox } from '../geometry/box.ts';
import { nearestOnCubic } from '../geometry/cubic.ts';
import { parsePathData } from '../geometry/path-data.ts';
import { pathCurves } from '../geometry/path.ts';
import { cross, distance, subtract, unpackPoints } from '../geometry/point.ts';
import { bind } from '../methods/bind.ts';
import { CAGES, edgeSamples, farthest, grid } from '../methods/cages.fixture.ts';
import { writeRigPaths } from './rig-format.ts';
import { deriveShape } from './shape/derive.ts';
import { PRESETS, presetState } from './preset/presets.ts';

const fillShape = (box, shape) => deriveShape({ kind: 'shape', shape: writeRigPaths(cagePaths(shape)) }, { box });
const WORD = { x: 30, y: -20, width: 400, height: 90 };

/** The warp, from the box's unit square. */
async function warpOf(box, { cage, pose }) {
  const map = (await bind(cage, 'lbc')).map(pose);
  return (...pairs) => unpackPoints(map(transformPacked(unitToBox(box), new Float64Array(pairs))));
}

function foldedCount(warp) {
  return unpackPoints(grid(0.01, 0.99, 25)).filter(({ x, y }) => {
    const [at, right, down] = warp(x, y, x + 1e-5, y, x, y + 1e-5);
    return !(cross(subtract(right, at), subtract(down, at)) > 0);
  }).length;
}

describe.each(PRESETS.map(({ name }) => name))('the preset %s', (name) => {
  it.each([false, true])('starts at rest, on a cage that no bend changes (vertical: %s)', (vertical) => {
    const at = (bend) => presetState(name, WORD, { bend, vertical });
    const { cage, pose } = at(0);
    expect(pose).toEqual(cage);
    expect(cageBounds(cage)).toEqual(WORD);
    expect(cagePoints(cage).filter((point) => !point.rider)).toHaveLength(4);
    expect(at(-0.7).cage).toEqual(cage);
    for (const bend of [1e-5, -1e-5])
      expect(farthest(edgeSamples(at(bend).pose), edgeSamples(cage))).toBeLessThan(0.02);
    for (const bend of [0.5, -0.5]) expect(farthest(edgeSamples(at(bend).pose), edgeSamples(cage))).toBeGreaterThan(3);
  });

  it('never folds, whatever the proportions', async () => {
    for (const box of [WORD, { ...WORD, height: 8 }, { ...WORD, height: 400 }]) {
      for (const options of [-1, -0.4, 0.4, 1].flatMap((bend) => [{ bend }, { bend, vertical: true }])) {
        expect(foldedCount(await warpOf(box, presetState(name, box, options))), JSON.stringify([box, options])).toBe(0);
      }
    }
  });
});

it('wraps a ring all the way round, each row a circle', async () => {
  const warp = await warpOf(WORD, presetState('ring', WORD, { bend: 1 }));
  const [start, middle, end] = warp(0, 0.5, 0.5, 0.5, 1, 0.5);
  expect(distance(start, end)).toBeLessThan(1e-9);
  const centre = { x: start.x, y: (start.y + middle.y) / 2 };
  for (let u = 0; u < 1; u += 0.07) expect(distance(warp(u, 0.5)[0], centre)).toBeCloseTo(400 / (2 * Math.PI) + 45, 1);
});

it('narrows a cylinder toward its sides, and keeps its columns upright and whole', async () => {
  const warp = await warpOf(WORD, presetState('cylinder', WORD, { bend: 0.8 }));
  const [edge, nearEdge, middle, nearMiddle, foot] = warp(0, 0, 0.05, 0, 0.5, 0, 0.55, 0, 0.05, 1);
  expect(nearEdge.x - edge.x).toBeLessThan(0.4 * (nearMiddle.x - middle.x));
  expect(foot.x).toBeCloseTo(nearEdge.x, 9);
  expect(foot.y - nearEdge.y).toBeCloseTo(90, 9);
});

it('refuses an unknown preset, a bend out of range and a flat box', () => {
  expect(() => presetState('twist', WORD, { bend: 1 })).toThrow(/no preset "twist"/);
  expect(() => presetState('arc', WORD, { bend: NaN })).toThrow(/from -1 to 1/);
  expect(() => presetState('arc', { ...WORD, height: 0 }, { bend: 1 })).toThrow(/some height/);
});

const drawn = (data) => parsePathData(data).map((path) => path.anchors);
const starPoint = (_, i) => ({
  x: (i % 2 ? 80 : 200) * Math.sin((i * Math.PI) / 5),
  y: (i % 2 ? -80 : -200) * Math.cos((i * Math.PI) / 5),
});
const SHAPES = {
  heart: drawn('M200 100C230 0 400 0 400 130C400 230 270 300 200 380C130 300 0 230 0 130C0 0 170 0 200 100Z'),
  'heart with missing handles': drawn(
    'M200 90C200 90 170 0 100 0C0 0 -80 170 200 380C480 170 400 0 300 0C230 0 200 90 200 90Z',
  ),
  star: polygonCage(Array.from({ length: 10 }, starPoint)),
  crescent: drawn('M300 0A200 200 0 1 0 300 380A220 220 0 0 1 300 0Z'),
  circle: CAGES.circle,
  drop: CAGES.drop,
  triangle: CAGES.triangle,
};

describe('filling a shape', () => {
  it.each(Object.entries(SHAPES))('pours a word into a %s, upright and without folds', async (_, shape) => {
    const state = fillShape(WORD, shape);
    expect(cageFault(state.cage, state.method)).toBeNull();
    const warp = await warpOf(WORD, state);
    expect(foldedCount(warp)).toBe(0);

    const gap = (point, cage) =>
      Math.min(
        ...cagePaths(cage)
          .flatMap(pathCurves)
          .map((curve) => nearestOnCubic(curve, point).distance),
      );
    for (const u of [0, 0.13, 0.5, 0.71]) {
      for (const point of warp(u, 0, 1, u, 1 - u, 1, 0, 1 - u)) expect(gap(point, shape)).toBeLessThan(0.01);
    }
    for (const point of unpackPoints(edgeSamples(shape, 5))) expect(gap(point, state.pose)).toBeLessThan(0.01);

    const [top, bottom, left, right] = warp(0.5, 0, 0.5, 1, 0, 0.5, 1, 0.5);
    expect(bottom.y - top.y).toBeGreaterThan(2 * Math.abs(bottom.x - top.x));
    expect(right.x - left.x).toBeGreaterThan(2 * Math.abs(right.y - left.y));
  });

  it('fills a symmetric shape symmetrically', async () => {
    const [left, right] = (await warpOf(WORD, fillShape(WORD, SHAPES.heart)))(0.2, 0.3, 0.8, 0.3);
    expect(left.x + right.x).toBeCloseTo(400, 1);
    expect(left.y).toBeCloseTo(right.y, 1);
  });

  it('stretches the box onto a rectangle, the largest of the outlines', () => {
    const { pose } = fillShape(WORD, CAGES['hole and island']);
    expect(farthest(edgeSamples(pose), edgeSamples([CAGES['hole and island'][0]]))).toBeLessThan(1e-6);
  });

  it('refuses a shape with no area', () => {
    expect(() => fillShape(WORD, drawn('M0 0L10 10L20 20Z'))).toThrow(/no area/);
  });
});
