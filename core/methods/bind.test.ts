import { beforeAll, describe, expect, it } from 'vitest';
import { boxCage, cageEdges, mapCagePoints, polygonCage, transformCage } from '../cage/cage.ts';
import { insertPoint } from '../state/edit.ts';
import { WarpError } from '../errors.ts';
import { transformPacked } from '../geometry/affine.ts';
import { derivativeAt, pointAt } from '../geometry/cubic.ts';
import { reverseAnchors } from '../geometry/path.ts';
import { normalize, packPoints, unpackPoints } from '../geometry/point.ts';
import { meanValueWeights } from '../mean-value/weights.ts';
import { sharpestTurn } from '../state/network/networks.fixture.ts';
import { restingState } from '../state/warp-state.ts';
import { bind } from './bind.ts';
import { CAGES, edgeSamples, farthest, flower, grid, shaken, straightened } from './cages.fixture.ts';

const PLANE = new Float64Array([...grid(-100, 500, 25), ...grid(-4000, 4000, 5)]);
const NEARBY = grid(-37, 441, 23);
const SIMILARITIES = [
  [0.6, 0.9, -0.9, 0.6, 70, -30],
  [0.6, 0.9, 0.9, -0.6, 70, -30],
];
const SKEW = [1.3, 0.2, -0.5, 0.7, 12, 90];

describe.each(['lbc', 'mvc', 'green'])('%s', (method) => {
  describe.each(Object.entries(CAGES))('on the cage "%s"', (name, cage) => {
    const pose = shaken(cage, 15);
    let binding;
    beforeAll(async () => {
      binding = await bind(cage, method);
    });

    it('moves nothing at rest, and follows an affine pose exactly', () => {
      const points = new Float64Array([...PLANE, ...edgeSamples(cage, 4)]);
      expect(farthest(binding.map(cage)(points), points)).toBe(0);
      for (const affine of method === 'green' ? SIMILARITIES : [...SIMILARITIES, SKEW]) {
        expect(
          farthest(binding.map(transformCage(affine, cage))(points), transformPacked(affine, points)),
        ).toBeLessThan(4e-7);
      }
    });

    it('commutes with turning and mirroring a bent pose', () => {
      for (const affine of SIMILARITIES) {
        const expected = transformPacked(affine, binding.map(pose)(NEARBY));
        expect(farthest(binding.map(transformCage(affine, pose))(NEARBY), expected)).toBeLessThan(0.02);
      }
    });

    it.skipIf(method === 'green')('keeps art on a posed edge', () => {
      expect(farthest(binding.map(pose)(edgeSamples(cage)), edgeSamples(pose))).toBeLessThan(0.03);
    });

    it('does not tear at an edge or a corner', () => {
      const beside = (offset) =>
        packPoints(
          cageEdges(cage).flatMap(({ curve }) =>
            [0, 0.1, 0.37, 0.5, 0.83].map((t) => {
              const [point, along] = [pointAt(curve, t), normalize(derivativeAt(curve, t))];
              return { x: point.x - offset * along.y, y: point.y + offset * along.x };
            }),
          ),
        );
      const map = binding.map(pose);
      for (const offset of [1e-9, -1e-9, 1e-4, -1e-4]) {
        // Where the cage lacks a handle that the pose has, the warp grows as the square root of the distance.
        const allowed = name === 'one handle' ? 0.03 + 30 * Math.sqrt(Math.abs(offset)) : 0.01;
        expect(farthest(map(beside(offset)), map(beside(0)))).toBeLessThan(allowed);
      }
    });

    it('is unchanged by splitting edges at riders', async () => {
      const split = insertPoint(insertPoint({ ...restingState(cage), pose }, 0, 0.5), 1, 0.3);
      const map = (await bind(split.cage, method)).map(split.pose);
      expect(farthest(map(NEARBY), binding.map(pose)(NEARBY))).toBeLessThan(0.01);
    });
  });

  it('has no creases inside a curved cage', async () => {
    const map = (await bind(CAGES.circle, method)).map(shaken(CAGES.circle, 30));
    for (const line of [
      [10, 190, 390, 215],
      [70, 70, 335, 330],
      [110, 35, 290, 30],
    ]) {
      expect(sharpestTurn(map, line)).toBeLessThan(method === 'lbc' ? 1 : 0.3);
    }
  });

  it('is the same at any size and place', async () => {
    const [cage, pose] = [CAGES.box, shaken(CAGES.box, 15)];
    const expected = (await bind(cage, method)).map(pose)(NEARBY);
    for (const [size, offset] of [
      [1e-6, 0],
      [1e6, 0],
      [1, 1e6],
    ]) {
      const frame = [size, 0, 0, size, offset, -offset];
      const map = (await bind(transformCage(frame, cage), method)).map(transformCage(frame, pose));
      expect(farthest(map(transformPacked(frame, NEARBY)), transformPacked(frame, expected))).toBeLessThan(1e-4 * size);
    }
  });

  it('stays finite however far the art is', async () => {
    const map = (await bind(CAGES.circle, method)).map(shaken(CAGES.circle, 15));
    expect(map(new Float64Array([1e9, 3e8, -1e20, 1e20, 1e100, 0])).every(Number.isFinite)).toBe(true);
  });

  it('refuses a pose of another size', async () => {
    const binding = await bind(CAGES.box, method);
    expect(() => binding.map(CAGES.triangle)).toThrow(
      new WarpError('The pose has 3 points, but the cage has 4. They must match.'),
    );
  });
});

