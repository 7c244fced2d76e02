import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boxCage, mapCagePoints, polygonCage, withRiders, type Cage } from '../cage/cage.ts';
import { networkOf, withNetwork } from '../cage/network/network.ts';
import { cageFault } from '../cage/validate.ts';
import { add, scale, subtract } from '../geometry/point.ts';
import { toGrid } from '../state/network/grid-edit.ts';
import { restingState } from '../state/warp-state.ts';
import { readBoundary } from './boundary.ts';
import { bind } from './bind.ts';
import { CAGES, farthest, grid, shaken } from './cages.fixture.ts';
import { cuttingsOf } from './pieces.ts';

const POINTS = grid(10, 390, 20);
const BOX = boxCage({ x: 0, y: 0, width: 400, height: 400 });

/** How far art moves between two cages that one pose bends. */
async function jump(before: Cage, after: Cage): Promise<number> {
  const pose = shaken(before, 60);
  const [a, b] = await Promise.all([before, after].map(async (cage) => (await bind(cage, 'lbc')).map(pose)(POINTS)));
  return farthest(a, b);
}

describe('a nudge of 0.01 to the cage moves bent art by little more', () => {
  it.each([0, 0.005, 1.4, 2.82])('at a corner that is %s off a box', async (off) => {
    const cageAt = (x) => mapCagePoints(BOX, (point, i) => (i === 2 ? { ...point, x: point.x + x } : point));
    expect(await jump(cageAt(off), cageAt(off + 0.01))).toBeLessThan(0.1);
  });

  it.each([0.195, 0.995, 2.995])('at a rider that is %s off its edge', async (off) => {
    const cageAt = (y) => withRiders(polygonCage(BOX[0].toSpliced(1, 0, { x: 200, y: -y })), [1]);
    expect(await jump(cageAt(off), cageAt(off + 0.01))).toBeLessThan(0.2);
  });

  const withHandle = (cage, index, side) => (handle) =>
    mapCagePoints(cage, (point, i) => (i === index ? { ...point, [side]: handle } : point));

  it.each([
    [
      'a box',
      (rise) => withHandle(withHandle(BOX, 1, 'handleIn')({ x: -130, y: -rise }), 0, 'handleOut')({ x: 130, y: -rise }),
      62,
    ],
    ['a circle', (out) => withHandle(CAGES.circle, 0, 'handleOut')({ x: 0.6 * out, y: 110.46 - out }), 12],
    ['an edge with one short handle', (rise) => withHandle(BOX, 0, 'handleOut')({ x: 0, y: -rise }), 10],
  ])('where a curve of %s becomes steep enough for a hidden corner', async (_, cageAt, from) => {
    const band = Array.from({ length: 80 }, (_, i) => from + i / 10).filter(
      (value) => cuttingsOf(readBoundary(cageAt(value))).length > 1,
    );
    expect(await jump(cageAt(band[0] - 0.1), cageAt(band.at(-1) + 0.1))).toBeGreaterThan(1);
    for (const value of [band[0], band[band.length >> 1], band.at(-1)]) {
      expect(await jump(cageAt(value), cageAt(value + 0.01))).toBeLessThan(0.2);
    }
  });

  it.each([2, 5, 15])('where a handle of %s that lay along its edge leaves it', async (reach) => {
    const cageAt = (y) => withHandle(BOX, 0, 'handleOut')({ x: reach, y });
    expect(cuttingsOf(readBoundary(cageAt(0.01))).map(({ outlines }) => outlines[0].length)).toEqual([4]);
    expect(await jump(cageAt(0), cageAt(0.01))).toBeLessThan(0.1);
  });

  it.each([0, 1.3])('where a handle of %s at a rider turns', async (reach) => {
    const ridden = withRiders(polygonCage(BOX[0].toSpliced(1, 0, { x: 200, y: 0 })), [1]);
    const cage = withHandle(ridden, 2, 'handleIn')({ x: -70, y: 0 });
    const cageAt = (y) => withHandle(cage, 1, 'handleOut')({ x: reach, y });
    for (const y of [0, 0.01, 0.02]) expect(await jump(cageAt(y), cageAt(y + 0.01))).toBeLessThan(0.5);
  });

  it('where an edge of a cell gains a handle that points backward', async () => {
    const { cage } = toGrid(restingState(BOX), 2, 2);
    const { vertices, segments } = networkOf(cage);
    const uneven = vertices.map(({ x, y }, i) => ({ x: x + 30 * Math.sin(i), y: y + 30 * Math.cos(2 * i) }));
    const withFirst = (tangentStart) =>
      withNetwork(cage, { vertices: uneven, segments: segments.with(0, { ...segments[0], tangentStart }) });
    const pose = withNetwork(cage, { vertices, segments });
    const bent = async (handle) => (await bind(withFirst(handle), 'lbc')).map(pose)(POINTS);
    const straight = await bent({ x: 0, y: 0 });
    for (const [x, y] of [
      [-0.01, 0.002],
      [-0.01, -0.002],
      [0.002, -0.01],
      [-0.002, -0.01],
    ]) {
      expect(farthest(straight, await bent({ x, y }))).toBeLessThan(0.1);
    }
  });

  it('where a line that meets two others gains a handle there', async () => {
    const { cage } = toGrid(restingState(BOX), 1, 2);
    const { vertices, segments } = networkOf(cage);
    const isMiddle = (node) => Math.abs(vertices[node].x - 200) < 1;
    const shaped = (stem, before, after) =>
      withNetwork(cage, {
        vertices,
        segments: segments.map((segment) => {
          const [fromMiddle, toMiddle] = [isMiddle(segment.start), isMiddle(segment.end)];
          if (fromMiddle && toMiddle) return { ...segment, tangentStart: stem, tangentEnd: { x: 0, y: -90 } };
          if (fromMiddle) return { ...segment, tangentStart: after, tangentEnd: { x: -60, y: 0 } };
          return toMiddle ? { ...segment, tangentStart: { x: 60, y: 0 }, tangentEnd: before } : segment;
        }),
      });
    const pose = shaped({ x: 10, y: 100 }, { x: -30, y: 0 }, { x: 90, y: 0 });
    const bent = async (stem) => (await bind(shaped(stem, { x: -60, y: 0 }, { x: 60, y: 0 }), 'lbc')).map(pose)(POINTS);
    expect(farthest(await bent({ x: 0, y: 0 }), await bent({ x: 0.005, y: 0.008 }))).toBeLessThan(0.1);
  });

  it('where the end of a curve becomes slow', async () => {
    const cageAt = (reach) => withHandle(CAGES['one handle'], 1, 'handleIn')({ x: -reach, y: reach / 4 });
    expect(await jump(cageAt(15.5), cageAt(17.3))).toBeGreaterThan(1);
    expect(await jump(cageAt(16.39), cageAt(16.4))).toBeLessThan(0.2);
  });

  it.each([0, 4, 5.44, 7.99])('where a handle that the edge lacked has grown to %s', async (reach) => {
    const cageAt = (x) => withHandle(CAGES.trapezoid, 1, 'handleOut')({ x, y: x / 3 });
    expect(await jump(cageAt(reach), cageAt(reach + 0.01))).toBeLessThan(0.2);
  });
});

