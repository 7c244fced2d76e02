import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { deriveState } from '../core/recipe/state.ts';
import { createWarp, warpSvg } from '../library/index.ts';
import { drawElements } from '../simulator/figma/render/svg.ts';
import { subtree } from '../simulator/figma/model/node.ts';
import { landing, MOST_WRONG_COLOR, wrongColors } from './support/bent-colors.ts';
import { newFile, runPlugin } from './support/headless.ts';
import { writePng } from './support/png.ts';
import { openViewer } from './support/svg-looks.ts';

const BAR = { x: 0, y: 0, width: 400, height: 80 };
const VIEW = { x: -20, y: -20, width: 440, height: 120 };
const SIZE = 440;
const preset = (name: string, bend: number) =>
  ({ version: 2, rig: { kind: 'preset', name, bend }, box: [0, 0, 400, 80] }) as any;
const [RING, ARC] = [preset('ring', 1), preset('arc', 0.6)];

let viewer: Awaited<ReturnType<typeof openViewer>>;
beforeAll(async () => void (viewer = await openViewer()));
afterAll(() => viewer.close());

const file = (content: string, view = '-20 -20 440 120') =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view}">${content}</svg>`;

async function wrongShare(source: string, result: string, recipe: any, margin = 0) {
  const { map } = await createWarp(recipe);
  const view = landing(BAR, map);
  const before = { view: VIEW, data: await viewer.draw(source, { view: VIEW, size: SIZE }) };
  const after = { view, data: await viewer.draw(result, { view, size: 1.5 * SIZE }) };
  const { share, judged } = wrongColors(before, after, map, margin);
  expect(judged).toBeGreaterThan(1000);
  return share;
}

