import { describe, expect, test } from 'vitest';
import { cagePoints, riderIndices } from '../core/cage/cage.ts';
import { insertPoint } from '../core/state/edit.ts';
import { sameState } from '../core/state/same-state.ts';
import { posingOf } from '../core/state/warp-state.ts';
import { User } from '../simulator/figma/user.ts';
import { newFile } from './support/headless.ts';
import { act, box, dragged, drawArt, frame, gapBetween, nearly, open, part, stateOf } from './support/warps.ts';
import { warpAndClose, warpNodes, word, WORLDS } from './support/warps.ts';

/** Each gives the layer to select afterwards. */
const HANDLING = {
  'left alone': (_, shell) => shell,
  'moved far': (user, shell) => (user.move(shell, 20_000.3, -9000), shell),
  rotated: (user, shell) => (user.rotate(shell, 37), shell),
  flipped: (user, shell) => (user.flip(shell, 'vertical'), shell),
  'resized unevenly': (user, shell) => (user.resize(shell, shell.width * 2.5, shell.height * 0.7), shell),
  'rotated and resized': (user, shell) => (user.rotate(shell, 60), user.resize(shell, 150, 400), shell),
  'resized within a group, which skews it': (user, shell) => {
    user.rotate(shell, 30);
    user.resize(user.figma.group([shell], shell.parent), 700, 200);
    return shell;
  },
  'put in a turned frame': (user, shell) => (frame(user, 'Frame', [shell], { rotation: 15, x: 50 }), shell),
  'put in auto layout': (user, shell) => (frame(user, 'Row', [shell], { layoutMode: 'HORIZONTAL' }), shell),
  'put in a component': (user, shell) => (user.makeComponent(frame(user, 'Card', [shell])), shell),
  'made a component': (user, shell) => user.makeComponent(shell),
};

/** Text and an instance, neither of which Figma stretches, under a cage whose weights would change if it were. */
async function mixedWarp(user) {
  const icon = user.step(() => user.makeComponent(box(user, 'Icon', 900, 900, 20, 20)).createInstance());
  const art = drawArt(user, [word(user, 'Go', 120, 215), Object.assign(icon, { x: 220, y: 220 })]);
  const cage = user.drawPath('M80 50L190 70L290 40L280 280L170 262L90 275Z', { name: 'Drawn' });
  const plugin = await open(user, art, cage);
  const bent = insertPoint(dragged(stateOf(plugin), 1, 10, -60), 3, 0.4);
  const poses = [{ ...posingOf(dragged(bent)), name: 'Wave "hello"' }];
  const state = { ...bent, strokes: 'outline' as const, tolerance: 0.02, poses };
  await plugin.save(state);
  await plugin.close();
  return { state, shell: user.figma.currentPage.selection[0] };
}

