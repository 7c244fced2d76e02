import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cagePaths, riderIndices } from '../cage/cage.ts';
import { cageFromNetwork } from '../cage/read.ts';
import { WarpError } from '../errors.ts';
import { formatPathData } from '../geometry/path-data.ts';
import { formatEntry, formatLibrary, parseEntry, parseLibrary } from './library.ts';
import { parseRecipe } from './recipe.ts';
import { defaultTolerance, recipeToState, stateToRecipe } from './state.ts';

const BOX = 'M0 0L10 0L10 10L0 10Z';
const MOVED = 'M0 0L12 -3L10 10L0 10Z';
const GOOD = { version: 1, cage: BOX, pose: MOVED } as const;
const ART = { x: 100, y: 50, width: 200, height: 40 };
const open = (fields, bounds = ART) => recipeToState(parseRecipe({ ...GOOD, ...fields }), bounds);
const text = (cage) => formatPathData(cagePaths(cage), 6);

test.each([
  ['closed by a line as well as Z', { cage: 'M0 0H10V10H0V0Z' }],
  ['closed by a line alone', { cage: 'M0 0H10V10H0V0', pose: 'M0 0L12 -3L10 10L0 10L0 0' }],
  ['a point doubled in both', { cage: 'M0 0H10H10V10H0Z', pose: 'M0 0L12 -3L12 -3L10 10L0 10Z' }],
  ['a point doubled in the cage', { cage: 'M0 0H10H10V10H0Z' }],
  ['the first point doubled', { cage: 'M0 0L0 0H10V10H0Z' }],
  ['a point doubled in the pose', { pose: 'M0 0L12 -3L10 10L10 10L0 10Z' }],
  ['unknown fields', { name: 'Mine' }],
])('%s gives the clean result', (_, fields) => {
  const { cage, pose } = open(fields);
  expect([text(cage), text(pose)]).toEqual([BOX, MOVED]);
});

test.each(['M0 0L10 0L5 10L5 10Z', 'M0 0L10 0L10 10L0 0L0 0Z'])('a pose may collapse an edge: %s', (pose) => {
  expect(open({ pose }).pose[0]).toHaveLength(4);
});

test.each([
  [{ cage: 'M0 0L10 10L10 0L0 10Z' }, /crosses itself at \(5, 5\)/],
  [{ cage: `${BOX}M5 5H20V8Z`, pose: `${BOX}M5 5H20V8Z` }, /crosses itself/],
  [{ cage: 'M0 0H10H5V10Z' }, /crosses itself/],
  [{ cage: 'M0 0H10V10H0' }, /cage is an open path/],
  [{ cage: 'M0 0L1 1L2 2L3 3Z' }, /flat/],
  [{ cage: '' }, /cage is empty/],
  [{ cage: 'M0 0L10 NaN' }, /cage cannot be read/],
  [{ pose: 'M0 0L1e999 0L1 1L0 1Z' }, /pose cannot be read.*not finite/],
  [{ pose: 'M0 0H10V10Z' }, /cage has 4 points but the pose has 3/],
  [{ pose: undefined }, /no "pose"/],
  [{ tolerance: 0 }, /"tolerance" must be a finite number above zero, not 0/],
  [{ tolerance: 1e-12 }, /finer than curves can be fitted/],
  [{ tolerance: Infinity }, /"tolerance" must be a finite/],
  [{ method: 'local' }, /"method" must be one of "lbc", "mvc"/],
  [{ method: 'perspective', cage: 'M0 0H9V9Z', pose: 'M0 0H9V9Z' }, /four corners/],
  [{ riders: [4] }, /point 4/],
  [{ version: 3, cage: 7 }, /version 3, from a newer Cage Warp/],
  [{ version: undefined }, /"version": 1/],
  [{ cage: `M0 0${'l1 1'.repeat(2000)}Z` }, /more than 1,000 cage points/],
])('bad input %# is explained', (fields, message) => {
  expect(() => open(fields)).toThrow(message);
});

