import { describe, expect, test } from 'vitest';
import { cageOf } from '../../tests/support/shapes.ts';
import { about, rotation, transformPoint } from '../geometry/affine.ts';
import { formatPathData } from '../geometry/path-data.ts';
import { distance } from '../geometry/point.ts';
import { restingState } from './warp-state.ts';
import { blendPoses } from '../cage/blend.ts';
import { cagePaths, mapCagePoints, riderIndices, transformCage } from '../cage/cage.ts';
import { deletePoints, insertPoint } from './edit.ts';
import { followPose } from './follow.ts';

const text = (cage) => formatPathData(cagePaths(cage), 3);
const BOX = cageOf('M0 0H120V60H0Z');
const ARCHED = { ...restingState(BOX), pose: cageOf('M0 0C40 -40 80 -40 120 0V60H0Z') };

describe('adding and deleting points', () => {
  test('a point added at rest is a corner, and one added to a bent cage is a rider', () => {
    expect(riderIndices(insertPoint(restingState(BOX), 3, 0.5).cage)).toEqual([]);
    const { cage, pose } = insertPoint(ARCHED, 0, 0.5);
    expect(text(cage)).toBe('M0 0L60 0L120 0L120 60L0 60Z');
    expect(text(pose)).toBe('M0 0C20 -20 40 -30 60 -30C80 -30 100 -20 120 0L120 60L0 60Z');
    expect(riderIndices(cage)).toEqual([1]);
  });

  test('deleting a point that was added gives back the curve, in named poses too', () => {
    const state = ARCHED;
    const back = deletePoints(insertPoint(state, 0, 0.2), [1]);
    expect([back.cage, back.pose].map(text)).toEqual([BOX, ARCHED.pose].map(text));
  });

  test('a hole can go whole, but a cage keeps three points', () => {
    expect(text(deletePoints(restingState(cageOf('M0 0H120V60H0ZM9 9H20V20Z')), [4, 5, 6]).cage)).toBe(text(BOX));
    expect(() => deletePoints(restingState(BOX), [0, 1])).toThrow(/three points/);
  });
});

describe('following a pose that was edited elsewhere', () => {
  const HOUSE = restingState(cageOf('M0 0L60 -30L120 0V60H0Z'));
  test.each([
    ['a move', 'M0 0L70 -50L120 0V60H0Z', 'M0 0L60 -30L120 0L120 60L0 60Z', 'M0 0L70 -50L120 0L120 60L0 60Z'],
    [
      'a move, listed backwards',
      'M120 60V0L70 -50L0 0V60Z',
      'M0 0L60 -30L120 0L120 60L0 60Z',
      'M0 0L70 -50L120 0L120 60L0 60Z',
    ],
    [
      'the first point moved',
      'M120 0V60H0L-9 -9L60 -30Z',
      'M0 0L60 -30L120 0L120 60L0 60Z',
      'M-9 -9L60 -30L120 0L120 60L0 60Z',
    ],
    ['a deletion', 'M0 0H120V60H0Z', 'M0 0L120 0L120 60L0 60Z', 'M0 0L120 0L120 60L0 60Z'],
    ['the first point deleted', 'M60 -30L120 0V60H0Z', 'M60 -30L120 0L120 60L0 60Z', 'M60 -30L120 0L120 60L0 60Z'],
    [
      'two points added and pulled',
      'M0 0L60 -30L120 0V60L90 80L30 70L0 60Z',
      'M0 0L60 -30L120 0L120 60L90 60L30 60L0 60Z',
      'M0 0L60 -30L120 0L120 60L90 80L30 70L0 60Z',
    ],
    ['one added and one deleted', 'M0 0H120V60H0V20Z', 'M0 0L120 0L120 60L0 60L0 20Z', 'M0 0L120 0L120 60L0 60L0 20Z'],
  ])('%s', (_, edited, cage, pose) => {
    const next = followPose(HOUSE, cageOf(edited));
    expect([text(next.cage), text(next.pose)]).toEqual([cage, pose]);
  });

  test('a pose turned as a whole keeps its order', () => {
    const turned = transformCage(rotation(2.5), transformCage([1, 0, 0, 1, 5, 5], BOX));
    expect(text(followPose(restingState(BOX), turned).pose)).toBe(text(turned));
  });

  test('outlines are found in any order, and a lost one is explained', () => {
    const state = restingState(cageOf('M0 0H120V60H0ZM10 10H30V30H10Z'));
    expect(text(followPose(state, cageOf('M10 10H35V30H10ZM0 0H120V60H0Z')).pose)).toBe(
      text(cageOf('M0 0H120V60H0ZM10 10H35V30H10Z')),
    );
    expect(() => followPose(state, BOX)).toThrow(/2 outlines and now has 1/);
  });
});

describe('blending poses', () => {
  const FIGURE = cageOf('M0 0H100V40H115H300V60H115H100V200H0Z');
  const swung = (angle) =>
    mapCagePoints(FIGURE, (point) =>
      point.x > 100 ? { ...point, ...transformPoint(about({ x: 105, y: 50 }, rotation(angle)), point) } : point,
    );

  test('a limb that swings keeps its length, and the body holds still', () => {
    const [half] = blendPoses(swung(-1), swung(1), 0.5);
    expect(distance(half[3], half[4])).toBeCloseTo(185, -0.5);
    half.forEach((point, i) => expect(distance(point, FIGURE[0][i])).toBeLessThan(FIGURE[0][i].x > 100 ? 4 : 1e-9));
  });

  test('a turn of the whole blends as a turn, holes and curves included', () => {
    const cage = cageOf('M0 0C40 -40 80 -40 120 0V60H0ZM10 10H30V30Z');
    const points = cage.flat();
    const centre = { x: points.reduce((s, p) => s + p.x, 0) / 7, y: points.reduce((s, p) => s + p.y, 0) / 7 };
    const turned = (angle) => transformCage(about(centre, rotation(angle)), cage);
    expect(text(blendPoses(cage, turned(2.8), 0.25))).toBe(text(turned(0.7)));
  });

  test('a straight edge eases into a curved one', () => {
    const [early] = blendPoses(BOX, ARCHED.pose, 1e-6);
    expect(distance(early[0].handleOut, { x: 40, y: 0 })).toBeLessThan(1e-3);
  });
});
