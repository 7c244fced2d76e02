import { describe, expect, test } from 'vitest';
import { CONTRARY, LIKELY } from '../simulator/figma/behaviours.ts';
import {
  arched,
  BLUE,
  drawnBy,
  GOLD,
  GREEN,
  INK,
  newDrawing,
  RED,
  restingOn,
  solid,
  type Drawing,
} from './layers/drawing.ts';
import { act } from './support/warps.ts';

// What a vertex, region or layer takes from above it must not be lost by writing it anew, or by copying it elsewhere.

const vertices = (...points: number[][]) => points.map(([x, y]) => ({ x, y }));
const chain = (...pairs: number[][]) => pairs.map(([start, end]) => ({ start, end }));
const SQUARE = {
  vertices: vertices([0, 0], [200, 0], [200, 80], [0, 80]),
  segments: chain([0, 1], [1, 2], [2, 3], [3, 0], [0, 2]),
};
const regionsOf = (...fills: object[][]) =>
  [
    [0, 1, 4],
    [4, 2, 3],
  ].map((loop, i) => ({ windingRule: 'NONZERO', loops: [loop], fills: fills[i] }));

/** A frame in the second mode of a collection, and variables that differ there. */
function darkFrame({ figma, shape }: Drawing) {
  const theme = figma.variables.createVariableCollection('Theme');
  const dark = theme.addMode('Dark');
  function variable(type: string, light: unknown, night: unknown) {
    const made = figma.variables.createVariable(type, theme, type);
    made.setValueForMode(theme.defaultModeId, light);
    made.setValueForMode(dark, night);
    return made;
  }
  const frame = shape('Frame', 'Dark', [0, 0, 400, 200], { fills: [], clipsContent: false });
  frame.setExplicitVariableModeForCollection(theme, dark);
  const fills = [figma.variables.setBoundVariableForPaint(solid(RED)[0], 'color', variable('COLOR', RED, GREEN))];
  return { frame, fills, variable };
}

