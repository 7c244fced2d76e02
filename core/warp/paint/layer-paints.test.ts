import { expect, test } from 'vitest';
import { strokeOf, vectorOf } from '../../../tests/support/shapes.ts';
import { pointwise } from '../../../tests/support/stray.ts';
import { imageToLayer } from '../../artwork/paint-layout.ts';
import { compose, invert, transformPoint } from '../../geometry/affine.ts';
import { warpArtwork } from '../artwork.ts';

const BAR = 'M0 0H400V80H0Z';
const grey = (position: number, level: number) => ({ position, color: { r: level, g: level, b: level, a: 1 } });
const gradient = (kind: string, gradientStops = [grey(0, 0), grey(1, 1)]): any => ({
  type: `GRADIENT_${kind}`,
  gradientTransform: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  gradientStops,
});
const ring = ({ x, y }) => ({
  x: (130 - y) * Math.sin((x * Math.PI) / 200),
  y: (y - 130) * Math.cos((x * Math.PI) / 200),
});

async function warp(layer, move, options = {}) {
  const [{ artwork, rasters, notices }] = await warpArtwork({ layers: [layer] }, [pointwise(move)], {
    tolerance: 0.1,
    ...options,
  });
  const bent = artwork.layers[0] as any;
  /** The grey level, from 0 to 255, that an image paint shows at a place. */
  const levelAt = (paint, place) => {
    const raster = rasters.get(paint.imageHash)!;
    const { x, y } = transformPoint(invert(compose(bent.transform, imageToLayer(paint, raster, bent))), place);
    const at = 4 * (Math.floor(y) * raster.width + Math.floor(x));
    expect(raster.data[at + 3]).toBe(255);
    return raster.data[at];
  };
  return { bent, rasters, notices, levelAt };
}

test.each([
  ['LINEAR', (u) => u],
  ['RADIAL', (u, v) => 2 * Math.hypot(u - 0.5, v - 0.5)],
  ['DIAMOND', (u, v) => 2 * (Math.abs(u - 0.5) + Math.abs(v - 0.5))],
  ['ANGULAR', (u, v) => (Math.atan2(v - 0.5, u - 0.5) / (2 * Math.PI) + 1) % 1],
] as [string, (u: number, v: number) => number][])(
  'a %s gradient is right up to where a ring closes',
  async (kind, level) => {
    const source = vectorOf(BAR, {
      fills: [{ ...gradient(kind), opacity: 0.8, blendMode: 'MULTIPLY' }],
      fillStyleId: 'S:1',
    });
    const { bent, levelAt, notices } = await warp(source, ring);
    expect(bent.fills).toMatchObject([{ type: 'IMAGE', opacity: 0.8, blendMode: 'MULTIPLY' }]);
    expect([bent.fillStyleId, notices.map(({ topic }) => topic)]).toEqual([undefined, ['gradient']]);
    for (const x of [0.4, 31, 120, 260, 377, 399.6]) {
      for (const y of [0.2, 17, 55, 79.8]) {
        const wanted = 255 * Math.min(1, level(x / 400, y / 80));
        expect(Math.abs(levelAt(bent.fills[0], ring({ x, y })) - wanted)).toBeLessThanOrEqual(4);
      }
    }
  },
);

test('an angular gradient shades from its last stop on to its first', async () => {
  const source = vectorOf(BAR, { fills: [gradient('ANGULAR', [grey(0, 0), grey(0.5, 1)])] });
  const { bent, levelAt } = await warp(source, ring);
  expect(levelAt(bent.fills[0], ring({ x: 200, y: 5 }))).toBeCloseTo(127.5, -1);
});

test('colours bend inside an outline that stays put', async () => {
  const swell = ({ x, y }) => ({ x: x + 60 * Math.sin((Math.PI * x) / 400) * Math.sin((Math.PI * y) / 80), y });
  const { bent, levelAt } = await warp(vectorOf(BAR, { fills: [gradient('LINEAR')] }), swell);
  expect(levelAt(bent.fills[0], { x: 260, y: 40 })).toBeCloseTo(127.5, -1);
});

test('a gradient that the bend leaves right keeps its style, and is not listed', async () => {
  const source = vectorOf(BAR, { fills: [gradient('LINEAR')], fillStyleId: 'S:1' });
  const swell = ({ x, y }) => ({ x, y: y + 20 * Math.sin((Math.PI * x) / 400) * Math.sin((Math.PI * y) / 80) });
  const { bent, notices } = await warp(source, swell);
  expect([bent.fills, bent.fillStyleId, notices]).toEqual([source.fills, 'S:1', []]);
});

test('a kept stroke shows the colours that a squeeze brings under it', async () => {
  const source = vectorOf(BAR, { fills: [], stroke: strokeOf({ paints: [gradient('LINEAR')], width: 20 }) });
  const bend = ({ x, y }) => ({ x: x / 4 + (y / 16) ** 2, y });
  const { bent, levelAt } = await warp(source, bend);
  // This place lies 9 from the bent left side, and came from 36 inside it.
  expect(levelAt(bent.stroke.paints[0], bend({ x: 36, y: 30 }))).toBeCloseTo((255 * 36) / 400, -0.9);
});

test('regions with one gradient share one picture', async () => {
  const { network, ...layer } = vectorOf('M0 0H190V80H0ZM210 0H400V80H210Z');
  const regions = network.regions![0].loops.map((loop) => ({
    windingRule: 'NONZERO',
    loops: [loop],
    fills: [gradient('LINEAR')],
  }));
  const { bent, rasters, notices, levelAt } = await warp({ ...layer, network: { ...network, regions } }, ring);
  expect([rasters.size, notices.length]).toEqual([1, 1]);
  expect(levelAt(bent.network.regions[1].fills[0], ring({ x: 300, y: 40 }))).toBeCloseTo(191, -1);
});

test('a level line cannot hold an image, and says so', async () => {
  const line = vectorOf('M0 0H400', { fills: [], stroke: strokeOf({ paints: [gradient('LINEAR')] }) });
  const { bent, notices } = await warp(line, ({ x, y }) => ({ x: x + x ** 2 / 400, y }));
  expect([bent.stroke.paints[0].type, notices[0].message]).toEqual([
    'GRADIENT_LINEAR',
    expect.stringContaining('straight line'),
  ]);
});

test('a survey lists what a warp would, and draws nothing', async () => {
  const source = vectorOf(BAR, { fills: [gradient('RADIAL')] });
  const [full, survey] = [await warp(source, ring), await warp(source, ring, { survey: true })];
  expect([survey.notices, survey.rasters.size]).toEqual([full.notices, 0]);
});
