// The editor's real actions and session, against the built sandbox in the simulated Figma.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rotation } from '../core/geometry/affine.ts';
import { add } from '../core/geometry/point.ts';
import { PRESETS } from '../core/rigs/preset/presets.ts';
import { METHODS } from '../core/settings.ts';
import { posingOf } from '../core/state/warp-state.ts';
import { User } from '../simulator/figma/user.ts';
import { chooseMethod, replaceCage } from '../ui/editing/cage-commands.ts';
import * as commands from '../ui/editing/commands.ts';
import { Editor } from '../ui/editing/editor.ts';
import { openSession } from '../ui/session/open-session.ts';
import { cageHold } from '../ui/tools/cage/hold.ts';
import { applyPreset } from '../ui/tools/preset/apply.ts';
import { connectPlugin, newFile, runPlugin } from './support/headless.ts';
import { linkToLocalWorker, settle } from './support/session.ts';
import { dragged, drawArt, gapBetween, nearly, stateOf, warpAndClose, word, WORLDS } from './support/warps.ts';

async function openEditor(user) {
  let connection;
  const plugin = await connectPlugin(user, (post) => {
    connection = { post, receive: null };
    return (envelope) => connection.receive(envelope);
  });
  const session = openSession({
    worker: linkToLocalWorker,
    sandbox: (receive) => Object.assign(connection, { receive }).post,
  });
  async function quiet() {
    do await Promise.all([plugin.settle(), settle(session)]);
    while (!session.settled.value);
  }
  await quiet();
  return { session, editor: new Editor(session, cageHold), quiet, close: () => plugin.run.close() };
}

const LEAN = { version: 1, cage: 'M0 0H1V1H0Z', pose: 'M.3 0H1.3L1 1H0Z', units: 'box', method: 'mvc' };
const withState = ({ session }, fields) => session.commit({ ...session.state.value, ...fields(session.state.value) });

/** Each takes the editor, with one point selected, and two numbers from −50 to 50. */
const ACTIONS = {
  move: (editor, x, y) => commands.moveSelection(editor, (from) => add(from, { x, y })),
  'move the cage': (editor, x, y) => {
    editor.setMode('cage');
    ACTIONS.move(editor, 4 * x, 4 * y);
    editor.setMode('warp');
  },
  'turn all': (editor, x) => {
    editor.select([...Array(editor.pointCount.value).keys()]);
    commands.transformSelection(editor, rotation(x / 50));
  },
  'cancel a drag': (editor, x, y) => {
    commands.moveSelection(editor, (from) => add(from, { x, y }), 'preview');
    editor.session.abandon();
  },
  smooth: (editor) => commands.toggleSmooth(editor),
  'add a point': (editor) => commands.addPointAfterSelection(editor),
  'delete a point': (editor) => commands.deleteSelection(editor),
  reset: (editor) => commands.resetPose(editor),
  method: (editor, x) => chooseMethod(editor, METHODS[(x + 50) % METHODS.length]),
  preset: (editor, x, y) =>
    applyPreset(
      editor,
      { kind: 'preset', name: PRESETS[(x + 50) % PRESETS.length].name, bend: y / 100, vertical: x < 0 },
      'commit',
    ),
  fit: async (editor) => replaceCage(editor, await editor.session.fitOutline({ detail: 0, padding: 8 }), 'commit'),
  strokes: (editor) => withState(editor, ({ strokes }) => ({ strokes: strokes === 'keep' ? 'outline' : 'keep' })),
  'save a pose': (editor) =>
    withState(editor, (state) => ({
      poses: [...state.poses, { ...posingOf(state), name: `Pose ${state.poses.length}` }],
    })),
  paste: (editor) => editor.session.applyRecipe(LEAN),
  undo: (editor) => editor.session.undo(),
  redo: (editor) => editor.session.redo(),
};

const amount = fc.integer({ min: -50, max: 50 });
const runs = fc.array(
  fc.record({
    name: fc.constantFrom(...Object.keys(ACTIONS)),
    point: fc.nat(20),
    x: amount,
    y: amount,
    wait: fc.boolean(),
  }),
  { minLength: 4, maxLength: 9 },
);

