import { createRequire } from 'node:module';
import { shownLayers, artworkBounds } from '../core/artwork/bounds.ts';
import { transformNetwork } from '../core/artwork/network.ts';
import { networkFromPaths, strokePaths } from '../core/artwork/paths.ts';
import { compose, IDENTITY, scaling } from '../core/geometry/affine.ts';
import { longerSide, type Box } from '../core/geometry/box.ts';
import { controlLength } from '../core/geometry/cubic.ts';
import { formatPathData, parsePathData } from '../core/geometry/path-data.ts';
import { pathCurves } from '../core/geometry/path.ts';
import type { PointMap } from '../core/geometry/point-map.ts';
import { defaultTolerance } from '../core/recipe/state.ts';
import { warpNetwork } from '../core/warp/network.ts';
import { createWarp } from '../library/index.ts';
import { svgToArtwork } from '../library/svg/to-artwork.ts';
import { artFiles } from '../tests/corpus/art.ts';
import { curveError, strongBend } from '../tests/corpus/bend.ts';
import { measure, printTable, round, verdict } from './measure.ts';

interface Warp {
  interpolate(longestSegment: number): void;
  transform(move: (point: number[]) => number[]): void;
}

/** warpjs splits every segment down to a length. The longest that meets the error is found in steps of this ratio. */
const LENGTH_STEP = 2 ** 0.25;
const TOLERANCE = 10;

/** Both sides take path data and give path data, through the same map. */
export async function run(): Promise<void> {
  Object.assign(globalThis, { SVGAnimatedLength: class {} });
  const rows: unknown[][] = [];
  for (const { name, svg } of artFiles()) {
    const { artwork } = await svgToArtwork(svg);
    // warpjs cuts its numbers to two decimals, so the art is enlarged until that is no handicap.
    const { x, y, width, height } = artworkBounds(artwork) as Box;
    const zoom = TOLERANCE / defaultTolerance({ x, y, width, height });
    const bounds = { x: zoom * x, y: zoom * y, width: zoom * width, height: zoom * height };
    const { map } = await createWarp(strongBend(bounds));
    const source = shownLayers(artwork.layers)
      .flatMap(({ layer }) =>
        layer.kind === 'vector'
          ? strokePaths(transformNetwork(compose(scaling(zoom), layer.transform), layer.network))
          : [],
      )
      .map((path) => formatPathData([path]));
    const errorOf = (data: string, i: number): number =>
      curveError(parsePathData(source[i]), parsePathData(data), map, TOLERANCE);

    const ours = (): string[] =>
      source.map((data) =>
        formatPathData(strokePaths(warpNetwork(networkFromPaths(parsePathData(data), null), IDENTITY, map, TOLERANCE))),
      );
    const error = ours().reduce((worst, data, i) => Math.max(worst, errorOf(data, i)), 0);

    // Each path that fails shortens the length for all; the passes end when one length serves every path.
    let longest = 2 * longerSide(bounds);
    for (let passed = 0, i = 0; passed < source.length && longest > TOLERANCE;) {
      if (errorOf(byWarpjs([source[i]], longest, map)[0], i) <= error)
        [passed, i] = [passed + 1, (i + 1) % source.length];
      else [passed, longest] = [0, longest / LENGTH_STEP];
    }
    const theirs = (): string[] => byWarpjs(source, longest, map);

    const [mine, peer] = [ours, theirs].map((warp) => countSegments(warp()));
    const ratio = (await measure(ours, 3)).median / (await measure(theirs, 3)).median;
    rows.push([name, countSegments(source), mine, peer, round(ratio), verdict(mine < peer)]);
  }
  printTable(
    'Beside warpjs, at equal greatest error',
    ['File', 'Segments', 'Ours', 'warpjs', 'Our time over its', 'Fewer'],
    rows,
  );
}

/** warpjs closes a path with a line even where it has no length. Those are not held against it. */
function countSegments(paths: readonly string[]): number {
  return paths.flatMap((data) => parsePathData(data).flatMap(pathCurves)).filter((curve) => controlLength(curve) > 0)
    .length;
}

function byWarpjs(paths: readonly string[], longestSegment: number, map: PointMap): string[] {
  const results = [...paths];
  const elements = results.map((_, i) => ({
    getAttribute: (): string => results[i],
    setAttribute: (_name: string, data: string): void => void (results[i] = data),
  }));
  const Warpjs: new (root: unknown, curveType: string) => Warp = createRequire(import.meta.url)('warpjs');
  const warp = new Warpjs({ querySelectorAll: (selector: string) => (selector === 'path' ? elements : []) }, 'c');
  warp.interpolate(longestSegment);
  warp.transform(([x, y]) => [...map(Float64Array.of(x, y))]);
  return results;
}
