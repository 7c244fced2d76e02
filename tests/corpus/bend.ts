import { longerSide, padBox, type Box } from '../../core/geometry/box.ts';
import { controlLength, pointAt } from '../../core/geometry/cubic.ts';
import { corner, pathCurves, type Path } from '../../core/geometry/path.ts';
import type { PointMap } from '../../core/geometry/point-map.ts';
import { distance, lerp, packPoints, unpackPoints, type Point } from '../../core/geometry/point.ts';
import { distanceToSegment } from '../../core/geometry/polygon.ts';

/** An eight-point cage around the art, and a pose that arches it by a third of its height and leans it. In art units. */
export function strongBend(art: Box) {
  const { x, y, width, height } = padBox(art, 0.05 * longerSide(art));
  const path = (pairs: string) =>
    `M${pairs
      .split(' ')
      .map((pair) => pair.split(',').map((share, i) => (i ? y + height * +share : x + width * +share)))
      .join(' ')}Z`;
  return {
    version: 1 as const,
    cage: path('0,0 .5,0 1,0 1,.5 1,1 .5,1 0,1 0,.5'),
    pose: path('-.1,.1 .55,-.25 1.2,.15 1.02,.6 .9,1.1 .5,.75 .1,1.05 0,.55'),
  };
}

export const segmentCount = (paths: readonly Path[]) => paths.reduce((sum, path) => sum + pathCurves(path).length, 0);

/** Each file counts once: a total over all of them would speak only of the few heaviest. */
export function growthOverFiles(counts: readonly { name: string; before: number; after: number }[]) {
  const sorted = counts
    .map(({ name, before, after }) => ({ name, share: after / before - 1 }))
    .sort((a, b) => a.share - b.share);
  const percent = (share: number) => `+${(100 * share).toFixed(1)}%`;
  const median = (sorted[(sorted.length - 1) >> 1].share + sorted[sorted.length >> 1].share) / 2;
  return { median: percent(median), worst: `${percent(sorted.at(-1)!.share)} (${sorted.at(-1)!.name})` };
}

/** The measure's own polylines are off by up to this share of the tolerance. */
export const MEASURE_ERROR = 0.03;

/** A quarter more, and a few for tiny icons. */
const target = (before: number) => Math.floor(1.25 * before) + 20;
export const missesTarget = (before: number, after: number) => after > target(before);

/** The files that miss the target under the strong bend, with how many times their segments they may reach. */
export const KNOWN_MISSES: Record<string, { cause: string; ceiling: number; pluginOnly?: true }> = {
  'clip-disc-ai.svg': {
    cause: 'three page-sized rectangles run beside the kinks of the pose',
    ceiling: 1.62,
    pluginOnly: true,
  },
  'clip-falcon.svg': {
    cause: 'a page-sized frame, drawn twenty times, runs beside the kinks of the pose',
    ceiling: 1.4,
  },
  'text-on-path-ball.svg': { cause: 'few, long curves; open paths need a fill apart from their stroke', ceiling: 1.7 },
};

export const mostSegments = (before: number, file: string) =>
  Math.max(target(before), Math.floor(before * (KNOWN_MISSES[file]?.ceiling ?? 0)));

/** Steps are short enough for the polyline to stay within a few hundredths of the tolerance. */
function polyline(path: Path, tolerance: number): Point[] {
  const points: Point[] = [path.anchors[0]];
  for (const curve of pathCurves(path)) {
    const steps = 4 + Math.ceil(3 * Math.sqrt(controlLength(curve) / tolerance));
    for (let i = 1; i <= steps; i++) points.push(pointAt(curve, i / steps));
  }
  return points;
}

/** The image of a polyline. Steps are halved where it turns sharply, or they would cut the corner at a crease. */
function imageOf(points: Point[], map: PointMap, tolerance: number, depth = 0): Point[] {
  const middles = points.slice(1).map((to, i) => lerp(points[i], to, 0.5));
  const [ends, between] = [points, middles].map((list) => unpackPoints(map(packPoints(list))));
  const steps = between.flatMap((middle, i) =>
    depth < 8 && distanceToSegment(middle, ends[i], ends[i + 1]) > tolerance / 50
      ? imageOf([points[i], middles[i], points[i + 1]], map, tolerance, depth + 1).slice(1)
      : [ends[i + 1]],
  );
  return [ends[0], ...steps];
}

/** The farthest that any of the points lies from the lines. */
function farthest(points: readonly Point[][], lines: readonly Point[][], tolerance: number): number {
  const steps = lines.flatMap((line) => line.slice(1).map((to, i) => [line[i], to] as const));
  const cell = tolerance + (2 * steps.reduce((sum, [from, to]) => sum + distance(from, to), 0)) / steps.length;
  const key = (column: number, row: number) => (Math.imul(column, 40_503) + row) & 0x3fffffff;
  const grid = new Map<number, (typeof steps)[number][]>();
  for (const step of steps) {
    const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) =>
      [Math.min, Math.max].map((end) => Math.floor(end(step[0][axis], step[1][axis]) / cell)),
    );
    for (let column = left; column <= right; column++) {
      for (let row = top; row <= bottom; row++)
        if (!grid.get(key(column, row))?.push(step)) grid.set(key(column, row), [step]);
    }
  }

  let worst = 0;
  for (const point of points.flat()) {
    let nearest = Infinity;
    const consider = (near: typeof steps = []) => {
      for (let i = 0; i < near.length && nearest > worst; i++)
        nearest = Math.min(nearest, distanceToSegment(point, ...near[i]));
    };
    const [column, row] = [Math.floor(point.x / cell), Math.floor(point.y / cell)];
    for (let i = 4; i < 13 && nearest > worst; i++)
      consider(grid.get(key(column + (i % 3) - 1, row + (Math.floor(i / 3) % 3) - 1)));
    if (nearest > cell) consider(steps);
    worst = Math.max(worst, nearest);
  }
  return worst;
}

/**
 * The greatest distance, either way, between the true image of the source's paths and the result's, in the art's units.
 * The result may also draw the line that closes an open path.
 */
export function curveError(source: readonly Path[], result: readonly Path[], map: PointMap, tolerance: number): number {
  if (source.length === 0 || result.length === 0) return source.length === result.length ? 0 : Infinity;
  const image = (path: Path) => imageOf(polyline(path, tolerance), map, tolerance);
  const truth = source.map(image);
  const closing = source
    .filter(({ closed }) => !closed)
    .map(({ anchors }) => image({ anchors: [anchors.at(-1)!, anchors[0]].map(corner), closed: false }));
  const fitted = result.map((path) => polyline(path, tolerance));
  return Math.max(farthest(truth, fitted, tolerance), farthest(fitted, [...truth, ...closing], tolerance));
}
