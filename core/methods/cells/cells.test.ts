import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { transformCage, type Cage } from '../../cage/cage.ts';
import { gridOf } from '../../cage/network/grid.ts';
import { transformNodes } from '../../cage/network/move.ts';
import {
  handleOf,
  networkCurves,
  networkOf,
  stepsByNode,
  withHandles,
  withNetwork,
} from '../../cage/network/network.ts';
import { cageFromNetwork } from '../../cage/read.ts';
import { cageFault } from '../../cage/validate.ts';
import { networkFromPaths } from '../../artwork/paths.ts';
import { transformPacked, translation } from '../../geometry/affine.ts';
import { derivativeAt, nearestOnCubic, pointAt } from '../../geometry/cubic.ts';
import { parsePathData } from '../../geometry/path-data.ts';
import { add, normalize, packPoints, scale, unpackPoints } from '../../geometry/point.ts';
import { mapPoints } from '../../geometry/probe-map.ts';
import { insertNode } from '../../state/network/line-edit.ts';
import { dragged, nodeAt, restingGrid, sharpestTurn } from '../../state/network/networks.fixture.ts';
import { bind } from '../bind.ts';
import { farthest, grid } from '../cages.fixture.ts';
import { createPoser, influence } from '../poser.ts';

const drawn = (data: string): Cage => cageFromNetwork(networkFromPaths(parsePathData(data), null));
const mapOf = async ({ cage, pose }, method = 'lbc') => (await bind(cage, method)).map(pose);
const PLANE = grid(-63, 471, 24);
const SKEW = [1.3, 0.2, -0.5, 0.7, 12, 90];
const FRAME = 'M0 0H400V400H0Z';

/** Every node and handle moved, by up to about `amount`. */
function jostled(cage: Cage, seed: number, amount: number): Cage {
  const shake = (k) => ({ x: amount * Math.sin(seed + 2.1 * k), y: amount * Math.cos(1.7 * seed + 1.3 * k) });
  const network = networkOf(cage);
  const moved = { ...network, vertices: network.vertices.map((node, i) => add(node, shake(i))) };
  const steps = stepsByNode(network)
    .flat()
    .filter(({ segment }) => segment % 3 > 0);
  return withNetwork(
    cage,
    withHandles(
      moved,
      steps.map((step, i) => [step, add(handleOf(moved, step), scale(shake(i + 0.5), 0.5))]),
    ),
  );
}

/** Unmoved at rest, exact for an affine pose, with art on its lines and no gap beside them. */
async function expectSound(cage: Cage, seed: number, method = 'lbc') {
  expect(cageFault(cage, method)).toBeNull();
  const binding = await bind(cage, method);
  const curves = networkCurves(networkOf(cage));
  const places = curves.flatMap((curve, segment) => [0, 0.03, 0.37, 0.5].map((t) => ({ curve, segment, t })));
  const beside = (offset) =>
    packPoints(
      places.map(({ curve, t }) => {
        const { x, y } = normalize(derivativeAt(curve, t));
        return add(pointAt(curve, t), { x: -offset * y, y: offset * x });
      }),
    );
  const points = new Float64Array([...PLANE, ...beside(0)]);
  expect(farthest(binding.map(cage)(points), points)).toBe(0);
  expect(farthest(binding.map(transformCage(SKEW, cage))(points), transformPacked(SKEW, points))).toBeLessThan(0.02);

  const pose = jostled(cage, seed, 12);
  const [map, posed] = [binding.map(pose), networkCurves(networkOf(pose))];
  const on = map(beside(0));
  const strays = unpackPoints(on).map((image, i) => nearestOnCubic(posed[places[i].segment], image).distance);
  expect(Math.max(...strays)).toBeLessThan(0.03);
  for (const offset of [1e-9, -1e-9, 1e-5, -1e-5]) expect(farthest(map(beside(offset)), on)).toBeLessThan(0.01);
  expect(farthest(createPoser(binding.weigh(PLANE))(pose), map(PLANE))).toBeLessThan(0.01);
}

