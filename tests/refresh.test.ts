import { describe, expect, test } from 'vitest';
import { User } from '../simulator/figma/user.ts';
import { newFile, runPlugin } from './support/headless.ts';
import { act, box, dragged, drawArt, gapBetween, names, open, part, stateOf } from './support/warps.ts';
import { NAMESPACE, warpAndClose, warpNodes, word, WORLDS } from './support/warps.ts';

const GREEN = [{ type: 'SOLID', color: { r: 0, g: 1, b: 0 } }];
const resultOf = (shell, name) => part(shell, 'Result').findOne((node) => node.name === name);

describe.each(WORLDS)('the source and the result, in the $world Figma', ({ behaviours }) => {
  test('editing the contents: a word is retyped, layers are added, and the result follows', async () => {
    const { user, figma } = newFile({ behaviours });
    const text = word(user, 'Go', 0, 0);
    const { plugin, shell } = await warpNodes(user, text);
    const outlines = user.outline(shell).length;
    await act(plugin, 'goTo', 'contents');
    expect(shell.children.map(({ visible }) => visible)).toEqual([true, false, false, false]);
    expect(figma.currentPage.selection).toEqual([text]);

    user.retype(text, 'Gone');
    const [inside, beside] = [box(user, 'Inside', 0, 0), box(user, 'Beside', 5, 5)];
    user.step(() => [text.parent.appendChild(inside), shell.appendChild(beside)]);
    user.select();
    await plugin.settle();
    expect(plugin.view).toMatchObject({ place: 'contents', stale: true });

    await act(plugin, 'goTo', 'editor');
    expect(plugin.view).toMatchObject({ place: 'editor', stale: false });
    expect(names(part(shell, 'Result'))).toEqual(['Word', 'Inside', 'Beside']);
    expect(user.outline(shell).length).toBeGreaterThan(outlines + 2);
    expect(text.type).toBe('TEXT');
    await plugin.close();
  });

  test('closing among the contents loses nothing, and Refresh finishes', async () => {
    const { user } = newFile({ behaviours });
    const art = drawArt(user);
    const { plugin, shell } = await warpNodes(user, art);
    await act(plugin, 'goTo', 'contents');
    user.step(() => (art.children[1].fills = GREEN));
    await plugin.close();
    user.select(shell);
    const again = await runPlugin(user, { command: 'refresh' });
    expect(again.messages).toEqual([{ text: 'Refreshed 1 warp.', error: false }]);
    expect(again.view).toMatchObject({ place: 'editor', stale: false });
    expect(resultOf(shell, 'Bar').fills).toMatchObject(GREEN);
    await again.close();
  });

  test('a change to a component makes the warp of its instance stale', async () => {
    const { user } = newFile({ behaviours });
    const main = user.makeComponent(drawArt(user));
    const { plugin, shell } = await warpNodes(
      user,
      user.step(() => main.createInstance()),
    );
    user.step(() => (main.findOne(({ name }) => name === 'Bar').fills = GREEN));
    await plugin.settle();
    expect(plugin.view.stale).toBe(true);
    expect(await act(plugin, 'refresh', {})).toEqual({ status: 'done' });
    expect(plugin.view.stale).toBe(false);
    expect(resultOf(shell, 'Bar').fills).toMatchObject(GREEN);
    await plugin.close();
  });

  test('a hand edit is overwritten only when that is forced', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    user.step(() => (resultOf(shell, 'Leaf').fills = GREEN));
    const edited = user.snapshot();
    const next = dragged(stateOf(plugin));
    expect(await plugin.save(next)).toEqual({ status: 'edited', layers: ['Leaf'] });
    expect(user.snapshot()).toEqual(edited);
    expect(await plugin.save(next, { force: true })).toEqual({ status: 'done' });
    expect(resultOf(shell, 'Leaf').fills).not.toMatchObject(GREEN);
    await plugin.close();
  });

  test('undoing the first gesture asks before it drops a hand edit', async () => {
    const { user, figma } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    user.step(() => (resultOf(shell, 'Leaf').fills = GREEN));
    await plugin.settle();
    const { subject, revision } = plugin.view;
    expect(await act(plugin, 'removeWarp', { undo: { subject, revision } })).toEqual({
      status: 'edited',
      layers: ['Leaf'],
    });
    expect(await act(plugin, 'removeWarp', { undo: { subject, revision, force: true } })).toEqual({ status: 'done' });
    expect(names(figma.currentPage)).toEqual(['Art']);
    await plugin.close();
  });

  test('a point dragged by hand in a lone result layer is not taken for a resize', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, box(user, 'Bar', 0, 0, 200, 100));
    const seen = user.outline();
    user.moveVertex(resultOf(shell, 'Bar'), 0, -80, -60);
    expect(await act(plugin, 'refresh', { force: true })).toEqual({ status: 'done' });
    expect(gapBetween(user.outline(), seen)).toBeLessThan(0.05);
    await plugin.close();
  });

  test('the menu refreshes the page in one undo step, inner warps first, and names what it skips', async () => {
    const { user } = newFile({ behaviours });
    const [nested, edited, fresh] = ['Nested', 'Edited', 'Fresh'].map((name, i) => box(user, name, 200 * i, 0));
    const inner = await warpNodes(user, nested);
    await act(inner.plugin, 'warpAgain');
    await inner.plugin.save(dragged(stateOf(inner.plugin)));
    await inner.plugin.close();
    const outer = user.figma.currentPage.selection[0];
    const [editedShell, freshShell] = [await warpAndClose(user, edited), await warpAndClose(user, fresh)];
    user.step(() => [nested, edited].forEach((node) => (node.fills = GREEN)));
    user.step(() => (resultOf(editedShell, 'Edited').opacity = 0.5));
    const [depth, untouched] = [user.undoDepth, user.snapshot(freshShell)];

    user.select();
    const plugin = await runPlugin(user, { command: 'refresh-page' });
    expect(plugin.messages[0].text).toBe('Refreshed 3 warps. Skipped "Warp: Edited": Its result was edited by hand.');
    expect(resultOf(outer, 'Nested').fills).toMatchObject(GREEN);
    expect(user.snapshot(freshShell)).toEqual(untouched);
    expect(user.undoDepth).toBe(depth + 1);
    await plugin.close();
  });

  test('flattening leaves the same picture, as plain vectors with none of our data', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    const seen = user.outline();
    await act(plugin, 'flattenWarp');
    expect(user.outline()).toEqual(seen);
    expect(shell.findAll().map(({ name }) => name)).toEqual(['Art', 'Leaf', 'Bar']);
    expect(user.save()).not.toContain(NAMESPACE);
    expect(shell.getRelaunchData()).toEqual({});
    expect(plugin.view).toMatchObject({ kind: 'editing', saved: false });
    await plugin.close();
  });
});

