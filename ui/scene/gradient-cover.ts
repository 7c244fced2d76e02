import { longerSide } from '../../core/geometry/box.ts';
import type { Footprint } from '../../core/warp/paint/footprint.ts';
import { meshOver } from '../../core/warp/paint/mesh.ts';
import { sampleInk } from '../../core/warp/paint/samples.ts';
import type { SceneGeometry } from './scene-geometry.ts';
import type { GradientCover } from './scene.ts';

const CELLS = { fewest: 2, most: 96 };
const SAMPLES_PER_CELL = 6;
/** In pen reaches. A warp that squeezes the art brings more of it under a kept stroke. */
const STROKE_ROOM = 2;

/** The points that bend a gradient in the preview, spaced about `spacing` apart. */
export function addGradientCover(geometry: SceneGeometry, footprint: Footprint, spacing: number): GradientCover {
  const size = longerSide(footprint.box);
  const count = Math.min(Math.max(Math.ceil(size / spacing), CELLS.fewest), CELLS.most);
  const { points, weights } = sampleInk(footprint, (atRest) => atRest, SAMPLES_PER_CELL * count);
  const margin = STROKE_ROOM * (footprint.pen?.reach ?? 0) + (size || spacing) / count / 2;
  const { nodes, nodesInRow, cells } = meshOver(footprint, count, margin);
  return { samples: geometry.addPoints(points), weights, nodes: geometry.addPoints(nodes), nodesInRow, cells };
}
