import { describe, expect, test } from 'vitest';
import { mapCagePoints, polygonCage } from '../core/cage/cage.ts';
import { restingState } from '../core/state/warp-state.ts';
import { CONTRARY, LIKELY, type Behaviours } from '../simulator/figma/behaviours.ts';
import {
  arched,
  drawnBy,
  GOLD,
  GREEN,
  INK,
  namesIn,
  newDrawing,
  RED,
  restingOn,
  SHADOW,
  solid,
} from './layers/drawing.ts';

/** A saved warp of a few layers, still open. */
async function warped(behaviours: Behaviours) {
  const drawing = newDrawing(behaviours);
  const { shape, path, group, figma } = drawing;
  const style = Object.assign(figma.createPaintStyle(), { paints: solid(GREEN) });
  const wall = shape('Rectangle', 'Wall', [10, 60, 100, 70], { strokes: solid(INK), strokeWeight: 2 });
  const door = shape('Rectangle', 'Door', [40, 90, 20, 40]);
  await door.setFillStyleIdAsync(style.id);
  const house = group('House', wall, door, path('Roof', 'M0 60L60 10L120 60Z', { fills: solid(RED) }));
  const sun = shape('Ellipse', 'Sun', [150, 0, 60, 60], { fills: solid(GOLD), effects: [SHADOW] });
  const hidden = shape('Star', 'Star', [130, 70, 30, 30], { visible: false });
  const plugin = await drawing.open(group('Scene', house, sun, hidden, path('Ground', 'M0 130H220', {})));
  const rest = restingOn(plugin);
  await plugin.save(arched(rest));
  return { ...drawing, plugin, rest, style };
}

type Warped = Awaited<ReturnType<typeof warped>>;

const idsOf = ({ part }: Pick<Warped, 'part'>): Record<string, string> =>
  Object.fromEntries(
    part('result')
      .findAll()
      .map((node: any) => [node.name, node.id]),
  );

/** What is drawn and listed, to a hundredth of a pixel. */
function looks({ user, part }: Pick<Warped, 'user' | 'part'>) {
  return [
    drawnBy(user, part('result')),
    namesIn(part('result')),
    part('result')
      .findAll()
      .map((node: any) => [node.visible, node.locked]),
  ];
}

const HAND_EDITS: Record<string, [edit: (warp: Warped) => unknown, named: string]> = {
  recoloured: [({ result }) => (result('Roof').fills = solid(GOLD)), 'Roof'],
  'painted with the bucket': [
    ({ result }) => {
      const network = result('Sun').vectorNetwork;
      result('Sun').setVectorNetworkAsync({ ...network, regions: [{ ...network.regions[0], fills: solid(INK) }] });
    },
    'Sun',
  ],
  'given a thicker stroke': [({ result }) => (result('Wall').strokeWeight = 3), 'Wall'],
  'given a softer shadow': [({ result }) => (result('Sun').effects = [{ ...SHADOW, radius: 9 }]), 'Sun'],
  reshaped: [({ user, result }) => user.moveVertex(result('Sun'), 0, -0.5, 0.5), 'Sun'],
  nudged: [({ user, result }) => user.move(result('Door'), 1, 0), 'Door'],
  resized: [({ user, result }) => user.resize(result('Sun'), 40, 40), 'Sun'],
  hidden: [({ result }) => (result('Roof').visible = false), 'Roof'],
  renamed: [({ result }) => (result('Roof').name = 'Thatch'), 'Thatch'],
  deleted: [({ user, result }) => user.remove(result('Door')), 'Door'],
  reordered: [({ result }) => result('House').insertChild(0, result('Roof')), 'Result'],
  ungrouped: [({ user, result }) => user.ungroup(result('House')), 'House'],
};

