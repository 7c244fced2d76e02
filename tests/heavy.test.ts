import { describe, expect, test } from 'vitest';
import { CONTRARY, LIKELY, type Behaviours } from '../simulator/figma/behaviours.ts';
import { User } from '../simulator/figma/user.ts';
import { arched, BLUE, drawnBy, GOLD, INK, newDrawing, ramp, RED, restingOn, solid } from './layers/drawing.ts';
import { transformCage } from '../core/cage/cage.ts';
import { scaling } from '../core/geometry/affine.ts';
import { act, box, warpAndClose } from './support/warps.ts';

// What heavy art and large pages cost, in counts. Times are in `npm run bench -- gesture`.

const COUNT = 215;

async function heavyWarp(behaviours: Partial<Behaviours> = LIKELY, paint: object = { strokes: solid(INK) }) {
  const drawing = newDrawing(behaviours);
  const { user, file, shape, group, part } = drawing;
  const dots = Array.from({ length: COUNT }, (_, i) =>
    shape('Ellipse', `Dot ${i}`, [12 * (i % 20), 12 * Math.floor(i / 20), 9, 9], paint),
  );
  const plugin = await drawing.open(group('Dots', ...dots));
  const rest = { ...restingOn(plugin), method: 'mvc' as const };
  await plugin.save(arched(rest, 0.1));
  const validate = file.onPluginNetwork!;
  const count = { networks: 0, at: new Map<number, () => unknown>() };
  file.onPluginNetwork = (network) => (validate(network), count.at.get(++count.networks)?.());
  const { subject, revision } = plugin.view;
  const nudge = (rise: number) => plugin.call('save', { subject, revision, state: arched(rest, rise) });
  return { ...drawing, plugin, rest, count, nudge, looks: () => drawnBy(user, part('result')) };
}

describe.each(Object.entries({ likely: LIKELY, contrary: CONTRARY }))('in the %s Figma', (_, behaviours) => {
  test('a gesture takes at most 12 accesses for each further layer, and leaves marks that a later run agrees with', async () => {
    const { plugin, rest, part, open } = await heavyWarp(behaviours);
    const costOf = async (rise: number) =>
      -plugin.run.accesses + (await plugin.save(arched(rest, rise)).then(() => plugin.run.accesses));
    const [moving, still] = [await costOf(0.2), await costOf(0.2)];
    // A gesture that changes no layer reads each one's mark, and does all that does not depend on their number.
    expect((moving - still) / COUNT + 1).toBeLessThanOrEqual(12);
    await plugin.close();
    expect(await (await open(part('warp'))).save(arched(rest, 0.3))).toEqual({ status: 'done' });
  });

  test('a cancelled update puts the last result back', async () => {
    const { plugin, count, nudge, looks, part, open } = await heavyWarp(behaviours);
    const before = looks();
    count.at.set(20, () => plugin.call('cancel'));
    expect(await nudge(0.3)).toEqual({ status: 'cancelled' });
    await plugin.settle();
    expect(count.networks).toBeLessThan(2 * COUNT);
    expect(looks()).toBe(before);
    await plugin.close();
    const again = await open(part('warp'));
    expect([again.view.stale, again.run.writes]).toEqual([false, 0]);
  });
});

test('gradients that change with each gesture take the short way too, and a later run agrees', async () => {
  const { plugin, rest, part, result, open } = await heavyWarp(LIKELY, { fills: ramp(RED, BLUE) });
  const slanted = (by: number) => ({ ...rest, pose: transformCage([1, 0, by, 1, 0, 0], rest.cage) });
  await plugin.save(slanted(0.2));
  const [start, before] = [plugin.run.accesses, result('Dot 9').fills];
  await plugin.save(slanted(0.5));
  expect((plugin.run.accesses - start) / COUNT).toBeLessThan(20);
  expect(result('Dot 9').fills).not.toEqual(before);
  await plugin.close();
  expect(await (await open(part('warp'))).save({ ...rest, pose: transformCage(scaling(2), rest.cage) })).toEqual({
    status: 'done',
  });
});

test('a cancelled refresh is finished, as the last result cannot be made again', async () => {
  const { user, plugin, count, source, result } = await heavyWarp();
  user.step(() => source('Dots').children.forEach((dot: any) => (dot.fills = solid(GOLD))));
  await plugin.settle();
  count.at.set(20, () => plugin.call('cancel'));
  expect(await act(plugin, 'refresh', {})).toEqual({ status: 'done' });
  expect(result(`Dot ${COUNT - 1}`).fills).toMatchObject(solid(GOLD));
  expect(plugin.view.stale).toBe(false);
});

