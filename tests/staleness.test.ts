import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { arched, BLUE, GOLD, INK, newDrawing, ramp, RED, restingOn, SHADOW, solid } from './layers/drawing.ts';
import type { HeadlessPlugin } from './support/headless.ts';
import { act } from './support/warps.ts';

// One warp stays open, and each trial is undone before the next. The digest's own properties, on far more art, are in
// core/artwork/source-digest.test.ts.

const drawing = newDrawing();
const { user, source, part } = drawing;
const TILES = 48;
let plugin: HeadlessPlugin;

beforeAll(async () => {
  const { shape, path, text, group, filled } = drawing;
  const pen = { strokes: solid(INK), strokeWeight: 3, dashPattern: [5, 3] };
  const tiles = Array.from({ length: TILES }, (_, i) =>
    shape('Rectangle', 'Tile', [12 * (i % 16), 130 + 12 * Math.floor(i / 16), 9, 9]),
  );
  plugin = await drawing.open(
    group(
      'Art',
      path('Leaf', 'M0 20C30 0 60 30 70 50L20 60Z', { fills: solid(RED), effects: [SHADOW], cornerRadius: 3, ...pen }),
      path('Hook', 'M80 10L110 50L140 10', { ...pen, strokeCap: 'ARROW_LINES' }),
      shape('Star', 'Star', [150, 0, 50, 50], { fills: ramp(RED, BLUE), ...pen }),
      filled(
        shape('Frame', 'Card', [0, 70, 60, 40], { cornerRadius: 6, ...pen }),
        shape('Ellipse', 'Dot', [5, 5, 20, 20]),
      ),
      text('Hi', [80, 70], { name: 'Word', fontSize: 30 }),
      user.createUnknown('WIDGET', { name: 'Widget', width: 20, height: 20 }),
      group('Tiles', ...tiles),
    ),
  );
  await plugin.save(arched(restingOn(plugin)));
});

/** Whether the warp reads as stale when it is opened afresh after the changes, which are then undone. */
async function isStaleAfter(changes: readonly (() => unknown)[]): Promise<boolean> {
  user.select();
  await plugin.settle();
  const depth = user.undoDepth;
  for (const change of changes) user.step(change);
  user.select(part('warp'));
  await plugin.settle();
  const { stale } = plugin.view;
  while (user.undoDepth > depth) user.undo();
  return stale;
}

const tenths = (least: number, most: number) =>
  fc.integer({ min: 10 * least, max: 10 * most }).map((value) => value / 10);
/** Each change prints as what it does, for a failure's report. */
const named = (what: unknown[], change: () => unknown) =>
  Object.assign(change, { [fc.toStringMethod]: () => what.join(' ') });

const MOVES = fc.oneof(
  fc
    .tuple(tenths(-6e4, 6e4), tenths(-6e4, 6e4))
    .map(([x, y]) => named(['move', x, y], () => user.move(part('warp'), x, y))),
  tenths(-180, 180).map((angle) => named(['turn', angle], () => user.rotate(part('warp'), angle))),
  fc.constantFrom('horizontal', 'vertical').map((way) => named(['flip', way], () => user.flip(part('warp'), way))),
  tenths(0.3, 7).map((factor) => named(['scale', factor], () => part('warp').rescale(factor))),
  fc
    .tuple(tenths(50, 900), tenths(50, 900))
    .map(([x, y]) => named(['resize', x, y], () => user.resize(part('warp'), x, y))),
);

const tile = (index: number) => source('Tiles').children[index];
function swapTiles(a: number, b: number) {
  const [p, q] = [tile(a), tile(b)];
  [p.relativeTransform, q.relativeTransform] = [q.relativeTransform, p.relativeTransform];
}

