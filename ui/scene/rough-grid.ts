import { longerSide, padBox, type Box } from '../../core/geometry/box.ts';
import { inkBox } from './posed-scene.ts';
import type { Scene } from './scene.ts';

/** From this many verbs on, tracing a scene takes most of a 16 ms frame. */
const HEAVY_VERBS = 50_000;
/** Along the longer side. A cell is then three or four pixels of the stage, and bends too little to show. */
const CELLS = 112;

/** Points spread over heavy art, row by row, that carry a picture of it during a drag. */
export interface RoughGrid {
  readonly box: Box;
  readonly columns: number;
  readonly rows: number;
  readonly points: Float64Array;
}

/** Null for a scene that is light enough to draw in full on every frame. */
export function roughGrid(scene: Scene): RoughGrid | null {
  if (scene.verbs.length < HEAVY_VERBS) return null;
  const margin = scene.nodes.reduce((most, node) => Math.max(most, node.margin), 0);
  const ink = inkBox(scene, { span: { first: 0, end: scene.points.length / 2 }, margin });
  const box = padBox(ink, longerSide(ink) / CELLS);
  const [columns, rows] = [box.width, box.height].map((side) => Math.ceil((CELLS * side) / longerSide(box)));
  const points = new Float64Array(2 * (columns + 1) * (rows + 1));
  for (let row = 0, at = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      points[at++] = box.x + (box.width * column) / columns;
      points[at++] = box.y + (box.height * row) / rows;
    }
  }
  return { box, columns, rows, points };
}
