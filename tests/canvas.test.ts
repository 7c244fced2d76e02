import { blankPixels, writePng } from './support/png.ts';
import { describe, expect, test, vi } from 'vitest';
import { cagePoints } from '../core/cage/cage.ts';
import { cageToNetwork, poseFromNetwork } from '../core/cage/read.ts';
import { deletePoints, insertPoint } from '../core/state/edit.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { restingState } from '../core/state/warp-state.ts';
import { User } from '../simulator/figma/user.ts';
import { newFile, runPlugin } from './support/headless.ts';
import { act, box, dragged, gapBetween, NAMESPACE, names, open, part, stateOf } from './support/warps.ts';
import { nearly, warpNodes, WORLDS } from './support/warps.ts';

describe.each(WORLDS)('editing on the canvas, in the $world Figma', ({ behaviours }) => {
  async function onCanvas(prepare = (_user, _shell) => {}) {
    const { file, user } = newFile({ behaviours });
    const { plugin, shell } = await warpNodes(user, box(user, 'Bar', 100, 100, 200, 100));
    prepare(user, shell);
    await act(plugin, 'goTo', 'canvas');
    const pose: any = user.figma.currentPage.selection[0];
    const edit = (change) =>
      user.editVector(pose, (network) => cageToNetwork(change(restingState(poseFromNetwork(network))).pose));
    return { file, user, plugin, shell, pose, edit };
  }
  const artBox = (user, shell) => pathsBounds(user.outline(part(shell, 'Result')))!;

  test('a moved point rewarps the art once, and leaving takes the layer away', async () => {
    const { user, plugin, shell, pose } = await onCanvas((owner, group) => owner.resize(group, 500, 130));
    expect([plugin.view.place, pose.visible]).toEqual(['canvas', true]);
    const before = artBox(user, shell);
    user.moveVertex(pose, 0, -80, 0);
    await plugin.settle();
    expect(artBox(user, shell).x).toBeLessThan(before.x - 50);
    expect(plugin.view).toMatchObject({ revision: 1, stale: false });

    const { writes } = plugin.run;
    await new Promise((resolve) => setTimeout(resolve, 500));
    await act(plugin, 'showOverlay', null);
    expect(plugin.run.writes).toBe(writes);
    await act(plugin, 'goTo', 'editor');
    expect(names(shell)).toEqual(['Source', 'Result', 'Cage', 'Pose']);
    expect(user.figma.currentPage.selection).toEqual([shell]);
    await plugin.close();
  });

  test('the art follows in the middle of a drag', async () => {
    const { user, plugin, shell, pose } = await onCanvas();
    const letGo = user.startDrag();
    user.moveVertex(pose, 0, -80, 0);
    await vi.waitFor(() => expect(artBox(user, shell).x).toBeLessThan(50), 60_000);
    letGo();
    await plugin.settle();
    await plugin.close();
  });

  test('points are added without a jump, and deleted', async () => {
    const { user, plugin, shell, edit } = await onCanvas();
    const seen = user.outline(part(shell, 'Result'));
    edit((state) => insertPoint(state, 1, 0.5));
    await plugin.settle();
    expect(cagePoints(plugin.view.state.cage)).toHaveLength(5);
    expect(gapBetween(user.outline(part(shell, 'Result')), seen)).toBeLessThan(0.2);
    edit((state) => deletePoints(state, [0]));
    await plugin.settle();
    expect(cagePoints(plugin.view.state.cage)).toHaveLength(4);
    expect(plugin.messages).toEqual([]);
    await plugin.close();
  });

  test('an opened path gets a message, and leaves the warp as it was', async () => {
    const { user, plugin, shell, pose } = await onCanvas();
    const before = user.snapshot(part(shell, 'Result'));
    user.editVector(pose, (network) => ({ ...network, segments: network.segments.slice(1) }));
    await plugin.settle();
    expect(plugin.messages).toEqual([{ text: expect.stringContaining('open path'), error: true }]);
    expect(user.snapshot(part(shell, 'Result'))).toEqual(before);
    await plugin.close();
  });

  test("Figma's undo takes an edit back, and is not fought", async () => {
    const { user, plugin, pose } = await onCanvas();
    const before = user.snapshot();
    user.moveVertex(pose, 0, -80, 0);
    await plugin.settle();
    const { writes } = plugin.run;
    for (let step = 0; step < 2; step++) {
      user.undo();
      await plugin.settle();
    }
    expect(user.snapshot()).toEqual(before);
    expect(plugin.run.writes).toBe(writes);
    await plugin.close();
  });

  test("a teammate's gesture redraws the layer, so that the next edit builds on it", async () => {
    const { file, plugin, shell, pose } = await onCanvas();
    const theirs = await open(new User(file, 'teammate'), shell);
    const { x } = pose;
    await theirs.save(dragged(stateOf(theirs), 0, -70, 0));
    await plugin.settle();
    expect(pose.x).toBeCloseTo(x - 70, 2);
    await Promise.all([plugin.close(), theirs.close()]);
  });
});

describe.each(WORLDS)('the weights overlay, in the $world Figma', ({ behaviours }) => {
  const png = writePng(blankPixels(4, 2));
  const picture = { png, box: { x: 0, y: 0, width: 200, height: 100 } };
  const overlays = (user) => user.figma.currentPage.children.filter(({ name }) => name === 'Cage Warp weights');

  async function withOverlay(user) {
    const plugin = await open(user, box(user, 'Bar', 100, 100, 200, 100));
    await plugin.save(stateOf(plugin));
    await act(plugin, 'showOverlay', picture);
    return plugin;
  }

  test('is locked, stays aligned with the art, and goes when switched off', async () => {
    const { user, figma } = newFile({ behaviours });
    const plugin = await withOverlay(user);
    const [[overlay], [shell]] = [overlays(user), figma.currentPage.selection];
    expect(overlay.locked).toBe(true);
    expect(gapBetween(user.outline(overlay), user.outline(shell))).toBeLessThan(0.01);
    user.rotate(shell, 25);
    user.resize(shell, 90, 300);
    await plugin.settle();
    expect(gapBetween(user.outline(overlay), user.outline(shell))).toBeLessThan(0.01);
    await act(plugin, 'showOverlay', null);
    expect(overlays(user)).toEqual([]);
    await plugin.close();
  });

  test("goes on close or on the next run, while a teammate's stays", async () => {
    const { file, user } = newFile({ behaviours });
    const theirs = await withOverlay(new User(file, 'teammate'));
    const live = overlays(user);
    await (await withOverlay(user)).close();
    expect(overlays(user)).toHaveLength(behaviours.closeEventFires ? 1 : 2);
    await (await runPlugin(user)).close();
    expect(overlays(user)).toEqual(live);

    theirs.run.kill();
    const claim = JSON.parse(live[0].getSharedPluginData(NAMESPACE, 'temporary'));
    live[0].setSharedPluginData(NAMESPACE, 'temporary', JSON.stringify({ ...claim, at: claim.at - 24 * 3600_000 }));
    await (await runPlugin(user)).close();
    expect(overlays(user)).toEqual([]);
  });

  test('can be kept as a layer, which no later run removes', async () => {
    const { user } = newFile({ behaviours });
    const plugin = await withOverlay(user);
    await act(plugin, 'keepOverlay');
    await plugin.close();
    await (await runPlugin(user)).close();
    expect(user.snapshot(user.find('Weights: Bar'))).toMatchObject(nearly({ width: 200, height: 100 }));
    expect(user.find('Weights: Bar').locked).toBe(false);
  });
});
