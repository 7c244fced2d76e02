import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { about, compose, IDENTITY, rotation, scaling } from '../core/geometry/affine.ts';
import { createWarp, warpSvg } from '../library/index.ts';
import { affineRecipe, differingShare, openViewer } from './support/svg-looks.ts';
import { SVG_SAMPLES, svgOf } from './support/svg-samples.ts';

const PAGE = { x: 0, y: 0, width: 100, height: 100 };
const VIEW = { x: -25, y: -25, width: 150, height: 150 };
const SIZE = 450;
const CENTRE = { x: 50, y: 50 };
const TURNED = about(CENTRE, rotation(0.6));
const ARCH = {
  version: 1,
  cage: 'M0 0H100V100H0Z',
  pose: 'M-10 10C20-25 80-25 110 10L95 115C70 85 30 85 5 115Z',
} as const;

let viewer: Awaited<ReturnType<typeof openViewer>>;
beforeAll(async () => void (viewer = await openViewer()));
afterAll(() => viewer.close());

test('the comparison notices a wrong picture', async () => {
  const svg = svgOf(SVG_SAMPLES.shapes);
  const [right, wrong] = [
    await viewer.draw(svg, { view: VIEW, size: SIZE }),
    await viewer.draw(svg.replace('tomato', 'blue'), { view: VIEW, size: SIZE }),
  ];
  expect(differingShare(right, wrong, SIZE)).toBeGreaterThan(0.1);
});

test('a photograph that asks to be turned is redrawn the right way up, and a GIF is redrawn too', async () => {
  const jpeg = await viewer.page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 200, height: 100 });
    const context = canvas.getContext('2d')!;
    ['red', 'blue', 'gold'].forEach((color, i) =>
      Object.assign(context, { fillStyle: color }).fillRect(50 * i, 25 * i, 200, 100),
    );
    return canvas.toDataURL('image/jpeg').split(',')[1];
  });
  const quarterTurn = Buffer.from(
    'ffd8ffe100224578696600004d4d002a00000008000101120003000000010006000000000000',
    'hex',
  );
  const photo = Buffer.concat([quarterTurn, Buffer.from(jpeg, 'base64').subarray(2)]).toString('base64');
  const gif = Buffer.from('47494638396101000100800000008000ffffff2c00000000010001000002024401003b', 'hex').toString(
    'base64',
  );
  const svg = svgOf(
    `<image width="45" href="data:image/jpeg;base64,${photo}"/><image x="55" width="45" href="data:image/gif;base64,${gif}"/>`,
  );
  // Too slight a bend to see, but more than the tolerance.
  const result = await warpSvg(svg, { ...ARCH, pose: 'M0 0H100L100.05 100H0Z', method: 'mvc', tolerance: 1e-4 });
  expect([result.warnings, result.svg.match(/image\/png/g)?.length]).toEqual([[], 2]);
  expect((await viewer.compare(svg, result.svg, IDENTITY, VIEW, SIZE)).differing).toBeLessThan(0.01);
});

describe.each(Object.keys(SVG_SAMPLES))('%s, drawn by Chromium', (name) => {
  const svg = svgOf(SVG_SAMPLES[name]);

  test.each([
    ['an unmoved cage', IDENTITY, 'keep'],
    ['a turned and mirrored pose', compose(TURNED, about(CENTRE, scaling(-1, 1))), 'keep'],
    ['a turned pose with outlined strokes', TURNED, 'outline'],
  ] as const)('keep their look under %s', async (_, transform, strokes) => {
    const result = await warpSvg(svg, { ...affineRecipe(PAGE, transform), method: 'mvc', strokes });
    expect(result.warnings).toEqual([]);
    expect((await viewer.compare(svg, result.svg, transform, VIEW, SIZE)).differing).toBeLessThan(0.01);
  });

  // Gradients and blurs follow a bend only by best fit.
  test.skipIf(['gradients', 'filters', 'masks'].includes(name))(
    'carry each colour to where a bend sends it',
    async () => {
      const recipe = { ...ARCH, strokes: 'outline' } as const;
      const before = await viewer.draw(svg, { view: VIEW, size: SIZE });
      const after = await viewer.draw((await warpSvg(svg, recipe)).svg, { view: VIEW, size: SIZE });
      const { map } = await createWarp(recipe);
      const pixel = (x: number, y: number) => 4 * (Math.floor(3 * (y - VIEW.y)) * SIZE + Math.floor(3 * (x - VIEW.x)));
      const alike = (a: Uint8Array, i: number, b: Uint8Array, j: number) =>
        [0, 1, 2, 3].every((channel) => Math.abs(a[i + channel] - b[j + channel]) < 24) || a[i + 3] + b[j + 3] < 24;

      let [tried, wrong] = [0, 0];
      for (let y = 1.5; y < 99; y++) {
        for (let x = 1.5; x < 99; x++) {
          const even = [-0.7, 0, 0.7].every((dx) =>
            [-0.7, 0, 0.7].every((dy) => alike(before, pixel(x, y), before, pixel(x + dx, y + dy))),
          );
          if (!even) continue;
          const [u, v] = map(Float64Array.of(x, y));
          tried += Number(before[pixel(x, y) + 3] > 0);
          wrong += Number(!alike(before, pixel(x, y), after, pixel(u, v)));
        }
      }
      expect(tried).toBeGreaterThan(100);
      expect(wrong / tried).toBeLessThan(0.005);
    },
  );
});
