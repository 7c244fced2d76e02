import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { VectorLayer } from './artwork.ts';
import { sameDigest, sourceDigest } from './source-digest.ts';

const COUNT = 1500;
const SIDE = 1000;

/** Equal triangles in a grid, as they read after the scale tool has been used on them far out on the page. */
function tiles(scale = 1, reach = 0): VectorLayer[] {
  const round = (value: number): number => Math.fround(value * scale);
  const onPage = (value: number): number => Math.fround(reach + round(value)) - Math.fround(reach);
  const vertices = [0, 1, 2].map((i) => ({ x: round(7.3 * i), y: round(9.1 * (i % 2)) }));
  const segments = [0, 1, 2].map((start) => ({ start, end: (start + 1) % 3 }));
  const pen = { paints: [], align: 'CENTER', cap: 'NONE', join: 'MITER', miterLimit: 4 } as const;
  return Array.from({ length: COUNT }, (_, i) => ({
    ...{ kind: 'vector', key: `${i}`, name: 'Tile', visible: true, locked: false, opacity: 1, blendMode: 'NORMAL' },
    ...{ effects: [], fills: [], network: { vertices, segments }, width: round(14.6), height: round(9.1) },
    transform: [1, 0, 0, 1, onPage(24.7 * (i % 40)), onPage(24.7 * Math.floor(i / 40))],
    stroke: { ...pen, width: round(1.3), dashes: [round(2.1)] },
  }));
}

const digestOf = (layers: VectorLayer[], scale = 1, reach = 0): string =>
  sourceDigest(layers, {
    frame: { x: 0, y: 0, width: Math.fround(SIDE * scale), height: Math.fround(SIDE * scale) },
    reach,
  });

const [layers, stored] = [tiles(), digestOf(tiles())];
const index = fc.nat(COUNT - 1);
const moved = (layer: VectorLayer, dx: number): VectorLayer => ({
  ...layer,
  transform: [1, 0, 0, 1, layer.transform[4] + dx, layer.transform[5]],
});
const RUNS = { numRuns: 12, seed: 1 };

test('rounding, from scaling the whole or taking it far, changes nothing', () => {
  const property = fc.property(fc.integer({ min: 5, max: 2000 }), fc.nat(1e6), (percent, tenths) => {
    const [scale, reach] = [percent / 100, tenths / 10];
    return sameDigest(stored, digestOf(tiles(scale, reach), scale, reach));
  });
  fc.assert(property, RUNS);
});

test('any two equal layers swapped, or moved a tenth of a pixel opposite ways, are told', () => {
  const pair = fc.tuple(index, index).filter(([a, b]) => a !== b);
  const property = fc.property(pair, ([a, b]) => {
    const swapped = layers
      .with(a, { ...layers[a], transform: layers[b].transform })
      .with(b, { ...layers[b], transform: layers[a].transform });
    const nudged = layers.with(a, moved(layers[a], 0.1)).with(b, moved(layers[b], -0.1));
    return !sameDigest(stored, digestOf(swapped)) && !sameDigest(stored, digestOf(nudged));
  });
  fc.assert(property, { ...RUNS, examples: [[[0, 40]], [[200, 264]], [[200, 328]]] });
});

test('any one point moved, or stroke thickened, by a hundredth of a pixel is told', () => {
  const property = fc.property(index, (i) => {
    const { network, stroke } = layers[i];
    const vertices = network.vertices.with(1, { ...network.vertices[1], y: Math.fround(9.11) });
    const edits = [{ network: { ...network, vertices } }, { stroke: { ...stroke!, width: 1.31 } }];
    return edits.every((edit) => !sameDigest(stored, digestOf(layers.with(i, { ...layers[i], ...edit }))));
  });
  fc.assert(property, RUNS);
});

test('it stays short, however much art there is', () => expect(stored.length).toBeLessThan(3000));
