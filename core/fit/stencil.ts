import type { WindingRule } from '../artwork/network.ts';
import type { Box } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';

/** A grid of cells, row by row, each 1 where there is ink. Cell (x, y) covers x to x + 1 and y to y + 1. */
export interface Stencil {
  readonly width: number;
  readonly height: number;
  readonly cells: Uint8Array;
}

export const isInk = ({ width, cells }: Stencil, x: number, y: number): boolean =>
  cells[Math.floor(y) * width + Math.floor(x)] === 1;

/** In cells: how far from a line its ink reaches, which covers what flattening a curve cuts off. */
export const LINE_REACH = 0.25;

/** Inks every cell within `reach` of a line, as far as they lie in `clip`. */
export function inkLine(
  { width, cells }: Stencil,
  from: Point,
  to: Point,
  clip: Box,
  reach: number = LINE_REACH,
): void {
  const upper = from.y <= to.y ? from : to;
  const lower = upper === from ? to : from;
  const slope = lower.y > upper.y ? (lower.x - upper.x) / (lower.y - upper.y) : 0;
  const lastRow = Math.min(lower.y + reach, clip.y + clip.height);
  for (let row = Math.floor(Math.max(upper.y - reach, clip.y)); row <= lastRow; row++) {
    const enters = row - reach <= upper.y ? upper.x : upper.x + (row - reach - upper.y) * slope;
    const leaves = row + 1 + reach >= lower.y ? lower.x : upper.x + (row + 1 + reach - upper.y) * slope;
    const left = Math.max(Math.min(enters, leaves) - reach, clip.x);
    const right = Math.min(Math.max(enters, leaves) + reach, clip.x + clip.width);
    for (let column = Math.floor(left); column <= right; column++) cells[row * width + column] = 1;
  }
}

/** Inks the cells whose centres lie inside the polygons, and those along their sides. */
export function inkPolygons(
  stencil: Stencil,
  polygons: readonly (readonly Point[])[],
  rule: WindingRule,
  clip: Box,
): void {
  const rows = new Map<number, { x: number; winding: number }[]>();
  for (const polygon of polygons) {
    polygon.forEach((from, i) => {
      const to = polygon[(i + 1) % polygon.length];
      inkLine(stencil, from, to, clip);
      const bottom = Math.min(Math.max(from.y, to.y), clip.y + clip.height);
      for (let row = Math.ceil(Math.max(Math.min(from.y, to.y), clip.y) - 0.5); row + 0.5 < bottom; row++) {
        const x = from.x + ((row + 0.5 - from.y) / (to.y - from.y)) * (to.x - from.x);
        if (!rows.has(row)) rows.set(row, []);
        rows.get(row)?.push({ x, winding: to.y > from.y ? 1 : -1 });
      }
    });
  }
  for (const [row, crossings] of rows) {
    crossings.sort((a, b) => a.x - b.x);
    for (let i = 0, winding = 0; i < crossings.length - 1; i++) {
      winding += crossings[i].winding;
      if (rule === 'NONZERO' ? winding === 0 : i % 2 === 1) continue;
      const [left, right] = [Math.max(crossings[i].x, clip.x), Math.min(crossings[i + 1].x, clip.x + clip.width)];
      if (left < right)
        stencil.cells.fill(1, row * stencil.width + Math.round(left), row * stencil.width + Math.round(right));
    }
  }
}

/**
 * Every cell that differs from the one to its left, in order. The outermost cells must be clear, so these are by turns
 * the first cell of a run of ink and the first after it. Visiting them costs the ink's perimeter, not its area.
 */
export function runEnds({ cells }: Stencil): number[] {
  const ends: number[] = [];
  for (let cell = cells.indexOf(1); cell >= 0; cell = cells.indexOf(1 - cells[cell], cell)) ends.push(cell);
  return ends;
}

/** Inks a third cell wherever two touch only at a corner, so that the boundary never touches itself. */
export function joinCorners(stencil: Stencil): void {
  const { width, cells } = stencil;
  // Each is the top right cell of a square of four.
  const squares = runEnds(stencil);
  for (let cell = squares.pop(); cell !== undefined; cell = squares.pop()) {
    const [left, right] = [cells[cell - 1], cells[cell]];
    if (left === right || left !== cells[cell + width] || right !== cells[cell + width - 1]) continue;
    const filled = cell - right;
    cells[filled] = 1;
    squares.push(filled, filled + 1, filled - width, filled - width + 1);
  }
}
