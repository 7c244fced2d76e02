import { expect, test } from 'vitest';
import { cageBounds, mapCagePoints } from '../../cage/cage.ts';
import { sameShape } from '../../cage/same.ts';
import { PRESETS, presetState } from './presets.ts';
import { recognisePreset } from './recognise.ts';

const BOX = { x: 12, y: -7, width: 300, height: 100 };

test.each(PRESETS)('$name is recognised from its pose alone, until a point is moved', ({ name }) => {
  for (const [bend, vertical] of [
    [0.37, false],
    [-1, true],
    [0.03, false],
  ]) {
    const { cage, pose } = presetState(name, BOX, { bend, vertical });
    const { rig, box } = recognisePreset(cage, pose);
    expect(sameShape(presetState(rig.name, box, rig).pose, pose)).toBe(true);
    const nudged = mapCagePoints(pose, (point, i) => (i === 1 ? { ...point, x: point.x + 0.5 } : point));
    expect(recognisePreset(cage, nudged)).toBeNull();
  }
});

test.each([100, 150, 300, 2000])('Arc widens art of 100 by %d by little more than half', (height) => {
  for (const bend of [-1, 0.5, 1]) {
    const { pose } = presetState('arc', { x: 0, y: 0, width: 100, height }, { bend });
    expect(cageBounds(pose).width).toSatisfy((width) => width > 110 && width < 155);
  }
});
