import type { Box } from '../../geometry/box.ts';
import { CRAMPED, sideLength, sidePlaces, STEPS, type Layout } from './layout.ts';
import type { Track } from './track.ts';

/** A cell should keep this share of the mean area. It pays steeply for less. */
const LEAST_AREA = 0.25;
/** Letters bear stretching and sloping rows better than slanted stems. */
const COSTS = { width: 1, height: 0.15, slant: 2, firstSlant: 14, slope: 0.1, collapse: 150, unevenPace: 0.02 };

/**
 * Makes the cost of a layout: how far its Coons patch is from the plain stretch of the box over the shape's bounds,
 * judged on a grid with `cells` along each side, which must divide `STEPS`. A cell that folds over pays
 * `foldCost` times its area on top.
 */
export function distortion(
  track: Track,
  bounds: Box,
  area: number,
  cells: number,
  foldCost: number,
): (layout: Layout) => number {
  const side = cells + 1;
  const [xs, ys] = [new Float64Array(side * side), new Float64Array(side * side)];
  const meanArea = area / (bounds.width * bounds.height);
  // Where each side starts in the grid, and its stride.
  const walks = [
    [0, 1],
    [cells, side],
    [side * side - 1, -1],
    [side * cells, -side],
  ];
  const shortfall = (cellArea: number): number => {
    const share = cellArea / meanArea;
    return share >= LEAST_AREA ? 0 : COSTS.collapse * (LEAST_AREA - share) ** 2 + (share < 0 ? -foldCost * share : 0);
  };

  return (layout) => {
    let cost = 0;
    for (let k = 0; k < 4; k++) {
      if (sideLength(layout, k) < CRAMPED) return Infinity;
      const places = sidePlaces(layout, k);
      for (let i = 0; i < cells; i++) {
        const { x, y } = track.pointAt(places[(i * STEPS) / cells]);
        xs[walks[k][0] + i * walks[k][1]] = (cells * (x - bounds.x)) / bounds.width;
        ys[walks[k][0] + i * walks[k][1]] = (cells * (y - bounds.y)) / bounds.height;
      }
    }
    fillCoons(xs, cells);
    fillCoons(ys, cells);
    for (let row = 0; row < cells; row++) {
      for (let at = row * side, end = at + cells; at < end; at++) {
        const topX = xs[at + 1] - xs[at];
        const topY = ys[at + 1] - ys[at];
        const leftX = xs[at + side] - xs[at];
        const leftY = ys[at + side] - ys[at];
        const rightX = xs[at + side + 1] - xs[at + 1];
        const rightY = ys[at + side + 1] - ys[at + 1];
        const bottomX = topX + rightX - leftX;
        const bottomY = topY + rightY - leftY;
        cost += COSTS.width * ((topX - 1) ** 2 + (bottomX - 1) ** 2) + COSTS.slope * (topY ** 2 + bottomY ** 2);
        cost += COSTS.height * ((leftY - 1) ** 2 + (rightY - 1) ** 2) + slantCost(leftX) + slantCost(rightX);
        const upper = shortfall(topX * leftY - topY * leftX) + shortfall(topX * rightY - topY * rightX);
        const lower = shortfall(bottomX * leftY - bottomY * leftX) + shortfall(bottomX * rightY - bottomY * rightX);
        cost += upper + lower;
      }
    }
    return cost / cells ** 2 + COSTS.unevenPace * layout.reduce((sum, term, i) => (i < 4 ? 0 : sum + term * term), 0);
  };
}

/** Steep at first, to hold stems upright where they can be; then gentle, to let them follow a shape that leans. */
const slantCost = (slant: number): number =>
  slant * slant * (COSTS.slant + COSTS.firstSlant / (1 + 20 * slant * slant));

/** Fills the inside of a square grid of one coordinate from its rim. */
function fillCoons(grid: Float64Array, cells: number): void {
  const side = cells + 1;
  const bottom = side * cells;
  for (let row = 1; row < cells; row++) {
    const v = row / cells;
    const left = grid[row * side] - (1 - v) * grid[0] - v * grid[bottom];
    const right = grid[row * side + cells] - (1 - v) * grid[cells] - v * grid[bottom + cells];
    for (let i = 1; i < cells; i++) {
      grid[row * side + i] = (1 - v) * grid[i] + v * grid[bottom + i] + left + ((right - left) * i) / cells;
    }
  }
}
