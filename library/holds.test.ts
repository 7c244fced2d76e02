import { expect, test } from 'vitest';
import { blockFont } from '../tests/support/block-font.ts';
import { elementById, elementsOf, pathsOf } from '../tests/support/svg-shapes.ts';
import { createWarp, warpSvg, type RecipeV2 } from './index.ts';

const ARCH: RecipeV2 = {
  version: 2,
  cage: 'M0 0H100V100H0Z',
  pose: 'M0 0C30 -50 80 -50 130 0L100 100C70 60 30 60 0 100Z',
};
const file = (body: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 100">${body}</svg>`;
const warp = (body: string, more: Partial<RecipeV2>) =>
  warpSvg(file(body), { ...ARCH, ...more }, { fonts: [blockFont('Block')], systemFonts: false });
const anchorsOf = (svg: string, id: string) => pathsOf(elementById(svg, id)).map(({ anchors }) => anchors);

test('under Stay, a subpath just outside the cage does not move, and a shape outside is left as it was written', async () => {
  const body = '<path id="word" d="M20 20H80V80H20ZM102 20H140V80H102Z"/><circle id="dot" cx="110" cy="10" r="5"/>';
  const { svg } = await warp(body, { outside: 'stay' });
  const [was, now] = [anchorsOf(file(body), 'word'), anchorsOf(svg, 'word')];
  expect(now[1]).toEqual(was[1]);
  expect(now[0][0].y).toBeLessThan(10);
  expect(svg).toContain('<circle id="dot" cx="110" cy="10" r="5"/>');
  expect(anchorsOf((await warp(body, {})).svg, 'word')[1]).not.toEqual(was[1]);
});

test('createWarp dies away over the reach', async () => {
  const at = async (reach: number) => [
    ...(await createWarp({ ...ARCH, outside: 'stay', reach })).map(Float64Array.of(120, 10)),
  ];
  expect(await at(0.2)).toEqual([120, 10]);
  expect((await at(0.6))[0]).toBeGreaterThan(130);
});

test('Rigid and Still keep elements and text as they are, by id or by layer name', async () => {
  const { svg, warnings } = await warp(
    `<g data-name="Logo"><rect id="r" x="60" y="20" width="30" height="10" rx="2"/>
     <text id="t" x="60" y="45" font-family="Block" font-size="10"><tspan id="run">AB</tspan></text></g>
     <rect id="pole" width="5" height="100"/><rect id="flag" width="100" height="100"/>`,
    { layers: { Logo: 'rigid', pole: 'still', Lgoo: 'still' }, strokes: 'outline' },
  );
  const [r, t, run, pole, flag] = ['r', 't', 'run', 'pole', 'flag'].map((id) => elementById(svg, id));
  expect([r, t, run, pole, flag].map(({ name }) => name)).toEqual(['rect', 'text', 'tspan', 'rect', 'path']);
  expect(pole.attributes.transform).toBeUndefined();
  const [[a, b, c, d], alike] = [r, t].map(({ attributes }) =>
    attributes.transform.slice(7, -1).split(' ').map(Number),
  );
  expect([Math.hypot(a, b), a - d, b + c]).toEqual([1, 0, 0].map((value) => expect.closeTo(value, 6)));
  expect(b).toBeGreaterThan(0.1);
  expect(alike[1]).toBeCloseTo(b, 6);
  expect(warnings).toEqual([expect.stringContaining('"Lgoo", but no layer has that id or name')]);
});

test('a clip and a gradient that bent and Still art share are right for both', async () => {
  const shared = 'clip-path="url(#c)" fill="url(#g)"';
  const { svg } = await warp(
    `<clipPath id="c"><rect x="10" y="10" width="80" height="30"/></clipPath>
     <linearGradient id="g"><stop/><stop offset="1" stop-color="red"/></linearGradient>
     <g id="bent" ${shared}><rect width="100" height="50"/></g><g id="still" ${shared}><rect id="r" width="100" height="50"/></g>`,
    { layers: { still: 'still' }, gradients: 'fit' },
  );
  const linked = (id: string, name: string) => elementById(svg, elementById(svg, id).attributes[name].slice(5, -1));
  const top = (id: string) => Math.min(...pathsOf(linked(id, 'clip-path'))[0].anchors.map(({ y }) => y));
  expect(top('still')).toBe(10);
  expect(top('bent')).toBeLessThan(9);
  expect(linked('r', 'fill').attributes.gradientTransform).toBeUndefined();
  const ids = elementsOf(svg).flatMap(({ attributes }) => attributes.id ?? []);
  expect(new Set(ids).size).toBe(ids.length);
});

test('Stay works for a cage with cells', async () => {
  const segments = [1, 2, 3, 4, 5, 0].map((end, start) => ({ start, end })).concat({ start: 1, end: 4 });
  const cells = (lift: number) => ({
    vertices: [
      [0, 0],
      [50, -lift],
      [100, 0],
      [100, 100],
      [50, 100],
      [0, 100],
    ].map(([x, y]) => ({ x, y })),
    segments,
  });
  const { map } = await createWarp({ version: 2, cage: cells(0), pose: cells(20), outside: 'stay' });
  const [, onNode, , near, , far] = map(Float64Array.of(50, 0, 50, -10, 50, -25));
  expect([onNode, far]).toEqual([expect.closeTo(-20, 6), -25]);
  expect(near).toBeLessThan(-15);
});
