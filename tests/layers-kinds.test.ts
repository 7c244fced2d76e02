import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cageBounds, transformCage } from '../core/cage/cage.ts';
import { about, compose, fromRows, invert, rotation, scaling, transformPacked } from '../core/geometry/affine.ts';
import { boxCentre } from '../core/geometry/box.ts';
import { bind } from '../core/methods/bind.ts';
import { CONTRARY, LIKELY } from '../simulator/figma/behaviours.ts';
import { CONTAINER_SCENES } from './layers/container-scenes.ts';
import { arched, newDrawing, restingOn } from './layers/drawing.ts';
import { PAINT_SCENES } from './layers/paint-scenes.ts';
import { bentDifference, difference, pageSvg, paint } from './layers/pictures.ts';
import { SHAPE_SCENES } from './layers/shape-scenes.ts';

const scenes = Object.entries({ ...SHAPE_SCENES, ...CONTAINER_SCENES, ...PAINT_SCENES });

/** With LAYER_PICTURES naming a folder, the pictures that are compared are also saved there. */
function keep(name: string, png: Uint8Array) {
  const folder = process.env.LAYER_PICTURES;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/${name}.png`, png);
}

describe.each(Object.entries({ likely: LIKELY, contrary: CONTRARY }))('in the %s Figma', (figmaName, behaviours) => {
  test.each(scenes)('%s', async (name, scene) => {
    const drawing = newDrawing(behaviours);
    const { user } = drawing;
    const { node, check, notices = {} } = await scene.draw(drawing);
    const [original, untouched] = [pageSvg(user), user.snapshot()];
    const picture = (stage: string) => {
      const painted = paint(pageSvg(user));
      keep(`${figmaName} ${name} ${stage}`, painted.png);
      return painted;
    };
    const before = picture('1 source');

    const plugin = await drawing.open(node);
    expect(user.snapshot()).toEqual(untouched);
    const listed = Object.fromEntries(plugin.view.notices.map((notice: any) => [notice.name, notice.message]));
    const patterns = Object.entries(notices).map(([layer, pattern]) => [layer, expect.stringMatching(pattern)]);
    expect(listed).toEqual(Object.fromEntries(patterns));

    const rest = restingOn(plugin);
    expect(await plugin.save(rest)).toEqual({ status: 'done' });
    expect(difference(before, paint(pageSvg(user)))).toBeLessThan(0.002);

    const toPage = fromRows(drawing.part('contents').absoluteTransform);
    const turn = about(boxCentre(cageBounds(rest.cage)), rotation(0.4));
    expect(await plugin.save({ ...rest, pose: transformCage(turn, rest.cage) })).toEqual({ status: 'done' });
    expect(difference(paint(original, compose(toPage, turn, invert(toPage))), picture('2 turned'))).toBeLessThan(0.01);

    const arch = arched(rest);
    expect(await plugin.save(arch)).toEqual({ status: 'done' });
    const bent = picture('3 bent');
    const map = (await bind(arch.cage, arch.method)).map(arch.pose);
    const onPage = (points: Float64Array) => transformPacked(toPage, map(transformPacked(invert(toPage), points)));
    if (!scene.unbent) expect(bentDifference(before, bent, onPage)).toBeLessThan(0.02);
    check();
    await plugin.close();

    // The hidden source reads as it did when it was visible, wherever the warp has been taken since.
    const warp = drawing.part('warp');
    user.move(warp, 4321.7, -987.3);
    user.rotate(warp, 33);
    const again = await drawing.open(warp);
    expect(again.view).toMatchObject({ kind: 'editing', stale: false, notices: plugin.view.notices });
    expect(await again.save({ ...arched(again.view.state, -0.1), strokes: 'outline' })).toEqual({ status: 'done' });
    await again.close();
  });

  test('auto layout as the parent, which moves the warp while its layers are written', async () => {
    const { user, shape, filled, group, part, open } = newDrawing(behaviours);
    const art = group('Pair', shape('Ellipse', 'Left', [0, 0, 50, 50]), shape('Ellipse', 'Right', [70, 0, 50, 50]));
    const posts = ['First', 'Last'].map((name) => shape('Rectangle', name, [0, 0, 20, 100]));
    const row = filled(shape('Frame', 'Row', [0, 0, 220, 100], { fills: [] }), posts[0], art, posts[1]);
    Object.assign(row, { layoutMode: 'HORIZONTAL', itemSpacing: 10, counterAxisAlignItems: 'CENTER' });
    const before = paint(pageSvg(user));

    const plugin = await open(art);
    const rest = restingOn(plugin);
    await plugin.save(rest);
    expect(difference(before, paint(pageSvg(user)))).toBeLessThan(0.002);
    await plugin.save({ ...rest, pose: transformCage(scaling(1.25), rest.cage) });
    const [left, right] = part('result').children[0].children.map((node: any) => node.absoluteBoundingBox);
    expect(row.children).toEqual([posts[0], part('warp'), posts[1]]);
    expect([left.x, right.x - left.x, right.y - left.y, posts[1].x]).toEqual(
      [30, 87.5, 0, 190].map((x) => expect.closeTo(x, 2)),
    );
  });

  test('a main component stays as it is, and an instance of it is warped', async () => {
    const { user, shape, filled, source, result, open } = newDrawing(behaviours);
    const main = filled(shape('Component', 'Badge', [0, 0, 100, 100]), shape('Star', 'Icon', [10, 10, 80, 80]));
    const before = user.snapshot(main, { ids: true });
    const plugin = await open(main);
    await plugin.call('remedy');
    await plugin.settle();
    await plugin.save(arched(restingOn(plugin)));
    expect(user.snapshot(main, { ids: true })).toEqual(before);
    expect(await source('Badge').getMainComponentAsync()).toBe(main);
    expect(result('Icon').type).toBe('VECTOR');
  });
});
