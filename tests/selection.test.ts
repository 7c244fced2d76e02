import { describe, expect, test } from 'vitest';
import { cagePoints } from '../core/cage/cage.ts';
import { newFile } from './support/headless.ts';
import { act, box, drawArt, frame, group, names, open, part, stateOf, warpNodes, word } from './support/warps.ts';

const AROUND = 'M60 40L320 50L300 260L70 250';

describe('which layer is the cage', () => {
  test('a closed path drawn over the art is, and is no part of the art', async () => {
    const { user } = newFile();
    const [art, drawn] = [drawArt(user), user.drawPath(`${AROUND}Z`)];
    const plugin = await open(user, drawn, art);
    expect(plugin.view).toMatchObject({ shape: { id: drawn.id, role: 'cage' }, targets: 1, name: 'Art' });
    expect(cagePoints(plugin.view.state.cage)).toHaveLength(4);
    expect(plugin.artwork().layers.map(({ name }) => name)).toEqual(['Art']);
    await plugin.close();
  });

  test('a shape behind the art may be a backdrop, so the editor asks', async () => {
    const { user } = newFile();
    const [plate, text] = [box(user, 'Plate', 0, 0, 200, 100), word(user, 'Hi', 30, 30)];
    const plugin = await open(user, plate, text);
    expect(plugin.view).toEqual({ kind: 'choosing', shapes: [{ id: plate.id, name: 'Plate', closed: true }] });
    await act(plugin, 'chooseShape', null);
    expect(plugin.view).toMatchObject({ state: null, shape: null, targets: 2 });
    await act(plugin, 'chooseShape', { id: plate.id, role: 'cage' });
    expect(plugin.view).toMatchObject({ shape: { role: 'cage' }, targets: 1 });
    await plugin.close();
  });

  test('a layer that a selected mask cuts is art, though it covers the mask', async () => {
    const { user } = newFile();
    const [mask, sky] = [Object.assign(box(user, 'Mask', 20, 20), { isMask: true }), box(user, 'Sky', 0, 0, 200, 100)];
    const plugin = await open(user, mask, sky);
    expect(plugin.view).toMatchObject({ kind: 'editing', shape: null, targets: 2 });
    await plugin.close();
  });

  test('shapes side by side are all art, and one can be chosen to be filled', async () => {
    const { user } = newFile();
    const [text, target] = [word(user, 'Hi', 0, 0), box(user, 'Target', 300, 0)];
    const plugin = await open(user, text, target);
    expect(plugin.view).toMatchObject({ shape: null, shapes: [{ name: 'Target' }] });
    await act(plugin, 'chooseShape', { id: target.id, role: 'fill' });
    expect(plugin.view.state).toBeNull();
    expect(plugin.view.shape.outline[0].map(({ x }) => x).sort()).toEqual([300, 300, 340, 340]);
    await plugin.close();
  });

  test('an open path over the art gets a notice, which selects it', async () => {
    const { user, figma } = newFile();
    const [art, drawn] = [drawArt(user), user.drawPath(AROUND)];
    const plugin = await open(user, art, drawn);
    const { subject, notices } = plugin.view;
    expect(notices).toMatchObject([{ message: expect.stringContaining('closed path') }]);
    await act(plugin, 'selectLayer', notices[0].key);
    expect(figma.currentPage.selection).toEqual([drawn]);
    expect(plugin.view.subject).toBe(subject);
    await plugin.close();
  });
});

describe('what cannot be warped as it is', () => {
  test.each([
    ['a main component', (_, main) => main],
    ['a group that holds one', (user, main) => group(user, 'Kit', [main])],
  ])('%s stays where it is, and an instance is warped', async (_, select) => {
    const { user, figma } = newFile();
    const main = user.makeComponent(drawArt(user));
    const selected = select(user, main);
    const before = user.snapshot(selected);
    const plugin = await open(user, selected);
    expect(plugin.view).toMatchObject({ kind: 'problem', title: expect.stringContaining('main component') });
    await act(plugin, 'remedy');
    expect(await plugin.save(stateOf(plugin))).toEqual({ status: 'done' });
    const [instance] = figma.currentPage.selection[0].findAll(({ type }) => type === 'INSTANCE');
    expect(await instance.getMainComponentAsync()).toBe(main);
    expect(selected.parent).toBe(figma.currentPage);
    expect(user.snapshot(selected)).toEqual(before);
    await plugin.close();
  });

  test('a layer inside an instance leads to the whole instance', async () => {
    const { user, figma } = newFile();
    const instance = user.step(() => user.makeComponent(drawArt(user)).createInstance());
    const plugin = await open(
      user,
      instance.findOne(({ name }) => name === 'Bar'),
    );
    expect(plugin.view).toMatchObject({ title: 'This layer is inside an instance', remedy: 'Warp the whole instance' });
    expect(plugin.run.writes).toBe(0);
    await act(plugin, 'remedy');
    expect(figma.currentPage.selection).toEqual([instance]);
    expect(plugin.view.kind).toBe('editing');
    await plugin.close();
  });

  test('a warp inside an instance is edited in the main component, and counted once', async () => {
    const { user } = newFile();
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    const instance = user.step(() => user.makeComponent(frame(user, 'Card', [shell])).createInstance());
    user.select(instance.children[0]);
    await plugin.settle();
    expect(plugin.view.message).toContain('Edit this warp in the main component');
    expect(await act(plugin, 'refreshPage')).toEqual({ done: 1, skipped: [] });
    await plugin.close();
  });
});

