import { transformPacked } from '../../geometry/affine.ts';
import { longerSide } from '../../geometry/box.ts';
import { distanceToSegment } from '../../geometry/polygon.ts';
import { firstFrom, type Footprint } from './footprint.ts';

/** A grid over a footprint. A paint is bent by mapping its nodes forward, so the warp needs no inverse. */
export interface PaintMesh {
  /** x,y pairs in the art's space, row by row. */
  readonly nodes: Float64Array;
  readonly nodesInRow: number;
  /**
   * The cells on or near the ink, each by its first node, the farthest from the ink first. Drawn in this order, what
   * lies beside one part of a shape never covers another part, as it would where the two ends of a ring meet.
   */
  readonly cells: Int32Array;
}

/** A long, thin shape still gets this many cells across, unless it has fewer along. */
const FEWEST_ACROSS = 12;
const MOST_MARGIN_CELLS = 24;

/** `count` cells lie along the footprint's longer side, and the grid reaches `margin` beyond its ink. */
export function meshOver(footprint: Footprint, count: number, margin: number): PaintMesh {
  const { box } = footprint;
  const cell = (longerSide(box) || margin) / count;
  // Grid lines run along the box, since the cage's edge often does, and a warp has a crease there.
  const gridLines = (start: number, size: number): number[] => {
    const inner = size > 0 ? Math.max(Math.ceil(size / cell), Math.min(count, FEWEST_ACROSS)) : 0;
    const outer = Math.min(Math.ceil(margin / cell), MOST_MARGIN_CELLS);
    return Array.from({ length: inner + 2 * outer + 1 }, (_, line) => {
      const within = Math.min(Math.max(line - outer, 0), inner);
      return start + (size * within) / (inner || 1) + (margin * (line - outer - within)) / outer;
    });
  };
  const [xs, ys] = [gridLines(box.x, box.width), gridLines(box.y, box.height)];
  const gaps = gapsToInk(footprint, xs, ys, cell);

  const nodes = new Float64Array(2 * gaps.length);
  const ranks = new Float64Array(gaps.length);
  const cells: number[] = [];
  for (let node = 0; node < gaps.length; node++) {
    const column = node % xs.length;
    const row = (node - column) / xs.length;
    nodes[2 * node] = xs[column];
    nodes[2 * node + 1] = ys[row];
    if (column + 1 === xs.length || row + 1 === ys.length) continue;
    const below = node + xs.length;
    // The gaps are measured along the grid's lines, which overstates a slanting one by up to √2.
    if (Math.min(gaps[node], gaps[node + 1], gaps[below], gaps[below + 1]) > Math.SQRT2 * (margin + cell)) continue;
    const x = (xs[column] + xs[column + 1]) / 2 - box.x;
    const y = (ys[row] + ys[row + 1]) / 2 - box.y;
    const isBeyond = !footprint.pen && (x < 0 || y < 0 || x > box.width || y > box.height);
    ranks[node] = (gaps[node] + gaps[node + 1] + gaps[below] + gaps[below + 1]) / 4 + (isBeyond ? 2 * cell : 0);
    cells.push(node);
  }
  return {
    nodes: transformPacked(footprint.toArt, nodes),
    nodesInRow: xs.length,
    cells: Int32Array.from(cells.sort((a, b) => ranks[b] - ranks[a])),
  };
}

/** For each node, about how far it is from the fill or the line. */
function gapsToInk(footprint: Footprint, xs: readonly number[], ys: readonly number[], cell: number): Float64Array {
  const across = xs.length;
  const gaps = new Float64Array(across * ys.length).fill(Infinity);
  footprint.filledAt(ys).forEach((ends, row) => {
    for (let i = 0; i < ends.length; i += 2) {
      gaps.fill(0, row * across + firstFrom(xs, ends[i]), row * across + firstFrom(xs, ends[i + 1]));
    }
  });
  footprint.walk(cell / 2, (from, to) => {
    const [right, bottom] = [firstFrom(xs, from.x), firstFrom(ys, from.y)];
    for (let row = Math.max(bottom - 1, 0); row <= Math.min(bottom, ys.length - 1); row++) {
      for (let column = Math.max(right - 1, 0); column <= Math.min(right, across - 1); column++) {
        const gap = distanceToSegment({ x: xs[column], y: ys[row] }, from, to);
        gaps[row * across + column] = Math.min(gaps[row * across + column], gap);
      }
    }
  });

  // One sweep from the top left and one from the bottom right carry the gaps everywhere.
  for (const step of [1, -1]) {
    for (let node = step > 0 ? 0 : gaps.length - 1; node >= 0 && node < gaps.length; node += step) {
      const column = node % across;
      const row = (node - column) / across;
      if (column - step >= 0 && column - step < across)
        gaps[node] = Math.min(gaps[node], gaps[node - step] + Math.abs(xs[column] - xs[column - step]));
      if (row - step >= 0 && row - step < ys.length)
        gaps[node] = Math.min(gaps[node], gaps[node - step * across] + Math.abs(ys[row] - ys[row - step]));
    }
  }
  return gaps;
}
