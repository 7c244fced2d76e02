import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Artwork } from '../../artwork/artwork.ts';
import { cageBounds, polygonCage, transformCage, type Cage } from '../../cage/cage.ts';
import { about, compose, rotation, scaling, stretches, transformPoint, translation } from '../../geometry/affine.ts';
import { distance } from '../../geometry/point.ts';
import { distanceToSegment } from '../../geometry/polygon.ts';
import type { Pair } from '../../schema.ts';
import { pinBlender } from './blend.ts';
import { pinCage } from './cage.ts';
import { checkPins } from './check.ts';
import {
  BAR,
  DOLL,
  figureOf,
  imageOf,
  jacobiansAt,
  outline,
  pin,
  pinsRig,
  poseGap,
  strainOf,
  worstMiss,
  type Figure,
} from './figures.fixture.ts';
import { derivePins } from './derive.ts';
import { pinInfluences } from './influence.ts';
import { DEGREE } from './pin.ts';
import { applyRow } from './puppet/rows.ts';
import { rowOf, spotOf } from './puppet/spot.ts';
import { PINS_RIG, type PinsRig } from './rig.ts';
import { solveFromRest } from './solve/from-rest.ts';
import { Pinning } from './solve/pinning.ts';
import { pinsBetween, PinSolver } from './solve/solver.ts';

const [bar, doll] = [await figureOf({ cage: BAR }), await figureOf({ cage: DOLL })];
const BODY = [pin([200, 100]), pin([200, 210])];
const [HAND, FOOT]: Pair[] = [
  [375, 95],
  [254, 385],
];

const atRest = (rig: PinsRig): PinsRig => ({
  ...rig,
  pins: rig.pins.map(({ at, turn }) => pin(at, at, turn === undefined ? turn : 0)),
});
const polar = ([x, y]: Pair, radius: number, degrees: number): Pair => [
  x + radius * Math.cos(degrees * DEGREE),
  y + radius * Math.sin(degrees * DEGREE),
];

/** Drags from rest through `rigAt`, and gives the farthest that the art moved in one frame. */
function drag({ puppet }: Figure, rigAt: (t: number) => PinsRig, frames: number): { solver: PinSolver; leap: number } {
  const solver = PinSolver.at(puppet, atRest(rigAt(0)), puppet.cage);
  let [leap, last] = [0, puppet.cage];
  for (let frame = 1; frame <= frames; frame++) {
    solver.follow(rigAt(frame / frames));
    [leap, last] = [Math.max(leap, poseGap(last, solver.pose)), solver.pose];
  }
  solver.settle();
  return { solver, leap };
}

const angleOf = (figure: Figure, pose: Cage, [x, y]: Pair): number => {
  const [[a, b, c, d]] = jacobiansAt(figure, pose, [{ x, y }]);
  return Math.atan2(b - c, a + d) / DEGREE;
};