describe('in SVG', () => {
  const stops = (...list: string[]) =>
    list
      .map((stop) => stop.split(' '))
      .map(
        ([offset, color, opacity = 1]) => `<stop offset="${offset}" stop-color="${color}" stop-opacity="${opacity}"/>`,
      )
      .join('');
  const FIVE = stops('0 red', '.25 orange', '.5 green', '.75 blue', '1 purple');
  const HARD = stops('0 gold', '.4 teal', '.4 crimson .5', '1 navy .1');
  const linear = (attributes: string, list: string) => `<linearGradient id="g" ${attributes}>${list}</linearGradient>`;
  const radial = (attributes: string, list: string) => `<radialGradient id="g" ${attributes}>${list}</radialGradient>`;
  const BAR_SHAPE = '<rect width="400" height="80" fill="url(#g)"/>';
  const twin = '{"type":"GRADIENT_ANGULAR","transform":{"m00":400,"m01":0,"m02":0,"m10":0,"m11":80,"m12":0}}';
  const clipped = (flood: string) =>
    `<g clip-path="url(#c)" data-figma-skip-parse="true"><g transform="matrix(.2 0 0 .04 200 40)">${flood}</g></g>` +
    `<rect width="400" height="80" rx="12" fill="none" data-figma-gradient-fill='${twin}'/>` +
    '<clipPath id="c"><rect width="400" height="80" rx="12"/></clipPath>';
  const conic = (list: string, place = 'x="-1600" y="-1600" width="3200" height="3200"') =>
    `<foreignObject ${place}><div xmlns="http://www.w3.org/1999/xhtml" ` +
    `style="background:conic-gradient(${list});height:100%;width:100%;opacity:1"></div></foreignObject>`;
  const quarters = ['1', '1 -1', '-1 1', '-1'].map(
    (mirror) =>
      `<rect width="2600" height="2600" transform="scale(${mirror})" fill="url(#g)" opacity="1" shape-rendering="crispEdges"/>`,
  );
  const ANGULAR = clipped(
    conic('from 90deg,rgba(255, 40, 0, 1) 0deg,rgba(0, 90, 255, 1) 200deg,rgba(255, 40, 0, 1) 360deg'),
  );
  const DIAMOND = linear('x2="500" y2="500" gradientUnits="userSpaceOnUse"', FIVE) + clipped(quarters.join(''));

  test.each([
    ['five stops along a bar', linear('', FIVE) + BAR_SHAPE],
    ['a hard stop and transparency, across it', linear('x2="0" y2="1"', HARD) + BAR_SHAPE],
    ['a repeating gradient', linear('x2=".3" y2=".1" spreadMethod="repeat"', FIVE) + BAR_SHAPE],
    [
      'a reflected one, mixed in linear light',
      linear('x2=".3" spreadMethod="reflect" color-interpolation="linearRGB"', stops('0 #f44', '1 #4f4')) + BAR_SHAPE,
    ],
    ['a radial one with a focus', radial('fx=".3" fy=".4" fr=".05"', FIVE) + BAR_SHAPE],
    ['a cone', radial('r=".2" fx=".1" fr=".05"', HARD) + BAR_SHAPE],
    [
      'a turned and scaled shape',
      linear('', FIVE) +
        '<ellipse rx="18" ry="60" transform="translate(200 40) rotate(88) scale(2 3)" fill="url(#g)"/>',
    ],
    [
      'a mask',
      `${linear('', stops('0 white', '1 black'))}<mask id="m">${BAR_SHAPE}</mask><rect width="400" height="80" mask="url(#m)"/>`,
    ],
    ["Figma's angular export", ANGULAR],
    ["Figma's diamond export", DIAMOND],
    [
      'a conic gradient that nothing clips',
      conic('red, lime, transparent 60%, blue 60% 80%, red', 'width="400" height="80"'),
    ],
  ])('%s follows a ring', async (_, content) => {
    const { svg, warnings } = await warpSvg(file(content), RING);
    expect(await wrongShare(file(content), svg, RING)).toBeLessThan(MOST_WRONG_COLOR);
    expect(warnings).toEqual([expect.stringContaining('became an image')]);
    expect(svg).not.toContain('data-figma');
  });

  test.each(['keep', 'outline'])('a stroke follows, with strokes set to %s', async (strokes) => {
    const source = file(
      linear('y2="1"', FIVE) + '<path d="M20 20H380V60H20" fill="none" stroke="url(#g)" stroke-width="26"/>',
    );
    const { svg } = await warpSvg(source, { ...ARC, strokes });
    // A kept stroke stays as wide as it was, so its edge is not where the warp sends the old one.
    expect(await wrongShare(source, svg, ARC, strokes === 'keep' ? 3 : 0)).toBeLessThan(MOST_WRONG_COLOR);
  });

  test('Keep editable keeps the gradient, and names it only where it is wrong', async () => {
    const source = file(linear('', FIVE) + BAR_SHAPE);
    const { svg, warnings } = await warpSvg(source, { ...RING, gradients: 'fit' });
    expect(svg).not.toContain('<image');
    expect(warnings).toEqual([expect.stringContaining('kept editable')]);
    expect(await wrongShare(source, svg, RING)).toBeGreaterThan(0.5);
    // This bend moves nothing sideways.
    const arch = {
      version: 2,
      cage: 'M0 0H420V80H0Z',
      pose: 'M0 0C140 -70 280 -70 420 0V80C280 10 140 10 0 80Z',
    } as const;
    for (const gradients of ['bend', 'fit'] as const) {
      const arched = await warpSvg(source, { ...arch, gradients });
      expect([arched.svg.includes('<linearGradient'), arched.warnings]).toEqual([true, []]);
    }
  });

  test.each([ANGULAR, DIAMOND])("Figma's export, kept editable, still fills its bent shape", async (content) => {
    const tight = content.replaceAll('1600', '1010').replaceAll('3200', '2020').replaceAll('2600', '1010');
    const { svg } = await warpSvg(file(tight), { ...ARC, gradients: 'fit' });
    const black = (art: string) =>
      art.replace(
        /(<svg[^>]*>)(.*)<\/svg>/s,
        '$1<filter id="k"><feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0"/></filter><g filter="url(#k)">$2</g></svg>',
      );
    expect(svg).not.toContain('<image');
    expect(await wrongShare(black(file(tight)), black(svg), ARC)).toBe(0);
  });

  test('the gradient that Figma reads back moves with the shape', async () => {
    const moved = { version: 1, cage: 'M0 0H400V80H0Z', pose: 'M10 5H810V85H10Z' } as const;
    const { svg, warnings } = await warpSvg(file(ANGULAR), moved);
    const { transform } = JSON.parse(/data-figma-gradient-fill="(.*?)"/.exec(svg)![1].replaceAll('&quot;', '"'));
    expect(Object.values<number>(transform).map((entry) => Math.round(entry) + 0)).toEqual([800, 0, 10, 0, 80, 5]);
    expect(warnings).toEqual([]);
  });

  test('pixel art keeps its hard cells', async () => {
    const data = Uint8ClampedArray.from({ length: 4 * 10 * 2 }, (_, i) => (i % 4 === 3 ? 255 : (i * 97) % 256));
    const png = Buffer.from(writePng({ width: 10, height: 2, data })).toString('base64');
    const source = file(
      `<image width="400" height="80" style="image-rendering:pixelated" href="data:image/png;base64,${png}"/>`,
    );
    expect(await wrongShare(source, (await warpSvg(source, ARC)).svg, ARC)).toBe(0);
  });
});

