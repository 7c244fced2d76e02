import { expect, test } from 'vitest';
import { differences, resample } from './pictures.ts';

const SIDE = 64;

/** Black on white. */
function picture(isBlack: (x: number, y: number) => boolean) {
  const data = new Uint8ClampedArray(4 * SIDE * SIDE).fill(255);
  for (let i = 0; i < SIDE * SIDE; i++) if (isBlack(i % SIDE, Math.floor(i / SIDE))) data.fill(0, 4 * i, 4 * i + 3);
  return { width: SIDE, height: SIDE, data };
}

const inBar = (left: number) => (x: number, y: number) => x >= left && x < left + 20 && y >= 8 && y < 18;

test('a quarter turn is resampled exactly', () => {
  const turn = (points: Float64Array) => points.map((_, i) => (i % 2 ? points[i - 1] : SIDE - points[i + 1]));
  const turned = resample(picture(inBar(4)), { x: 0, y: 0, width: SIDE, height: SIDE }, turn);
  expect(turned).toEqual(picture((x, y) => inBar(4)(y, SIDE - 1 - x)));
});

test('an edge may move by the reach, and beyond it both pictures’ pixels count', () => {
  expect(differences(picture(inBar(4)), picture(inBar(6)), 2).share).toBe(0);
  // At each end, three columns have no black near in one picture, and six rows of two more have no white in the other.
  expect(differences(picture(inBar(4)), picture(inBar(9)), 2).share).toBe((2 * (3 * 10 + 2 * 6)) / 250);
});

test('a seam does not count, but a gap two pixels wide does', () => {
  const split = (gap: number) => picture((x, y) => inBar(4)(x, y) && !(x >= 10 && x < 10 + gap));
  expect(differences(split(0), split(1), 0).share).toBe(0);
  expect(differences(split(0), split(2), 0).share).toBe(2 / 20);
});

test('two blank pictures do not pass', () => {
  const blank = picture(() => false);
  expect(differences(blank, blank, 1).share).toBe(1);
});