describe('Smooth', () => {
  it.each(['slit', 'lens', 'hole and island'])('is the limit of polygons on the cage "%s"', async (name) => {
    const [cage, pose] = [CAGES[name], shaken(CAGES[name], 15)];
    const [steps, points] = [1500, grid(-37, 441, 9)];
    const weights = meanValueWeights(
      edgeSamples(cage, steps),
      points,
      cage.map((outline) => outline.length * steps),
    );
    const posed = edgeSamples(pose, steps);
    const expected = points.map((_, at) => {
      const row = weights.subarray((at >> 1) * (posed.length / 2), ((at >> 1) + 1) * (posed.length / 2));
      return row.reduce((sum, weight, i) => sum + weight * posed[2 * i + (at % 2)], 0);
    });
    expect(farthest((await bind(cage, 'mvc')).map(pose)(points), expected)).toBeLessThan(0.005);
  });
});

describe('Green', () => {
  it('reproduces a conformal map, in either winding', async () => {
    // z + z² / 1000 takes each straight edge to a parabola, which a cubic holds exactly.
    const image = ({ x, y }) => ({ x: x + (x * x - y * y) / 1000, y: y + (x * y) / 500 });
    const handle = (at, toward) => {
      const [dx, dy] = [(toward.x - at.x) / 3, (toward.y - at.y) / 3];
      return { x: dx + (at.x * dx - at.y * dy) / 500, y: dy + (at.x * dy + at.y * dx) / 500 };
    };
    const points = grid(135, 265, 9);
    // Most of the many-sided cage's edges are far from a point for their length, and the box's are all near.
    for (const outline of [CAGES.box[0], reverseAnchors(CAGES.box[0]), straightened(flower(40))[0]]) {
      const pose = outline.map((at, i) => ({
        ...image(at),
        handleIn: handle(at, outline.at(i - 1)),
        handleOut: handle(at, outline[(i + 1) % outline.length]),
      }));
      const map = (await bind([outline], 'green')).map([pose]);
      expect(farthest(map(points), packPoints(unpackPoints(points).map(image)))).toBeLessThan(1e-5);
    }
  });

  it('keeps right angles and proportions between an outline and its hole', async () => {
    const cage = CAGES['hole and island'];
    const map = (await bind(cage, 'green')).map(shaken(cage, 30));
    const [at, right, down] = unpackPoints(map(new Float64Array([40, 90, 40.01, 90, 40, 90.01])));
    expect(100 * (right.x - at.x)).toBeCloseTo(100 * (down.y - at.y), 3);
    expect(100 * (right.y - at.y)).toBeCloseTo(100 * (at.x - down.x), 3);
  });
});

describe('Local', () => {
  it('keeps even rows and upright columns in an arch', async () => {
    const cage = boxCage({ x: 0, y: 0, width: 300, height: 60 });
    const [right, left] = [
      { x: 100, y: -120 },
      { x: -100, y: -120 },
    ];
    const handles = [{ handleOut: right }, { handleIn: left }, { handleOut: left }, { handleIn: right }];
    const map = (await bind(cage, 'lbc')).map(mapCagePoints(cage, (point, i) => ({ ...point, ...handles[i] })));
    const points = transformPacked([300, 0, 0, 60, 0, 0], grid(0, 1, 11));
    const arched = unpackPoints(points).map(({ x, y }) => ({ x, y: y - 360 * (x / 300) * (1 - x / 300) }));
    expect(farthest(map(points), packPoints(arched))).toBeLessThan(1e-9);
  });

  it('has no step beside an edge whose neighbour gains a handle in the pose', async () => {
    const cage = CAGES['one handle'];
    const pose = mapCagePoints(cage, (point, i) => (i === 1 ? { ...point, handleIn: { x: -80, y: -60 } } : point));
    const [on, beside] = unpackPoints((await bind(cage, 'lbc')).map(pose)(new Float64Array([400, 60, 399.99, 60])));
    expect(Math.hypot(on.x - beside.x, on.y - beside.y)).toBeLessThan(0.03);
  });

  it('gives a point in a curved cage the same image, whatever was asked for before', async () => {
    const pose = shaken(CAGES.circle, 30);
    const points = unpackPoints(NEARBY);
    const images = async (list) => unpackPoints((await bind(CAGES.circle, 'lbc')).map(pose)(packPoints(list)));
    expect((await images(points.toReversed())).reverse()).toEqual(await images(points));
  });

  it('holds one limb still while another moves', async () => {
    const corners = [
      [0, 0],
      [80, 0],
      [80, 300],
      [320, 300],
      [320, 0],
      [400, 0],
      [400, 200],
      [400, 400],
      [0, 400],
      [0, 200],
    ];
    const cage = mapCagePoints(polygonCage(corners.map(([x, y]) => ({ x, y }))), (point, i) =>
      i === 0
        ? { ...point, handleOut: { x: 20, y: -40 } }
        : i === 1
          ? { ...point, handleIn: { x: -20, y: -40 } }
          : point,
    );
    const pose = mapCagePoints(cage, (point, i) => (i === 4 || i === 5 ? { ...point, x: point.x + 150 } : point));
    const map = (await bind(cage, 'lbc')).map(pose);
    const limb = transformPacked([70, 0, 0, 190, 5, -5], grid(0, 1, 8));
    expect(farthest(map(limb), limb)).toBeLessThan(0.01);
    expect(map(new Float64Array([360, 10]))[0]).toBeGreaterThan(480);
  });
});