describe.each(WORLDS)('working together, in the $world Figma', ({ behaviours }) => {
  async function twoEditors() {
    const { file, user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    const mate = new User(file, 'teammate');
    return { user, plugin, shell, mate, theirs: await open(mate, shell) };
  }

  test("a teammate's gesture reaches the editor, and a save from before it is refused", async () => {
    const { user, plugin, theirs } = await twoEditors();
    const { subject, revision } = plugin.view;
    const mine = dragged(stateOf(plugin), 0);
    await theirs.save(dragged(stateOf(theirs), 1, 0, -70));
    const written = user.snapshot();
    expect(await plugin.call('save', { subject, revision, state: mine })).toEqual({ status: 'outdated' });
    await plugin.settle();
    expect(user.snapshot()).toEqual(written);
    expect(plugin.view).toMatchObject({ subject, revision: revision + 1, stale: false });
    expect(plugin.view.state.pose[0][1].y).toBeCloseTo(stateOf(theirs).pose[0][1].y, 3);
    await Promise.all([plugin.close(), theirs.close()]);
  });

  test('a warp deleted while a gesture is being computed stays deleted', async () => {
    const { user, plugin, shell, mate, theirs } = await twoEditors();
    const deliver = plugin.run.onMessage!;
    plugin.run.onMessage = (message: any) => {
      if (message.call === 'listResult' && !shell.removed) mate.remove(shell);
      deliver(message);
    };
    expect(await plugin.save(dragged(stateOf(plugin)))).toEqual({ status: 'outdated' });
    expect(user.figma.currentPage.children).toEqual([]);
    expect(plugin.view.kind).toBe('empty');
    await Promise.all([plugin.close(), theirs.close()]);
  });

  test("the editor follows Figma's undo and redo, and writes nothing back", async () => {
    const { user } = newFile({ behaviours });
    const { plugin } = await warpNodes(user, drawArt(user));
    const first = stateOf(plugin);
    await plugin.save({ ...dragged(first), method: 'mvc' });
    const { writes } = plugin.run;
    user.undo();
    await plugin.settle();
    expect(plugin.view).toMatchObject({ revision: 1, stale: false, state: { method: 'lbc' } });
    user.redo();
    await plugin.settle();
    expect(plugin.view).toMatchObject({ revision: 2, state: { method: 'mvc' } });
    expect(plugin.run.writes).toBe(writes);
    await plugin.close();
  });
});