describe('a pose from pins', () => {
  test('has the gradient of its energy', () => {
    const rig = { ...pinsRig(...BODY, pin(HAND, [300, 0], 40), pin(FOOT)), bones: [[1, 3]] } as PinsRig;
    const { energy } = new Pinning(doll.puppet, rig);
    const controls = doll.puppet.rest.map((value, i) => value + 0.03 * Math.sin(i * i));
    const [gradient, scratch] = [controls.slice(), controls.slice()];
    energy(controls, gradient);
    for (let i = 0; i < controls.length; i += 7) {
      const [up, down] = [1e-6, -1e-6].map((step) => energy(controls.with(i, controls[i] + step), scratch));
      expect(Math.abs((up - down) / 2e-6 - gradient[i])).toBeLessThan(1e-4 * (1 + Math.abs(gradient[i])));
    }
  });

  test('meets its pins without a fold, where a drag would land, wherever a hand and a foot can reach', async () => {
    const reach = fc.tuple(fc.integer({ min: -75, max: 60 }), fc.integer({ min: 85, max: 105 }));
    await fc.assert(
      fc.asyncProperty(reach, reach, async ([arm, armLength], [leg, legLength]) => {
        const rig = pinsRig(
          ...BODY,
          pin(HAND, polar([245, 95], 1.3 * armLength, arm)),
          pin(FOOT, polar([222, 225], 1.63 * legLength, 60 + leg / 2)),
        );
        const pose = await solveFromRest(doll.puppet, rig);
        expect(worstMiss(doll, pose, rig)).toBeLessThan(1 / 500);
        const { stretch, folded } = strainOf(doll, pose);
        expect(stretch).toBeLessThan(1.4);
        expect(folded).toBe(0);
        const { solver } = drag(doll, (t) => ({ ...rig, pins: pinsBetween(atRest(rig).pins, rig.pins, t) }), 20);
        expect(poseGap(solver.pose, pose)).toBeLessThan(0.5);
      }),
      { numRuns: 6, seed: 1 },
    );
  });

  test('moves rigidly with its pins, through any angle', async () => {
    const places: Pair[] = [[200, 100], HAND, FOOT, [30, 95]];
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -360, max: 360 }),
        fc.integer({ min: 2, max: 4 }),
        fc.boolean(),
        async (degrees, count, turned) => {
          const map = compose(translation(degrees % 180, 0), about({ x: 200, y: 100 }, rotation(degrees * DEGREE)));
          const pins = places.slice(0, count).map(([x, y], i) => {
            const to = transformPoint(map, { x, y });
            return pin([x, y], [to.x, to.y], turned && i === 1 ? degrees : undefined);
          });
          const wanted = transformCage(map, doll.puppet.cage);
          expect(poseGap(await solveFromRest(doll.puppet, pinsRig(...pins)), wanted)).toBeLessThan(1e-6);
          expect(poseGap(drag(doll, () => pinsRig(...pins), 1).solver.pose, wanted)).toBeLessThan(0.01);
        },
      ),
      {
        numRuns: 8,
        examples: [
          [180, 2, false],
          [180, 4, true],
          [-180, 3, true],
          [360, 3, true],
        ],
      },
    );
  });

  test('is the cage with no pins, and goes along with one', async () => {
    const { cage } = bar.puppet;
    expect(poseGap(await solveFromRest(bar.puppet, pinsRig()), cage)).toBe(0);
    const map = compose(translation(5, 7), about({ x: 100, y: 0 }, rotation(Math.PI / 2)));
    expect(
      poseGap(await solveFromRest(bar.puppet, pinsRig(pin([100, 0], [105, 7], 90))), transformCage(map, cage)),
    ).toBeLessThan(1e-9);
  });

  test('is the same at any size and place', async () => {
    const rig = pinsRig(pin([20, 0]), pin([100, 0]), pin([380, 0], [300, -170]));
    const map = compose(translation(-3e4, 1e4), scaling(1 / 64));
    const small = await figureOf({ cage: transformCage(map, BAR) });
    const pose = await solveFromRest(small.puppet, PINS_RIG.transform(map, rig));
    expect(64 * poseGap(pose, transformCage(map, await solveFromRest(bar.puppet, rig)))).toBeLessThan(0.5);
  });

  test('does not move when a pin is added to it', async () => {
    const rig = pinsRig(...BODY, pin(HAND, [320, 0]));
    const { solver } = drag(doll, () => rig, 1);
    const before = solver.pose;
    const [added] = solver.pinsAt(imageOf(doll, before, [310, 96]));
    expect(distance({ x: added.at[0], y: added.at[1] }, { x: 310, y: 96 })).toBeLessThan(1);
    expect(poseGap(await solveFromRest(doll.puppet, pinsRig(...rig.pins, added)), before)).toBeLessThan(0.05);
    expect(solver.pinsAt({ x: 380, y: 95 })).toEqual([]);
  });

  test('stretches a limb evenly toward a pin out of reach, and keeps its thickness', async () => {
    const pose = await solveFromRest(bar.puppet, pinsRig(pin([20, 0]), pin([380, 0], [740, 0])));
    for (const [along, , , across] of jacobiansAt(bar, pose, outline(100, 0, 200, 15, 300, -10))) {
      expect(along).toBeCloseTo(2, 0.8);
      expect(across).toBeCloseTo(1, 1);
    }
    expect(strainOf(bar, pose).folded).toBe(0);
  });

  test('meets a pin that is pulled to five times the length of its limb', async () => {
    const rig = pinsRig(...BODY, pin(HAND, [900, 95]));
    const { cage, pose } = await derivePins(rig, { box: cageBounds(DOLL), cage: DOLL });
    expect(cage).toEqual(doll.puppet.cage);
    expect(worstMiss(doll, pose, rig)).toBeLessThan(1 / 5000);
  });

  test('turns the art at a turned pin', async () => {
    for (const turn of [-70, 0, 45]) {
      const pose = await solveFromRest(doll.puppet, pinsRig(...BODY, pin(HAND, [345, 30], turn)));
      expect(Math.abs(angleOf(doll, pose, HAND) - turn)).toBeLessThan(2);
    }
  });

  test('keeps the part along a bone straight', async () => {
    const knee = pinsRig(pin([20, 0]), pin([200, 0]), pin([380, 0], [200, 180]));
    // Up to where the knee begins to round.
    const sag = (pose: Cage): number => {
      const [hip, ...thigh] = [20, 50, 80, 110, 150].map((x) => imageOf(bar, pose, [x, 0]));
      return Math.max(...thigh.map((point) => distanceToSegment(point, hip, thigh[3])));
    };
    expect(sag(await solveFromRest(bar.puppet, knee))).toBeGreaterThan(5);
    const pose = await solveFromRest(bar.puppet, {
      ...knee,
      bones: [
        [0, 1],
        [1, 2],
      ],
    });
    expect(sag(pose)).toBeLessThan(0.5);
    expect(Math.abs(angleOf(bar, pose, [100, 0]))).toBeLessThan(2);
    expect(Math.abs(angleOf(bar, pose, [300, 0]) - 90)).toBeLessThan(2);
    expect(strainOf(bar, pose, 200).folded).toBe(0);
  });

  test('bends around a Rigid layer', async () => {
    const base = { visible: true, locked: false, opacity: 1, blendMode: 'NORMAL', effects: [] };
    const artwork: Artwork = {
      layers: [
        {
          ...base,
          kind: 'rigid',
          key: 'a',
          name: 'Badge',
          reason: '',
          transform: translation(150, -20),
          width: 100,
          height: 40,
        },
      ],
    };
    const rig = pinsRig(pin([20, 0]), pin([380, 0], [560, 0]));
    const stiff = await figureOf({ cage: BAR, artwork: () => artwork, layers: { Badge: 'rigid' } });
    const stretchIn = async (figure: Figure): Promise<number> =>
      stretches(jacobiansAt(figure, await solveFromRest(figure.puppet, rig), outline(200, 0))[0])[0];
    expect(await stretchIn(bar)).toBeGreaterThan(1.45);
    expect(await stretchIn(stiff)).toBeLessThan(1.05);
  });

  test('parts the sides of a slit, goes round a hole, and takes a loose piece along', async () => {
    const slit = outline(0, 0, 300, 0, 300, 49.99, 90, 50, 300, 50.01, 300, 100, 0, 100);
    const figure = await figureOf({
      cage: polygonCage(slit, outline(30, 40, 50, 40, 40, 60), outline(0, 120, 40, 120, 40, 150, 0, 150)),
    });
    const rig = pinsRig(pin([10, 50]), pin([280, 25], [270, -40]), pin([280, 75], [270, 140]));
    const pose = await solveFromRest(figure.puppet, rig);
    expect(worstMiss(figure, pose, rig)).toBeLessThan(1 / 500);
    expect(strainOf(figure, pose).stretch).toBeLessThan(1.3);
    expect(distance(imageOf(figure, pose, [280, 49]), imageOf(figure, pose, [280, 51]))).toBeGreaterThan(110);
    expect(poseGap([pose[2]], transformCage(translation(-20 / 3, 0), [figure.puppet.cage[2]]))).toBeLessThan(0.1);
  });
});

