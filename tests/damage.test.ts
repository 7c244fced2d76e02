import { describe, expect, test } from 'vitest';
import { newFile, runPlugin } from './support/headless.ts';
import { act, box, drawArt, editSettings, frame, gapBetween, NAMESPACE, names, nearly, open } from './support/warps.ts';
import { part, stateOf, warpAndClose, warpNodes, WORLDS } from './support/warps.ts';

const garble = (nodes, text) =>
  nodes.forEach((node) =>
    node.getSharedPluginDataKeys(NAMESPACE).forEach((key) => node.setSharedPluginData(NAMESPACE, key, text)),
  );

/** What is done to the group, and words that the explanation must hold. It may give the layers left selected. */
const DAMAGE: Record<string, [(user, shell) => unknown, string]> = {
  'cage deleted': [(user, shell) => user.remove(part(shell, 'Cage')), 'cage layer has been deleted'],
  'pose deleted': [(user, shell) => user.remove(part(shell, 'Pose')), 'pose layer has been deleted'],
  'cage cut open': [
    (user, shell) =>
      user.editVector(part(shell, 'Cage'), (network) => ({ ...network, segments: network.segments.slice(1) })),
    'no longer a closed outline',
  ],
  ungrouped: [(user, shell) => user.ungroup(shell), 'ungrouped'],
  'ungrouped, with only the result selected': [(user, shell) => [user.ungroup(shell)[1]], 'ungrouped'],
  'source frame ungrouped': [(user, shell) => void user.ungroup(part(shell, 'Source')), 'taken apart'],
  'contents frame ungrouped': [(user, shell) => void user.ungroup(part(shell, 'Source').children[0]), 'taken apart'],
  'settings cut short': [(_, shell) => garble([part(shell, 'Source')], '{"version":1,"sta'), 'garbled'],
  'settings erased': [(_, shell) => garble([part(shell, 'Source')], ''), 'garbled'],
  'a setting of the wrong kind': [
    (user, shell) => editSettings(user, shell, (s) => ({ ...s, stretch: [null] })),
    'garbled',
  ],
  'a stretch that flattens': [
    (user, shell) => editSettings(user, shell, (s) => ({ ...s, stretch: [0, 0, 0, 0, 0, 0] })),
    'garbled',
  ],
  'all data garbled': [(_, shell) => garble([shell, ...shell.findAll()], 'null'), 'garbled'],
};

describe.each(WORLDS)('a damaged warp, in the $world Figma', ({ behaviours }) => {
  test.each(Object.keys(DAMAGE))('%s: is explained, and gives its source back', async (kind) => {
    const { user } = newFile({ behaviours });
    const art = drawArt(user);
    box(user, 'Bystander', 0, 0);
    const before = user.snapshot(undefined, { ids: true });
    const shell = await warpAndClose(user, art);
    const [damage, explanation] = DAMAGE[kind];
    const plugin = await open(user, ...((damage(user, shell) as any) ?? [shell]));
    expect(plugin.view).toMatchObject({ kind: 'problem', remedy: 'Restore original layers' });
    expect(plugin.view.message).toContain(explanation);
    expect(plugin.run.writes).toBe(0);
    await act(plugin, 'remedy');
    expect(user.snapshot(undefined, { ids: true })).toEqual(nearly(before));
    expect(plugin.view).toMatchObject({ kind: 'editing', name: 'Art', saved: false });
    await plugin.close();
  });

  test('an ungrouped warp in a frame never takes the frame or its neighbour along', async () => {
    const { user } = newFile({ behaviours });
    const boxes = [box(user, 'One', 0, 0), box(user, 'Two', 100, 0)];
    const holder = frame(user, 'Frame', boxes);
    const shells = [await warpAndClose(user, boxes[0]), await warpAndClose(user, boxes[1])];
    const [, second] = shells.map((shell) => user.ungroup(shell));
    const plugin = await open(user, second[1]);
    await act(plugin, 'remedy');
    expect(names(holder)).toEqual(['Source', 'Result', 'Cage', 'Pose', 'Two']);
    await plugin.close();
  });

  test('with its source deleted, keeps its result as plain layers', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    const seen = user.outline();
    user.remove(part(shell, 'Source'));
    await plugin.settle();
    expect(plugin.view.remedy).toBe('Keep as plain layers');
    await act(plugin, 'remedy');
    expect(user.outline()).toEqual(seen);
    expect(user.save()).not.toContain(NAMESPACE);
    await plugin.close();
  });

  test('with its layers dragged out of the contents frame, gives them back', async () => {
    const { user, figma } = newFile({ behaviours });
    const art = drawArt(user);
    const { plugin, shell } = await warpNodes(user, art);
    user.step(() => part(shell, 'Source').appendChild(art));
    await plugin.settle();
    await act(plugin, 'remedy');
    expect(figma.currentPage.children).toEqual([art]);
    await plugin.close();
  });

  test('with its result deleted, is stale, and a refresh draws it again', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    const seen = user.outline();
    user.remove(part(shell, 'Result'));
    await plugin.settle();
    expect(plugin.view.stale).toBe(true);
    await act(plugin, 'refresh', {});
    expect(gapBetween(user.outline(), seen)).toBeLessThan(0.01);
    await plugin.close();
  });

  test('opens again as soon as the damage is undone', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, drawArt(user));
    user.remove(part(shell, 'Cage'));
    await plugin.settle();
    expect(plugin.view.kind).toBe('problem');
    user.undo();
    await plugin.settle();
    expect(plugin.view).toMatchObject({ kind: 'editing', stale: false });
    await plugin.close();
  });

  test('with its hidden pose edited by hand, is stale and not twisted', async () => {
    const { user } = newFile({ behaviours });
    const first = await warpNodes(user, drawArt(user));
    const { pose } = stateOf(first.plugin);
    await first.plugin.close();
    user.moveVertex(part(first.shell, 'Pose'), 0, -25, 0);
    const plugin = await open(user, first.shell);
    expect(plugin.view.stale).toBe(true);
    expect(plugin.view.state.pose[0].map(({ x }) => x)).toEqual(nearly(pose[0].map(({ x }, i) => (i ? x : x - 25))));
    await plugin.close();
  });
});

test('a warp from a newer version is refused by name, and no command touches it', async () => {
  const { user } = newFile();
  const shell = await warpAndClose(user, drawArt(user));
  editSettings(user, shell, () => ({ version: 3, anything: 'else' }));
  const before = user.save();
  const plugin = await open(user, shell);
  expect(plugin.view.message).toContain('"Warp: Art" is in format version 3');
  expect(plugin.view.remedy).toBeUndefined();
  await plugin.close();
  for (const command of ['refresh', 'refresh-page', 'remove']) {
    const { messages, close } = await runPlugin(user, { command });
    expect(messages[0]?.text ?? user.toasts.at(-1)?.message).toContain('version 3');
    await close();
  }
  expect(user.save()).toBe(before);
});
