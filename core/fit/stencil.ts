import type { WindingRule } from '../artwork/network.ts';
import type { Box } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';

/** A grid of cells, row by row, each 1 where there is ink. Cell (x, y) covers x to x + 1 and y to y + 1. */
export interface Stencil {
  readonly width: number;
  readonly height: number;
  readonly cells: Uint8Array;
}

/** Inks the cells along a line, as far as they lie in `clip`. */
export function inkLine({ width, cells }: Stencil, from: Point, to: Point, clip: Box): void {
  const steps = Math.min(Math.ceil(2 * Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y))), 1e6) || 1;
  for (let i = 0; i <= steps; i++) {
    const x = from.x + ((to.x - from.x) * i) / steps;
    const y = from.y + ((to.y - from.y) * i) / steps;
    if (x >= clip.x && y >= clip.y && x <= clip.x + clip.width && y <= clip.y + clip.height) {
      cells[Math.floor(y) * width + Math.floor(x)] = 1;
    }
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

/** Spreads the ink by one cell in all eight directions. The outermost two cells must be clear. */
export function spread({ width, cells }: Stencil): void {
  for (const stride of [1, width]) {
    const before = cells.slice();
    for (let i = stride; i < cells.length - stride; i++) cells[i] |= before[i - stride] | before[i + stride];
  }
}

/**
 * The outer boundary of the first patch of ink, along the cells' sides and clockwise on screen.
 * Cells that touch only at a corner must have been joined first.
 */
export function traceBoundary({ width, cells }: Stencil): Point[] {
  const first = cells.indexOf(1);
  const start = { x: first % width, y: Math.floor(first / width) };
  const boundary = [start];
  let [{ x, y }, dx, dy] = [start, 1, 0];
  const inkAhead = (side: number): number =>
    cells[(y + (dy + side * dx - 1) / 2) * width + x + (dx - side * dy - 1) / 2];
  // The ink stays on the right hand.
  for (x += dx; x !== start.x || y !== start.y; x += dx, y += dy) {
    if (inkAhead(-1)) [dx, dy] = [dy, -dx];
    else if (!inkAhead(1)) [dx, dy] = [-dy, dx];
    else continue;
    boundary.push({ x, y });
  }
  return boundary;
}

/** Inks a third cell wherever two touch only at a corner, so that the boundary never touches itself. */
export function joinCorners({ width, cells }: Stencil): void {
  for (let changed = true; changed;) {
    changed = false;
    for (let i = 0; i < cells.length - width - 1; i++) {
      if (cells[i] !== cells[i + 1] && cells[i] === cells[i + width + 1] && cells[i + 1] === cells[i + width]) {
        cells[i] = cells[i + 1] = 1;
        changed = true;
      }
    }
  }
}
