import { distance, lerp, type Point } from '../geometry/point.ts';
import type { Ring } from './rings.ts';
import { inkLine, type Stencil } from './stencil.ts';

/** A bridge covers all of a gap that is at most this much wider than its narrowest place, beyond `BRIDGE_EXTRA`. */
const BRIDGE_SPREAD = 1.15;
/** The lesser of these shares counts, so that a hairline between two parts does not weld them wherever they are near. */
const BRIDGE_EXTRA = { ofStencil: 0.025, ofGap: 3 };
/** Neighbours are sought on a grid of blocks this many cells wide. The stencil's margin must be as wide. */
export const BLOCK = 8;

/** A place on the boundary of a patch. */
interface Shore {
  readonly point: Point;
  readonly patch: number;
}

interface Span {
  readonly from: Shore;
  readonly to: Shore;
  readonly gap: number;
}

/**
 * Joins separate patches of ink, such as the letters of a word, into one: each to its nearest neighbours, by a
 * minimum spanning tree. Gaps within one patch, such as those between fingers, stay open.
 */
export function bridgePatches(stencil: Stencil, patches: readonly Ring[]): void {
  const { width, height } = stencil;
  const leaders = Int32Array.from(patches.keys());
  const leaderOf = (patch: number): number => {
    while (leaders[patch] !== patch) patch = leaders[patch] = leaders[leaders[patch]];
    return patch;
  };
  const widest = new Map<number, number>();
  for (const { from, to, gap } of facingShores(stencil, patches).sort((a, b) => a.gap - b.gap)) {
    const [a, b] = [from.patch, to.patch];
    const pair = Math.min(a, b) * patches.length + Math.max(a, b);
    if (leaderOf(a) !== leaderOf(b)) {
      leaders[leaderOf(a)] = leaderOf(b);
      const extra = Math.min(BRIDGE_EXTRA.ofStencil * Math.max(width, height), BRIDGE_EXTRA.ofGap * gap);
      widest.set(pair, BRIDGE_SPREAD * gap + extra);
    }
    // Lines a block wide leave no slots between them.
    if (gap <= (widest.get(pair) ?? 0))
      inkLine(stencil, from.point, to.point, { x: 0, y: 0, width, height }, BLOCK / 2);
  }
}

function facingShores(stencil: Stencil, patches: readonly Ring[]): Span[] {
  const [width, height] = [stencil.width, stencil.height].map((side) => Math.ceil(side / BLOCK));
  const blocks = { width, height, cells: new Uint8Array(width * height) };
  const shores = new Array<Shore>(width * height);
  const spans: Span[] = [];
  const face = (from: Shore, to: Shore): void => {
    if (from.patch !== to.patch) spans.push({ from, to, gap: distance(from.point, to.point) });
  };
  patches.forEach(({ corners }, patch) =>
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % corners.length];
      for (let step = 0, steps = Math.ceil(distance(from, to) / BLOCK); step < steps; step++) {
        const point = lerp(from, to, step / steps);
        const block = Math.floor(point.y / BLOCK) * width + Math.floor(point.x / BLOCK);
        if (blocks.cells[block]) face(shores[block], { point, patch });
        else [blocks.cells[block], shores[block]] = [1, { point, patch }];
      }
    }),
  );

  // Where neighbouring blocks have their nearest shore on different patches, those two shores face each other.
  const nearest = nearestInk(blocks);
  for (let block = 0; block < nearest.length; block++) {
    if (block % width > 0) face(shores[nearest[block - 1]], shores[nearest[block]]);
    if (block >= width) face(shores[nearest[block - width]], shores[nearest[block]]);
  }
  return spans;
}

function squaredGap(a: number, b: number, width: number): number {
  const across = (a % width) - (b % width);
  const down = ((a / width) | 0) - ((b / width) | 0);
  return across * across + down * down;
}

/** For each cell, an inked cell that is nearest or very nearly so: a sweep down and one up pass them along. */
function nearestInk({ width, cells }: Stencil): Int32Array {
  const nearest = new Int32Array(cells.length).fill(cells.indexOf(1));
  for (let cell = 0; cell < cells.length; cell++) if (cells[cell]) nearest[cell] = cell;
  const offer = (cell: number, candidate: number): void => {
    if (candidate !== nearest[cell] && squaredGap(cell, candidate, width) < squaredGap(cell, nearest[cell], width)) {
      nearest[cell] = candidate;
    }
  };
  const height = cells.length / width;
  for (const down of [1, -1]) {
    for (let row = down > 0 ? 1 : height - 2; row >= 0 && row < height; row += down) {
      const start = row * width;
      for (let cell = start; cell < start + width; cell++) {
        offer(cell, nearest[cell - down * width]);
        if (cell > start) offer(cell, nearest[cell - 1]);
      }
      for (let cell = start + width - 2; cell >= start; cell--) offer(cell, nearest[cell + 1]);
    }
  }
  return nearest;
}