describe.each(Object.entries({ likely: LIKELY, contrary: CONTRARY }))('in the %s Figma', (_, behaviours) => {
  test('caps, arrowheads and joins stay, on old vertices and new, gesture after gesture', async () => {
    const { shape, path, group, result, open } = newDrawing(behaviours);
    const pen = { strokes: solid(INK), strokeWeight: 6 };
    const plugin = await open(
      group(
        'Art',
        shape('Line', 'Arrow', [0, 10, 200, 0], { ...pen, strokeCap: 'ARROW_LINES' }),
        shape('Rectangle', 'Box', [0, 30, 200, 40], { ...pen, strokeJoin: 'BEVEL', cornerRadius: 0 }),
        path('Zigzag', 'M0 90L100 120L200 90', { ...pen, strokeCap: 'ROUND', strokeJoin: 'ROUND', cornerRadius: 9 }),
      ),
    );
    for (const rise of [0.1, 0.6, -0.4]) {
      await plugin.save({ ...arched(restingOn(plugin), rise), tolerance: 0.01 });
      expect([result('Arrow').strokeCap, result('Box').strokeJoin]).toEqual(['ARROW_LINES', 'BEVEL']);
      expect([result('Zigzag').strokeCap, result('Zigzag').strokeJoin]).toEqual(['ROUND', 'ROUND']);
    }
    expect(result('Zigzag').vectorNetwork.vertices.length).toBeGreaterThan(3);
  });

  test('regions keep their fills when the source gains, changes and loses fills of its own', async () => {
    const { user, path, result, open } = newDrawing(behaviours);
    const tile = path('Tile', 'M0 0H1V1Z', { fills: solid(GOLD) });
    await tile.setVectorNetworkAsync({ ...SQUARE, regions: regionsOf(solid(RED), solid(BLUE)) });
    const plugin = await open(tile);
    const rest = restingOn(plugin);
    const colours = () => drawnBy(user, result('Tile')).match(/#\w{6}/g);
    for (const rise of [0.1, 0.2]) await plugin.save(arched(rest, rise));
    expect(colours()).toEqual(['#DF4040', '#2060DF']);
    user.step(() => (tile.fills = solid(GREEN)));
    for (const rise of [0.1, 0.2]) await plugin.save(arched(rest, rise));
    expect(colours()).toEqual(['#209F60', '#209F60']);
    expect(result('Tile').fills).toMatchObject(solid(GREEN));
  });

  test('a pattern stays on its layer, and a loop that is out of order and open fills as it did', async () => {
    const { user, shape, path, group, result, open } = newDrawing(behaviours);
    const pattern = {
      type: 'PATTERN',
      sourceNodeId: shape('Star', 'Motif', [0, 300, 9, 9]).id,
      tileType: 'RECTANGULAR',
    };
    const fills = [{ ...pattern, scalingFactor: 1, spacing: { x: 0, y: 0 }, horizontalAlignment: 'START' }];
    const gate = path('Gate', 'M0 0H1V1Z', { fills: solid(GOLD) });
    await gate.setVectorNetworkAsync({
      ...SQUARE,
      segments: SQUARE.segments.slice(0, 3),
      regions: [{ windingRule: 'NONZERO', loops: [[2, 0, 1]] }],
    });
    const plugin = await open(group('Art', gate, shape('Ellipse', 'Tiled', [0, 100, 90, 50], { fills })));
    await plugin.save(restingOn(plugin));
    expect(drawnBy(user, result('Tiled'))).toContain('#B3B3B3');
    expect(result('Gate').vectorNetwork.regions[0].loops).toHaveLength(1);
    expect(plugin.view.notices).toMatchObject([
      { name: 'Tiled', message: expect.stringContaining('cannot bend the pattern') },
    ]);
  });

  test('text is outlined with the words and colours of its modes, and a bound opacity stays bound', async () => {
    const drawing = newDrawing(behaviours);
    const { user, text, filled, result, open } = drawing;
    const { frame, fills, variable } = darkFrame(drawing);
    const word = text('I', [0, 0], { name: 'Word', textDecoration: 'UNDERLINE', fills });
    word.setBoundVariable('characters', variable('STRING', 'I', 'Night'));
    word.setBoundVariable('opacity', variable('FLOAT', 100, 50));
    filled(frame, word);
    const plugin = await open(word);
    await plugin.save(restingOn(plugin));
    expect(result('Word').width).toBeGreaterThan(120);
    expect(drawnBy(user, result('Word'))).toMatch(/opacity="0.5".*#209F60/);
    expect(result('Word').boundVariables.opacity).toBeDefined();
  });

  test.each(['frames', 'variants'])('in-betweens made as %s keep the modes of the art', async (as) => {
    const drawing = newDrawing(behaviours);
    const { user, figma, shape, filled, open } = drawing;
    const { frame, fills } = darkFrame(drawing);
    const [dot] = filled(frame, shape('Ellipse', 'Dot', [10, 10, 80, 80], { fills })).children;
    const plugin = await open(dot);
    const rest = restingOn(plugin);
    await plugin.save(arched(rest));
    await act(plugin, 'makeInBetweens', {
      as,
      steps: [rest, arched(rest)].map((state, i) => ({ name: `${i}`, state })),
    });
    const made = figma.currentPage.children.slice(1).map((node: any) => drawnBy(user, node));
    expect(made.join('').match(/#\w{6}/g)).toEqual(['#209F60', '#209F60']);
  });

  test('a layer from another frame keeps its modes in the warp, and gives them up on going home', async () => {
    const drawing = newDrawing(behaviours);
    const { user, shape, filled, result, open } = drawing;
    const { frame, fills } = darkFrame(drawing);
    const [dot] = filled(frame, shape('Ellipse', 'Night', [10, 10, 80, 80], { fills })).children;
    const plugin = await open(dot, shape('Ellipse', 'Day', [120, 10, 80, 80], { fills }));
    await plugin.save(arched(restingOn(plugin)));
    expect(['Night', 'Day'].map((name) => result(name).fills[0].color)).toEqual([GREEN, RED]);
    await act(plugin, 'refresh', {});
    expect([plugin.view.stale, result('Night').fills[0].color]).toEqual([false, GREEN]);
    await act(plugin, 'removeWarp', {});
    expect([dot.parent, user.snapshot(dot).explicitVariableModes]).toEqual([frame, undefined]);
  });

  test('moving a warp into a frame of another mode neither makes it stale nor counts as a hand edit', async () => {
    const drawing = newDrawing(behaviours);
    const { user, shape, part, result, open } = drawing;
    const { frame, fills } = darkFrame(drawing);
    const first = await open(shape('Ellipse', 'Dot', [10, 10, 80, 80], { fills }));
    await first.save(arched(restingOn(first)));
    await first.close();
    user.step(() => frame.appendChild(part('warp')));
    const plugin = await open(part('warp'));
    expect([plugin.view.stale, result('Dot').fills[0].color]).toEqual([false, GREEN]);
    expect(await plugin.save(arched(plugin.view.state, 0.3))).toEqual({ status: 'done' });
  });
});
