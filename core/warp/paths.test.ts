import { expect, test } from 'vitest';
import { pointwise } from '../../tests/support/stray.ts';
import { networkFromPaths, strokePaths } from '../artwork/paths.ts';
import { IDENTITY, type Affine } from '../geometry/affine.ts';
import { formatPathData, parsePathData } from '../geometry/path-data.ts';
import { warpNetwork } from './network.ts';
import { warpPaths } from './paths.ts';

const ZIGZAG = `M0 0${Array.from({ length: 600 }, (_, i) => `L${(i + 1) / 6} ${i % 2}`).join('')}`;
const DATA = [
  'M0 0H100V100H0Z',
  'M0 50A50 50 0 0 1 100 50A50 50 0 0 1 0 50Z',
  'M50 0C150 100 -50 100 50 0ZM3 3L60 9',
  'M0 0L0 0L50 20L50 20L100 0L100 0',
  'M0 0L90 0L90 40L0 0L0 0Z',
  'M7 7ZM9 9L9 9',
  ZIGZAG,
];
const wave = pointwise(({ x, y }) => ({ x, y: y + 12 * Math.sin(x / 14) }));

test.each(DATA.map((data) => [data.slice(0, 44), data]))('%s bends as a network of it does', (_, data) => {
  const paths = parsePathData(data);
  const placed: Affine = [1.2, 0.3, -0.6, 0.8, 5, 9];
  const viaNetwork = strokePaths(warpNetwork(networkFromPaths(paths, null), placed, wave, 0.05));
  expect(formatPathData(warpPaths(paths, placed, wave, 0.05), 4)).toBe(formatPathData(viaNetwork, 4));
  expect(formatPathData(warpPaths(paths, IDENTITY, (points) => points.slice(), 0.05))).toBe(formatPathData(paths));
});
