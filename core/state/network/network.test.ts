import { describe, expect, it } from 'vitest';
import { blendPoses } from '../../cage/blend.ts';
import { boxCage, isNetwork, polygonCage, transformCage } from '../../cage/cage.ts';
import { gridOf } from '../../cage/network/grid.ts';
import { matchNetwork } from '../../cage/network/match.ts';
import { networkOf, reversedSegment, withNetwork } from '../../cage/network/network.ts';
import { innerSegments } from '../../cage/network/regions.ts';
import { splitSegments } from '../../cage/network/split.ts';
import { sameShape } from '../../cage/same.ts';
import { cageFault } from '../../cage/validate.ts';
import { rotation, transformPacked, translation } from '../../geometry/affine.ts';
import { unitToBox } from '../../geometry/box.ts';
import { distance } from '../../geometry/point.ts';
import { bind } from '../../methods/bind.ts';
import { edgeSamples, farthest, grid } from '../../methods/cages.fixture.ts';
import { parseRecipe } from '../../recipe/recipe.ts';
import { deriveState, recipeToState, stateToRecipe } from '../../recipe/state.ts';
import { PRESETS } from '../../rigs/preset/presets.ts';
import { followPose } from '../follow.ts';
import { restingState } from '../warp-state.ts';
import { addGridLines, deleteGridLines, gridSize, toGrid } from './grid-edit.ts';
import { deleteNodes, deleteSegments, drawLine } from './line-edit.ts';
import { dragged, nodeAt, restingGrid, sharpestTurn } from './networks.fixture.ts';
import { surfacesOf } from './surfaces.ts';
import { traceGrid } from './trace-grid.ts';

const BOX = { x: 0, y: 0, width: 400, height: 300 };
const ART = transformPacked(unitToBox(BOX), grid(0, 1, 37));
const mapOf = async ({ cage, pose, method }) => (await bind(cage, method)).map(pose);
const shift = async (before, after, points = ART) =>
  farthest((await mapOf(before))(points), (await mapOf(after))(points));
const bent = () => dragged(dragged(restingGrid(3, 4), [200, 100], [35, 30]), [400, 200], [30, -20]);
const rigged = (rig) => deriveState({ version: 2, rig }, { bounds: BOX });

describe('turning into a grid keeps the look', () => {
  it.each([
    ...PRESETS.map(({ name }) => [name, { kind: 'preset', name, bend: 1 }]),
    ['a heart', { kind: 'shape', shape: 'M200 80C260-40 460 40 380 170L200 340L20 170C-60 40 140-40 200 80Z' }],
    [
      'a star',
      { kind: 'shape', shape: 'M200 0L260 130L400 150L300 250L320 390L200 320L80 390L100 250L0 150L140 130Z' },
    ],
    ['a path', { kind: 'path', path: 'M0 0C300-400 600 500 900 0S1500-200 1800 100' }],
  ])('of %s', async (_, rig) => {
    const state = await rigged(rig);
    const converted = toGrid(state, 3, 4);
    expect([converted.rig, gridSize(gridOf(converted.cage)), cageFault(converted.cage, 'lbc')]).toEqual([
      undefined,
      { rows: 3, columns: 4 },
      null,
    ]);
    expect(await shift(state, converted)).toBeLessThan(0.3);
  });

  it('and a drag after that makes no crease', async () => {
    const state = dragged(
      toGrid(await rigged({ kind: 'preset', name: 'wave', bend: 0.6 }), 3, 3),
      [400 / 3, 100],
      [25, 20],
    );
    expect(sharpestTurn(await mapOf(state), [5, 10, 390, 290])).toBeLessThan(1);
  });
});

