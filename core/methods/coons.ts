import type { Point } from '../geometry/point.ts';
import { boxPlacer } from './bilinear.ts';
import type { ChordPart } from './chord-places.ts';
import type { Shortcut } from './row.ts';

// In a box with straight sides, bilinear weights and the edge blend come to the Coons patch of the sides' moves. That is
// the default cage and every preset's, so it is worth summing directly: it takes a fraction of the time of a row.

/** Each part of a side has a row in a table: where along the side it ends and starts, t's rate, and a cubic's x,y terms. */
const END = 0;
const START = 1;
const RATE = 2;
const TERMS = 3;
const ROW = 11;

/** Each part must be a whole edge. `moves` holds the edges' polynomials. */
export function coonsSum(
  corners: readonly Point[],
  sides: readonly (readonly ChordPart[])[],
  moves: Float64Array,
): Shortcut['sum'] {
  const locate = boxPlacer(corners);
  const firstRows = Int32Array.from(sides, (_, side) => ROW * sides.slice(0, side).flat().length);
  const table = Float64Array.from(
    sides.flatMap((parts) =>
      parts.flatMap(({ edge, start, end }, i) => {
        const terms = [...moves.subarray(8 * edge, 8 * edge + 8)];
        // Both its sides count a corner's move, so the side that starts there takes away its bilinear share.
        for (let axis = 0; axis < 2; axis++) {
          const cornerMove = moves[8 * parts[0].edge + axis];
          terms[axis] -= (1 - start) * cornerMove;
          terms[2 + axis] += (end - start) * cornerMove;
        }
        return [i + 1 < parts.length ? end : Infinity, start, 1 / (end - start), ...terms];
      }),
    ),
  );
  return (points, sums) => {
    locate(points, sums);
    sumSides(table, firstRows, sums);
  };
}

/** Turns each u,v pair into the x,y of its move. */
function sumSides(table: Float64Array, firstRows: Int32Array, pairs: Float64Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    // How far along the side the point lies, and how near to it. Going on to the next side turns the square.
    let along = pairs[at];
    let near = 1 - pairs[at + 1];
    if (Number.isNaN(along)) continue;
    let x = 0;
    let y = 0;
    for (let side = 0; side < 4; side++) {
      let row = firstRows[side];
      while (table[row + END] < along) row += ROW;
      const t = (along - table[row + START]) * table[row + RATE];
      const k = row + TERMS;
      x += near * (table[k] + t * (table[k + 2] + t * (table[k + 4] + t * table[k + 6])));
      y += near * (table[k + 1] + t * (table[k + 3] + t * (table[k + 5] + t * table[k + 7])));
      const nextAlong = 1 - near;
      near = along;
      along = nextAlong;
    }
    pairs[at] = x;
    pairs[at + 1] = y;
  }
}
