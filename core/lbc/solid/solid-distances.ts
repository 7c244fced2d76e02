import { cellCentres, slotsAround, type CellMesh } from '../mesh/cells.ts';

/** The steps that a path may take. Those from vertex v are numbered from `starts[v]` up to `starts[v + 1]`. */
interface Steps {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly lengths: Float64Array;
}

/** A path that is shorter by less than this part differs only by rounding, and is not worth following up. */
const SAME_LENGTH = 1e-12;

/**
 * A row for each tetrahedron: about how far its centre is from each corner, inside the mesh, or infinity where there
 * is no way. A path may step straight to any vertex within two edges, which takes most of the zigzag out of it and
 * cuts a bend by less than a cell.
 */
export function solidDistances(mesh: CellMesh): Float32Array {
  const { vertices, cells, corners } = mesh;
  const steps = listSteps(mesh);
  const centres = cellCentres(mesh);
  const toCentre = Float64Array.from(cells, (vertex, slot) => gapBetween(vertices, vertex, centres, slot >> 2));
  const distances = new Float32Array((cells.length / 4) * corners).fill(Infinity);
  for (let corner = 0; corner < corners; corner++) {
    const reached = shortestPaths(steps, corner);
    for (let slot = 0; slot < cells.length; slot++) {
      const at = (slot >> 2) * corners + corner;
      distances[at] = Math.min(distances[at], reached[cells[slot]] + toCentre[slot]);
    }
  }
  return distances;
}

function listSteps({ vertices, cells }: CellMesh): Steps {
  const count = vertices.length / 3;
  const rings = slotsAround(cells, count).map((slots) => {
    const ring = new Set<number>();
    for (const slot of slots) for (let k = 0; k < 4; k++) ring.add(cells[slot - (slot % 4) + k]);
    return [...ring];
  });
  const starts = new Uint32Array(count + 1);
  const lastReachedFrom = new Int32Array(count).fill(-1);
  const ends: number[] = [];
  const lengths: number[] = [];
  rings.forEach((ring, from) => {
    for (const neighbour of ring) {
      for (const to of rings[neighbour]) {
        if (lastReachedFrom[to] === from) continue;
        lastReachedFrom[to] = from;
        ends.push(to);
        lengths.push(gapBetween(vertices, from, vertices, to));
      }
    }
    starts[from + 1] = ends.length;
  });
  return { starts, ends: new Uint32Array(ends), lengths: new Float64Array(lengths) };
}

/** The distance to each vertex, by Bellman and Ford's method with a queue of the vertices that have come nearer. */
function shortestPaths({ starts, ends, lengths }: Steps, source: number): Float64Array {
  const reached = new Float64Array(starts.length - 1).fill(Infinity);
  const isWaiting = new Uint8Array(reached.length);
  const queue = [source];
  reached[source] = 0;
  for (const from of queue) {
    isWaiting[from] = 0;
    for (let step = starts[from]; step < starts[from + 1]; step++) {
      const to = ends[step];
      const distance = reached[from] + lengths[step];
      if (distance >= reached[to] * (1 - SAME_LENGTH)) continue;
      reached[to] = distance;
      if (!isWaiting[to]) queue.push(to);
      isWaiting[to] = 1;
    }
  }
  return reached;
}

function gapBetween(starts: Float64Array, from: number, ends: Float64Array, to: number): number {
  let square = 0;
  for (let axis = 0; axis < 3; axis++) square += (ends[3 * to + axis] - starts[3 * from + axis]) ** 2;
  return Math.sqrt(square);
}
