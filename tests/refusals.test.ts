import { describe, expect, test } from 'vitest';
import { CONTRARY } from '../simulator/figma/behaviours.ts';
import { closest, type SimNode } from '../simulator/figma/model/node.ts';
import { arched, BLUE, drawnBy, GOLD, GREEN, INK, newDrawing, ramp, RED } from './layers/drawing.ts';
import { restingOn, SHADOW, solid, type Drawing } from './layers/drawing.ts';
import { act, nearly } from './support/warps.ts';

// Each member that the plugin uses on a layer is refused in turn, for good. Whichever it is, the other layers must be
// bent as ever, and the victim either as well or else listed.

/** What makes a layer a layer: the plugin takes these for granted. */
const IDENTITY = ['get_id', 'get_type', 'get_removed', 'get_parent', 'remove'];
const BYSTANDERS = ['Left post', 'Right post'];

async function drawVictims({ figma, shape, path, text, filled, group }: Drawing) {
  const style = Object.assign(figma.createPaintStyle(), { paints: solid(GREEN) });
  const stroke = { strokes: solid(INK), strokeWeight: 3, strokeJoin: 'ROUND', dashPattern: [6, 2] };
  const leaf = path('Leaf', 'M30 20C60 0 80 30 90 50L40 60Z', {
    fills: solid(RED),
    effects: [SHADOW],
    opacity: 0.5,
    ...stroke,
  });
  await leaf.setFillStyleIdAsync(style.id);
  const word = text('Hi', [100, 10], { name: 'Word', fontSize: 30 });
  word.setRangeFills(0, 1, solid(GOLD));
  const card = shape('Frame', 'Card', [150, 10, 40, 40], { cornerRadius: 4 });
  filled(card, shape('Rectangle', 'Chip', [5, 5, 20, 20], { fills: solid(GOLD) }));
  return [leaf, word, card, group('Pair', shape('Ellipse', 'Dot', [120, 60, 20, 20]))];
}

const drawPosts = ({ shape }: Drawing) => BYSTANDERS.map((name, i) => shape('Rectangle', name, [200 * i, 0, 10, 100]));
const inResult = (node: SimNode) => closest(node, ({ props }) => !!props['data/cagewarp/result']) !== null;

const CASES = {
  'a source layer inside a group': { grouped: true, victims: ['Leaf', 'Word', 'Card', 'Pair'], side: 'source' },
  'a selected layer': { grouped: false, victims: ['Leaf'], side: 'source' },
  'a result layer': { grouped: true, victims: ['Leaf'], side: 'result' },
};

test.each(Object.entries(CASES))(
  '%s costs no more than itself, whatever is refused',
  { timeout: 600_000 },
  async (_, { grouped, victims, side }) => {
    const drawing = newDrawing();
    const { user, file, result } = drawing;
    const layers = [
      ...(await drawVictims(drawing)).filter(({ name }) => victims.includes(name)),
      ...drawPosts(drawing),
    ];
    const selected = grouped ? [drawing.group('Art', ...layers)] : layers;
    const sources = new Set(layers.filter(({ name }) => victims.includes(name)).map(({ id }) => id));
    const original = user.snapshot(undefined, { ids: true });
    const plugin = await drawing.open(...selected);
    const states = [0.1, 0.2].map((rise) => arched(restingOn(plugin), rise));
    // A clone is as faulty as its original.
    const isVictim = (node: SimNode) =>
      victims.includes(node.props.name) &&
      (side === 'result' ? inResult(node) : sources.has(node.id) || node.parent?.type === 'PAGE');

    async function warpAndRemove(where: string) {
      user.select();
      await plugin.settle();
      user.select(...selected);
      await plugin.settle();
      for (const state of states) expect(await plugin.save(state), where).toEqual({ status: 'done' });
      const drawn = Object.fromEntries(
        [...BYSTANDERS, ...victims].map((name) => [name, result(name) && drawnBy(user, result(name))]),
      );
      const listed: string[] = plugin.view.notices.map(({ name }: any) => name);
      await act(plugin, 'removeWarp', {});
      expect(user.snapshot(undefined, { ids: true }), where).toEqual(nearly(original));
      return { drawn, listed };
    }

    const used = new Set<string>();
    file.refuses = (node, member) => (isVictim(node) && used.add(member), false);
    const clean = await warpAndRemove('with nothing refused');
    expect(clean.listed).toEqual([]);
    expect(used.size).toBeGreaterThan(25);

    let everListed = 0;
    for (const member of [...used].filter((name) => !IDENTITY.includes(name))) {
      for (const way of member.endsWith('Async') ? (['throws', 'rejects'] as const) : (['throws'] as const)) {
        file.refuses = (node, asked) => asked === member && isVictim(node) && way;
        const where = `${member} ${way}`;
        const { drawn, listed } = await warpAndRemove(where);
        for (const name of BYSTANDERS) expect(drawn[name], where).toBe(clean.drawn[name]);
        const unlisted = victims.filter((name) => !listed.includes(member === 'get_name' ? 'Layer' : name));
        for (const name of unlisted) expect(drawn[name], `${where} on ${name}`).toBe(clean.drawn[name]);
        everListed += listed.length;
      }
    }
    expect(everListed).toBeGreaterThan(0);
    await plugin.close();
  },
);

