import type { Point } from '../geometry/point.ts';
import { findTwins, NO_TWIN } from '../lbc/mesh/cells.ts';
import { nextSlot, previousSlot, type TriangleMesh } from '../lbc/mesh/triangle-mesh.ts';
import { remembered } from '../remembered.ts';

/** A place on an edge of a mesh, `share` of the way between two vertices. It stays there however the mesh is posed. */
export interface MeshPlace {
  readonly from: number;
  readonly to: number;
  readonly share: number;
}

export type Loop = readonly MeshPlace[];

/** Gives the closed outlines of the area where values, one for each vertex, reach a level. */
export type ContourTracer = (values: ArrayLike<number>, level: number) => Loop[];

export const contourTracer = remembered(createTracer);

/**
 * Marching triangles. All triangles wind alike, so every piece of outline is directed: it runs from where a triangle's
 * border leaves the area to where it enters again, or along the mesh's own border, and the pieces chain into loops.
 */
function createTracer({ vertices, triangles }: TriangleMesh): ContourTracer {
  const count = vertices.length / 2;
  const border: [from: number, to: number][] = [];
  findTwins(triangles, 3, count).forEach((twin, slot) => {
    if (twin === NO_TWIN) border.push([triangles[nextSlot(slot)], triangles[previousSlot(slot)]]);
  });

  const inside = new Uint8Array(count);

  return (values, level) => {
    // A place is named by its vertex inside the area and its vertex outside; a vertex itself, by that vertex twice.
    const place = (within: number, beyond: number): number => within * count + beyond;
    for (let vertex = 0; vertex < count; vertex++) inside[vertex] = values[vertex] >= level ? 1 : 0;
    const following = new Map<number, number>();
    for (let first = 0; first < triangles.length; first += 3) {
      const reached = inside[triangles[first]] + inside[triangles[first + 1]] + inside[triangles[first + 2]];
      if (reached === 0 || reached === 3) continue;
      let leaving = -1;
      let entering = -1;
      for (let side = first; side < first + 3; side++) {
        const from = triangles[side];
        const to = triangles[nextSlot(side)];
        if (inside[from] === inside[to]) continue;
        if (inside[from]) leaving = place(from, to);
        else entering = place(to, from);
      }
      following.set(leaving, entering);
    }
    for (const [from, to] of border) {
      if (inside[from]) following.set(place(from, from), inside[to] ? place(to, to) : place(from, to));
      else if (inside[to]) following.set(place(to, from), place(to, to));
    }

    const loops: Loop[] = [];
    for (const start of following.keys()) {
      const loop: MeshPlace[] = [];
      for (let at = start; following.has(at);) {
        const [from, to] = [Math.floor(at / count), at % count];
        loop.push({ from, to, share: from === to ? 0 : (level - values[from]) / (values[to] - values[from]) });
        const next = following.get(at)!;
        following.delete(at);
        at = next;
      }
      loops.push(loop);
    }
    return loops;
  };
}

/** Where a loop lies when the mesh's vertices stand at `positions`, which are x,y pairs. */
export function placeLoop(loop: Loop, positions: ArrayLike<number>): Point[] {
  return loop.map(({ from, to, share }) => ({
    x: positions[2 * from] + share * (positions[2 * to] - positions[2 * from]),
    y: positions[2 * from + 1] + share * (positions[2 * to + 1] - positions[2 * from + 1]),
  }));
}
