import { cageBounds, cagePaths } from '../../core/cage/cage.ts';
import { outerOutlines } from '../../core/cage/network/regions.ts';
import { transformPoint } from '../../core/geometry/affine.ts';
import { longerSide, unitToBox } from '../../core/geometry/box.ts';
import { flattenPath } from '../../core/geometry/path.ts';
import { packPoints, unpackPoints, type Point } from '../../core/geometry/point.ts';
import { polygonContains } from '../../core/geometry/polygon.ts';
import { bind } from '../../core/methods/bind.ts';
import type { GridRequest } from './worker-api.ts';

const [COLUMNS, ROWS] = [6, 3];
const STEPS = 32;

/** A grid over the cage, as the pose bends it. Smooth stands in for Local, whose solve a thumbnail is not worth. */
export async function traceGrid({ cage, pose, method }: GridRequest): Promise<Point[][]> {
  const map = (await bind(cage, method === 'lbc' ? 'mvc' : method)).map(pose);
  const bounds = cageBounds(cage);
  const outlines = cagePaths(outerOutlines(cage)).map((path) => flattenPath(path, longerSide(bounds) / 200));
  const isInside = (point: Point): boolean =>
    outlines.filter((outline) => polygonContains(outline, point)).length % 2 === 1;

  // The ends are drawn in a hair, so that those on the cage count as inside it.
  const along = Array.from({ length: STEPS + 1 }, (_, step) => 0.001 + (0.998 * step) / STEPS);
  const between = (cells: number): number[] => Array.from({ length: cells - 1 }, (_, i) => (i + 1) / cells);
  const lines = [
    ...between(COLUMNS).map((x) => along.map((y) => ({ x, y }))),
    ...between(ROWS).map((y) => along.map((x) => ({ x, y }))),
  ];
  return lines.flatMap((line) => {
    const runs: Point[][] = [[]];
    for (const point of line.map((unit) => transformPoint(unitToBox(bounds), unit))) {
      if (isInside(point)) runs.at(-1)!.push(point);
      else runs.push([]);
    }
    return runs.filter((run) => run.length > 1).map((run) => unpackPoints(map(packPoints(run))));
  });
}
