import { describe, expect, it, vi } from 'vitest';
import { networkFromPaths } from '../../core/artwork/paths.ts';
import { boxCage, cagePaths, mapCagePoints, polygonCage } from '../../core/cage/cage.ts';
import { WarpError } from '../../core/errors.ts';
import { unpackPoints } from '../../core/geometry/point.ts';
import { openChannel } from '../../core/protocol/channel.ts';
import { restingState } from '../../core/state/warp-state.ts';
import { linkToLocalWorker, settle } from '../../tests/support/session.ts';
import { openSession } from './open-session.ts';

const CAGE = boxCage({ x: 0, y: 0, width: 100, height: 100 });
const REST = { ...restingState(CAGE), method: 'mvc' };
const SQUARE = {
  ...{ kind: 'vector', key: 'a', name: 'Square', visible: true, locked: false, opacity: 1, blendMode: 'NORMAL' },
  ...{ effects: [], fills: [], transform: [1, 0, 0, 1, 0, 0], width: 100, height: 100 },
  network: networkFromPaths(cagePaths(CAGE), 'NONZERO'),
};
const pulled = (by) => ({
  ...REST,
  pose: mapCagePoints(CAGE, (point, i) => (i === 2 ? { ...point, x: 100 + by } : point)),
});

/** A session whose sandbox answers a write only when the test says so. */
async function setUp(first = { state: REST, saved: true }) {
  const writes = [];
  const hold = (name) => (request) => new Promise((answer, fail) => writes.push({ name, ...request, answer, fail }));
  let sandbox;
  const session = openSession({
    worker: linkToLocalWorker,
    sandbox: (receive) => {
      const handlers = {
        ready() {},
        cancel() {},
        save: hold('save'),
        removeWarp: hold('remove'),
        refresh: hold('refresh'),
      };
      sandbox = openChannel((envelope) => queueMicrotask(() => receive(envelope)), handlers);
      return (envelope) => sandbox.receive(envelope);
    },
  });
  const view = { kind: 'editing', subject: 1, revision: 0, artwork: 1, shape: null, notices: [], ...first };
  const show = (changes) => sandbox.call('show', Object.assign(structuredClone(view), changes));
  const answer = async (index, status, more) => {
    writes[index].answer({ status, ...more });
    await new Promise(setImmediate);
  };
  await sandbox.call('putLayers', { artwork: 1, entries: [{ parent: null, layer: SQUARE }] });
  await show({});
  await settle(session);
  return { session, sandbox, writes, show, answer };
}

describe('saving', () => {
  it('writes nothing on opening, during a gesture, or for a gesture that changed nothing', async () => {
    const { session, writes } = await setUp();
    session.preview(pulled(10));
    expect(session.state.value).toEqual(pulled(10));
    session.abandon();
    session.commit(pulled(0));
    expect([session.state.value, session.canUndo.value, writes]).toEqual([REST, false, []]);
  });

  it('sends every gesture, undo and redo at once and in order, and is settled when all have landed', async () => {
    const { session, writes, answer } = await setUp();
    session.commit(pulled(10));
    session.commit(pulled(20));
    session.undo();
    session.redo();
    expect(writes.map(({ state }) => state)).toEqual([10, 20, 10, 20].map(pulled));
    for (const index of writes.keys()) {
      expect(session.settled.value).toBe(false);
      await answer(index, 'done');
    }
    expect(session.settled.value).toBe(true);
  });

  it('takes the warp away when the first gesture is undone, and can redo it', async () => {
    const { session, writes, show, answer } = await setUp({ state: null, saved: false });
    session.commit(pulled(10));
    await show({ state: pulled(10), saved: true });
    await answer(0, 'done');
    session.undo();
    await show({});
    await answer(1, 'done');
    session.redo();
    expect(writes).toMatchObject([{ name: 'save' }, { name: 'remove', undo: { subject: 1 } }, { state: pulled(10) }]);
  });

  it('shows a crossed cage and keeps it in the history, but never saves it', async () => {
    const { session, writes } = await setUp();
    session.commit(restingState(polygonCage(unpackPoints([0, 0, 100, 100, 100, 0, 0, 100]))));
    expect(session.fault.value.at).toEqual([{ x: 50, y: 50 }]);
    session.undo();
    expect([session.fault.value, session.canRedo.value, writes]).toEqual([null, true, []]);
  });

  it('goes back to what the document holds when a write fails, says why, and leaves the gesture to redo', async () => {
    const { session, writes } = await setUp();
    session.commit(pulled(10));
    writes[0].fail(new WarpError('No room.'));
    await settle(session);
    expect([session.state.value, session.message.value]).toEqual([REST, { text: 'No room.', error: true }]);
    session.redo();
    expect(writes[1].state).toEqual(pulled(10));
  });

  it('turns down the saves behind a cancelled one', async () => {
    const { session, sandbox, answer } = await setUp();
    session.commit(pulled(10));
    session.commit(pulled(20));
    await sandbox.call('showProgress', { label: 'Writing', fraction: 0.5 });
    session.progress.value.cancel();
    await answer(0, 'cancelled');
    const warp = () => sandbox.call('warp', { artwork: 1, states: [pulled(20)] });
    await expect(warp()).rejects.toThrow('Cancelled');
    await answer(1, 'cancelled');
    expect([session.state.value, session.message.value]).toEqual([REST, null]);
    await vi.waitFor(async () => expect(await warp()).toMatchObject([{ count: 1 }]));
  });
});