const WHOLE_CHANGES: Record<string, (warp: Warped, group: any) => unknown> = {
  'moved far': ({ user }, group) => user.move(group, 54321.123, -12345.678),
  'turned and flipped': ({ user }, group) => [user.rotate(group, 37), user.flip(group, 'horizontal')],
  'resized unevenly': ({ user }, group) => user.resize(group, 1.7 * group.width, 0.6 * group.height),
  'turned, then resized': ({ user }, group) => [user.rotate(group, 20), user.resize(group, 500, 100)],
  scaled: ({ user }, group) => user.step(() => group.rescale(2.5)),
  duplicated: ({ user }, group) => [user.duplicate(group), user.remove(group)],
  'restyled through its style': ({ style }) => (style.paints = solid(RED)),
};

describe.each(Object.entries({ likely: LIKELY, contrary: CONTRARY }))('in the %s Figma', (_, behaviours) => {
  test('a Local gesture writes only the layers that it moves, in place', async () => {
    const drawing = newDrawing(behaviours);
    const { user, shape, group, result } = drawing;
    const tips = [0, 240].map((x, i) => shape('Ellipse', `Tip ${i}`, [x + 10, 10, 40, 40]));
    const plugin = await drawing.open(group('Fork', ...tips, shape('Rectangle', 'Base', [10, 250, 280, 40])));
    const corners = [
      [0, 0],
      [50, 0],
      [50, 100],
      [50, 230],
      [230, 230],
      [230, 100],
      [230, 0],
      [290, 0],
      [290, 100],
      [290, 290],
      [-9, 290],
      [-9, 100],
    ];
    const rest = restingState(polygonCage(corners.map(([x, y]) => ({ x: x - 4, y: y - 4 }))));
    await plugin.save(rest);
    const ids = idsOf(drawing);
    const before = ['Tip 0', 'Tip 1'].map((name) => user.snapshot(result(name)));

    await plugin.save({
      ...rest,
      pose: mapCagePoints(rest.cage, (point, i) => (i < 2 ? { ...point, x: point.x - 30 } : point)),
    });
    expect(idsOf(drawing)).toEqual(ids);
    expect(user.snapshot(result('Tip 0'))).not.toEqual(before[0]);
    expect(user.snapshot(result('Tip 1'))).toEqual(before[1]);
    plugin.run.failCall(1, { name: 'setVectorNetworkAsync' });
    await plugin.call('refresh', {});
    expect(plugin.run.failed).toBeNull();
  });

  test('layers added to, removed from and reordered in the source are followed, and the rest keep their identity', async () => {
    const warp = await warped(behaviours);
    const { user, plugin, source, part, shape } = warp;
    const { Door: _door, ...ids } = idsOf(warp);
    user.step(() => {
      source('Door').remove();
      source('House').insertChild(1, shape('Rectangle', 'Window', [70, 80, 20, 20]));
      source('Scene').insertChild(0, source('Ground'));
      source('Sun').fills = solid(RED);
    });
    await plugin.settle();
    expect(await plugin.call('refresh', {})).toEqual({ status: 'done' });
    expect(namesIn(part('result'))).toEqual([
      { Scene: ['Ground', { House: ['Wall', 'Window', 'Roof'] }, 'Sun', 'Star'] },
    ]);
    expect(idsOf(warp)).toMatchObject(ids);
    expect(warp.result('Sun').fills).toMatchObject(solid(RED));
  });

  test('a layer changes kind when its stroke is outlined, and back', async () => {
    const warp = await warped(behaviours);
    const before = looks(warp);
    await warp.plugin.save({ ...arched(warp.rest), strokes: 'outline' });
    expect(namesIn(warp.result('House'))).toEqual([{ Wall: ['Fill', 'Side', 'Stroke'] }, 'Door', 'Roof']);
    await warp.plugin.save(arched(warp.rest));
    expect(looks(warp)).toEqual(before);
  });

  test.each(Object.entries(HAND_EDITS))(
    'a result layer %s by hand is named, and overwritten only by force',
    async (_, [edit, named]) => {
      const warp = await warped(behaviours);
      const { user, plugin, rest } = warp;
      const clean = looks(warp);
      user.step(() => edit(warp));
      await plugin.settle();
      const edited = user.snapshot();
      expect(await plugin.save(arched(rest, 0.3))).toEqual({ status: 'edited', layers: [named] });
      expect(user.snapshot()).toEqual(edited);
      expect(await plugin.save(arched(rest), { force: true })).toEqual({ status: 'done' });
      expect(looks(warp)).toEqual(clean);
      expect(await plugin.save(arched(rest, 0.3))).toEqual({ status: 'done' });
    },
  );

  test('layers added to the result by hand are moved out, never deleted', async () => {
    const warp = await warped(behaviours);
    const { user, plugin, rest, result, figma } = warp;
    const clean = looks(warp);
    const logo = warp.shape('Star', 'Logo', [20, 70, 10, 10]);
    user.step(() => result('House').appendChild(logo));
    const copy = user.duplicate(result('Sun'));
    await plugin.settle();
    const place = logo.absoluteTransform;
    expect(await plugin.save(arched(rest, 0.3))).toEqual({ status: 'edited', layers: ['Sun', 'Logo'] });
    await plugin.save(arched(rest), { force: true });
    expect(looks(warp)).toEqual(clean);
    expect([logo.parent, copy.parent]).toEqual([figma.currentPage, figma.currentPage]);
    expect(logo.absoluteTransform).toEqual(place);
    expect(copy.getSharedPluginDataKeys('cagewarp')).toEqual([]);
  });

  test.each(Object.entries(WHOLE_CHANGES))('a warp %s has no hand edits', async (_, change) => {
    const warp = await warped(behaviours);
    await warp.plugin.close();
    change(warp, warp.part('warp'));
    const plugin = await warp.open(warp.part('warp'));
    expect(await plugin.save(arched(plugin.view.state, 0.3))).toEqual({ status: 'done' });
    expect(await plugin.save(arched(plugin.view.state, 0.1))).toEqual({ status: 'done' });
  });

  test.each<[string, (warp: Warped) => unknown]>([
    ['a layer nudged', ({ user, source }) => user.move(source('Door'), 0.25, 0)],
    ['a point nudged', ({ user, source }) => user.moveVertex(source('Roof'), 1, 0.25, 0)],
    ['a layer flipped', ({ user, source }) => user.flip(source('Roof'), 'vertical')],
    ['a colour changed', ({ source }) => (source('Roof').fills = solid(GOLD))],
    ['a layer shown', ({ source }) => (source('Star').visible = true)],
  ])('%s in the source makes the warp stale', async (_, change) => {
    const warp = await warped(behaviours);
    await warp.plugin.close();
    change(warp);
    expect((await warp.open(warp.part('warp'))).view.stale).toBe(true);
  });
});

