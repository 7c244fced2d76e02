import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WarpError } from '../errors.ts';
import { formatPathData, parsePathData } from './path-data.ts';
import { pathsBounds } from './path.ts';

const normalized = (data: string) => formatPathData(parsePathData(data), 3);

test.each([
  ['m1 1h9v9H1z', 'M1 1L10 1L10 10L1 10Z'],
  ['M0 0L9 0L9 9L0 0Z', 'M0 0L9 0L9 9Z'],
  ['M0 0Q3 3 6 0T12 0', 'M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0'],
  ['M0 0L9 0L9 9ZL0 9', 'M0 0L9 0L9 9ZM0 0L0 9'],
  ['M05 010L+2e1,1E-1,h-.5.5', 'M5 10L20 0.1L19.5 0.1L20 0.1'],
  ['M0 0C0 1 2 3 4 3s2-1 2-3S9 0 9 9L0 9S1 1 0 0', 'M0 0C0 1 2 3 4 3C6 3 6 2 6 0C6 -2 9 0 9 9L0 9C0 9 1 1 0 0'],
  ['M0 0a5 5 0 015 5', 'M0 0C2.761 0 5 2.239 5 5'],
  ['M5 5M0 0 4 0', 'M0 0L4 0'],
  ['M.1 .1l.2 0l0 .2l-.2-.2z', 'M0.1 0.1L0.3 0.1L0.3 0.3Z'],
  ['M0 0L9 0L9 9L0 0L0 0Z', 'M0 0L9 0L9 9L0 0L0 0Z'],
])('%s reads as %s', (data, expected) => {
  expect(normalized(data)).toBe(expected);
});

test('numbers are read and written as JavaScript reads and rounds them', () => {
  const number = fc
    .tuple(fc.integer(), fc.integer({ min: -14, max: 6 }))
    .map(([digits, power]) => Number(`${digits}e${power}`));
  fc.assert(
    fc.property(number, fc.integer({ min: 0, max: 20 }), (value, decimals) => {
      const paths = parsePathData(`M${value} 0L1 1`);
      expect(paths[0].anchors[0].x).toBe(value);
      expect(formatPathData(paths)).toBe(`M${value} 0L1 1`);
      const written = formatPathData(paths, decimals).slice(1).split(' ')[0];
      expect(Math.abs(Number(written) - value)).toBeLessThanOrEqual(
        0.500001 * 10 ** -decimals + 1e-15 * Math.abs(value),
      );
      expect(written).not.toMatch(/^-0$|\.$|\.\d*0$/);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('two arcs make a circle of four anchors with tight bounds', () => {
  const paths = parsePathData('M0 5A5 5 0 0 1 10 5A5 5 0 0 1 0 5Z');
  expect(paths[0].anchors).toHaveLength(4);
  const { x, y, width, height } = pathsBounds(paths);
  expect([x, y, width, height].map((value) => Number(value.toFixed(9)) + 0)).toEqual([0, 0, 10, 10]);
});

test('a faulty path is refused, or read up to its fault', () => {
  expect(() => parsePathData('M0 0L5 5L7 x')).toThrow(/faulty/);
  expect(() => parsePathData('M0 0L1e999 0')).toThrow(/not finite/);
  expect(formatPathData(parsePathData('M0 0L5 5L7 x', true))).toBe('M0 0L5 5');
});

test('any run of tokens is read into finite anchors or refused', () => {
  const token = fc.constantFrom(...'MmLlHhVvCcSsQqTtAaZz,.-e'.split(''), '0 ', '1 ', '1 ', '-7.5 ', '1e308 ', '3 4 ');
  fc.assert(
    fc.property(fc.array(token, { maxLength: 30, size: 'max' }), (tokens) => {
      try {
        const data = formatPathData(parsePathData(`M0 0${tokens.join('')}`, true));
        expect(data).not.toMatch(/NaN|Infinity/);
      } catch (error) {
        expect(error).toBeInstanceOf(WarpError);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