test('ten quick nudges are written less than twice, as one undo step, and end where the last one says', async () => {
  const { user, plugin, rest, count, nudge, looks } = await heavyWarp();
  const [before, depth] = [looks(), user.undoDepth];
  const later: Promise<unknown>[] = [];
  count.at.set(20, () => later.push(...Array.from({ length: 9 }, (_, i) => nudge(0.21 + i / 100))));
  await nudge(0.2);
  expect(await Promise.all(later)).toEqual(Array(9).fill({ status: 'done' }));
  await plugin.settle();
  expect(count.networks).toBeLessThan(2 * COUNT);
  expect([user.undoDepth, plugin.view.stale]).toEqual([depth + 1, false]);
  const nudged = looks();
  user.undo();
  expect(looks()).toBe(before);
  await plugin.settle();
  await plugin.save(arched(rest, 0.21 + 8 / 100));
  expect(looks()).toBe(nudged);
});

test('a hand edit between two nudges is kept and asked about, and the other layers go back', async () => {
  const { file, user, plugin, count, nudge, result } = await heavyWarp();
  const first = drawnBy(user, result('Dot 1'));
  const mate = new User(file, 'teammate');
  let second: Promise<unknown> | undefined;
  count.at.set(20, () =>
    setTimeout(() => {
      mate.step(() => ((mate.handleOf(file.nodes.get(result('Dot 0').id)!) as any).opacity = 0.5));
      second = nudge(0.4);
    }),
  );
  await nudge(0.3);
  expect(await second).toEqual({ status: 'edited', layers: ['Dot 0'] });
  await plugin.settle();
  expect([result('Dot 0').opacity, drawnBy(user, result('Dot 1')), plugin.view.stale]).toEqual([0.5, first, false]);
});

test('a hand edit that Figma has not reported yet, or reports only of a group, is still found', async () => {
  const { user, shape, group, result, open } = newDrawing({ eventsDuringDrag: false });
  const pair = group('Pair', shape('Star', 'Star', [0, 0, 50, 50]));
  const others = [60, 120, 180].map((x) => shape('Ellipse', 'Dot', [x, 0, 50, 50]));
  const warp = await open(group('Art', pair, ...others));
  const resting = restingOn(warp);
  for (const rise of [0.1, 0.2]) await warp.save(arched(resting, rise));
  user.select(result('Star'));
  const endDrag = user.startDrag();
  user.moveVertex(result('Star'), 1, 2, 2);
  expect(await warp.save(arched(resting, 0.3))).toEqual({ status: 'edited', layers: ['Star'] });
  endDrag();
  user.select(result('Art'));
  await warp.save(arched(resting, 0.3), { force: true });
  user.move(result('Pair'), 3, 0);
  expect(await warp.save(arched(resting, 0.4))).toEqual({ status: 'edited', layers: ['Star'] });
});

test('with nothing selected on a page of 50,000 layers, edits visit next to none of them', async () => {
  const { user, file, figma, open } = newDrawing();
  const shell = await warpAndClose(user, box(user, 'Bar', 0, 0));
  const page = user.account.page;
  for (let i = 0; i < 500; i++) {
    const frame = file.create('FRAME', {});
    frame.children = Array.from({ length: 99 }, () => Object.assign(file.create('RECTANGLE', {}), { parent: frame }));
    file.attach(frame, page);
  }
  const plugin = await open();
  // One search for warps, and one for what a crash may have left.
  expect(plugin.run.visited).toBeLessThan(2.01 * 50_000);

  const { visited, accesses } = plugin.run;
  const counts = [plugin.view.warpsOnPage];
  const other = figma.currentPage.children[9];
  const framed = () => figma.createFrame().appendChild(shell.clone());
  const edits = [
    () => user.move(other, 5, 0),
    () => user.duplicate(shell),
    framed,
    () => user.remove(shell),
    () => user.undo(),
  ];
  for (const edit of [...edits, () => user.select(other.children[0]), () => user.select()]) {
    edit();
    user.account.commit();
    await plugin.settle();
    if (plugin.view.kind === 'empty') counts.push(plugin.view.warpsOnPage);
  }
  expect(counts).toEqual([1, 1, 2, 3, 2, 3, 3]);
  expect(plugin.run.visited - visited).toBeLessThan(1000);
  expect(plugin.run.accesses - accesses).toBeLessThan(1000);
});