describe('the preview', () => {
  const STAR = polygonCage(
    Array.from({ length: 24 }, (_, i) => ({ turn: (i * Math.PI) / 12, radius: i % 2 ? 80 : 120 })).map(
      ({ turn, radius }) => ({ x: 50 + radius * Math.cos(turn), y: 50 + radius * Math.sin(turn) }),
    ),
  );

  it('shows the progress of a solve, and ends on the newest cage', async () => {
    const { session } = await setUp();
    const labels = [];
    session.progress.subscribe((progress) => labels.push(progress?.label));
    session.weightsShown.value = 'all';
    session.preview(restingState([STAR[0].slice(2)]));
    session.preview(restingState(STAR));
    await settle(session);
    expect(labels).toContain('Solving weights');
    expect([session.progress.value, session.message.value]).toEqual([null, null]);
    expect(session.weights.value).toMatchObject({ method: 'lbc', map: { contours: [{ loops: { length: 24 } }] } });
  });

  it('goes back to the saved result when a drag ends on a fault', async () => {
    const { session } = await setUp();
    const folded = pulled(-250);
    session.preview(folded);
    session.preview({ ...folded, method: 'perspective' });
    expect([session.fault.value !== null, session.folded.value]).toEqual([true, true]);
    session.commit(session.state.value);
    expect([session.fault.value !== null, session.folded.value]).toEqual([true, false]);
  });
});

describe('hand edits', () => {
  it.each([true, false])('are overwritten only with leave (%s)', async (overwrite) => {
    const { session, writes, answer } = await setUp();
    session.commit(pulled(10));
    await answer(0, 'edited', { layers: ['Square'] });
    expect(session.question.value.layers).toEqual(['Square']);
    session.question.value.answer(overwrite);
    expect(session.question.value).toBe(null);
    expect(writes.map(({ force }) => force)).toEqual(overwrite ? [false, true] : [false]);
    expect(session.state.value).toEqual(overwrite ? pulled(10) : REST);
  });
});

describe('when someone else changes the warp', () => {
  it('follows, forgets the history that would undo their work, and does not send a refused save again', async () => {
    const { session, writes, show, answer } = await setUp();
    session.commit(pulled(10));
    await show({ revision: 1, state: pulled(70) });
    await answer(0, 'outdated');
    expect([session.state.value, session.canUndo.value, writes.length]).toEqual([pulled(70), false, 1]);
    expect(session.message.value.text).toMatch(/not saved/);
  });

  it('drops a drag that began before the change, and takes the next', async () => {
    const { session, writes, show } = await setUp();
    session.preview(pulled(10));
    await show({ revision: 1, state: pulled(70) });
    session.preview(pulled(11));
    session.commit(pulled(12));
    expect([session.state.value, writes]).toEqual([pulled(70), []]);
    session.commit(pulled(80));
    expect(writes).toMatchObject([{ revision: 1, state: pulled(80) }]);
  });

  it.each(['before', 'after'])(
    'keeps a gesture if only the layers changed, and the news comes %s the refusal',
    async (when) => {
      const { session, writes, show, answer } = await setUp();
      session.commit(pulled(10));
      if (when === 'before') await show({ revision: 1, state: pulled(1e-5) });
      await answer(0, 'outdated');
      if (when === 'after') await show({ revision: 1, state: pulled(1e-5) });
      expect(writes).toMatchObject([0, 1].map((revision) => ({ revision, state: pulled(10) })));
      expect(session.canUndo.value).toBe(true);
    },
  );
});
