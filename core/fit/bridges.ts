import type { Point } from '../geometry/point.ts';
import { inkLine, type Stencil } from './stencil.ts';

/** A bridge covers all of a gap that is at most this much wider than its narrowest place, beyond `BRIDGE_EXTRA`. */
const BRIDGE_SPREAD = 1.15;
/** Of the stencil's longer side. */
const BRIDGE_EXTRA = 0.025;

/**
 * Joins separate patches of ink, such as the letters of a word, into one: each to its nearest neighbours, by a
 * minimum spanning tree. Gaps within one patch, such as those between fingers, stay open.
 */
export function bridgePatches(stencil: Stencil): void {
  const { patches, count } = labelPatches(stencil);
  if (count < 2) return;
  const { width, height } = stencil;
  const nearest = nearestInk(stencil);
  const place = (cell: number): Point => ({ x: (cell % width) + 0.5, y: Math.floor(cell / width) + 0.5 });

  // Where neighbouring cells have their nearest ink in different patches, those two inked cells face each other.
  const spans: { from: number; to: number; gap: number }[] = [];
  for (let cell = 0; cell < nearest.length - width; cell++) {
    for (let stride = cell % width === width - 1 ? width : 1; stride <= width; stride += width - 1) {
      const from = nearest[cell];
      const to = nearest[cell + stride];
      if (patches[from] !== patches[to]) spans.push({ from, to, gap: Math.sqrt(squaredGap(from, to, width)) });
    }
  }
  spans.sort((a, b) => a.gap - b.gap);

  const leaders = Int32Array.from({ length: count + 1 }, (_, patch) => patch);
  const leaderOf = (patch: number): number => {
    while (leaders[patch] !== patch) patch = leaders[patch] = leaders[leaders[patch]];
    return patch;
  };
  const widest = new Map<number, number>();
  for (const { from, to, gap } of spans) {
    const [a, b] = [patches[from], patches[to]];
    const pair = Math.min(a, b) * (count + 1) + Math.max(a, b);
    if (leaderOf(a) !== leaderOf(b)) {
      leaders[leaderOf(a)] = leaderOf(b);
      widest.set(pair, BRIDGE_SPREAD * gap + BRIDGE_EXTRA * Math.max(width, height));
    }
    if (gap <= (widest.get(pair) ?? 0)) inkLine(stencil, place(from), place(to), { x: 0, y: 0, width, height });
  }
}

/** Numbers the patches from 1. */
function labelPatches({ width, cells }: Stencil): { patches: Int32Array; count: number } {
  const patches = new Int32Array(cells.length);
  const pending = new Int32Array(cells.length);
  let [count, size] = [0, 0];
  const reach = (cell: number): void => {
    if (cells[cell] !== 1 || patches[cell] !== 0) return;
    patches[cell] = count;
    pending[size++] = cell;
  };
  for (let seed = 0; seed < cells.length; seed++) {
    if (cells[seed] === 0 || patches[seed] !== 0) continue;
    count++;
    for (reach(seed); size > 0;) {
      const cell = pending[--size];
      reach(cell - 1);
      reach(cell + 1);
      reach(cell - width);
      reach(cell + width);
    }
  }
  return { patches, count };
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