test('a cage with a loose end is explained', () => {
  const vertices = [
    [0, 0],
    [9, 0],
    [9, 9],
    [20, 20],
  ].map(([x, y]) => ({ x, y }));
  const segments = [
    [0, 1],
    [1, 2],
    [2, 0],
    [2, 3],
  ].map(([start, end]) => ({ start, end }));
  expect(() => cageFromNetwork({ vertices, segments })).toThrow(/loose end at/);
});

test('box units span the art, and a written recipe reads back', () => {
  const fields = {
    cage: 'M0 0H.5H1V1H0Z',
    pose: 'M0 0Q.2 -1 .5 0H1V1H0Z',
    units: 'box',
    riders: [1],
    method: 'mvc',
    tolerance: 0.5,
  };
  const state = open(fields);
  expect(text(state.cage)).toBe('M100 50L200 50L300 50L300 90L100 90Z');
  const again = recipeToState(parseRecipe(JSON.stringify(stateToRecipe(state, ART))), ART);
  expect([text(again.pose), riderIndices(again.cage), again.method, again.tolerance]).toEqual([
    text(state.pose),
    [1],
    'mvc',
    0.5,
  ]);
  expect(text(open(fields, { ...ART, height: 0 }).cage)).toBe('M100 30L200 30L300 30L300 70L100 70Z');
});

test('the default tolerance is 0.1, or less for small art', () => {
  expect([ART, { ...ART, width: 9000 }, null].map(defaultTolerance)).toEqual([0.05, 0.1, 0.1]);
});

test('libraries and entries read back, and newer ones are refused by name', () => {
  const entry = { id: 'a-1', name: '<b>"Arch"</b>', recipe: GOOD };
  expect(parseEntry(formatEntry(entry))).toEqual(entry);
  expect(parseLibrary(formatLibrary([entry]))).toEqual([entry]);
  expect(parseLibrary(GOOD, 'Lone')).toMatchObject([{ name: 'Lone', recipe: GOOD }]);
  expect(() => parseLibrary({ version: 3 })).toThrow(/library is in format version 3/);
  expect(() => parseEntry({ ...entry, version: 1, recipe: { version: 3 } })).toThrow(/Arch.*version 3/);
  expect(() => parseRecipe(formatLibrary([entry]))).toThrow(/library of recipes/);
  expect(() => parseRecipe('{"version": 1, "tolerance": NaN}')).toThrow(/NaN, which is not a finite number/);
  expect(() => parseLibrary('{"version": 1, "entr')).toThrow(/not valid JSON/);
});

test('any JSON in any field is read or refused with an explanation', () => {
  const field = fc.constantFrom(
    'version',
    'cage',
    'pose',
    'method',
    'units',
    'tolerance',
    'strokes',
    'riders',
    'entries',
  );
  fc.assert(
    fc.property(field, fc.jsonValue(), (name, value) => {
      for (const read of [
        () => open({ [name]: value }),
        () => parseLibrary({ version: 1, [name]: value }),
        () => parseEntry(value),
      ]) {
        try {
          read();
        } catch (error) {
          expect(error).toBeInstanceOf(WarpError);
        }
      }
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test('an arc of any length is one edge', async () => {
  const { cage, pose } = open({ pose: 'M0 0A5 5 0 0 1 10 0V10H0Z' });
  expect([text(cage), riderIndices(cage)]).toEqual(['M0 0L5 0L10 0L10 10L0 10Z', [1]]);
  expect([pose[0][1].x, pose[0][1].y].map(Math.round)).toEqual([5, -5]);

  // Two cubics stand against three, in both a cage and a pose that have five in all.
  const crossed = open({ cage: 'M0 0A5 5 0 0 1 10 0A6 6 0 1 1 0 0Z', pose: 'M0 0A6 6 0 1 1 10 0A5 5 0 0 1 0 0Z' });
  for (const [outline] of [crossed.cage, crossed.pose]) {
    expect(outline).toHaveLength(12);
    expect([outline[6].x, outline[6].y].map((value) => Math.round(value) + 0)).toEqual([10, 0]);
  }
  expect(open({ cage: 'M0 5A5 5 0 0 1 10 5A5 5 0 0 1 0 5Z' }).cage[0]).toHaveLength(4);
});
