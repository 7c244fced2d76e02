import type { Point } from '../geometry/point.ts';
import { boxPlacer } from './bilinear.ts';
import type { ChordPart } from './chord-places.ts';
import type { Shortcut } from './row.ts';

/** Numbers for each part of a side: where along the side it ends, t as `offset + rate · share`, and its edge's place. */
const PART = 4;

/**
 * In a box with straight sides, bilinear weights and the edge blend come to the Coons patch of the sides' moves. That is
 * the default cage and every preset's, so it is worth summing directly: it takes a fifth of the time of a row.
 */
export function coonsShortcut(
  corners: readonly Point[],
  sides: readonly (readonly ChordPart[])[],
  moves: Float64Array,
): Shortcut {
  const locate = boxPlacer(corners);
  const firstParts = sides.map((_, side) => PART * sides.slice(0, side).flat().length);
  const parts = Float64Array.from(
    sides.flatMap((ofSide) =>
      ofSide.flatMap(({ edge, from, to, start, end }, i) => {
        const rate = (to - from) / (end - start);
        return [i + 1 < ofSide.length ? end : Infinity, from - start * rate, rate, 8 * edge];
      }),
    ),
  );
  const cornerMoves = Float64Array.from(sides.flatMap(([{ edge }]) => [moves[8 * edge], moves[8 * edge + 1]]));
  const place = new Float64Array(2);

  return (x, y, move) => {
    if (!locate(x, y, place)) return false;
    // How far along the side the point lies, and how near to it. Going on to the next side turns the square.
    let along = place[0];
    let near = 1 - place[1];
    let moveX = 0;
    let moveY = 0;
    for (let side = 0; side < 4; side++) {
      let part = firstParts[side];
      while (parts[part] < along) part += PART;
      const t = parts[part + 1] + parts[part + 2] * along;
      const at = parts[part + 3] | 0;
      const edgeX = moves[at] + t * (moves[at + 2] + t * (moves[at + 4] + t * moves[at + 6]));
      const edgeY = moves[at + 1] + t * (moves[at + 3] + t * (moves[at + 5] + t * moves[at + 7]));
      // Each corner is counted by both its sides, so the one that starts there takes it away once.
      moveX += near * (edgeX - (1 - along) * cornerMoves[2 * side]);
      moveY += near * (edgeY - (1 - along) * cornerMoves[2 * side + 1]);
      const nextAlong = 1 - near;
      near = along;
      along = nextAlong;
    }
    move[0] = moveX;
    move[1] = moveY;
    return true;
  };
}
