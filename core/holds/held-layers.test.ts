import { expect, test } from 'vitest';
import { cageOf, groupOf, strokeOf, vectorOf } from '../../tests/support/shapes.ts';
import { allLayers } from '../artwork/artwork.ts';
import { about, IDENTITY, rotation, scaling, stretches, transformPacked, transformPoint } from '../geometry/affine.ts';
import { bind } from '../methods/bind.ts';
import { warpArtwork } from '../warp/artwork.ts';
import { withOutside } from './stay.ts';

const CAGE = cageOf('M0 0H100V100H0Z');
const ARCH = cageOf('M0 0C30 -50 80 -50 130 0L100 100C70 60 30 60 0 100Z');
const leaf = (name: string, data: string, fields = {}) => vectorOf(data, { key: name, name, ...fields });
const FACE = groupOf(
  [leaf('Eye', 'M70 20h10v10h-10z', { stroke: strokeOf({ width: 2 }) }), leaf('Brow', 'M68 12h14v3h-14z', { id: 'b' })],
  { key: 'Face', name: 'Face' },
);
const ART = [leaf('Flag', 'M0 0H100V100H0Z'), FACE];

async function warp(layers, modes, map = undefined, strokes = 'keep' as const) {
  const maps = [map ?? (await bind(CAGE, 'lbc')).map(ARCH)];
  const [{ artwork }] = await warpArtwork({ layers }, maps, { tolerance: 0.05, modes, strokes });
  return Object.fromEntries(allLayers(artwork.layers).map((layer) => [layer.name, layer as any]));
}

test('a rigid group moves and turns as one, and keeps its curves and its strokes', async () => {
  const { Flag, Eye, Brow } = await warp(ART, { Face: 'rigid' }, undefined, 'outline');
  expect(Flag.network.segments.some(({ tangentStart }) => tangentStart.y !== 0)).toBe(true);
  expect(Eye).toMatchObject({ network: FACE.children[0]['network'], stroke: { width: 2 } });
  expect(Brow.transform).toEqual(Eye.transform);
  for (const stretch of stretches(Eye.transform)) expect(stretch).toBeCloseTo(1, 12);
  expect(Eye.transform[1]).toBeGreaterThan(0.2);
  const [x, y] = (await bind(CAGE, 'lbc')).map(ARCH)(Float64Array.of(75, 20));
  const placed = transformPoint(Eye.transform, { x: 75, y: 20 });
  expect(Math.hypot(placed.x - x, placed.y - y)).toBeLessThan(1);
});

test.each([
  ['turned', about({ x: 9, y: 4 }, rotation(3))],
  ['mirrored', scaling(-1, 1)],
])('a rigid layer goes exactly with art that is %s', async (_, motion) => {
  const line = leaf('Line', 'M10 10H60');
  const { Line } = await warp([line], { Line: 'rigid' }, (points) => transformPacked(motion, points));
  motion.forEach((entry, i) => expect(Line.transform[i]).toBeCloseTo(entry, 9));
});

test('a rigid smile is not flipped by a warp that would make it a frown', async () => {
  const { Smile } = await warp([leaf('Smile', 'M10 50Q50 55 90 50')], { Smile: 'rigid' });
  expect(Smile.transform[3]).toBeGreaterThan(0.9);
});

test('a layer is named by id or name, and breaks away from a group of the other mode', async () => {
  const { Eye, Brow } = await warp(ART, { Face: 'still', b: 'rigid' });
  expect(Eye).toEqual(FACE.children[0]);
  expect(Brow.transform).not.toEqual(IDENTITY);
  expect(Brow.id).toBeUndefined();
  expect(
    (await warp([leaf('constructor', 'M0 0H100V9Z')], {})).constructor.network.segments[0].tangentStart.y,
  ).not.toBe(0);
});

test('text is written whole while it is held or wholly outside, and as curves while it bends', async () => {
  const live = { transform: IDENTITY, width: 40, height: 10, effects: [] };
  const layers = [leaf('In', 'M10 10h40v10z', { live }), leaf('Out', 'M101 10h40v10z', { live })];
  const stay = withOutside((await bind(CAGE, 'lbc')).map(ARCH), { cage: CAGE, outside: 'stay' });
  expect(await warp(layers, { In: 'rigid' })).toMatchObject({
    In: { kind: 'rigid', width: 40 },
    Out: { kind: 'vector' },
  });
  expect(await warp(layers, {}, stay)).toMatchObject({
    In: { kind: 'vector' },
    Out: { kind: 'rigid', transform: IDENTITY },
  });
});
