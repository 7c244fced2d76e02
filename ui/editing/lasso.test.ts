import { expect, test } from 'vitest';
import { parsePathData } from '../../core/geometry/path-data.ts';
import { heldPoints } from './held.ts';
import { lassoed } from './lasso.ts';

/** An arm from x = 0 to 30, slit from a torso that starts at 31. */
const FIGURE = parsePathData('M0 0H200V200H31V150V100L30.5 40L30 100V150V200H0V150V100Z');

function caught(held, loop: string) {
  const points = heldPoints(held);
  return lassoed(held, parsePathData(loop)[0].anchors, 30)
    .map((i) => `${points[i].x},${points[i].y}`)
    .sort();
}

test.each([
  ['clockwise', FIGURE],
  ['anticlockwise', FIGURE.map(({ anchors }) => ({ anchors: [...anchors].reverse(), closed: true }))],
])('a loop round an arm that strays over the slit leaves the torso alone, in a cage drawn %s', (_, held) => {
  expect(caught(held, 'M-10 80H44V215H-10Z')).toEqual(['0,100', '0,150', '0,200', '30,100', '30,150', '30,200']);
});

test('a loop takes the side of a slit that it leans to, or both when it is even or goes deep', () => {
  expect(caught(FIGURE, 'M27 140H50V160H27Z')).toEqual(['31,150']);
  expect(caught(FIGURE, 'M21 140H40V160H21Z')).toEqual(['30,150', '31,150']);
  expect(caught(FIGURE, 'M-10 140H90V160H-10Z')).toEqual(['0,150', '30,150', '31,150']);
});

test('a loop need not be convex, and takes loose points as they lie', () => {
  expect(caught(parsePathData('M0 0L10 0L20 0'), 'M-3 -3H3V8H17V-3H23V12H-3Z')).toEqual(['0,0', '20,0']);
});

test('the points round the mouth of a slit go with their side of it', () => {
  const cut = parsePathData(
    'M0 0H200V300H54L55 244.5L55.5 244L60 242V150L59.9 50L59.8 150V241.8L55.4 243.8L0 245V150Z',
  );
  expect(caught(cut, 'M-30 100H68V275H-30Z')).toEqual(['0,150', '0,245', '55.4,243.8', '59.8,150', '59.8,241.8']);
});

test('so does a thin spur that the knife left there', () => {
  const cut = parsePathData(
    'M0 0H200V306H54L55.71 244.39L54.66 244.42L55.35 241.68L59.97 241.81V150L59.96 50L59.94 150V241.78L55.32 241.65L54.63 244.42L0 246Z',
  );
  expect(caught(cut, 'M-30 100H68V262H-30Z')).toEqual([
    '0,246',
    '54.63,244.42',
    '55.32,241.65',
    '59.94,150',
    '59.94,241.78',
  ]);
});