const EDITS: Record<string, (amount: number) => unknown> = {
  'nudge a tile': (amount) => user.move(tile(7), amount, 0),
  'nudge two tiles opposite ways': (amount) => [user.move(tile(1), 0, amount), user.move(tile(41), 0, -amount)],
  'swap two tiles': (amount) => swapTiles(Math.floor(amount), 40 + Math.floor(amount)),
  'turn a layer': (amount) => user.rotate(source('Star'), amount),
  'flip a layer': () => user.flip(source('Leaf'), 'horizontal'),
  'widen a layer': (amount) => user.resize(source('Dot'), 20 + amount, 20),
  'move a point': (amount) => user.moveVertex(source('Hook'), 1, 0, amount),
  'move a widget': (amount) => user.move(source('Widget'), amount, 0),
  'thicken a stroke': (amount) => (source('Card').strokeWeight += amount / 10),
  'lengthen a dash': (amount) => (source('Hook').dashPattern = [5 + amount, 3]),
  'change an arrowhead': () => (source('Hook').strokeCap = 'ARROW_EQUILATERAL'),
  'round a corner': (amount) => (source('Leaf').cornerRadius += amount),
  'soften a shadow': (amount) => (source('Leaf').effects = [{ ...SHADOW, radius: 4 + amount }]),
  'shift a gradient': (amount) =>
    (source('Star').fills = [
      {
        ...ramp(RED, BLUE)[0],
        gradientTransform: [
          [1, 0, amount / 50],
          [0, 1, 0],
        ],
      },
    ]),
  recolour: () => (source('Dot').fills = solid(GOLD)),
  fade: (amount) => (source('Word').opacity = 1 - amount / 10),
  retype: () => user.retype(source('Word'), 'Ho'),
  hide: () => (tile(3).visible = false),
  restack: () => source('Art').insertChild(0, source('Star')),
  'stop clipping': () => (source('Card').clipsContent = false),
  delete: () => tile(9).remove(),
};

test('no move, turn, flip, resize or scaling of the whole makes a warp stale', async () => {
  const property = fc.asyncProperty(
    fc.array(MOVES, { minLength: 1, maxLength: 3 }),
    async (moves) => !(await isStaleAfter(moves)),
  );
  await fc.assert(property, { numRuns: 25, seed: 1 });
});

test.each(Object.entries(EDITS))('to %s in the source does, wherever the warp is taken afterwards', async (_, edit) => {
  const property = fc.asyncProperty(tenths(0.3, 5), MOVES, (amount, move) => isStaleAfter([() => edit(amount), move]));
  await fc.assert(property, { numRuns: 2, seed: 1 });
});

test('Refresh page rewrites a warp whose equal layers have swapped places', async () => {
  const place = () => part('result').findOne(({ name }: any) => name === 'Tiles').children[0].absoluteBoundingBox.x;
  const before = place();
  user.select();
  user.step(() => swapTiles(0, 40));
  await plugin.settle();
  expect(await act(plugin, 'refreshPage')).toEqual({ done: 1, skipped: [] });
  expect(place() - before).toBeCloseTo(96, -1);
});

test('an enlarged warp is refitted to the same tolerance on the page, and a slight resize refits nothing', async () => {
  const { user, shape, part, result, open } = newDrawing();
  const plugin = await open(shape('Ellipse', 'Disc', [0, 0, 100, 100]));
  const magnifications: number[] = [];
  const deliver = plugin.run.onMessage!;
  plugin.run.onMessage = (message: any) => {
    if (message.call === 'warp') magnifications.push(message.argument.magnification);
    deliver(message);
  };
  const state = { ...arched(restingOn(plugin), 0.6), tolerance: 0.2 };
  async function segmentsAt(factor: number, tolerance = state.tolerance) {
    const warp = part('warp');
    user.resize(warp, factor * warp.width, factor * warp.height);
    await plugin.settle();
    expect(await plugin.save({ ...state, tolerance })).toEqual({ status: 'done' });
    return result('Disc').vectorNetwork.segments.length;
  }
  await plugin.save(state);
  const [fine, coarse] = [await segmentsAt(1, state.tolerance / 32), await segmentsAt(1)];
  expect(fine).toBeGreaterThan(coarse);
  expect([await segmentsAt(1.2), await segmentsAt(25), await segmentsAt(1 / 100)]).toEqual([coarse, fine, coarse]);
  expect(magnifications.slice(-3)).toEqual([1, 32, 1]);
});
