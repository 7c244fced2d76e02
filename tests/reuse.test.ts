import { describe, expect, test, vi } from 'vitest';
import { blendPoses } from '../core/cage/blend.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { posingOf } from '../core/state/warp-state.ts';
import { User } from '../simulator/figma/user.ts';
import { newFile, runPlugin } from './support/headless.ts';
import { act, box, drawArt, NAMESPACE, names, open, stateOf, warpAndClose, warpNodes } from './support/warps.ts';

const WIDEN = { version: 1, units: 'box', cage: 'M0 0H1V1H0Z', pose: 'M0 0H1L2 1H0Z' } as const;
const entry = (id, recipe: object = WIDEN, name = id) => ({ id, name, recipe });

describe('recipes', () => {
  test('one is pasted on fifty layers, each in its own bounds, as one undo step', async () => {
    const { user, figma } = newFile();
    const icons = Array.from({ length: 50 }, (_, i) => box(user, `Icon ${i}`, 150 * i, 0, 10 + i, 20));
    icons[7] = await warpAndClose(user, icons[7]);
    const before = user.snapshot();
    const plugin = await open(user, ...icons);
    expect(plugin.view.targets).toBe(50);
    expect(await act(plugin, 'applyRecipe', { recipe: WIDEN })).toEqual({ done: 50, skipped: [] });
    figma.currentPage.children.forEach((shell, i) => {
      expect(shell.name).toBe(`Warp: Icon ${i}`);
      expect(pathsBounds(user.outline(shell))!.width).toBeCloseTo(2 * (10 + i), 1);
    });
    expect(figma.currentPage.selection).toHaveLength(50);
    await plugin.close();
    user.undo();
    expect(user.snapshot()).toEqual(before);
  });

  test('a warp among the layers keeps its named poses', async () => {
    const { user, figma } = newFile();
    box(user, 'Plain', 200, 0, 50, 50);
    let plugin = await open(user, box(user, 'Posed', 0, 0, 100, 100));
    await act(plugin, 'applyRecipe', { recipe: WIDEN });
    await plugin.close();
    plugin = await open(user, user.find('Warp: Posed'));
    await plugin.save({ ...stateOf(plugin), poses: [{ ...posingOf(stateOf(plugin)), name: 'Wide' }] });
    await plugin.close();

    plugin = await open(user, ...figma.currentPage.children);
    const recipe = { ...WIDEN, cage: 'M0 0H.5H1V1H0Z', pose: 'M0 0L.5 -1L1 0V1H0Z' };
    expect(await act(plugin, 'applyRecipe', { recipe })).toEqual({ done: 2, skipped: [] });
    await plugin.close();
    plugin = await open(user, user.find('Warp: Posed'));
    const [{ name, pose }] = stateOf(plugin).poses;
    expect([name, pose[0].map(({ x }) => Math.round(x) + 0)]).toEqual(['Wide', [0, 100, 200, 0]]);
    await plugin.close();
  });

  test('a copied one outlasts the run, on that machine alone', async () => {
    const { file, user } = newFile();
    const first = await runPlugin(user);
    await act(first, 'copyRecipe', WIDEN);
    await first.close();
    const [again, theirs] = [await runPlugin(user), await runPlugin(new User(file, 'teammate'))];
    expect([await again.call('copiedRecipe'), await theirs.call('copiedRecipe')]).toEqual([WIDEN, null]);
    await Promise.all([again.close(), theirs.close()]);
  });
});

describe('the library', () => {
  test('two people who save at once write different keys, and each sees both entries', async () => {
    const { file, user, figma } = newFile();
    const both = [await runPlugin(user), await runPlugin(new User(file, 'teammate'))];
    await Promise.all(both.map((plugin, i) => act(plugin, 'saveEntries', [entry(`e${i}`)])));
    expect(figma.root.getSharedPluginDataKeys(NAMESPACE).sort()).toEqual(['entry:e0', 'entry:e1']);
    for (const plugin of both) {
      await vi.waitFor(() => expect(plugin.library!.entries).toEqual([entry('e0'), entry('e1')]), 60_000);
      await plugin.close();
    }
  });

  test("an entry beyond Figma's limit for one key is kept whole, and leaves nothing when deleted", async () => {
    const { user, figma } = newFile();
    const long = entry('long', { ...WIDEN, cage: `M0 0${'L0.123456789 0.987654321'.repeat(9000)}Z` }, '<b>波 🌊</b>');
    const plugin = await runPlugin(user);
    await act(plugin, 'saveEntries', [long]);
    expect(plugin.library).toEqual({ entries: [long], unreadable: [] });
    await act(plugin, 'deleteEntry', 'long');
    expect(figma.root.getSharedPluginDataKeys(NAMESPACE)).toEqual([]);
    await plugin.close();
  });

  test('an entry from a newer version is named, and is neither replaced nor deleted', async () => {
    const { user, figma } = newFile();
    const newer = JSON.stringify({ version: 3, ...entry('next') });
    figma.root.setSharedPluginData(NAMESPACE, 'entry:next', newer);
    const plugin = await runPlugin(user);
    expect(plugin.library!.unreadable).toEqual([expect.stringContaining('version 3')]);
    await expect(plugin.call('saveEntries', [entry('next')] as any)).rejects.toThrow('version 3');
    await expect(plugin.call('deleteEntry', 'next')).rejects.toThrow('version 3');
    expect(figma.root.getSharedPluginData(NAMESPACE, 'entry:next')).toBe(newer);
    await plugin.close();
  });
});

test.each(['frames', 'variants'])('in-betweens as %s match in layer names and point counts', async (as) => {
  const { user, figma } = newFile();
  const { plugin, shell } = await warpNodes(user, drawArt(user));
  const [state, depth] = [stateOf(plugin), user.undoDepth];
  const steps = [0, 0.5, 1].map((t) => ({
    name: `t=${t}`,
    state: { ...state, pose: blendPoses(state.cage, state.pose, t) },
  }));
  await act(plugin, 'makeInBetweens', { steps, as });

  const made = figma.currentPage.children.slice(1);
  const frames: any[] = as === 'frames' ? made : made[0].children;
  expect(names({ children: frames })).toEqual(
    as === 'frames' ? ['t=0', 't=0.5', 't=1'] : ['Pose=t 0', 'Pose=t 0.5', 'Pose=t 1'],
  );
  const [first, ...rest] = frames.map((one) =>
    one.findAll().map((node) => [node.name, node.type === 'VECTOR' && node.vectorNetwork.vertices.length]),
  );
  expect(first.map(([name]) => name)).toEqual(['Art', 'Leaf', 'Bar']);
  expect(rest).toEqual([first, first]);
  expect(frames[2].children[0].width).toBeCloseTo(shell.width, 0);
  expect(frames[0].children[0].width).toBeLessThan(shell.width - 5);
  expect(JSON.stringify(made.map((node) => user.snapshot(node)))).not.toContain(NAMESPACE);
  expect(user.undoDepth).toBe(depth + 1);
  await plugin.close();
});

test('in-betweens go below whatever lies under the warp', async () => {
  const { user } = newFile();
  box(user, 'Beneath', 120, 280, 50, 400);
  const { plugin } = await warpNodes(user, drawArt(user));
  await act(plugin, 'makeInBetweens', { steps: [{ name: 'Step', state: stateOf(plugin) }], as: 'frames' });
  expect(user.find('Step').y).toBe(720);
  await plugin.close();
});