describe('a network is sealed, and unmoved at rest', () => {
  it.each([
    ['a grid', `${FRAME}M150 0V400M0 100H400M0 300H400`],
    ['a grid that is a little off', `${FRAME}M150 0L158 400M0 100H400M0 300H400`],
    ['triangles', `${FRAME}M0 0L400 400M400 0L0 400`],
    ['a T', `${FRAME}M200 0V400M200 150H400`],
    ['two lenses', 'M0 200C100 0 300 0 400 200C300 400 100 400 0 200ZM0 200H400'],
    ['an island', `${FRAME}M100 0V400M200 150H330V260H200Z`],
    ['an island on a bridge', `${FRAME}M200 150H330V260H200ZM0 150H200`],
    ['shapes that share a corner', 'M0 0H200V200H0ZM200 200H400V400H200Z'],
    ['shapes that share part of a side', 'M0 0H200V300H0ZM200 100H400V400H200Z'],
    ['a cell with limbs', 'M0 0H100V300H300V0H400V400H0ZM0 50H100'],
    ['parts apart', 'M0 0H150V400H0ZM0 200H150M250 0H400V400Z'],
  ])('with %s', (_, data) => expectSound(drawn(data), 1));

  it('whatever lines are drawn across it', async () => {
    const along = fc.integer({ min: 1, max: 39 }).map((k) => 10 * k);
    const bow = fc.integer({ min: 2, max: 38 }).map((k) => 10 * k);
    const line = fc.tuple(fc.boolean(), fc.boolean(), along, along, bow, bow).map(([upright, curved, a, b, c, d]) => {
      const at = (x, y) => (upright ? `${y} ${x}` : `${x} ${y}`);
      return `M${at(0, a)}${curved ? `C${at(130, c)} ${at(270, d)} ` : 'L'}${at(400, b)}`;
    });
    await fc.assert(
      fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 5 }), fc.nat(99), (lines, seed) =>
        expectSound(drawn(FRAME + lines.join('')), seed, 'mvc'),
      ),
      { numRuns: 40, seed: 12, endOnFailure: true },
    );
  });
});

const ACROSS = [
  [5, 130, 395, 130],
  [5, 180, 395, 180],
  [230, 5, 230, 395],
  [5, 20, 380, 395],
  [5, 5, 395, 395],
  [5, 350, 395, 120],
];
const worstTurn = (map) => Math.max(...ACROSS.map((line) => sharpestTurn(map, line)));

describe('where handles are in line there is no crease', () => {
  const state = dragged(restingGrid(4, 4), [200, 200], [35, 30]);

  it('in a grid', async () => expect(worstTurn(await mapOf(state))).toBeLessThan(1));

  it('when the handles differ in length', async () => {
    const pose = networkOf(state.pose);
    const [step] = stepsByNode(pose)[nodeAt(state.cage, 200, 200)];
    const longer = withHandles(pose, [[step, scale(handleOf(pose, step), 1.6)]]);
    expect(worstTurn(await mapOf({ ...state, pose: withNetwork(state.cage, longer) }))).toBeLessThan(1);
  });

  it.each([
    ['triangles', `${FRAME}M0 0L400 400M400 0L0 400M200 0V400`],
    ['curved cells', `${FRAME}M0 150C100 120 130 170 200 200C270 230 300 280 400 250M200 0V400`],
    ['a T', `${FRAME}M200 0V400M200 200H400`],
  ])('between %s', async (_, data) => {
    const plain = drawn(data);
    const rest = networkOf(plain);
    const cage = withNetwork(plain, {
      ...rest,
      vertices: rest.vertices.map((node) => ({ ...node, follows: 'smooth' })),
    });
    expect(worstTurn(await mapOf(dragged({ cage, pose: cage }, [200, 200], [35, 30])))).toBeLessThan(1);
  });
});

it('corner nodes fold a grid like a box: each face is flat, and they meet in a crease', async () => {
  const cage = drawn(`${FRAME}M200 0V400`);
  const rest = networkOf(cage);
  const pose = withNetwork(cage, {
    ...rest,
    vertices: rest.vertices.map(({ x, y }) => ({ x, y: Math.round(x) === 200 ? 1.2 * y + 60 : y })),
  });
  const map = await mapOf({ cage, pose });
  expect(mapPoints(map, [{ x: 50, y: 100 }])[0].y).toBeCloseTo(120, 6);
  expect(sharpestTurn(map, [5, 100, 195, 100])).toBeLessThan(1e-6);
  expect(sharpestTurn(map, [5, 100, 395, 100])).toBeGreaterThan(40);
});

