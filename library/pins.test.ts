import { expect, test } from 'vitest';
import { boxCentre } from '../core/geometry/box.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { deriveState, stateToRecipe } from '../core/recipe/state.ts';
import { pin, pinsRig } from '../core/rigs/pins/figures.fixture.ts';
import { followArt } from '../core/state/follow-art.ts';
import { svgOf } from '../tests/support/svg-samples.ts';
import { elementById, pathsOf } from '../tests/support/svg-shapes.ts';
import { createWarp, warpSvg, type RecipeV2 } from './index.ts';

const rig = pinsRig(pin([5, 45]), pin([30, 45]), pin([95, 45], [80, 5]));
/** Far more pins than a bar's outline has controls, of which every other one moves. */
const crowd = pinsRig(
  ...Array.from({ length: 190 }, (_, i) => pin([2 + i / 2, 44 + 3 * (i % 5)], [2 + i / 2, 44 + 3 * (i % 5) + (i % 2)])),
);
const near = (...numbers: number[]) => numbers.map((value) => expect.closeTo(value, 1));
/** A bar with a slit from its right end. */
const FORK = 'M0 40H100V49.9L40 50L100 50.1V60H0Z';

test.each<Partial<RecipeV2>>([
  { cage: FORK },
  { box: [0, 40, 100, 20] },
  { cage: 'M0 50C0 20 100 20 100 50C100 80 0 80 0 50Z' },
])('createWarp meets pins, given %j', async (ground) => {
  const warp = await createWarp({ version: 2, rig, ...ground });
  expect([...warp.map(Float64Array.from(rig.pins.flatMap(({ at }) => at)))]).toEqual(
    near(...rig.pins.flatMap(({ to }) => to)),
  );
});

test('warpSvg fits an outline to the art, so that one prong of a fork moves alone', async () => {
  const dot = (id: string, y: number) => `<circle id="${id}" cx="95" cy="${y}" r="0.5"/>`;
  const art = svgOf(`<path d="M0 40H100V49H40V51H100V60H0Z"/>${dot('upper', 45)}${dot('lower', 55)}`);
  const { svg } = await warpSvg(art, { version: 2, rig: pinsRig(...rig.pins, pin([35, 56])) });
  const [upper, lower] = ['upper', 'lower'].map((id) => boxCentre(pathsBounds(pathsOf(elementById(svg, id)))!));
  expect([upper.x, upper.y]).toEqual(near(80, 5));
  expect(Math.hypot(lower.x - 95, lower.y - 55)).toBeLessThan(10);
});

test('a given cage stays with its pins, in an exported recipe and when the art changes', async () => {
  const bounds = { x: 0, y: 40, width: 100, height: 20 };
  const state = await deriveState({ version: 2, rig, cage: FORK }, { bounds });
  const recipe = stateToRecipe(state, bounds);
  expect([typeof recipe.cage, recipe.pose]).toEqual(['string', undefined]);
  expect((await followArt(state, { box: { ...bounds, width: 90 } })).cage).toEqual(state.cage);
  expect(stateToRecipe(await deriveState({ version: 2, rig }, { bounds }), bounds).cage).toBeUndefined();
});

test.each<[object, RegExp]>([
  [{ rig: pinsRig(pin([50, 0])) }, /Pin 0, at \(50, 0\), is off the art/],
  [{ rig: { kind: 'pins', pins: [{ at: [1, 45] }] } }, /"?rig\.pins.*to/],
  [{ rig: { ...rig, bones: [[0, 0.5]] } }, /two pin numbers/],
  [{ rig: crowd }, /cannot reach \d+ of the pins/],
  [{ rig, method: 'mvc' }, /only under the Local method/],
])('a recipe with faulty pins is refused: %#', async (fields, message) => {
  await expect(createWarp({ version: 2, box: [0, 40, 100, 20], ...fields })).rejects.toThrow(message);
});