describe.each(WORLDS)('reopening, in the $world Figma', ({ behaviours }) => {
  test.each(Object.keys(HANDLING))('a warp that was %s is the same, and does not jump', async (handling) => {
    const { user } = newFile({ behaviours });
    const { state, shell: made } = await mixedWarp(user);
    const shell = HANDLING[handling](user, made);
    const [seen, before] = [user.outline(shell), user.snapshot()];

    const plugin = await open(user, shell);
    expect(user.snapshot()).toEqual(before);
    expect(plugin.view).toMatchObject({ kind: 'editing', saved: true, stale: false });
    expect(riderIndices(plugin.view.state.cage)).toEqual([4]);
    expect(sameState(plugin.view.state, state, 0.01)).toBe(true);

    expect(await plugin.save(dragged(state, 0, -40, -40))).toEqual({ status: 'done' });
    expect(gapBetween(user.outline(shell), seen)).toBeGreaterThan(3);
    expect(await plugin.save(state)).toEqual({ status: 'done' });
    expect(gapBetween(user.outline(shell), seen)).toBeLessThan(0.15);
    expect(plugin.view).toMatchObject({ revision: 0, stale: false });
    await plugin.close();
  });

  test('a warp pasted into another file opens for someone else, and gives its source back', async () => {
    const { user } = newFile({ behaviours });
    const art = drawArt(user);
    const before = user.snapshot();
    const shell = await warpAndClose(user, art);
    const other = new User(newFile({ behaviours }).file, 'teammate');
    const plugin = await open(other, other.paste(user.copy(shell)));
    expect(plugin.view).toMatchObject({ saved: true, stale: false, name: 'Art' });
    await act(plugin, 'removeWarp', {});
    expect(other.snapshot()).toEqual(nearly(before));
    await plugin.close();
  });

  test('a duplicate is independent of its original', async () => {
    const { user } = newFile({ behaviours });
    const shell = await warpAndClose(user, drawArt(user));
    const before = user.snapshot(shell, { ids: true });
    const copy = user.duplicate(shell);
    const plugin = await open(user, copy);
    await plugin.save(dragged(stateOf(plugin), 0, -30, 0));
    expect(gapBetween(user.outline(copy), user.outline(shell))).toBeGreaterThan(5);
    await act(plugin, 'removeWarp', {});
    expect(user.snapshot(shell, { ids: true })).toEqual(before);
    await plugin.close();
  });

  test('any layer inside finds the warp, and moving between them keeps the subject', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    const { subject } = plugin.view;
    expect(shell.getRelaunchData()).toEqual({ edit: '', refresh: '', remove: '' });
    for (const node of shell.findAll()) {
      user.select(node);
      await plugin.settle();
      expect(plugin.view).toMatchObject({ subject, saved: true });
    }
    user.select();
    await plugin.settle();
    expect(plugin.view).toEqual({ kind: 'empty', warpsOnPage: 1 });
    await plugin.close();
  });

  test('a gesture is one undo step, and rewrites the same layers', async () => {
    const { user } = newFile({ behaviours });
    const art = drawArt(user);
    const [depth, untouched] = [user.undoDepth, user.snapshot()];
    const { plugin, shell } = await warpNodes(user, art);
    const ids = () => shell.findAll().map(({ id }) => id);
    const first = ids();
    await plugin.save(dragged(stateOf(plugin)));
    expect(ids()).toEqual(first);
    expect(user.undoDepth).toBe(depth + 2);
    user.undo();
    user.undo();
    await plugin.settle();
    expect(user.snapshot()).toEqual(untouched);
    expect(plugin.view.saved).not.toBe(true);
    await plugin.close();
  });

  test('two points of a pose may lie in one place', async () => {
    const { user } = newFile({ behaviours });
    const plugin = await open(user, drawArt(user));
    const [first, second] = cagePoints(stateOf(plugin).cage);
    await plugin.save(dragged(stateOf(plugin), 0, second.x - first.x, 0));
    await plugin.close();
    const again = await open(user, user.find('Result'));
    expect(cagePoints(again.view.state.pose)).toHaveLength(4);
    await again.close();
  });

  test('the scale tool changes nothing but the size', async () => {
    const { user } = newFile({ behaviours });
    const shell = await warpAndClose(user, drawArt(user));
    user.step(() => shell.rescale(3));
    const seen = user.outline(shell);
    const plugin = await open(user, shell);
    expect(plugin.view.stale).toBe(false);
    expect(await plugin.save(stateOf(plugin))).toEqual({ status: 'done' });
    expect(gapBetween(user.outline(shell), seen)).toBeLessThan(0.3);
    await plugin.close();
  });

  test('a warp can be warped again, and each can be removed in turn', async () => {
    const { user } = newFile({ behaviours });
    const art = drawArt(user);
    const before = user.snapshot();
    const { plugin, shell: inner } = await warpNodes(user, art);
    const seen = user.outline();
    await act(plugin, 'warpAgain');
    expect(plugin.view).toMatchObject({ saved: false, state: null });
    await plugin.save(stateOf(plugin));
    const [outer] = user.figma.currentPage.selection;
    expect(part(outer, 'Source').children[0].children).toEqual([inner]);
    expect(gapBetween(user.outline(), seen)).toBeLessThan(0.01);
    await act(plugin, 'removeWarp', {});
    expect(plugin.view).toMatchObject({ saved: true, stale: false, name: 'Art' });
    await act(plugin, 'removeWarp', {});
    expect(user.snapshot()).toEqual(before);
    await plugin.close();
  });
});
