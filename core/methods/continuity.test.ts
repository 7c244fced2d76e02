import { describe, expect, it } from 'vitest';
import { boxCage, mapCagePoints, polygonCage, withRiders, type Cage } from '../cage/cage.ts';
import { readBoundary } from './boundary.ts';
import { bind } from './bind.ts';
import { farthest, grid, shaken } from './cages.fixture.ts';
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

  it('where a curve becomes steep enough for a hidden corner', async () => {
    const cageAt = (rise) =>
      mapCagePoints(BOX, (point, i) => ({
        ...point,
        ...[{ handleOut: { x: 130, y: -rise } }, { handleIn: { x: -130, y: -rise } }][i],
      }));
    const band = Array.from({ length: 1000 }, (_, i) => 62 + i / 100).filter(
      (rise) => cuttingsOf(readBoundary(cageAt(rise))).length > 1,
    );
    const whole = await jump(cageAt(band[0] - 0.01), cageAt(band.at(-1) + 0.01));
    for (const rise of [band[0] - 0.01, band[band.length >> 1], band.at(-1)]) {
      expect(await jump(cageAt(rise), cageAt(rise + 0.01))).toBeLessThan(whole / 10);
    }
  });
});
