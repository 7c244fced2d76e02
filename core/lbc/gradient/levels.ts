import { cellCentres, findTwins, measureCells, NO_TWIN, type CellMesh } from '../mesh/cells.ts';
import { collapseEdges } from '../mesh/collapse.ts';
import type { Problem } from '../problem.ts';

/** The same problem on a coarser mesh of the same cage. */
export interface CoarseLevel {
  readonly problem: Problem;
  /** For each cell of the finer mesh, the coarse cell that holds its centre. */
  readonly parents: Uint32Array;
}

/** A walk starts a cell or two from its goal. In a mesh that is not Delaunay it could go round for ever. */
const LONGEST_WALK = 32;

/** Renumbers the cells breadth first, so that those which share a facet are in the cache together. */
export function inSweepOrder(problem: Problem): Problem {
  const { dimension, vertices, corners, boundary, twins, sizes } = problem;
  const slots = dimension + 1;
  const places = new Int32Array(sizes.length).fill(-1);
  const order: number[] = [];
  const reach = (cell: number): void => {
    if (places[cell] < 0) places[cell] = order.push(cell) - 1;
  };
  for (let next = 0, seed = 0; next < sizes.length; next++) {
    while (next === order.length) reach(seed++);
    for (let slot = order[next] * slots; slot < (order[next] + 1) * slots; slot++) {
      if (twins[slot] !== NO_TWIN) reach(Math.floor(twins[slot] / slots));
    }
  }

  function reorder<Values extends Uint32Array | Float32Array>(values: Values): Values {
    const each = values.length / order.length;
    const moved = values.slice() as Values;
    order.forEach((cell, place) => moved.set(values.subarray(cell * each, (cell + 1) * each), place * each));
    return moved;
  }
  return problemOn({ dimension, vertices, cells: reorder(problem.cells), corners }, boundary, reorder(problem.phi));
}

/** A mesh of about twice the spacing, on some of the same vertices. */
export function coarsen(fine: Problem): CoarseLevel {
  const { dimension, corners } = fine;
  const { cells, origins, kept } = collapseEdges(fine, fine.boundary);
  const numbers = new Uint32Array(fine.boundary.length);
  const vertices = new Float64Array(dimension * kept.length);
  kept.forEach((vertex, number) => {
    numbers[vertex] = number;
    for (let axis = 0; axis < dimension; axis++)
      vertices[dimension * number + axis] = fine.vertices[dimension * vertex + axis];
  });
  const problem = problemOn(
    { dimension, vertices, cells: cells.map((vertex) => numbers[vertex]), corners },
    kept.map((vertex) => fine.boundary[vertex]),
    new Float32Array(origins.length * corners),
  );
  const parents = findParents(fine, problem, origins);
  averagePhi(fine, problem, parents, origins);
  return { problem, parents };
}

/** Spreads out from the fine cells that survive, each walk starting at the parent of a neighbour. */
function findParents(fine: Problem, coarse: Problem, origins: Uint32Array): Uint32Array {
  const slots = fine.dimension + 1;
  const centres = cellCentres(fine);
  const parents = new Uint32Array(fine.sizes.length);
  const isQueued = new Uint8Array(fine.sizes.length);
  const queue = [...origins];
  origins.forEach((cell, survivor) => {
    parents[cell] = survivor;
    isQueued[cell] = 1;
  });
  for (const cell of queue) {
    parents[cell] = walk(coarse, parents[cell], centres, cell);
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) {
      const neighbour = Math.floor(fine.twins[slot] / slots);
      if (fine.twins[slot] === NO_TWIN || isQueued[neighbour]) continue;
      parents[neighbour] = parents[cell];
      isQueued[neighbour] = 1;
      queue.push(neighbour);
    }
  }
  return parents;
}

/** The barycentric coordinate that belongs to a slot, at one of the points. It is negative beyond the slot's facet. */
export function shareOf(
  { dimension, vertices, cells, hats }: Problem,
  slot: number,
  points: Float64Array,
  point: number,
): number {
  let share = 1;
  for (let axis = 0; axis < dimension; axis++) {
    share +=
      hats[dimension * slot + axis] * (points[dimension * point + axis] - vertices[dimension * cells[slot] + axis]);
  }
  return share;
}

/** Steps toward a point through the facet that it lies farthest beyond, until there is none. */
function walk(problem: Problem, start: number, points: Float64Array, point: number): number {
  const slots = problem.dimension + 1;
  let cell = start;
  for (let step = 0; step < LONGEST_WALK; step++) {
    let exit = NO_TWIN;
    let least = 0;
    for (let slot = cell * slots; slot < (cell + 1) * slots; slot++) {
      const share = shareOf(problem, slot, points, point);
      if (share >= least || problem.twins[slot] === NO_TWIN) continue;
      exit = problem.twins[slot];
      least = share;
    }
    if (exit === NO_TWIN) break;
    cell = Math.floor(exit / slots);
  }
  return cell;
}

/** Gives each coarse cell the mean φ of the fine cells in it. One too thin to hold any keeps the φ that it had. */
function averagePhi(fine: Problem, { corners, phi }: Problem, parents: Uint32Array, origins: Uint32Array): void {
  const held = new Float64Array(origins.length);
  for (let cell = 0; cell < parents.length; cell++) held[parents[cell]] += fine.sizes[cell];
  for (let cell = 0; cell < parents.length; cell++) {
    const part = fine.sizes[cell] / held[parents[cell]];
    for (let i = 0; i < corners; i++) phi[parents[cell] * corners + i] += part * fine.phi[cell * corners + i];
  }
  origins.forEach((cell, survivor) => {
    if (held[survivor] === 0) phi.set(fine.phi.subarray(cell * corners, (cell + 1) * corners), survivor * corners);
  });
}

function problemOn(mesh: CellMesh, boundary: Problem['boundary'], phi: Float32Array): Problem {
  const { dimension, vertices, cells, corners } = mesh;
  const { sizes, hats } = measureCells(mesh);
  const twins = findTwins(cells, dimension + 1, boundary.length);
  return { dimension, vertices, cells, corners, sizes, hats, twins, boundary, phi };
}
