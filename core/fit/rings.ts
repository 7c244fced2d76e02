import { boxAround, longerSide } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { signedArea } from '../geometry/polygon.ts';
import { joinCorners, runEnds, type Stencil } from './stencil.ts';

/** A boundary of the ink, along the cells' sides. The ink is on its right hand, so a hole runs anticlockwise. */
export interface Ring {
  readonly corners: Point[];
  readonly isHole: boolean;
  /** The holes of a patch, or the patches in a hole. */
  readonly inside: Ring[];
  readonly around: Ring | null;
}

/** The outermost patches of ink. Nesting is told by the ring last met in the row (Suzuki and Abe, 1985). */
export function tracePatches(stencil: Stencil): Ring[] {
  joinCorners(stencil);
  const patches: Ring[] = [];
  /** By the cell to the right of each upright side. */
  const ringAt = new Map<number, Ring>();
  let last: Ring | null = null;
  for (const cell of runEnds(stencil)) {
    let ring = ringAt.get(cell);
    if (!ring) {
      const isHole = stencil.cells[cell] === 0;
      const around: Ring | null = last?.isHole === isHole ? last.around : last;
      const found: Ring = { corners: [], isHole, inside: [], around };
      walk(stencil, cell, found.corners, (side) => ringAt.set(side, found));
      (around?.inside ?? patches).push(found);
      ring = found;
    }
    last = ring;
  }
  return patches;
}

/** Goes round a ring from the top left corner of its first cell. */
function walk({ width, cells }: Stencil, first: number, corners: Point[], passes: (side: number) => void): void {
  const start = { x: first % width, y: Math.floor(first / width) };
  let { x, y } = start;
  let dx = cells[first];
  let dy = 1 - dx;
  const inkAhead = (side: number): number =>
    cells[(y + (dy + side * dx - 1) / 2) * width + x + (dx - side * dy - 1) / 2];
  corners.push(start);
  for (;;) {
    if (dy !== 0) passes((y + (dy - 1) / 2) * width + x);
    x += dx;
    y += dy;
    if (x === start.x && y === start.y) return;
    const turn = inkAhead(-1) ? -1 : inkAhead(1) ? 0 : 1;
    if (turn === 0) continue;
    const across = dx;
    dx = -turn * dy;
    dy = turn * across;
    corners.push({ x, y });
  }
}

/** How long a ring is, and how wide on average. */
export function measureRing(corners: readonly Point[]): { length: number; breadth: number } {
  const length = longerSide(boxAround(corners)!);
  return { length, breadth: Math.abs(signedArea(corners)) / length };
}