test('a write that replaces a layer by a group, or a group by a layer, is mended after any call of it throws', async () => {
  const drawing = newDrawing();
  const wall = drawing.shape('Rectangle', 'Wall', [10, 60, 100, 70], { strokes: solid(INK), strokeAlign: 'CENTER' });
  const plugin = await drawing.open(drawing.group('House', wall));
  const kept = { ...arched(restingOn(plugin)), method: 'mvc' as const };
  const states = [{ ...kept, strokes: 'outline' as const }, kept];
  const clean = [];
  for (const state of states) clean.push(await plugin.save(state).then(() => looks(drawing)));

  const failed = new Set<string>();
  // Saving also reads much plugin data, which changes nothing, so the calls are counted by name.
  for (const name of [
    'createVector',
    'group',
    'appendChild',
    'remove',
    'setVectorNetworkAsync',
    'setSharedPluginData',
    'relativeTransform',
    'name',
  ]) {
    for (let call = 1, failing = true; failing; call++) {
      failing = false;
      for (const [i, state] of states.entries()) {
        plugin.run.failed = null;
        plugin.run.failCall(call, { name });
        await plugin.save(state).catch(() => plugin.settle());
        plugin.run.failCall(Infinity);
        if (plugin.run.failed) failing = Boolean(failed.add(name));
        expect(await plugin.save(state), `${name} ${call}`).toEqual({ status: 'done' });
        expect(looks(drawing), `${name} ${call}`).toEqual(clean[i]);
        expect(drawing.figma.currentPage.children, `${name} ${call}`).toHaveLength(1);
      }
    }
  }
  expect(failed.size).toBe(8);
});