describe('what stands in', () => {
  async function warpLeaf(refused: (member: string, node: SimNode) => boolean) {
    const drawing = newDrawing();
    const [leaf] = await drawVictims(drawing);
    const plugin = await drawing.open();
    drawing.file.refuses = (node, member) => node.props.name === 'Leaf' && refused(member, node) && 'rejects';
    drawing.user.select(drawing.group('Art', leaf, ...drawPosts(drawing)));
    await plugin.settle();
    await plugin.save(arched(restingOn(plugin)));
    const rise = leaf.absoluteBoundingBox.y - drawing.result('Leaf').absoluteBoundingBox.y;
    return { ...drawing, plugin, rise, messages: plugin.view.notices.map(({ message }: any) => message).join(' ') };
  }

  test('a network that cannot be read is bent as its outline', async () => {
    const { result, rise, messages } = await warpLeaf(
      (member, node) => member === 'get_vectorNetwork' && !inResult(node),
    );
    expect(messages).toMatch(/its outline is bent/);
    expect(rise).toBeGreaterThan(10);
    expect(result('Leaf')).toMatchObject({ strokeJoin: 'ROUND', dashPattern: [6, 2] });
  });

  test('a network that cannot be written is drawn from its outline', async () => {
    const { result, rise, messages } = await warpLeaf((member) => member === 'setVectorNetworkAsync');
    expect(messages).toMatch(/refused its vector network/);
    expect(rise).toBeGreaterThan(10);
    expect(result('Leaf').strokeJoin).toBe('ROUND');
  });

  test('failing that it is copied, is still listed on reopening, and is bent once Figma lets it', async () => {
    const warp = await warpLeaf((member) => ['setVectorNetworkAsync', 'set_vectorPaths'].includes(member));
    expect(warp.messages).toMatch(/unbent copy/);
    expect(warp.result('Leaf').vectorNetwork.segments).toHaveLength(3);
    await warp.plugin.close();
    const plugin = await warp.open(warp.part('warp'));
    expect(plugin.view.notices).toMatchObject([{ name: 'Leaf' }]);
    warp.file.refuses = undefined;
    await act(plugin, 'refresh', {});
    expect(plugin.view.notices).toEqual([]);
    expect(warp.part('result').findAll(({ name }: any) => name === 'Leaf')).toHaveLength(1);
  });

  test('values that Figma gives but will not take cost only themselves', async () => {
    const { shape, result, open, group } = newDrawing(CONTRARY);
    const glass = {
      type: 'GLASS',
      visible: true,
      lightIntensity: 1,
      lightAngle: 0,
      refraction: 1,
      depth: 2,
      dispersion: 0,
      radius: 1,
    };
    const fills = [...ramp(RED, BLUE), { type: 'IMAGE', scaleMode: 'FILL', imageHash: null }];
    const odd = shape('Star', 'Odd', [0, 0, 80, 80], {
      fills,
      effects: [glass, SHADOW],
      strokes: solid(INK),
      strokeMiterLimit: 40,
    });
    const plugin = await open(group('Art', odd));
    expect(await plugin.save(restingOn(plugin))).toEqual({ status: 'done' });
    expect(result('Odd')).toMatchObject({
      fills: [{ type: 'GRADIENT_LINEAR' }],
      effects: [{ type: 'DROP_SHADOW' }],
      strokeMiterLimit: 16,
    });
    expect(plugin.view.notices).toMatchObject([
      { name: 'Odd', message: expect.stringContaining('effects, fills and stroke miter limit') },
    ]);
  });
});
