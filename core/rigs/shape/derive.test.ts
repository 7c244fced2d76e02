import { expect, test } from 'vitest';
import { formatPathData, parsePathData } from '../../geometry/path-data.ts';
import { reverseAnchors } from '../../geometry/path.ts';
import { distance, dot, normalize, packPoints, subtract, unpackPoints } from '../../geometry/point.ts';
import { distanceToSegment } from '../../geometry/polygon.ts';
import { bind } from '../../methods/bind.ts';
import { deriveShape } from './derive.ts';

const WORD = { x: 0, y: 0, width: 600, height: 60 };
const SHAPES = {
  quad: 'M100 200L900 50L800 900L200 700Z',
  heart: 'M500 900C-200 400 200 -100 500 250C800 -100 1200 400 500 900Z',
  swallowtail: 'M0 450C300 250 700 250 1000 450L920 500L960 600C700 420 300 420 40 600L80 500Z',
  'S ribbon': 'M0 500A280 280 0 0 1 560 500A160 160 0 0 0 880 500H1000A280 280 0 0 1 440 500A160 160 0 0 0 120 500Z',
  'tall S with round ends':
    'M500 0A280 280 0 0 0 500 560A160 160 0 0 1 500 880A60 60 0 0 0 500 1000A280 280 0 0 0 500 440A160 160 0 0 1 500 120A60 60 0 0 0 500 0Z',
};

const fill = (shape, fields = {}) => deriveShape({ kind: 'shape', shape, ...fields }, { box: WORD });
async function cornersOf(fill) {
  const at = await mapOf(fill);
  return [at(0, 0), at(1, 0), at(1, 1), at(0, 1)].map(({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0]);
}

async function mapOf({ cage, pose }) {
  const map = (await bind(cage, 'lbc')).map(pose);
  return (u, v) => unpackPoints(map(packPoints([{ x: u * WORD.width, y: v * WORD.height }])))[0];
}

test('a quad is filled from its own corners, with no other point and no handle', () => {
  expect(formatPathData([{ anchors: fill(SHAPES.quad).pose[0], closed: true }])).toBe(SHAPES.quad);
});

test('a notched ribbon uses its four outward corners, and a heart has none to use', async () => {
  expect((await cornersOf(fill(SHAPES.swallowtail))).join(' ')).toBe('0,450 1000,450 960,600 40,600');
  const [topLeft, topRight] = await cornersOf(fill(SHAPES.heart));
  expect(topRight[0] - topLeft[0]).toBeGreaterThan(600);
});

test.each(Object.entries(SHAPES))('a %s is filled alike from any start, in either direction', async (_, shape) => {
  const [{ anchors }] = parsePathData(shape);
  const turned = reverseAnchors([...anchors.slice(1), anchors[0]]);
  const [one, other] = await Promise.all(
    [shape, formatPathData([{ anchors: turned, closed: true }])].map((data) => mapOf(fill(data))),
  );
  for (const u of [0, 0.3, 0.8]) expect(distance(one(u, 0.2), other(u, 0.2))).toBeLessThan(0.5);
});

test.each(['S ribbon', 'tall S with round ends'])('letters stand across an %s at an even pace', async (name) => {
  const at = await mapOf(fill(SHAPES[name]));
  const steps = [];
  for (let u = 0.1; u < 0.9; u += 0.02) {
    const [onward, down] = [subtract(at(u + 0.01, 0.5), at(u - 0.01, 0.5)), subtract(at(u, 1), at(u, 0))];
    expect(Math.abs(dot(normalize(onward), normalize(down)))).toBeLessThan(0.25);
    steps.push(Math.hypot(onward.x, onward.y));
  }
  expect(Math.max(...steps) / Math.min(...steps)).toBeLessThan(1.25);
});

test('given corners go to the nearest places on the outline, and must run clockwise', async () => {
  const corners = [
    [50, -20],
    [500, 0],
    [420, 250],
    [0, 300],
  ];
  const rectangle = 'M0 0H400V300H0Z';
  expect((await cornersOf(fill(rectangle, { corners }))).join(' ')).toBe('50,0 400,0 400,250 0,300');
  expect(() => fill(rectangle, { corners: corners.toReversed() })).toThrow(/"corners" must be four different places/);
});

test('an open shape is refused by name', () => {
  expect(() => fill('M0 0H9V9')).toThrow(/shape to fill is an open path/);
});

test("a ribbon's notch is filled, and bends no stem beyond it", async () => {
  const at = await mapOf(fill(SHAPES.swallowtail));
  expect(distance(at(0, 0.5), { x: 80, y: 500 })).toBeLessThan(15);
  for (const u of [0.2, 0.3, 0.75]) expect(distanceToSegment(at(u, 0.5), at(u, 0), at(u, 1))).toBeLessThan(4);
});
