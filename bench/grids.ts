// Binding a grid, and one frame of a drag on it, beside a plain cage that carries the same points.

import { boxCage, mapCagePoints, type Cage } from '../core/cage/cage.ts';
import { transformNodes } from '../core/cage/network/move.ts';
import { networkOf, withNetwork } from '../core/cage/network/network.ts';
import { cageFault } from '../core/cage/validate.ts';
import { translation } from '../core/geometry/affine.ts';
import { bind } from '../core/methods/bind.ts';
import { flower, grid, shaken } from '../core/methods/cages.fixture.ts';
import { createPoser } from '../core/methods/poser.ts';
import { toGrid } from '../core/state/network/grid-edit.ts';
import { restingState } from '../core/state/warp-state.ts';
import { formatTiming, measure, printTable, round, verdict } from './measure.ts';

const BIND_MS = 50;
/** As many as the preview has for about 5,000 segments, and for about 30,000. */
const POINT_SIDES = [123, 300];

const gridCage = (side: number): Cage =>
  toGrid(restingState(boxCage({ x: 0, y: 0, width: 400, height: 400 })), side, side).cage;

function moved(cage: Cage, moves: (node: number) => boolean, by: number): Cage {
  const maps = (node: number): ReturnType<typeof translation> | undefined =>
    moves(node) ? translation(by * Math.sin(node), by * Math.cos(node)) : undefined;
  return withNetwork(cage, transformNodes(cage, networkOf(cage), maps));
}

export async function run(): Promise<void> {
  const twenty = gridCage(20);
  const cages: [name: string, cage: Cage][] = [
    ['20 × 20', twenty],
    ['20 × 20, every node off its place', moved(twenty, () => true, 4)],
    ['50 × 50', gridCage(50)],
  ];
  const binds: string[][] = [];
  for (const [name, cage] of cages) {
    // A copy, since what is worked out of a cage is remembered. A binding is ready when it has mapped a point.
    const fresh = (): Cage => cage.map((cell) => [...cell]);
    const ready = async (): Promise<unknown> => (await bind(fresh(), 'lbc')).map(cage)(Float64Array.of(210, 190));
    const [first, warm] = [await measure(ready, 1, 0), await measure(ready, 7, 2)];
    const map = (await bind(cage, 'lbc')).map(moved(cage, () => true, 2));
    const points = grid(10, 390, 100);
    const { median } = await measure(() => map(points));
    const target = name.startsWith('20') ? `${BIND_MS} ms: ${verdict(warm.median <= BIND_MS)}` : '';
    binds.push([
      name,
      `${round(first.median)} ms`,
      formatTiming(warm),
      target,
      formatTiming(await measure(() => cageFault(fresh(), 'lbc'), 5, 2)),
      round((2000 * median) / points.length),
    ]);
  }
  printTable('Binding a grid', ['Grid', 'First', 'Warm', 'Target', 'Checking it', 'Microseconds a point'], binds);

  const curves = flower(30);
  const drags: [name: string, cage: Cage, one: (by: number) => Cage, all: (by: number) => Cage][] = [
    [
      '30 curves',
      curves,
      (by) => mapCagePoints(curves, (point, i) => (i === 3 ? { ...point, x: point.x + by } : point)),
      (by) => shaken(curves, by),
    ],
    ['20 × 20', twenty, (by) => moved(twenty, (node) => node === 220, by), (by) => moved(twenty, () => true, by)],
  ];
  const frames: string[][] = [];
  for (const side of POINT_SIDES) {
    for (const [name, cage, ...poses] of drags) {
      const [binding, points] = [await bind(cage, 'lbc'), grid(100, 300, side)];
      const weighing = await measure(() => binding.weigh(points), 1, 0);
      const poser = createPoser(binding.weigh(points));
      const times: string[] = [];
      let frame = 0;
      for (const pose of poses) times.push(formatTiming(await measure(() => poser(pose(++frame / 10)), 31, 30)));
      frames.push([name, String(side * side), `${round(weighing.median)} ms`, ...times]);
    }
  }
  printTable(
    'Moving the nodes and posing the art, for one drag frame',
    ['Cage', 'Points', 'Weighing', 'One node moves', 'All move'],
    frames,
  );
}