describe('rows and columns', () => {
  it('are added without moving the art, and deleted again', async () => {
    const state = bent();
    const finer = addGridLines(state, gridOf(state.cage), [[0.31], [0.5, 0.9]]);
    expect([gridSize(gridOf(finer.cage)), networkOf(finer.cage).vertices.length]).toEqual([
      { rows: 5, columns: 5 },
      36,
    ]);
    expect(await shift(state, finer, new Float64Array([...ART, ...grid(-80, 480, 9)]))).toBeLessThan(0.005);
    expect(await shift(state, deleteGridLines(finer, gridOf(finer.cage), [[2], [2, 4]]))).toBeLessThan(0.005);
  });

  it('are deleted with less movement than leaving the other handles would make', async () => {
    const state = bent();
    const fewer = deleteGridLines(state, gridOf(state.cage), [[2], []]);
    const spread = async (other) => {
      const [a, b] = [(await mapOf(state))(ART), (await mapOf(other))(ART)];
      return Math.hypot(...a.map((value, i) => value - b[i]));
    };
    const unfitted = {
      ...state,
      ...traceGrid({ ...surfacesOf(state), knots: gridOf(fewer.cage).knots, halvings: 0, tolerance: 0.1 }),
    };
    expect(await spread(fewer)).toBeLessThan(0.97 * (await spread(unfitted)));
    expect(sharpestTurn(await mapOf(fewer), [5, 10, 390, 290])).toBeLessThan(1);
  });

  it('leave a box when the last has gone', async () => {
    const arch = await rigged({ kind: 'preset', name: 'arc', bend: 0.5 });
    const halves = toGrid(arch, 1, 2);
    const box = deleteGridLines(halves, gridOf(halves.cage), [[1], []]);
    expect(isNetwork(box.cage)).toBe(false);
    expect(await shift(arch, box)).toBeLessThan(3);
  });

  it('stop at the limit', () => expect(() => restingGrid(60, 60)).toThrow(/more than 3,000 nodes/));
});

describe('inner lines', () => {
  const at = (x, y) => ({ x, y });

  it('get a node where they cross, lose what sticks out, and go without a trace', async () => {
    const box = await rigged({ kind: 'preset', name: 'arch', bend: 0.5 });
    const crossed = drawLine(drawLine(box, at(100, -30), at(100, 340)), at(0, 0), at(400, 300));
    expect([crossed.cage.length, nodeAt(crossed.cage, 100, 75) >= 0]).toEqual([4, true]);
    expect(await shift(box, crossed, edgeSamples(crossed.cage))).toBeLessThan(0.01);
    const inner = innerSegments(crossed.cage).flatMap((isInner, segment) => (isInner ? [segment] : []));
    const plain = deleteSegments(crossed, new Set(inner));
    expect(plain.cage.map((outline) => outline.length)).toEqual([4]);
    expect(await shift(box, plain)).toBeLessThan(1e-3);
    expect(deleteNodes(crossed, [nodeAt(crossed.cage, 100, 75)]).cage).toHaveLength(1);
  });

  it('must cut a cell', () => {
    expect(() => drawLine(restingState(boxCage(BOX)), at(100, -30), at(100, 200))).toThrow(/cuts no cell/);
  });
});

/** The same drawing, with its vertices and segments in another order and direction. */
function shuffled({ vertices, segments }) {
  const place = (node) => (7 * node + 3) % vertices.length;
  const moved = [];
  vertices.forEach(({ x, y }, node) => (moved[place(node)] = { x, y }));
  const turned = segments.map((segment) =>
    reversedSegment({ ...segment, start: place(segment.start), end: place(segment.end) }),
  );
  return { vertices: moved, segments: turned.reverse() };
}

