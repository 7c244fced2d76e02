import type { Artwork, Layer } from '../../artwork/artwork.ts';
import { layerCorners, shownLayers } from '../../artwork/bounds.ts';
import { rigidBodies } from '../../artwork/modes.ts';
import { segmentCurve, transformNetwork } from '../../artwork/network.ts';
import { pointAt } from '../../geometry/cubic.ts';
import { cross, subtract, type Point } from '../../geometry/point.ts';
import type { LayerModes } from '../../settings.ts';

/** A polygon around each Rigid layer or group. It is convex: a face moves as one, and so must what lies between its eyes. */
export function rigidAreas(artwork: Artwork, modes?: LayerModes): Point[][] {
  return rigidBodies(artwork.layers, modes).map((body) => convexHull(outlinePoints(body)));
}

function outlinePoints(body: Layer): Point[] {
  return shownLayers([body]).flatMap(({ layer }) => {
    if (layer.kind === 'rigid') return layerCorners(layer);
    const network = transformNetwork(layer.transform, layer.network);
    return network.segments.flatMap((segment) =>
      [0, 1 / 3, 2 / 3, 1].map((t) => pointAt(segmentCurve(network, segment), t)),
    );
  });
}

/** By Andrew's monotone chain. */
function convexHull(points: Point[]): Point[] {
  const half = (sorted: readonly Point[]): Point[] => {
    const chain: Point[] = [];
    const turnsBack = (next: Point, [a, b]: Point[]): boolean => cross(subtract(b, a), subtract(next, b)) <= 0;
    for (const point of sorted) {
      while (chain.length > 1 && turnsBack(point, chain.slice(-2))) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  points.sort((a, b) => a.x - b.x || a.y - b.y);
  return [...half(points), ...half(points.reverse())];
}
