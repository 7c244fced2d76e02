import { expect, test } from 'vitest';
import { spelledOut } from './spell-out.ts';

test('a loop that crosses a bridge twice is written as its two lobes, each winding as it did', () => {
  const places = [
    [0, 0],
    [0, 10],
    [10, 5],
    [20, 5],
    [30, 0],
    [30, 10],
  ];
  const ends = [
    [0, 1],
    [1, 2],
    [2, 0],
    [2, 3],
    [3, 4],
    [4, 5],
    [5, 3],
  ];
  const network = {
    vertices: places.map(([x, y]) => ({ x, y })),
    segments: ends.map(([start, end]) => ({ start, end })),
    regions: [{ windingRule: 'NONZERO' as const, loops: [[0, 1, 3, 6, 5, 4, 3, 2]] }],
  };
  expect(spelledOut({ network }).regions[0].loops).toEqual([
    [6, 5, 4],
    [0, 1, 2],
  ]);
});
