import { OFF_CAGE, type BoundaryRows } from './boundary.ts';
import { slotsAround, type CellMesh } from './cells.ts';

/** What is left of a mesh, in its own vertex numbers. */
export interface Collapsed {
  readonly cells: Uint32Array;
  /** For each cell, the one that it was before it was stretched. */
  readonly origins: Uint32Array;
  /** The vertices that are left, in order. */
  readonly kept: readonly number[];
}

/** No collapse may leave a cell with a `shape` below this, in the plane and in space, unless it was worse before. */
const LEAST_SHAPE = { 2: 0.25, 3: 0.15 };

/**
 * Thins a mesh of triangles or tetrahedra to about twice its spacing, so that it still fills its cage. Vertices no two
 * of which are neighbours stay, and each of the others slides along an edge into whichever neighbour leaves the
 * best cells.
 */
export function collapseEdges(mesh: CellMesh, boundary: BoundaryRows): Collapsed {
  const { dimension, corners } = mesh;
  const slots = dimension + 1;
  const cells = mesh.cells.slice();
  const around = slotsAround(cells, boundary.length);
  const isGone = new Uint8Array(cells.length / slots);
  // The corners of the cage's edge or face in which each boundary vertex lies.
  const supports = boundary.map((row) => row?.corners.filter((_, i) => row.weights[i] > OFF_CAGE));
  const shape = shapeMeasure(mesh, cells);
  const windings = Int8Array.from(isGone, (_, cell) => Math.sign(shape(cell * slots, cells[cell * slots])));
  const cellOf = (slot: number): number => Math.floor(slot / slots);

  function holds(cell: number, vertex: number): boolean {
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) if (cells[slot] === vertex) return true;
    return false;
  }

  function neighboursOf(vertex: number): Set<number> {
    const neighbours = new Set<number>();
    for (const slot of around[vertex]) {
      for (let k = 0; k < slots; k++) neighbours.add(cells[cellOf(slot) * slots + k]);
    }
    neighbours.delete(vertex);
    return neighbours;
  }

  /** The worst cell left around `from` if it moved onto `to`. The search ends at the first that is below `floor`. */
  function worstAfter(from: number, to: number, floor: number): number {
    let worst = Infinity;
    for (const slot of around[from]) {
      if (to !== from && holds(cellOf(slot), to)) continue;
      worst = Math.min(worst, windings[cellOf(slot)] * shape(slot, to));
      if (worst < floor) break;
    }
    return worst;
  }

  /** A boundary vertex must stay within its own edge or face of the cage. */
  function maySlide(from: number, to: number): boolean {
    const own = supports[from];
    return !own || (supports[to]?.every((corner) => own.includes(corner)) ?? false);
  }

  function remove(from: number): void {
    around[from] = around[from].filter((slot) => !isGone[cellOf(slot)]);
    let best = Math.min(LEAST_SHAPE[dimension], worstAfter(from, from, 0));
    let to = from;
    for (const neighbour of neighboursOf(from)) {
      const worst = maySlide(from, neighbour) ? worstAfter(from, neighbour, best) : 0;
      if (worst > best && worst < Infinity) [best, to] = [worst, neighbour];
    }
    if (to === from) return;
    for (const slot of around[from]) {
      if (holds(cellOf(slot), to)) isGone[cellOf(slot)] = 1;
      else around[to].push(slot);
      cells[slot] = to;
    }
    around[from] = [];
  }

  // Corners choose first, then the cage's edges, its faces and the inside, so that each keeps its share of vertices.
  const freedom = (vertex: number): number => supports[vertex]?.length ?? slots;
  const isSpare = new Uint8Array(boundary.length);
  const order = [...boundary.keys()].sort((a, b) => freedom(a) - freedom(b));
  for (const vertex of order) {
    if (isSpare[vertex]) continue;
    for (const neighbour of neighboursOf(vertex)) if (neighbour >= corners) isSpare[neighbour] = 1;
  }
  for (const vertex of order) if (isSpare[vertex]) remove(vertex);
  return {
    cells: cells.filter((_, slot) => !isGone[cellOf(slot)]),
    origins: Uint32Array.from(isGone.keys()).filter((cell) => !isGone[cell]),
    kept: [...around.keys()].filter((vertex) => around[vertex].length > 0),
  };
}

/**
 * Measures a cell as it would be with `vertex` in one of its slots: its signed size over that of a regular cell whose
 * edges have the same mean square. So it is ±1 at best, and 0 when flat.
 */
function shapeMeasure({ dimension, vertices }: CellMesh, cells: Uint32Array): (slot: number, vertex: number) => number {
  const slots = dimension + 1;
  // The edges from the cell's first vertex. A triangle's are completed by the unit z axis.
  const e = Float64Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1);
  return (slot, vertex) => {
    const first = slot - (slot % slots);
    const origin = dimension * (slot === first ? vertex : cells[first]);
    let squares = 0;
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let k = 1; k < slots; k++) {
        const run =
          vertices[dimension * (first + k === slot ? vertex : cells[first + k]) + axis] - vertices[origin + axis];
        e[3 * (k - 1) + axis] = run;
        sum += run;
        squares += slots * run * run;
      }
      squares -= sum * sum;
    }
    const determinant =
      e[0] * (e[4] * e[8] - e[5] * e[7]) - e[1] * (e[3] * e[8] - e[5] * e[6]) + e[2] * (e[3] * e[7] - e[4] * e[6]);
    if (dimension === 2) return determinant / ((Math.sqrt(3) / 2) * (squares / 3));
    return (Math.SQRT2 * determinant) / ((squares / 6) * Math.sqrt(squares / 6));
  };
}