describe('in the simulated Figma', () => {
  const stop = (position: number, r: number, g: number, b: number, a = 1) => ({ position, color: { r, g, b, a } });
  const gradient = (kind: string): any => ({
    type: `GRADIENT_${kind}`,
    gradientTransform: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    // The simulation draws an angular gradient in wedges, which must not differ by much.
    gradientStops: [
      stop(0, 1, 0.3, 0.2),
      stop(0.5, 0.7, 0.6, 0.4),
      stop(0.5, 0.1, 0.4, 0.9, 0.6),
      stop(1, 0.3, 0.2, 0.6, 0.8),
    ],
  });
  const pageOf = ({ file: document, account }) =>
    file(`<g fill="none">${drawElements(document, account.page)}</g>`, '-400 -400 1200 1200');

  async function bend(make: (figma: any) => any, recipe: any) {
    const { user, figma } = newFile();
    user.select(await make(figma));
    const source = pageOf(user);
    const plugin = await runPlugin(user);
    const { transform } = plugin.artwork().layers[0] as any;
    expect(transform.slice(4)).toEqual([0, 0]);
    await plugin.save(await deriveState(recipe, { bounds: null }));
    await plugin.close();
    const result = subtree(user.account.page).find(({ props }) => props['data/cagewarp/result'])!;
    return { share: await wrongShare(source, pageOf(user), recipe), props: result.children[0].props };
  }
  const bar = (fields: object) => (figma: any) => {
    const node = figma.createRectangle();
    node.resize(400, 80);
    return Object.assign(node, fields);
  };

  test.each(['LINEAR', 'RADIAL', 'ANGULAR', 'DIAMOND'])('a %s fill follows a ring', async (kind) => {
    const { share, props } = await bend(bar({ fills: [gradient(kind)] }), RING);
    expect(share).toBeLessThan(MOST_WRONG_COLOR);
    expect(props.fills).toMatchObject([{ type: 'IMAGE' }]);
  });

  test('an inside stroke follows', async () => {
    const stroked = bar({ fills: [], strokes: [gradient('LINEAR')], strokeWeight: 40, strokeAlign: 'INSIDE' });
    expect((await bend(stroked, ARC)).share).toBeLessThan(MOST_WRONG_COLOR);
  });

  test('text follows', async () => {
    const word = async (figma: any) => {
      const fontName = { family: 'Inter', style: 'Black' };
      await figma.loadFontAsync(fontName);
      return Object.assign(figma.createText(), {
        fontName,
        fontSize: 80,
        characters: 'HELLO IT',
        fills: [gradient('RADIAL')],
      });
    };
    expect((await bend(word, ARC)).share).toBeLessThan(MOST_WRONG_COLOR);
  });
});