it('a nudge of 0.01 to a handle of a random network of four cells moves bent art by under half a pixel', async () => {
  const { cage } = toGrid(restingState(BOX), 2, 2);
  const { vertices, segments } = networkOf(cage);
  const offset = (most) =>
    fc.record({ x: fc.integer({ min: -most, max: most }), y: fc.integer({ min: -most, max: most }) });
  const handle = fc.tuple(fc.constantFrom(0, 0.01, 0.03, 0.1, 0.33, 0.45), fc.constantFrom(0, 0, 0.05, -0.4));
  const each = (items, value) => fc.array(value, { minLength: items.length, maxLength: items.length });
  const network = fc
    .tuple(each(vertices, offset(30)), each(segments, fc.tuple(handle, handle)))
    .map(([moves, handles]) => {
      const nodes = vertices.map((node, i) => add(node, moves[i]));
      const toward = (from, to, [share, lean]) => {
        const { x, y } = scale(subtract(nodes[to], nodes[from]), share);
        return { x: x - lean * y, y: y + lean * x };
      };
      const lines = segments.map(({ start, end }, i) => ({
        start,
        end,
        tangentStart: toward(start, end, handles[i][0]),
        tangentEnd: toward(end, start, handles[i][1]),
      }));
      return { vertices: nodes, segments: lines };
    });
  const property = fc.asyncProperty(
    network,
    network,
    fc.nat(segments.length - 1),
    offset(7),
    async (rest, posed, k, nudge) => {
      const line = { ...rest.segments[k], tangentStart: add(rest.segments[k].tangentStart, scale(nudge, 0.001)) };
      const cages = [rest, { ...rest, segments: rest.segments.with(k, line) }].map((shape) => withNetwork(cage, shape));
      fc.pre(cages.every((shape) => !cageFault(shape, 'lbc')));
      const pose = withNetwork(cage, posed);
      const [a, b] = await Promise.all(cages.map(async (shape) => (await bind(shape, 'lbc')).map(pose)(POINTS)));
      expect(farthest(a, b)).toBeLessThan(0.5);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 150, endOnFailure: true });
});

