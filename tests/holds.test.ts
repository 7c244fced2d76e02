import { describe, expect, test } from 'vitest';
import { allLayers } from '../core/artwork/artwork.ts';
import { withMode } from '../core/holds/choices.ts';
import type { LayerMode } from '../core/settings.ts';
import { newFile } from './support/headless.ts';
import { act, box, dragged, drawArt, frame, gapBetween, NAMESPACE, open, part } from './support/warps.ts';
import { stateOf, word, WORLDS } from './support/warps.ts';

function choosing(plugin, state, choices: Record<string, LayerMode | null>) {
  const { layers } = plugin.artwork();
  const keysOf = (name: string) =>
    new Set(allLayers(layers).flatMap((layer) => (layer.name === name ? layer.key : [])));
  const modes = Object.entries(choices).reduce(
    (so, [name, mode]) => withMode(layers, so, keysOf(name), mode),
    state.layers,
  );
  return { ...state, layers: modes };
}

const resultOf = (shell, name: string) => part(shell, 'Result').findOne((node) => node.name === name);
const sourceOf = (shell, name: string) => shell.children[0].findOne((node) => node.name === name);
const turnOf = (node) => Math.abs(node.absoluteTransform[1][0]);

async function heldWarp(behaviours) {
  const { user } = newFile({ behaviours });
  const component = user.makeComponent(
    frame(user, 'Icon', [Object.assign(word(user, 'i', 0, 0), { name: 'Letter' })], { x: 900 }),
  );
  user.resize(component, 30, 40);
  const icon = user.step(() => Object.assign((component as any).createInstance(), { x: 220, y: 220 }));
  const art = drawArt(user, [word(user, 'Go', 120, 215), icon]);
  const [before, bar] = [user.snapshot(), user.outline(user.find('Bar'))];
  const plugin = await open(user, art);
  const state = choosing(plugin, dragged(stateOf(plugin), 2, 40, 90), { Word: 'rigid', Icon: 'rigid', Bar: 'still' });
  expect(await plugin.save(state)).toEqual({ status: 'done' });
  return { user, plugin, state, before, bar, shell: user.figma.currentPage.selection[0] as any };
}

describe.each(WORLDS)('layer modes, in the $world Figma', ({ behaviours }) => {
  test('Rigid text and instances stay live and turn, a Still layer stays put, and Bend outlines them again', async () => {
    const { user, plugin, state, bar, shell } = await heldWarp(behaviours);
    const [text, icon] = [resultOf(shell, 'Word'), resultOf(shell, 'Icon')];
    expect([text.type, text.characters, text.fontSize]).toEqual(['TEXT', 'Go', 32]);
    expect([icon.type, icon.width, icon.height]).toEqual(['INSTANCE', 30, 40]);
    expect(turnOf(resultOf(shell, 'Word'))).toBeGreaterThan(0.1);
    expect(gapBetween(user.outline(resultOf(shell, 'Bar')), bar)).toBeLessThan(0.001);

    const { id } = resultOf(shell, 'Word');
    expect(await plugin.save(dragged(state, 1))).toEqual({ status: 'done' });
    expect(resultOf(shell, 'Word').id).toBe(id);
    user.retype(sourceOf(shell, 'Word'), 'Stop');
    await plugin.settle();
    await act(plugin, 'refresh', {});
    expect(resultOf(shell, 'Word').characters).toBe('Stop');

    await plugin.save(choosing(plugin, stateOf(plugin), { Word: null, Icon: null }));
    expect([resultOf(shell, 'Word').type, resultOf(shell, 'Icon').type]).toEqual(['VECTOR', 'GROUP']);
  });

  test('the choice survives renaming, reordering, a namesake, duplicating the warp and reopening', async () => {
    const { user, plugin, shell } = await heldWarp(behaviours);
    await plugin.close();
    const copy: any = user.duplicate(shell);
    user.step(() => {
      const text = Object.assign(sourceOf(copy, 'Word'), { name: 'Title' });
      text.parent.insertChild(0, text);
      sourceOf(copy, 'Leaf').name = 'Word';
    });
    const again = await open(user, copy);
    expect(await again.save(dragged(stateOf(again), 0))).toEqual({ status: 'done' });
    expect([resultOf(copy, 'Title').type, resultOf(copy, 'Icon').type]).toEqual(['TEXT', 'INSTANCE']);
    expect(gapBetween(user.outline(resultOf(copy, 'Word')), user.outline(resultOf(shell, 'Leaf')))).toBeGreaterThan(5);
    const data = copy
      .findAll(() => true)
      .flatMap((node) =>
        node.getSharedPluginDataKeys(NAMESPACE).map((key) => node.getSharedPluginData(NAMESPACE, key)),
      );
    for (const { id } of shell.findAll(() => true)) expect(data.join()).not.toContain(`"${id}"`);
  });
});

test('a live layer scales with an enlarged warp, and removing the warp leaves no tag behind', async () => {
  const { user, plugin, shell, before } = await heldWarp(undefined);
  const copy: any = user.duplicate(shell);
  user.resize(copy, 2 * copy.width, 2 * copy.height);
  user.select(copy);
  await plugin.settle();
  await plugin.save(dragged(stateOf(plugin), 0, 1, 1));
  expect(resultOf(copy, 'Word').fontSize).toBeCloseTo(64, 0);
  expect(resultOf(copy, 'Icon').width).toBeCloseTo(60, 0);
  user.remove(copy);
  user.select(shell);
  await plugin.settle();
  await act(plugin, 'removeWarp', {});
  expect(user.snapshot()).toEqual(before);
});

test('a recipe names layers by name, and the warp goes on knowing them after a renaming', async () => {
  const { user } = newFile();
  const plugin = await open(user, drawArt(user, [word(user, 'Go', 120, 215)]), box(user, 'Other', 600, 0));
  const recipe = { version: 2, rig: { kind: 'preset', name: 'arc', bend: 0.5 }, layers: { Word: 'rigid' } };
  expect(await act(plugin, 'applyRecipe', { recipe })).toMatchObject({ done: 2 });
  const shell = user.find('Warp: Art');
  user.step(() => (sourceOf(shell, 'Word').name = 'Title'));
  user.select(shell);
  await plugin.settle();
  await act(plugin, 'refresh', {});
  expect(resultOf(shell, 'Title').type).toBe('TEXT');
});