describe('a drag', () => {
  test('never jumps, even as a bent limb snaps through', () => {
    // The end is pushed in, so that the bar bows, and the base is then turned against the bow.
    const rigAt = (t: number): PinsRig =>
      pinsRig(
        pin([20, 0], [20, 0], t < 0.2 ? -100 * t : 150 * t - 50),
        pin([380, 0], [380 - 400 * Math.min(t, 0.2), 0]),
      );
    const { solver, leap } = drag(bar, rigAt, 240);
    expect(imageOf(bar, drag(bar, (t) => rigAt(0.2 * t), 20).solver.pose, [200, 0]).y).toBeLessThan(-50);
    expect(imageOf(bar, solver.pose, [200, 0]).y).toBeGreaterThan(50);
    expect(leap).toBeLessThan(0.025 * 400);
  });

  test('winds a limb past a half turn, and its swings tell a recipe so', async () => {
    const rigAt = (t: number): PinsRig => {
      const bend = 300 * DEGREE * t + 1e-9;
      return pinsRig(
        pin([10, 0]),
        pin([40, 0]),
        pin([390, 0], [40 + (350 * Math.sin(bend)) / bend, (350 * (1 - Math.cos(bend))) / bend], 300 * t),
      );
    };
    const { solver } = drag(bar, rigAt, 60);
    const swings = solver.swings();
    expect(swings[2]).toBeCloseTo(300, -1);
    const told = pinsRig(...rigAt(1).pins.map((each, i) => ({ ...each, swing: swings[i] })));
    expect(poseGap(await solveFromRest(bar.puppet, told), solver.pose)).toBeLessThan(0.5);
  });
});

