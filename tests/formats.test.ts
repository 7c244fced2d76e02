import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { riderIndices } from '../core/cage/cage.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { parseLibrary } from '../core/recipe/library.ts';
import { parseRecipe } from '../core/recipe/recipe.ts';
import { createWarp } from '../library/index.ts';
import { newFile } from './support/headless.ts';
import { act, box, gapBetween, NAMESPACE, names, nearly, open, stateOf } from './support/warps.ts';

// The fixtures are what each version wrote. They are never rewritten: a release that cannot open them is at fault.

const fixture = (name, version = 1) =>
  readFileSync(new URL(`fixtures/v${version}/${name}.json`, import.meta.url), 'utf8');

/** The warp group is kept in the Plugin API's own terms, so that it does not depend on the simulation's. */
async function rebuild(figma, { type, properties, size, data, vectorNetwork, children = [] }: any, parent) {
  const create = { FRAME: 'createFrame', RECTANGLE: 'createRectangle', VECTOR: 'createVector' }[type];
  let node = create && figma[create]();
  if (node) parent.appendChild(node);
  if (size) node.resize(...size);
  if (vectorNetwork) await node.setVectorNetworkAsync(vectorNetwork);
  if (node) Object.assign(node, properties);
  const inside: any[] = [];
  for (const child of children) inside.push(await rebuild(figma, child, node ?? parent));
  node ??= Object.assign(figma.group(inside, parent), properties);
  for (const [key, value] of Object.entries(data)) node.setSharedPluginData(NAMESPACE, key, value);
  return node;
}

test('a version 1 warp group opens, keeps its shape at the next gesture, and gives its layers back', async () => {
  const { user, figma } = newFile();
  const shell = await rebuild(figma, JSON.parse(fixture('warp-group')), figma.currentPage);
  const seen = user.outline();
  const plugin = await open(user, shell);
  expect(plugin.view).toMatchObject({ name: 'Art', saved: true, stale: false });
  const state = stateOf(plugin);
  expect(state).toMatchObject({ method: 'lbc', strokes: 'keep', tolerance: 0.05, poses: [{ name: 'Rest' }] });
  expect(riderIndices(state.cage)).toEqual([1]);
  expect(state.pose[0].map(({ x }) => x)).toEqual(nearly([-20, 80, 180, 240, -20]));

  expect(await plugin.save(state)).toEqual({ status: 'done' });
  expect(gapBetween(user.outline(), seen)).toBeLessThan(0.15);
  await act(plugin, 'removeWarp', {});
  expect(names(figma.currentPage)).toEqual(['Art', 'Drawn cage']);
  expect([user.find('Bar').x, user.find('Bar').y, user.find('Drawn cage').visible]).toEqual(nearly([110, 190, true]));
  await plugin.close();
});

async function warpedSquare(recipe) {
  const { user } = newFile();
  const plugin = await open(user, box(user, 'Square', 0, 0, 100, 100));
  expect(await act(plugin, 'applyRecipe', { recipe })).toEqual({ done: 1, skipped: [] });
  await plugin.close();
  return pathsBounds(user.outline())!;
}

test('a version 1 recipe warps', async () => {
  const { y, width } = await warpedSquare(parseRecipe(fixture('recipe')));
  expect(y).toBeCloseTo(-25, 0);
  expect(width).toBeCloseTo(115, 0);
});

test('a version 1 library opens, exported or stored in a file', async () => {
  const entries = parseLibrary(fixture('library'));
  expect(entries.map(({ name }) => name)).toEqual(['Lean', 'Road → horizon']);
  expect((await warpedSquare(entries[0].recipe)).width).toBeCloseTo(150, 1);

  const { user, figma } = newFile();
  for (const entry of JSON.parse(fixture('library')).entries) {
    figma.root.setSharedPluginData(NAMESPACE, `entry:${entry.id}`, JSON.stringify({ version: 1, ...entry }));
  }
  const plugin = await open(user);
  expect(plugin.library).toEqual({ entries, unreadable: [] });
  await plugin.close();
});

const maps = JSON.parse(readFileSync(new URL('fixtures/v1-maps.json', import.meta.url), 'utf8'));

test.each(maps.cases)(
  'the version 1 recipe $name maps points within a thousandth of where it did',
  async ({ recipe, images }: any) => {
    const mapped = (await createWarp(recipe)).map(new Float64Array(maps.points));
    expect(Math.max(...mapped.map((value, i) => Math.abs(value - images[i])))).toBeLessThan(1e-3 / Math.SQRT2);
  },
);

test('a version 2 warp group opens with each rig, its grid and its settings', async () => {
  const { user, figma } = newFile();
  const shell = await rebuild(figma, JSON.parse(fixture('warp-group', 2)), figma.currentPage);
  const seen = user.outline();
  const plugin = await open(user, shell);
  expect(plugin.view).toMatchObject({ saved: true, stale: false });
  const state = stateOf(plugin);
  expect(state).toMatchObject({ rig: { name: 'arch', bend: 0.5 }, outside: 'stay', reach: 0.4, gradients: 'fit' });
  expect(Object.values(state.layers)).toEqual(['rigid']);
  expect(state.poses.map(({ rig }) => rig?.kind)).toEqual(['preset', 'shape', 'path', 'pins', undefined]);
  expect([state.poses[2].copies.count, state.poses[4].cage.length]).toEqual([3, 6]);
  expect(await plugin.save(state)).toEqual({ status: 'done' });
  expect(gapBetween(user.outline(), seen)).toBeLessThan(0.15);
  await plugin.close();
});

test('version 2 recipes and libraries open, and map points where they did', async () => {
  expect(parseRecipe(fixture('recipe', 2))).toEqual(JSON.parse(fixture('recipe', 2)));
  const entries = parseLibrary(fixture('library', 2));
  expect(entries).toEqual(JSON.parse(fixture('library', 2)).entries);
  const { box, points, images } = JSON.parse(fixture('maps', 2));
  for (const [name, expected] of Object.entries<number[]>(images)) {
    const { recipe } = entries.find((entry) => entry.name === name);
    const mapped = (await createWarp({ ...recipe, box })).map(new Float64Array(points));
    expect([...mapped], name).toEqual(expected.map((value) => expect.closeTo(value, 1)));
  }
});
