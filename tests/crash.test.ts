import { beforeAll, describe, expect, test } from 'vitest';
import { insertPoint } from '../core/state/edit.ts';
import { posingOf } from '../core/state/warp-state.ts';
import { newFile, runPlugin } from './support/headless.ts';
import { act, box, dragged, gapBetween, group, NAMESPACE, nearly } from './support/warps.ts';
import { stateOf, warpAndClose, WORLDS } from './support/warps.ts';

// Each operation is cut short at every point in turn. Whatever the point, the original layers must still be there, and
// the next run must leave the document as it was before the operation or as it would be after it.

const reshaped = (state) => {
  const bent = dragged(insertPoint(state, 0, 0.5), 1, 0, -40);
  return { ...bent, poses: [{ ...posingOf(bent), name: 'Rest', pose: bent.cage }] };
};

const OPERATIONS = {
  create: { warped: false, run: (plugin) => plugin.save(dragged(stateOf(plugin))) },
  'update the pose': { warped: true, run: (plugin) => plugin.save(dragged(stateOf(plugin), 0, -30, -30)) },
  'update the cage': { warped: true, run: (plugin) => plugin.save(reshaped(stateOf(plugin))) },
  refresh: { warped: true, stale: true, run: (plugin) => act(plugin, 'refresh', {}) },
  flatten: { warped: true, run: (plugin) => act(plugin, 'flattenWarp') },
  remove: { warped: true, run: (plugin) => act(plugin, 'removeWarp', {}) },
};

/** Two layers with a gap between them, one of them a group. */
async function prepare(behaviours, { warped, stale = false }) {
  const { user } = newFile({ behaviours });
  const badge = group(user, 'Badge', [box(user, 'Plate', 10, 10, 90, 60)]);
  box(user, 'Bystander', 400, 0);
  const bar = box(user, 'Bar', 40, 90, 120, 20);
  if (warped) await warpAndClose(user, badge, bar);
  else user.select(badge, bar);
  if (stale) user.resize(bar, 100, 20);
  return sceneOf(user);
}

/** All that a later run on the same machine starts from. */
function sceneOf(user) {
  const selected = user.figma.currentPage.selection.map(({ name }) => name);
  return { saved: user.save(), storage: [...user.clientStorage], selected };
}

function load(behaviours, { saved, storage, selected }) {
  const { user } = newFile({ behaviours, saved });
  for (const [key, value] of storage) user.clientStorage.set(key, value);
  user.select(...selected.map((name) => user.find(name)));
  return user;
}

async function start(behaviours, scene) {
  const user = load(behaviours, scene);
  return { user, plugin: await runPlugin(user) };
}

/** Each yields the user after every possible interruption of the operation, with its description. */
const MISHAPS = {
  async *'closed at each await'(behaviours, scene, operation) {
    for (let n = 1; ; n++) {
      const { user, plugin } = await start(behaviours, scene);
      plugin.run.killAtAwait(n);
      await operation.run(plugin).catch(() => undefined);
      if (!plugin.run.closed) return plugin.close();
      yield [user, `closed at await ${n}`];
    }
  },
  // One run meets every failure, each undone in Figma before the next: it has to stay usable, too.
  async *'with each call to Figma throwing'(behaviours, scene, operation) {
    const { user, plugin } = await start(behaviours, scene);
    const depth = user.undoDepth;
    for (let n = 1; ; n++) {
      plugin.run.failed = null;
      plugin.run.failCall(n);
      await operation.run(plugin).catch(() => undefined);
      await plugin.settle();
      if (!plugin.run.failed) return plugin.run.kill();
      yield [user, `call ${n}, to ${plugin.run.failed}, threw`];
      user.account.commit();
      while (user.undoDepth > depth) user.undo();
      user.select();
      await plugin.settle();
      user.select(...scene.selected.map((name) => user.find(name)));
      await plugin.settle();
    }
  },
};

describe.each(WORLDS)('in the $world Figma', ({ behaviours }) => {
  describe.each(Object.keys(OPERATIONS))('%s', (name) => {
    const operation = OPERATIONS[name];
    let scene, before, after, finished, original, sourceIds;

    beforeAll(async () => {
      scene = await prepare(behaviours, operation);
      const whole = await start(behaviours, scene);
      before = whole.user.outline();
      await operation.run(whole.plugin);
      [after, finished] = [whole.user.outline(), whole.user.snapshot()];
      await whole.plugin.close();

      const bare = await start(behaviours, scene);
      if (operation.warped) await act(bare.plugin, 'removeWarp', {});
      original = bare.user.snapshot(undefined, { ids: true });
      sourceIds = bare.user.figma.currentPage.findAll().map(({ id }) => id);
      await bare.plugin.close();
    });

    async function expectMended(wreck, where) {
      const user = load(behaviours, wreck);
      const page = user.figma.currentPage;
      const isFlat = () => name === 'flatten' && !user.save().includes(NAMESPACE);
      if (!isFlat())
        expect(
          page.findAll().map(({ id }) => id),
          where,
        ).toEqual(expect.arrayContaining(sourceIds));

      const shell = page.children.find((node) => node.children?.[0].name === 'Source');
      if (shell) user.select(shell);
      const next = await runPlugin(user);
      const seen = user.outline();
      expect(Math.min(gapBetween(seen, before), gapBetween(seen, after)), where).toBeLessThan(0.05);
      const flat = isFlat();
      if (next.view.saved) {
        // Only a refresh that had not begun may leave the warp stale.
        expect(next.view.stale, where).toBe(!!operation.stale && gapBetween(seen, before) < 0.05);
        await act(next, 'removeWarp', {});
      }
      if (flat) expect(user.snapshot(), where).toEqual(finished);
      else expect(user.snapshot(undefined, { ids: true }), where).toEqual(nearly(original));
      await next.close();
    }

    test.each(Object.keys(MISHAPS))('%s, loses nothing', { timeout: 900_000 }, async (mishap) => {
      const wrecks = new Set<string>();
      for await (const [user, where] of MISHAPS[mishap](behaviours, scene, operation)) {
        // Many interruptions leave the same document, apart from the time written in it.
        const wreck = JSON.stringify(user.snapshot()).replace(/\d{13}/g, '');
        if (!wrecks.has(wreck)) await expectMended(sceneOf(user), where);
        wrecks.add(wreck);
      }
      expect(wrecks.size).toBeGreaterThan(1);
    });
  });
});
