import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distance } from '../../geometry/point.ts';
import { addBones, bendJoints, bonesThrough, hasBones, mapPins, removeBones, withoutPins } from './edit.ts';
import { pin, pinsRig } from './figures.fixture.ts';
import { movePin, targetOf } from './pin.ts';
import type { PinsRig } from './rig.ts';

const LOOSE = pinsRig(pin([0, 0]), pin([80, 0]), pin([40, -30]));
const LEG = addBones(LOOSE, bonesThrough(LOOSE, [0, 1, 2]));
const moved = (index: number, x: number, y: number): PinsRig =>
  mapPins(LEG, (each, i) => (i === index ? movePin(each, { x, y }) : each));

test('bones run along a limb, are not doubled, and go with their pins', () => {
  expect(LEG.bones).toEqual([
    [0, 2],
    [2, 1],
  ]);
  expect(addBones(LEG, [[2, 0]])).toEqual(LEG);
  expect([hasBones(LEG, [[1, 2]]), hasBones(LEG, [[0, 1]])]).toEqual([true, false]);
  expect(withoutPins(LEG, [0]).bones).toEqual([[1, 0]]);
  expect(removeBones(LEG, LEG.bones!)).toEqual(LOOSE);
});

test('a knee keeps its bones their length, and its side, wherever the foot can reach', () => {
  fc.assert(
    fc.property(fc.integer({ min: 5, max: 99 }), fc.integer({ min: -179, max: 179 }), (reach, degrees) => {
      const [x, y] = [Math.cos, Math.sin].map((along) => reach * along((degrees * Math.PI) / 180));
      const [hip, foot, knee] = bendJoints(LEG, moved(1, x, y)).pins.map(targetOf);
      expect([distance(hip, knee), distance(knee, foot)]).toEqual([expect.closeTo(50), expect.closeTo(50)]);
      expect(foot.x * knee.y - foot.y * knee.x).toBeLessThan(0);
    }),
  );
});

test('out of reach the leg is straight, and a knee that is dragged goes where it is put', () => {
  expect(bendJoints(LEG, moved(1, 0, 160)).pins[2].to).toEqual([0, 80]);
  expect(bendJoints(LEG, moved(2, 40, 50))).toEqual(moved(2, 40, 50));
});