describe('a stub of a handle on an inner line that is long in the pose', () => {
  const { cage } = toGrid(restingState(BOX), 2, 2);
  const { vertices, segments } = networkOf(cage);
  const middle = vertices.findIndex(({ x, y }) => Math.hypot(x - 200, y - 200) < 1);
  const line = segments.findIndex(({ start, end }) => start === middle && vertices[end].x > 300);
  const shaped = (node, tangentStart, tangentEnd) =>
    withNetwork(cage, {
      vertices: vertices.with(middle, node),
      segments: segments.with(line, { ...segments[line], tangentStart, tangentEnd }),
    });
  const pose = shaped({ x: 230, y: 160 }, { x: 60, y: 40 }, { x: -60, y: 20 });
  const bentWith = async (reach) =>
    (await bind(shaped({ x: 250, y: 175 }, { x: 0, y: reach }, { x: 0, y: 0 }), 'lbc')).map(pose)(POINTS);

  it.each([1, 2, 2.3, 2.9, 4.2, 9, 15, 18])('makes no jump at a length of %s', async (reach) => {
    expect(farthest(await bentWith(reach), await bentWith(reach + 0.01))).toBeLessThan(0.2);
  });

  it('slides the art along the line, by a tenth of its length, and does not fling it', async () => {
    expect(farthest(await bentWith(5), await bentWith(0))).toBeLessThan(20);
  });
});

describe('a handle of 0.01 in a pose moves art by little more', () => {
  it.each(['lbc', 'mvc', 'green'])('under %s', async (method) => {
    const pose = mapCagePoints(BOX, (point, i) => (i === 0 ? { ...point, handleOut: { x: 0.01, y: 0.01 } } : point));
    expect(farthest((await bind(BOX, method)).map(pose)(POINTS), POINTS)).toBeLessThan(0.02);
  });

  it('in a grid whose node has slid along its row', async () => {
    const { cage } = toGrid(restingState(BOX), 2, 2);
    const { vertices, segments } = networkOf(cage);
    const middle = vertices.findIndex(({ x, y }) => Math.hypot(x - 200, y - 200) < 1);
    const slid = vertices.with(middle, { x: 260, y: 200 });
    const handled = segments.map((segment) => ({ ...segment, tangentStart: { x: 0.01, y: 0 } }));
    const { map } = await bind(cage, 'lbc');
    const [before, after] = [segments, handled].map((segments) =>
      map(withNetwork(cage, { vertices: slid, segments }))(POINTS),
    );
    expect(farthest(before, after)).toBeLessThan(0.05);
  });
});
