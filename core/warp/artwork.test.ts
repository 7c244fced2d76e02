import { expect, test } from 'vitest';
import { BLACK, coverageOf, groupOf, strokeOf, vectorOf } from '../../tests/support/shapes.ts';
import { pointwise } from '../../tests/support/stray.ts';
import { networkBounds, transformNetwork } from '../artwork/network.ts';
import { imageToLayer, unitToLayer } from '../artwork/paint-layout.ts';
import {
  compose,
  fromRows,
  invert,
  rotation,
  transformPacked,
  transformPoint,
  type Affine,
} from '../geometry/affine.ts';
import { warpArtwork } from './artwork.ts';
import { digest } from '../digest.ts';

const BOX = 'M0 0H100V50H0Z';
const PLACED = compose([1, 0, 0, 1, 30, 10], rotation(0.4));
const SKEW: Affine = [1.2, 0.3, -0.6, 0.8, 5, 9];
const affine = (map: Affine) => (points) => transformPacked(map, points);
const arch = ({ x, y }) => ({ x, y: y - (x * (100 - x)) / 100 });
const gradient = (type) => ({
  type,
  gradientTransform: [
    [0.8, 0.3, 0],
    [-0.2, 1.1, 0.1],
  ],
  gradientStops: [],
  boundVariables: {},
});

async function warpOne(layer, map, options = {}) {
  const [{ artwork, ...rest }] = await warpArtwork({ layers: [layer] }, [map], { tolerance: 0.025, ...options });
  return { layer: artwork.layers[0] as any, ...rest };
}

/** Red grows to the right and green downward, and the bottom right quarter is clear. */
const RAMP = { width: 64, height: 64, data: new Uint8ClampedArray(4 * 64 * 64) };
for (let i = 0; i < 64 * 64; i++) {
  const [x, y] = [i % 64, i >> 6];
  RAMP.data.set([4 * x, 4 * y, 0, x >= 32 && y >= 32 ? 0 : 255], 4 * i);
}

function colorAt(layer, raster, point) {
  const [paint] = layer.fills;
  const pixel = transformPoint(invert(compose(layer.transform, imageToLayer(paint, raster, layer))), point);
  let [x, y] = [Math.floor(pixel.x), Math.floor(pixel.y)];
  if (paint.scaleMode === 'TILE') [x, y] = [x % raster.width, y % raster.height];
  if (x < 0 || y < 0 || x >= raster.width || y >= raster.height) return [0, 0, 0, 0];
  const color = [...raster.data.slice(4 * (y * raster.width + x), 4 * (y * raster.width + x + 1))];
  return color[3] === 0 ? [0, 0, 0, 0] : color;
}

test('the tree, its names and its settings come through, and each vector gets a tight box', async () => {
  const inner = vectorOf(BOX, {
    key: 'a',
    visible: false,
    transform: PLACED,
    carried: { note: 1 },
    stroke: strokeOf(),
  });
  const { layer } = await warpOne(groupOf([inner], { opacity: 0.5, name: 'Top' }), pointwise(arch));
  expect(layer).toMatchObject({
    name: 'Top',
    opacity: 0.5,
    children: [{ key: 'a', visible: false, carried: { note: 1 } }],
  });
  const [{ network, width, height, stroke }] = layer.children;
  const box = networkBounds(network);
  expect([box.x, box.y, box.width - width, box.height - height].map((v) => Math.abs(v) < 1e-9)).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(stroke).toEqual(inner.stroke);
});

test.each(['LINEAR', 'RADIAL', 'ANGULAR', 'DIAMOND'])('a %s gradient follows an affine pose exactly', async (kind) => {
  const source = vectorOf(BOX, { transform: PLACED, fills: [gradient(`GRADIENT_${kind}`)] as any, fillStyleId: 'S:1' });
  const { layer } = await warpOne(source, affine(SKEW));
  const toGradient = (of) =>
    compose(fromRows(of.fills[0].gradientTransform), invert(compose(of.transform, unitToLayer(of))));
  compose(toGradient(layer), SKEW).forEach((entry, i) => expect(entry).toBeCloseTo(toGradient(source)[i], 9));
  expect(layer.fills[0].boundVariables).toEqual({});
  expect(layer.fillStyleId).toBeUndefined();
});

test('styles stay bound where paints need no change', async () => {
  const solid = vectorOf(BOX, { fillStyleId: 'S:1', stroke: strokeOf({ styleId: 'S:2' }) });
  expect((await warpOne(solid, pointwise(arch))).layer).toMatchObject({
    fillStyleId: 'S:1',
    stroke: { styleId: 'S:2' },
  });
  const shaded = vectorOf(BOX, { fills: [gradient('GRADIENT_LINEAR')] as any, fillStyleId: 'S:3' });
  expect((await warpOne(shaded, affine(rotation(1)))).layer.fillStyleId).toBe('S:3');
});