describe('a pose edited with other tools', () => {
  it('is matched whatever it renumbers', () => {
    const { cage, pose } = bent();
    const matched = matchNetwork(networkOf(cage), shuffled(networkOf(pose)));
    expect(matched.segments).toEqual(networkOf(pose).segments);
    expect(matched.vertices).toMatchObject(networkOf(pose).vertices.map(({ x, y }) => ({ x, y })));
  });

  it('may gain a node, and lose it', async () => {
    const state = bent();
    const more = followPose(state, splitSegments(networkOf(state.pose), [{ segment: 5, t: 0.3 }]));
    expect(networkOf(more.cage).vertices).toHaveLength(21);
    expect(await shift(state, more)).toBeLessThan(1e-3);
    expect(await shift(state, followPose(more, shuffled(networkOf(state.pose))))).toBeLessThan(1e-3);
  });

  it('may gain lines, which get a node where they cross, but no loose end', () => {
    const state = bent();
    const { vertices, segments } = networkOf(state.pose);
    const line = (a, b) => ({ start: nodeAt(state.cage, ...a), end: nodeAt(state.cage, ...b) });
    const cut = followPose(state, { vertices, segments: [...segments, line([0, 0], [200, 100])] });
    expect([cut.cage.length, nodeAt(cut.cage, 100, 50) >= 0]).toEqual([14, true]);
    const loose = { vertices: [...vertices, { x: 40, y: 60 }], segments: [...segments, { start: 0, end: 20 }] };
    expect(() => followPose(state, loose)).toThrow(/loose end at .* Join it/);
  });
});

it('in-betweens keep the length of a strip that swings, and leave its root', () => {
  const { cage } = restingGrid(1, 4);
  const rest = networkOf(cage);
  const swung = rest.vertices.map((node) => (node.x <= 100 ? node : { x: 150 - node.y, y: node.x - 50 }));
  const half = networkOf(blendPoses(cage, withNetwork(cage, { ...rest, vertices: swung }), 0.5)).vertices;
  expect(half[nodeAt(cage, 100, 0)]).toMatchObject({ x: 100, y: 0 });
  expect(distance(half[nodeAt(cage, 200, 0)], half[nodeAt(cage, 400, 0)])).toBeGreaterThan(190);
  const turned = (angle) => transformCage(rotation(angle), transformCage(translation(-200, -50), cage));
  expect(sameShape(blendPoses(turned(0), turned(2), 0.5), turned(1))).toBe(true);
});

describe('recipes', () => {
  const square = [
    [0, 0],
    [400, 0],
    [400, 300],
    [0, 300],
  ].map(([x, y]) => ({ x, y }));
  const joining = (...pairs) => pairs.map(([start, end]) => ({ start, end }));
  const SIDES = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
  ];
  const read = (cage, pose = cage) => recipeToState(parseRecipe({ version: 2, cage, pose }), BOX);

  it('carry a grid whole', async () => {
    const state = toGrid(await rigged({ kind: 'preset', name: 'ring', bend: 0.6 }), 2, 3);
    const back = recipeToState(parseRecipe(JSON.stringify(stateToRecipe(state, BOX))), BOX);
    expect([sameShape(back.cage, state.cage), sameShape(back.pose, state.pose)]).toEqual([true, true]);
  });

  it('give crossing lines a node, and read a network without branches as outlines', () => {
    expect(read({ vertices: square, segments: joining(...SIDES, [0, 2], [1, 3]) }).cage).toHaveLength(4);
    expect(read({ vertices: square, segments: joining(...SIDES) }, 'M0 0H400V300H0Z').cage).toEqual(
      polygonCage(square),
    );
  });

  it.each([
    [[{ vertices: [...square, { x: 50, y: 90 }], segments: joining(...SIDES, [0, 4]) }], /loose end at \(50, 90\)/],
    [[{ vertices: square, segments: joining(...SIDES, [0, 4]) }], /Segment 4 .* does not have/],
    [
      [
        { vertices: square, segments: joining(...SIDES, [0, 2]) },
        { vertices: square, segments: joining(...SIDES) },
      ],
      /not joined up/,
    ],
    [[{ vertices: square, segments: joining(...SIDES, [0, 2]) }, 'M0 0H400V300H0Z'], /both be networks/],
    [[{ vertices: [{ x: 0, y: null }], segments: [] }], /"cage.vertices\[0\].y" must be a finite number/],
    [[{ vertices: [], segments: [] }], /cage is empty/],
    [[7], /path data, or a network/],
  ])('name what is wrong with a network (%#)', (networks, message) => expect(() => read(...networks)).toThrow(message));
});
