// What a Figma file keeps of a rig, and when the rig derives again or is dropped.

import { describe, expect, test } from 'vitest';
import { artworkBounds } from '../core/artwork/bounds.ts';
import { cageBounds } from '../core/cage/cage.ts';
import { pathsBounds } from '../core/geometry/path.ts';
import { drawingOf } from '../core/rigs/redraw.ts';
import { rigPosing } from '../core/state/follow-art.ts';
import { sameState } from '../core/state/same-state.ts';
import { posingOf, withPosing } from '../core/state/warp-state.ts';
import { newFile } from './support/headless.ts';
import { act, dragged, editSettings, NAMESPACE, open, part, stateOf, word, WORLDS } from './support/warps.ts';

const ARCH = { kind: 'preset', name: 'arch', bend: 0.6 } as const;
const WAVE = { kind: 'path', path: 'M0 0C80 -90 160 90 240 0L400 -30', fit: 'repeat', taper: [1, 2] } as const;

async function rigged(user, rig) {
  const plugin = await open(user, word(user, 'Hello', 100, 100));
  const state = withPosing(stateOf(plugin), await rigPosing(rig, { box: artworkBounds(plugin.artwork()) }));
  expect(await plugin.save(state)).toEqual({ status: 'done' });
  return { plugin, state, shell: user.figma.currentPage.selection[0] };
}

async function reopened(user, shell) {
  const plugin = await open(user, shell);
  const { state } = plugin.view;
  await plugin.close();
  return state;
}

describe.each(WORLDS)('in the $world Figma', ({ behaviours }) => {
  test('named poses keep their own rigs and cages, in a warp that is turned and resized', async () => {
    const { user } = newFile({ behaviours });
    const { plugin, state, shell } = await rigged(user, WAVE);
    const arched = await rigPosing(ARCH, { box: state.box });
    const poses = [
      { name: 'Wave', ...posingOf(state) },
      { name: 'Arch', ...arched },
    ];
    const stored = { ...withPosing(state, { ...dragged(arched), rig: undefined }), poses };
    await plugin.save(stored);
    await plugin.close();
    user.rotate(shell, 30);
    user.resize(shell, 500, 90);
    const found = await reopened(user, shell);
    expect([found.rig, ...found.poses.map(({ rig }) => rig)]).toEqual([undefined, WAVE, ARCH]);
    expect(sameState(found, stored, 0.01)).toBe(true);
  });

  test('a path edited on the canvas keeps its direction, however Figma renumbers it', async () => {
    const { user } = newFile({ behaviours });
    const { plugin } = await rigged(user, WAVE);
    await act(plugin, 'goTo', 'canvas');
    user.moveVertex(user.find('Path (editing)'), 1, 0, 50);
    await act(plugin, 'goTo', 'editor');
    const [{ anchors }] = drawingOf(stateOf(plugin).rig).paths;
    expect(anchors.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`)).toEqual(['0 0', '240 50', '400 -30']);
    expect(stateOf(plugin).rig).toMatchObject({ fit: 'repeat', taper: [1, 2] });
    await plugin.close();
  });
});

test('Refresh page derives a rig again over a retyped word', async () => {
  const { user } = newFile();
  const { plugin, state, shell } = await rigged(user, ARCH);
  await plugin.close();
  user.retype(
    part(shell, 'Source').findOne(({ type }) => type === 'TEXT'),
    'Hello, hello, hello',
  );
  const idle = await open(user);
  expect(await act(idle, 'refreshPage')).toEqual({ done: 1, skipped: [] });
  await idle.close();
  const { cage, rig } = await reopened(user, shell);
  expect([rig, cageBounds(cage).width > 3 * state.box.width]).toEqual([ARCH, true]);
  expect(pathsBounds(user.outline(shell)).width).toBeCloseTo(cageBounds(cage).width, 0);
});

test('the scale tool scales a rig, and an edit of the hidden pose drops it', async () => {
  const { user } = newFile();
  const { plugin, state, shell } = await rigged(user, WAVE);
  await plugin.close();
  user.step(() => shell.rescale(2));
  const scaled = await reopened(user, shell);
  expect(drawingOf(scaled.rig).paths[0].anchors[2].x).toBeCloseTo(800, 2);
  expect(scaled.copies.step).toBeCloseTo(2 * state.copies.step, 2);

  user.moveVertex(part(shell, 'Pose'), 2, 0, 30);
  expect(await reopened(user, shell)).toSatisfy(({ rig, copies }) => !rig && copies.count === state.copies.count);
});

test('a path too long for one entry of plugin data is kept whole', async () => {
  const { user } = newFile();
  const points = Array.from({ length: 4000 }, (_, i) => `${i / 7} ${30 * Math.sin(i / 700)}`);
  const rig = { kind: 'path', path: `M${points.join('L')}` } as const;
  const { plugin, shell } = await rigged(user, rig);
  await plugin.close();
  expect((await reopened(user, shell)).rig).toEqual(rig);
});

test('a preset stored by version 1 gets its rig back, and keeps it at the next write', async () => {
  const { user } = newFile();
  const { plugin, shell } = await rigged(user, ARCH);
  await plugin.close();
  user.step(() => part(shell, 'Pose').setSharedPluginData(NAMESPACE, 'rig', ''));
  editSettings(user, shell, (settings) => ({ ...settings, version: 1 }));
  const again = await open(user, shell);
  expect(again.view.state).toMatchObject({ rig: ARCH, gradients: 'fit' });
  await again.save({ ...again.view.state, strokes: 'outline' });
  await again.close();
  expect(await reopened(user, shell)).toMatchObject({ rig: ARCH, gradients: 'fit', strokes: 'outline' });
});
