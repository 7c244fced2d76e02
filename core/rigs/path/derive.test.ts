import { expect, test } from 'vitest';
import { cageFault } from '../../cage/validate.ts';
import { parsePathData } from '../../geometry/path-data.ts';
import { flattenPath } from '../../geometry/path.ts';
import { cross, distance, dot, lerp, normalize, packPoints, subtract, unpackPoints } from '../../geometry/point.ts';
import { bind } from '../../methods/bind.ts';
import { derivePath, sketchPath } from './derive.ts';

const WORD = { x: 30, y: -20, width: 900, height: 80 };
const PATHS = {
  'tall S': 'M600 100C300 -200 -100 150 100 450C250 650 650 700 600 1000C560 1300 100 1300 0 1100',
  'handles of no length': 'M0 0C0 0 400 -300 700 0C900 200 1200 100 1200 100',
  circle: 'M0 200A200 200 0 0 1 400 200A200 200 0 0 1 0 200Z',
  zigzag: 'M0 500L400 0L800 500L1200 450',
  square: 'M0 0H500V500H0Z',
  spiral: `M${Array.from({ length: 400 }, (_, i) => `${(700 - i) * Math.cos(i / 25)} ${(700 - i) * Math.sin(i / 25)}`).join('L')}`,
};

/** Maps places given in shares of the word's box. */
async function along(path, fields = {}) {
  const { cage, pose } = derivePath({ kind: 'path', path, ...fields }, { box: WORD });
  expect(cageFault(cage, 'lbc')).toBeNull();
  const map = (await bind(cage, 'lbc')).map(pose);
  return (u, v) => unpackPoints(map(packPoints([{ x: WORD.x + u * WORD.width, y: WORD.y + v * WORD.height }])))[0];
}

/** The point a share of the way along, measured on a fine polyline. */
function walker(data) {
  const [path] = parsePathData(data);
  const points = [...flattenPath(path, 1e-4), ...(path.closed ? [path.anchors[0]] : [])];
  let total = 0;
  const lengths = points.map((point, i) => (total += distance(point, points[Math.max(i - 1, 0)])));
  return (share) => {
    const i = Math.max(
      1,
      lengths.findIndex((length) => length >= share * total),
    );
    return lerp(points[i - 1], points[i], (share * total - lengths[i - 1]) / (lengths[i] - lengths[i - 1]));
  };
}

const SHARES = Array.from({ length: 201 }, (_, i) => i / 200);
const near = (x, y) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });

test.each(Object.entries(PATHS))('the middle line keeps even spacing along a %s', async (_, path) => {
  const [at, walk] = [await along(path), walker(path)];
  expect(Math.max(...SHARES.map((u) => distance(at(u, 0.5), walk(u))))).toBeLessThan(0.5);
});

test.each(Object.entries(PATHS))('nothing folds along a %s', async (_, path) => {
  const at = await along(path);
  const areas = SHARES.slice(1, -1).flatMap((u) =>
    [0.01, 0.98].map((v) => cross(subtract(at(u + 1e-4, v), at(u, v)), subtract(at(u, v + 0.01), at(u, v)))),
  );
  expect(Math.min(...areas)).toBeGreaterThan(0);
});

test('columns stand perpendicular and keep their height, or stand upright', async () => {
  const [at, upright] = [await along(PATHS['tall S']), await along(PATHS['tall S'], { upright: true })];
  for (const u of SHARES.slice(1, -1)) {
    const column = subtract(at(u, 1), at(u, 0));
    expect(Math.hypot(column.x, column.y)).toBeCloseTo(80, 0);
    expect(dot(normalize(column), normalize(subtract(at(u + 1e-3, 0.5), at(u - 1e-3, 0.5))))).toBeCloseTo(0, 1);
    expect(subtract(upright(u, 1), upright(u, 0))).toEqual(near(0, 80));
  }
});

test.each([
  [{}, [0, -40], [2000, 40]],
  [{ align: 'top' }, [0, 0], [2000, 80]],
  [{ align: 'bottom', flip: true }, [2000, 80], [0, 0]],
  [{ fit: 'keep' }, [550, -40], [1450, 40]],
  [{ fit: 'keep', slide: 0 }, [0, -40], [900, 40]],
  [{ fit: 'keep', slide: 0, flip: true }, [900, 40], [0, -40]],
  [{ taper: [2, 0] }, [0, -80], [2000, 0]],
  [{ fit: 'repeat', gap: 2.5 }, [0, -40], [900, 40]],
])('%j places the corners', async (fields, topLeft, bottomRight) => {
  const at = await along('M0 0H2000', fields);
  expect([at(0, 0), at(1, 1)]).toEqual([near(...topLeft), near(...bottomRight)]);
});

test('art that keeps its length runs straight on past a short path, and across the start of a closed one', async () => {
  expect((await along('M0 0V100', { fit: 'keep' }))(1, 0.5)).toEqual(near(0, 500));
  const at = await along(PATHS.square, { fit: 'keep', slide: 0 });
  expect([at(0, 0.5), at(0.5, 0.5), at(1, 0.5)]).toEqual([near(0, 450), near(0, 0), near(450, 0)]);
});

test('repeats round a closed path leave the same gap at its start as elsewhere', async () => {
  const rig = { kind: 'path', path: PATHS.square, fit: 'repeat', gap: 1.25 } as const;
  expect(derivePath(rig, { box: WORD }).copies).toEqual({ count: 2, step: 1000 });
  const at = await along(rig.path, rig);
  expect([at(0, 0.5), at(1900 / 900, 0.5)]).toEqual([near(50, 0), near(0, 50)]);
});

test('a sketch keeps its cage from one path to the next', () => {
  const [first, second] = [PATHS.zigzag, PATHS.circle].map((path) => sketchPath({ kind: 'path', path }, WORD));
  expect(first.cage).toEqual(second.cage);
});

test.each([
  ['M5 5L5 5', {}, /path to follow has no length/],
  ['M5 5', {}, /has no length/],
  ['M0 0H9M0 5H9', {}, /2 separate parts/],
  ['M0 0Hx', {}, /"path" cannot be read/],
  ['M0 0H9', { taper: [0, 0] }, /"taper"/],
  ['M0 0H9000000', { fit: 'repeat' }, /more than 500 repeats/],
])('%s %j is refused', (path, fields, message) => {
  expect(() => derivePath({ kind: 'path', path, ...fields }, { box: WORD })).toThrow(message);
});
