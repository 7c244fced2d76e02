import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { boxCage } from '../core/cage/cage.ts';
import { networkOf } from '../core/cage/network/network.ts';
import { splitSegments } from '../core/cage/network/split.ts';
import { sameShape } from '../core/cage/same.ts';
import { distance } from '../core/geometry/point.ts';
import { formatLibrary, parseLibrary } from '../core/recipe/library.ts';
import type { RecipeV2 } from '../core/recipe/recipe.ts';
import { deriveState, stateToRecipe } from '../core/recipe/state.ts';
import { toGrid } from '../core/state/network/grid-edit.ts';
import { dragged, nodeAt } from '../core/state/network/networks.fixture.ts';
import { sameState } from '../core/state/same-state.ts';
import { restingState, posingOf } from '../core/state/warp-state.ts';
import { createWarp, warpSvg } from '../library/index.ts';
import { newFile } from './support/headless.ts';
import { svgOf } from './support/svg-samples.ts';
import { elementById, pathsOf } from './support/svg-shapes.ts';
import { act, box, gapBetween, open, part, WORLDS } from './support/warps.ts';

const BOX = { x: 0, y: 0, width: 200, height: 100 };

/** A grid of two by two that has twists, and a moved middle. */
async function bentGrid() {
  const arc = await deriveState({ version: 2, rig: { kind: 'preset', name: 'arc', bend: 0.4 } }, { bounds: BOX });
  return dragged(toGrid(arc, 2, 2), [100, 50], [15, 10]);
}

describe.each(WORLDS)('a network in the $world Figma', ({ behaviours }) => {
  async function saved() {
    const { user } = newFile({ behaviours });
    const plugin = await open(user, box(user, 'Bar', 0, 0, 200, 100));
    const grid = await bentGrid();
    const state = { ...grid, poses: [{ name: 'Kept', ...posingOf(dragged(grid, [0, 0], [-20, 0])) }] };
    expect(await plugin.save(state)).toEqual({ status: 'done' });
    return { user, plugin, state, shell: user.figma.currentPage.selection[0] as any };
  }
  const nearest = (layer, place) => {
    const gaps = layer.vectorNetwork.vertices.map(({ x, y }) =>
      distance({ x: x + layer.absoluteTransform[0][2], y: y + layer.absoluteTransform[1][2] }, place),
    );
    return gaps.indexOf(Math.min(...gaps));
  };

  test('is stored as a vector network, and opens as it was, with its named pose', async () => {
    const { user, plugin, state, shell } = await saved();
    await plugin.close();
    const { vertices, segments } = part(shell, 'Pose').vectorNetwork;
    expect([vertices.length, segments.length]).toEqual([9, 12]);
    const again = await open(user, shell);
    expect(networkOf(state.pose).vertices.some(({ twists }) => twists)).toBe(true);
    expect([sameState(again.view.state, state), again.view.stale]).toEqual([true, false]);
    await again.close();
  });

  test('follows nodes that are moved, and nodes and lines that are added, on the canvas', async () => {
    const { user, plugin, state, shell } = await saved();
    await act(plugin, 'goTo', 'canvas');
    const layer: any = user.figma.currentPage.selection[0];
    const posed = (x, y) => networkOf(plugin.view.state.pose).vertices[nodeAt(plugin.view.state.cage, x, y)];
    for (const [x, y] of [
      [200, 100],
      [100, 50],
    ]) {
      const before = posed(x, y);
      user.moveVertex(layer, nearest(layer, before), 12, 7);
      await plugin.settle();
      expect(distance(posed(x, y), { x: before.x + 12, y: before.y + 7 })).toBeLessThan(0.01);
    }
    expect(sameShape(plugin.view.state.cage, state.cage)).toBe(true);

    const seen = user.outline(part(shell, 'Result'));
    user.editVector(layer, (network) => splitSegments(network, [{ segment: 3, t: 0.4 }]));
    await plugin.settle();
    expect(networkOf(plugin.view.state.cage).vertices).toHaveLength(10);
    expect(gapBetween(user.outline(part(shell, 'Result')), seen)).toBeLessThan(0.2);

    const [start, end] = [nearest(layer, posed(0, 0)), nearest(layer, posed(200, 50))];
    user.editVector(layer, (network) => ({ ...network, segments: [...network.segments, { start, end }] }));
    await plugin.settle();
    expect([plugin.view.state.cage.length, layer.vectorNetwork.vertices.length]).toEqual([6, 11]);
    await plugin.close();
  });

  test('opens after its hidden pose was edited with the plugin closed', async () => {
    const { user, plugin, state, shell } = await saved();
    await plugin.close();
    user.moveVertex(part(shell, 'Pose'), 4, 0, 9);
    const again = await open(user, shell);
    const moves = networkOf(again.view.state.pose).vertices.map((node, i) =>
      distance(node, networkOf(state.pose).vertices[i]),
    );
    expect(moves.map(Math.round)).toEqual([0, 0, 0, 0, 9, 0, 0, 0, 0]);
    await again.close();
  });
});

test('a drawn network with a loose end is art, and a notice says what to do', async () => {
  const { user } = newFile();
  const art = box(user, 'Bar', 10, 10, 180, 80);
  const plugin = await open(user, art, user.drawPath('M0 0H200V100H0ZM100 0V60', { name: 'Cage' }));
  expect(JSON.stringify(plugin.view)).toMatch(/loose end at \(100, 60\)\. Join it to another line, or delete it/);
  await plugin.close();
});

test('the library bends points and files by a recipe of networks', async () => {
  const state = await bentGrid();
  const recipe = JSON.parse(JSON.stringify(stateToRecipe(state, BOX)));
  const middle = networkOf(state.pose).vertices[nodeAt(state.cage, 100, 50)];
  const [x, y] = (await createWarp({ ...recipe, box: [0, 0, 200, 100] })).map(new Float64Array([100, 50]));
  expect(distance({ x, y }, middle)).toBeLessThan(1e-5);
  const { svg } = await warpSvg(
    svgOf(
      '<rect width="200" height="100"/><path id="arm" d="M0 0L100 50" stroke="red" fill="none"/>',
      'viewBox="0 0 200 100"',
    ),
    recipe,
  );
  expect(distance(pathsOf(elementById(svg, 'arm'))[0].anchors.at(-1), middle)).toBeLessThan(0.02);
});

test('a network goes through a library and the command, and under Stay leaves what lies outside it', async () => {
  const state = dragged(toGrid(restingState(boxCage(BOX)), 2, 2), [100, 50], [30, 20]);
  const exported = { ...stateToRecipe(state, BOX), box: [0, 0, 200, 100], outside: 'stay' } as RecipeV2;
  const [{ recipe }] = parseLibrary(formatLibrary([{ id: 'grid', name: 'Grid', recipe: exported }]));
  const folder = mkdtempSync(join(tmpdir(), 'cage-warp-network-'));
  writeFileSync(join(folder, 'grid.json'), JSON.stringify(recipe));
  const input = svgOf('<path id="in" stroke="red" d="M20 20L100 50"/><path id="out" d="M0 105H50V110Z"/>');
  const command = ['--import', 'tsx', 'library/cli/main.ts', 'warp', '--recipe', join(folder, 'grid.json')];
  const svg = execFileSync(process.execPath, command, { input, encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  const lastOf = (id) => pathsOf(elementById(svg, id))[0].anchors.at(-1);
  expect([distance(lastOf('in'), { x: 130, y: 70 }) < 0.05, distance(lastOf('out'), { x: 50, y: 110 })]).toEqual([
    true,
    0,
  ]);
});