test.each([
  { scaleMode: 'FILL' },
  { scaleMode: 'FILL', rotation: 90 },
  { scaleMode: 'FIT' },
  { scaleMode: 'TILE', scalingFactor: 0.625 },
  {
    scaleMode: 'CROP',
    imageTransform: [
      [0.7, 0, 0.1],
      [0, 0.6, 0.2],
    ],
  },
])('an image in %o bends with its shape', async (mode) => {
  const source = vectorOf(BOX, { fills: [{ type: 'IMAGE', imageHash: 'ramp', ...mode }] as any });
  for (const move of [arch, (point) => transformPoint(SKEW, point)]) {
    const { layer, rasters } = await warpOne(source, pointwise(move), { image: async () => RAMP });
    const raster = rasters.get(layer.fills[0].imageHash) ?? RAMP;
    for (const x of [3, 33, 46, 68, 97]) {
      for (const y of [3, 13, 33, 47]) {
        const [before, after] = [colorAt(source, RAMP, { x, y }), colorAt(layer, raster, move({ x, y }))];
        after.forEach((channel, i) => expect(Math.abs(channel - before[i])).toBeLessThanOrEqual(5));
      }
    }
  }
});

test('an opaque image has no seams, up to its edges, and stays within 4096 pixels', async () => {
  const wide = { width: 6000, height: 8, data: new Uint8ClampedArray(4 * 6000 * 8).fill(255) };
  const source = vectorOf(BOX, { fills: [{ type: 'IMAGE', imageHash: 'a', scaleMode: 'CROP' }] });
  const stretch = ({ x, y }) => ({ x: 100 * x, y: arch({ x, y }).y / 50 });
  const { layer, rasters } = await warpOne(source, pointwise(stretch), { image: async () => wide });
  expect([...rasters.values()][0].width).toBe(4096);
  const bent = await warpOne(source, pointwise(arch), { image: async () => wide });
  const [raster] = bent.rasters.values();
  const alphas = new Set();
  for (let x = 0; x <= 100; x += 0.25)
    for (let y = 0; y <= 50; y += 0.5) alphas.add(colorAt(bent.layer, raster, arch({ x, y }))[3]);
  expect([...alphas]).toEqual([255]);
  expect(layer.fills[0].imageHash).not.toBe(bent.layer.fills[0].imageHash);
});

test('an image that cannot be read is kept and named', async () => {
  const source = vectorOf(BOX, { name: 'Photo', fills: [{ type: 'IMAGE', imageHash: 'gone', scaleMode: 'FILL' }] });
  const { layer, notices } = await warpOne(source, pointwise(arch));
  expect(layer.fills).toEqual(source.fills);
  expect(notices).toMatchObject([{ name: 'Photo', message: expect.stringContaining('could not be read') }]);
});

test('an outlined stroke thickens with the warp', async () => {
  const line = vectorOf('M0 0H100', { fills: [], stroke: strokeOf({ width: 4 }) });
  const { layer } = await warpOne(
    line,
    pointwise(({ x, y }) => ({ x, y: y * (1 + x / 50) })),
    { strokes: 'outline' },
  );
  expect(layer).toMatchObject({ kind: 'vector', fills: [BLACK] });
  expect(layer.stroke).toBeUndefined();
  const covers = coverageOf(transformNetwork(layer.transform, layer.network));
  expect(
    [
      { x: 1, y: 2.5 },
      { x: 99, y: 5.5 },
    ].map(covers),
  ).toEqual([false, true]);
});

test.each([
  ['INSIDE', [true, false]],
  ['OUTSIDE', [false, true]],
] as const)('an outlined %s stroke is masked to its side', async (align, shown) => {
  const { layer } = await warpOne(vectorOf(BOX, { stroke: strokeOf({ align }) }), affine([1, 0, 0, 1, 0, 0]), {
    strokes: 'outline',
  });
  expect(layer.children.map(({ name, mask }) => [name, mask])).toEqual([
    ['Fill', undefined],
    ['Side', 'VECTOR'],
    ['Stroke', undefined],
  ]);
  const [, mask, ink] = layer.children.map((child) => coverageOf(transformNetwork(child.transform, child.network)));
  expect(
    [
      { x: 50, y: 9 },
      { x: 50, y: -9 },
    ].map((point) => mask(point) && ink(point)),
  ).toEqual(shown);
});

test('a layer that cannot bend is moved, turned and resized', async () => {
  const { network: _network, fills: _fills, ...placed } = vectorOf(BOX);
  const { layer } = await warpOne({ ...placed, kind: 'rigid', reason: 'Video' }, affine([0, 2, -2, 0, 7, 8]));
  [...layer.transform, layer.width, layer.height].forEach((value, i) =>
    expect(value).toBeCloseTo([0, 1, -1, 0, 7, 8, 200, 100][i]),
  );
});

test('a layer that a gesture leaves alone keeps its digest', async () => {
  const layers = [vectorOf('M0 0H40V50Z', { key: 'near' }), vectorOf('M60 0H100V50Z', { key: 'far' })];
  const lift = (by) => pointwise(({ x, y }) => ({ x: x + by * 1e-14, y: y + (by * Math.max(0, 50 - x) ** 2) / 100 }));
  const [first, second] = await Promise.all(
    [1, 2].map((by) => warpArtwork({ layers }, [lift(by)], { tolerance: 0.025 })),
  );
  expect(first[0].artwork.layers.map((layer, i) => digest(layer) === digest(second[0].artwork.layers[i]))).toEqual([
    false,
    true,
  ]);
});

test('a damaged layer is named', async () => {
  const broken = vectorOf(BOX, {
    name: 'Wing',
    network: { vertices: [{ x: 0, y: 0 }], segments: [{ start: 0, end: 3 }] },
  });
  await expect(warpOne(broken, pointwise(arch))).rejects.toThrow(/"Wing" is damaged/);
});
