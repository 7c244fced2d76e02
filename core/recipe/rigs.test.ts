import { expect, test } from 'vitest';
import { cageBounds } from '../cage/cage.ts';
import { createBlender } from '../state/blend.ts';
import { sameState } from '../state/same-state.ts';
import { withoutRig } from '../state/warp-state.ts';
import { parseLibrary } from './library.ts';
import { parseRecipe } from './recipe.ts';
import { deriveState, stateToRecipe } from './state.ts';

const ART = { x: 40, y: -10, width: 300, height: 60 };
const CIRCLE = 'M0 100A100 100 0 0 1 200 100A100 100 0 0 1 0 100Z';
const open = async (recipe, bounds = ART) =>
  deriveState(parseRecipe(JSON.stringify({ version: 2, ...recipe })), { bounds });

test.each([
  { kind: 'preset', name: 'flag', bend: -0.4, vertical: true },
  {
    kind: 'shape',
    shape: 'M0 0L300 40L280 200L20 150Z',
    corners: [
      [30, 4],
      [300, 40],
      [280, 200],
      [20, 150],
    ],
  },
  { kind: 'path', path: CIRCLE, fit: 'repeat', align: 'top' },
])('a $kind rig is exported without what it derives, and gives the same warp', async (rig) => {
  const state = await open({ rig });
  const recipe = stateToRecipe(state, ART);
  expect(Object.keys(recipe)).not.toContain('pose');
  expect(sameState(withoutRig(await open(recipe)), withoutRig(state))).toBe(true);
  expect(sameState(await open(stateToRecipe(withoutRig(state), ART)), withoutRig(state))).toBe(true);
  expect(parseLibrary(recipe)[0].recipe).toEqual(recipe);
});

test('a circle stays a circle on art of other proportions', async () => {
  const recipe = stateToRecipe(await open({ rig: { kind: 'shape', shape: CIRCLE } }), ART);
  const { width, height } = cageBounds((await open(recipe, { x: 0, y: 0, width: 600, height: 30 })).pose);
  expect([width, height]).toEqual([expect.closeTo(400, 1), expect.closeTo(400, 1)]);
});

test('"box" stands for the bounds of the art, and a pose is used as it stands', async () => {
  const rig = { kind: 'preset', name: 'arch', bend: 1 };
  expect(cageBounds((await open({ rig, box: [0, 0, 10, 5] })).cage)).toEqual({ x: 0, y: 0, width: 10, height: 5 });
  for (const cage of [undefined, 'M0 0H9V9H0Z']) {
    expect(cageBounds((await open({ rig, cage, pose: 'M0 0H7V3H0Z' })).pose)).toEqual({
      x: 0,
      y: 0,
      width: 7,
      height: 3,
    });
  }
});

test.each([
  [{}, /has no "cage". Add that field, or a "rig"/],
  [{ rig: 'arch' }, /"rig" must be an object with a "kind"/],
  [{ rig: { kind: 'spiral' } }, /"rig.kind" must be one of "preset", /],
  [{ rig: { kind: 'preset', name: 'arch' } }, /has no "rig.bend"/],
  [{ rig: { kind: 'preset', name: 'arch', bend: 40 } }, /"rig.bend" must be a number from -1 to 1, not 40/],
  [{ rig: { kind: 'preset', name: 'arche', bend: 1 } }, /"rig.name" must be one of "arc", /],
  [{ rig: { kind: 'path', path: 'M0 0H9', taper: [1, -2] } }, /"rig.taper\[1\]" must be a number from 0/],
  [{ rig: { kind: 'path', path: 'M3 3' } }, /path to follow has no length/],
  [{ rig: { kind: 'shape', shape: CIRCLE }, box: [0, 0, -1, 1] }, /"box" must be four finite numbers/],
])('%j is refused by name', async (recipe, message) => {
  await expect(open(recipe)).rejects.toThrow(message);
});

test('posings on different cages blend from one to the other without a jump', async () => {
  const [from, to] = await Promise.all(
    ['arch', 'wave'].map((name) => open({ rig: { kind: 'preset', name, bend: 0.5 } })),
  );
  const blend = createBlender(from, to);
  expect([blend(0).rig, blend(0.5).rig, blend(1).rig]).toEqual([from.rig, undefined, to.rig]);
  expect(cageBounds(blend(0.001).pose).height).toBeCloseTo(cageBounds(from.pose).height, 0);
  expect(cageBounds(blend(0.999).pose).height).toBeCloseTo(cageBounds(to.pose).height, 0);
});