it('a node moves only the cells within two of it', async () => {
  const state = dragged(restingGrid(8, 8), [400, 400], [40, -30]);
  const far = packPoints(
    unpackPoints(grid(-50, 850, 46)).filter(({ x, y }) => Math.max(Math.abs(x - 400), Math.abs(y - 400)) > 200),
  );
  expect(farthest((await mapOf(state))(far), far)).toBeLessThan(1e-9);
});

it('a weight preview shows what a drag does', async () => {
  const { cage } = restingGrid(4, 4);
  const point = cage.flat().findIndex(({ x, y }) => x === 200 && y === 200);
  const images = (await mapOf(dragged({ cage, pose: cage }, [200, 200], [1, 0])))(PLANE);
  const moves = unpackPoints(PLANE).map(({ x }, i) => images[2 * i] - x);
  expect(farthest(influence((await bind(cage, 'lbc')).weigh(PLANE), [point]), moves)).toBeLessThan(1e-3);
});

it.each([0, 2, 7, 12])('nothing jumps as a node of the cage passes %s off its grid', async (off) => {
  const state = dragged(dragged(restingGrid(4, 4), [200, 200], [35, 30]), [100, 300], [-20, 30]);
  const node = nodeAt(state.cage, 200, 100);
  const [before, after] = await Promise.all(
    [off, off + 0.01].map(async (x) => {
      const moved = transformNodes(state.cage, networkOf(state.cage), (i) =>
        i === node ? translation(x, 0) : undefined,
      );
      const cage = withNetwork(state.cage, moved);
      expect(gridOf(cage)).not.toBeNull();
      return (await mapOf({ cage, pose: state.pose }))(PLANE);
    }),
  );
  expect(farthest(before, after)).toBeLessThan(0.03);
});

it.each(['green', 'perspective'])('%s says that it cannot serve cells', (method) =>
  expect(bind(restingGrid(2, 2).cage, method)).rejects.toThrow(/cannot serve a cage with inner lines.*Choose Local/),
);

describe('a run of edits, each of which is worked out only near what it moved', () => {
  const cages = {
    'a grid': restingGrid(5, 6).cage,
    'a grid with nodes along its sides': insertNode(insertNode(restingGrid(3, 3), 4, 0.3), 9, 0.6).cage,
    'a grid that is not quite regular': jostled(restingGrid(4, 4).cage, 1, 3),
    'a drawn network': drawn(`${FRAME}M0 0L400 400M0 200C100 150 300 250 400 200M200 0V400`),
  };

  it.each(Object.entries(cages))('moves the art of %s as if each were read afresh', async (_, cage) => {
    const poser = createPoser((await bind(cage, 'lbc')).weigh(PLANE));
    let pose = cage;
    for (let edit = 0; edit < 12; edit++) {
      const network = networkOf(pose);
      const node = (7 * edit) % network.vertices.length;
      const [step] = stepsByNode(network)[node];
      const edited =
        edit % 3 === 2
          ? withHandles(network, [[step, scale(handleOf(network, step), 1.5)]])
          : transformNodes(cage, network, (other) => (other === node ? translation(20, 5 * edit - 30) : undefined));
      pose = withNetwork(pose, edited);
      const fresh = await mapOf(structuredClone({ cage, pose }));
      expect(farthest(poser(pose), fresh(PLANE))).toBeLessThan(1e-3);
    }
    expect(poser(cage)).toEqual(Float32Array.from(PLANE));
  });
});

it('a cell too pinched to solve is carried by Smooth', async () => {
  const pinched =
    'M225.743 118.866C252.725 200.715 426.244 114.773 441.345 110.011C441.262 118.691 446.036 397.444 446.041 399.187' +
    'C448.11 375.762 242.875 314.371 242.389 312.841C243.613 308.231 227.708 135.111 225.743 118.866Z';
  await expect(bind(drawn(pinched), 'lbc')).rejects.toThrow('touches itself');
  const cage = drawn(`${pinched}M225.743 118.866L100 200L242.389 312.841`);
  const pose = jostled(cage, 1, 10);
  const [local, smooth] = await Promise.all(['lbc', 'mvc'].map((method) => mapOf({ cage, pose }, method)));
  expect(farthest(local(PLANE), PLANE)).toBeGreaterThan(5);
  expect(local(PLANE)).toEqual(smooth(PLANE));
});