/** Without `wait`, the next action comes while the last is still being written. */
async function play({ editor, session, quiet }, actions) {
  for (const { name, point, x, y, wait } of actions) {
    editor.select([point % editor.pointCount.value]);
    await ACTIONS[name](editor, x, y);
    if (wait) await quiet();
  }
  await quiet();
  const depth = { undone: 0 };
  const undoAll = async () => {
    for (; session.canUndo.value; depth.undone++) session.undo();
    await quiet();
  };
  const redoAll = async () => {
    for (; depth.undone > 0; depth.undone--) session.redo();
    await quiet();
  };
  return { undoAll, redoAll };
}

function draw(behaviours) {
  const { file, user } = newFile({ behaviours });
  const strokes = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];
  const art = drawArt(user, [user.drawPath('M120 150Q200 100 240 170', { name: 'Vein', strokes, strokeWeight: 3 })]);
  user.rotate(art, 20);
  return { file, user, art };
}

describe.each(WORLDS)('random editor actions, in the $world world', ({ world, behaviours }) => {
  const options = { seed: world.length, numRuns: 5, endOnFailure: true };

  it('give back the very same layers when undone, and the same result when redone', async () => {
    let warped = 0;
    const property = fc.asyncProperty(runs, async (actions) => {
      const { user, art } = draw(behaviours);
      user.select(art);
      const before = user.snapshot(undefined, { ids: true });
      const open = await openEditor(user);
      const { undoAll, redoAll } = await play(open, actions);
      const [drawn, fault] = [user.outline(user.figma.currentPage), open.session.fault.value];
      if (open.session.view.value.saved) warped++;

      await undoAll();
      expect(user.snapshot(undefined, { ids: true })).toEqual(nearly(before));
      await redoAll();
      if (!fault) expect(gapBetween(user.outline(user.figma.currentPage), drawn)).toBeLessThan(0.01);
      open.close();
    });
    await fc.assert(property, options);
    expect(warped).toBeGreaterThan(options.numRuns / 2);
  });

  it('give back a reopened warp as it was when undone', async () => {
    const property = fc.asyncProperty(runs, async (actions) => {
      const { user, art } = draw(behaviours);
      const shell = await warpAndClose(user, art);
      const before = { drawn: user.outline(shell), layers: shell.findAll(() => true).map(({ name }) => name) };
      const open = await openEditor(user);
      const state = open.session.state.value;
      await (await play(open, actions)).undoAll();
      open.close();

      expect(shell.findAll(() => true).map(({ name }) => name)).toEqual(before.layers);
      expect(gapBetween(user.outline(shell), before.drawn)).toBeLessThan(0.01);
      expect((await runPlugin(user)).view).toMatchObject({ stale: false, state: nearly(state) });
    });
    await fc.assert(property, { ...options, numRuns: 2 });
  });
});

describe('an open editor', () => {
  async function setUp() {
    const { file, user } = newFile();
    const shell = await warpAndClose(user, drawArt(user, [word(user, 'Hi', 120, 230)]));
    const open = await openEditor(user);
    const drag = async (dx) => {
      open.session.commit(dragged(open.session.state.value, 1, dx, 0));
      await open.quiet();
    };
    return { ...open, file, user, shell, drag };
  }

  it("follows Figma's undo", async () => {
    const { session, user, quiet, drag } = await setUp();
    const before = session.state.value;
    await drag(40);
    user.undo();
    await quiet();
    expect(session.state.value).toEqual(nearly(before));
    expect(session.canUndo.value).toBe(false);
  });

  it('keeps what a teammate did in the middle of a drag', async () => {
    const { session, file, user, shell, quiet } = await setUp();
    const mine = dragged(session.state.value, 1, 40, 0);
    session.preview(mine);
    const mate = new User(file, 'teammate');
    mate.select(mate.find(shell.name));
    const theirs = await runPlugin(mate);
    await theirs.save(dragged(stateOf(theirs), 0, -30, -30));
    const drawn = user.outline(shell);
    await quiet();
    session.commit(mine);
    await quiet();
    expect(user.outline(shell)).toEqual(drawn);
    expect(session.state.value.pose[0][0].x).toBeCloseTo(mine.pose[0][0].x - 30, 2);
  });

  it('loses no gesture to a change of selection that follows at once', async () => {
    const { session, user, shell, quiet } = await setUp();
    const last = [10, 20, 30]
      .map((dx) => dragged(session.state.value, 1, dx, 0))
      .map((state) => (session.commit(state), state))[2];
    await new Promise(setImmediate);
    user.select();
    await quiet();
    expect(session.view.value.kind).toBe('empty');
    user.select(shell);
    await quiet();
    expect(session.state.value).toEqual(nearly(last));
  });
});