test('a blend swings a limb through an arc, and leaves planted pins where they are', async () => {
  const rigs = [-65, 65].map((degrees) => pinsRig(...BODY, pin(FOOT), pin(HAND, polar([245, 95], 128, degrees))));
  const [from, to] = await Promise.all(rigs.map(async (rig) => ({ rig, pose: await solveFromRest(doll.puppet, rig) })));
  const blend = pinBlender(doll.puppet, from, to);
  expect(poseGap(blend(0).pose, from.pose)).toBeLessThan(0.05);
  expect(poseGap(blend(1).pose, to.pose)).toBeLessThan(0.05);
  for (const t of [0.25, 0.5, 0.75]) {
    const { pose, rig } = blend(t);
    // In a straight line, the hand would pass 54 from the shoulder.
    expect(distance(imageOf(doll, pose, HAND), { x: 245, y: 95 })).toBeGreaterThan(122);
    expect(worstMiss(doll, pose, pinsRig(...BODY, pin(FOOT)))).toBeLessThan(1 / 2000);
    expect(worstMiss(doll, pose, rig)).toBeLessThan(1 / 2000);
  }
});

test("a pin's influence is whole at the pin, and ends at the others", () => {
  const rig = pinsRig(...BODY, pin(HAND));
  const influences = pinInfluences(doll.puppet, rig);
  const at = (place: Pair): number[] =>
    influences.map(
      (values) =>
        applyRow(
          rowOf(doll.puppet, spotOf(doll.puppet, pin(place))),
          Float64Array.from([...values].flatMap((value) => [value, 0])),
        ).x,
    );
  rig.pins.forEach((each, i) => at(each.at).forEach((share, j) => expect(share).toBeCloseTo(Number(i === j), 3)));
  expect(at([310, 95]).reduce((sum, share) => sum + share)).toBeCloseTo(1, 4);
  expect(at([310, 95])[2]).toBeGreaterThan(0.4);
  expect(at(FOOT)[2]).toBeLessThan(0.05);
});

test('a cage gets joints once', () => {
  const cage = pinCage({ box: cageBounds(BAR) });
  expect(cage[0].length).toBeGreaterThan(12);
  expect(pinCage({ box: cageBounds(BAR), cage })).toBe(cage);
});

test.each<[PinsRig, RegExp]>([
  [pinsRig(...BODY, pin([320, 200])), /Pin 2, at \(320, 200\), is off the art/],
  [pinsRig(...BODY, pin([200, 100.1], [0, 0])), /Pin 2.* is in the same place as pin 0/],
  [pinsRig(pin(HAND, [1e300, 0])), /Pin 0.* is pulled too far/],
  [{ ...pinsRig(...BODY), bones: [[0, 2]] }, /names pin 2, but there are only 2/],
  [{ ...pinsRig(...BODY), bones: [[1, 1]] }, /joins pin 1 to itself/],
])('pins that cannot be posed are refused by name: %#', (rig, message) => {
  expect(() => checkPins(doll.puppet, rig)).toThrow(message);
});