test('the warp stands where the selection stood, with its source hidden and untouched', async () => {
  const { user, figma } = newFile();
  box(user, 'Back', 0, 0);
  const art = drawArt(user);
  box(user, 'Front', 0, 0);
  const network = art.children[0].vectorNetwork;
  const { plugin, shell } = await warpNodes(user, art);
  expect(names(figma.currentPage)).toEqual(['Back', 'Warp: Art', 'Front']);
  expect(shell.children.map(({ visible }) => visible)).toEqual([false, true, false, false]);
  expect(art.children[0].vectorNetwork).toEqual(network);
  expect(names(part(shell, 'Result').children[0])).toEqual(['Leaf', 'Bar']);
  for (const { id } of [shell, ...shell.findAll()]) {
    expect(JSON.stringify(user.snapshot(shell))).not.toContain(`"${id}\\"`);
  }
  await plugin.close();
});

test('a mask warped on its own goes on masking', async () => {
  const { user } = newFile();
  const [mask, photo] = [box(user, 'Mask', 0, 0), box(user, 'Photo', -20, -20, 200, 200)];
  mask.isMask = true;
  group(user, 'Masked', [mask, photo]);
  const { plugin, shell } = await warpNodes(user, mask);
  expect([shell.isMask, part(shell, 'Result').children[0].isMask]).toEqual([true, false]);
  await plugin.close();
});

test('a change to the selected layers reaches the editor before they are warped', async () => {
  const { user } = newFile();
  const art = drawArt(user);
  const plugin = await open(user, art);
  const { subject, revision } = plugin.view;
  const state = stateOf(plugin);
  user.resize(art.children[1], 500, 20);
  expect(await plugin.call('save', { subject, revision, state })).toEqual({ status: 'outdated' });
  expect(cagePoints(stateOf(plugin).cage)[1].x).toBeGreaterThan(500);
  expect(plugin.run.writes).toBe(0);
  await plugin.close();
});

test('a warp takes the cell of its layer in a grid, and gives it back', async () => {
  const { user } = newFile();
  const [corner, other] = [box(user, 'Corner', 0, 0), box(user, 'Other', 0, 0)];
  frame(user, 'Grid', [corner, other], { layoutMode: 'GRID', gridRowCount: 2, gridColumnCount: 3 });
  user.step(() => corner.setGridChildPosition(1, 2));
  const before = user.snapshot();
  const { plugin, shell } = await warpNodes(user, corner);
  expect([shell.gridRowAnchorIndex, shell.gridColumnAnchorIndex]).toEqual([1, 2]);
  await act(plugin, 'removeWarp', {});
  expect(user.snapshot()).toEqual(before);
  await plugin.close();
});

test('cancelling the first write puts the layers back, and the gesture can be made again', async () => {
  const { user } = newFile();
  const art = group(
    user,
    'Art',
    Array.from({ length: 140 }, (_, i) => box(user, `Box ${i}`, 10 * i, i)),
  );
  const before = user.snapshot();
  const plugin = await open(user, art);
  const deliver = plugin.run.onMessage!;
  let pages = 0;
  plugin.run.onMessage = (message: any) => {
    if (message.call === 'takeLayers' && ++pages === 3) void plugin.call('cancel');
    deliver(message);
  };
  expect(await plugin.save(stateOf(plugin))).toEqual({ status: 'cancelled' });
  expect(user.snapshot()).toEqual(before);
  expect(await plugin.save(stateOf(plugin))).toEqual({ status: 'done' });
  await plugin.close();
});

test('going to another page puts the contents away, and follows the selection there', async () => {
  const { user, figma } = newFile();
  const { plugin, shell } = await warpNodes(user, drawArt(user));
  await act(plugin, 'goTo', 'contents');
  await figma.setCurrentPageAsync(figma.createPage());
  await plugin.settle();
  expect(plugin.view).toEqual({ kind: 'empty', warpsOnPage: 0 });
  expect(part(shell, 'Result').visible).toBe(true);
  user.select(box(user, 'Elsewhere', 0, 0));
  await plugin.settle();
  expect(plugin.view.name).toBe('Elsewhere');
  await plugin.close();
});

test('the window opens at the size that it was left, which is never the compact one', async () => {
  const { user } = newFile();
  const { plugin, shell } = await warpNodes(user, drawArt(user));
  await act(plugin, 'resize', { width: 933.4, height: 611 });
  await act(plugin, 'goTo', 'canvas');
  await act(plugin, 'resize', { width: 300, height: 132 });
  await plugin.close();
  const again = await open(user, shell);
  expect(again.run.window).toMatchObject({ width: 933, height: 611 });
  await again.close();
});
