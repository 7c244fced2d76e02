import { refine } from 'earcut';
import { Locator, OUTSIDE } from './locator.ts';
import { distanceTo, doubleArea, nextSlot, previousSlot } from './triangle-mesh.ts';

/** Cuts triangles in two for as long as `vertexOn` finds a vertex in the middle of one of their sides. */
export function splitSides(triangles: number[], vertexOn: (from: number, to: number) => number | undefined): void {
  for (let first = 0; first < triangles.length; first += 3) {
    for (let k = 0; k < 3; k++) {
      const end = first + ((k + 1) % 3);
      const middle = vertexOn(triangles[first + k], triangles[end]);
      if (middle === undefined) continue;
      triangles.push(middle, triangles[end], triangles[first + ((k + 2) % 3)]);
      triangles[end] = middle;
      k--;
    }
  }
}

/** Makes a vertex of each x,y pair that lies in a triangle. No edge is flipped, so slivers result. */
export function insertPoints(triangles: number[], vertices: number[], points: readonly number[]): void {
  const locator = new Locator(vertices, triangles, 1e-14);
  const held = Array.from({ length: triangles.length / 3 }, (): number[] => []);
  for (let at = 0; at < points.length; at += 2) {
    const triangle = locator.find(points[at], points[at + 1]);
    if (triangle !== OUTSIDE) held[triangle].push(vertices.push(points[at], points[at + 1]) / 2 - 1);
  }
  for (let triangle = 0; triangle < held.length; triangle++)
    cutInThree(triangles, vertices, 3 * triangle, held[triangle]);
}

/** Cuts a triangle at the most central of the vertices inside it, and each part likewise. */
function cutInThree(triangles: number[], vertices: readonly number[], first: number, inside: readonly number[]): void {
  if (inside.length === 0) return;
  const a = triangles[first];
  const b = triangles[first + 1];
  const c = triangles[first + 2];
  let middle = inside[0];
  for (let i = 0, deepest = -Infinity; i < inside.length; i++) {
    const depth = Math.min(
      doubleArea(vertices, a, b, inside[i]),
      doubleArea(vertices, b, c, inside[i]),
      doubleArea(vertices, c, a, inside[i]),
    );
    if (depth <= deepest) continue;
    deepest = depth;
    middle = inside[i];
  }
  const byAB: number[] = [];
  const byBC: number[] = [];
  const byCA: number[] = [];
  for (let i = 0; i < inside.length; i++) {
    const vertex = inside[i];
    if (vertex === middle) continue;
    if (doubleArea(vertices, middle, a, vertex) > 0)
      (doubleArea(vertices, middle, b, vertex) > 0 ? byBC : byAB).push(vertex);
    else (doubleArea(vertices, middle, c, vertex) > 0 ? byCA : byBC).push(vertex);
  }
  triangles[first + 2] = middle;
  const added = triangles.push(b, c, middle, c, a, middle) - 6;
  cutInThree(triangles, vertices, first, byAB);
  cutInThree(triangles, vertices, added, byBC);
  cutInThree(triangles, vertices, added + 3, byCA);
}

/** Flips inner edges until the triangulation is Delaunay. That one depends on the vertices alone. */
export function makeDelaunay(triangles: number[], vertices: ArrayLike<number>): void {
  // earcut reads the winding from the first triangle, where a sliver could mislead it: the largest goes there.
  let largest = 0;
  let largestArea = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const area = doubleArea(vertices, triangles[first], triangles[first + 1], triangles[first + 2]);
    if (area > largestArea) [largest, largestArea] = [first, area];
  }
  for (let k = 0; k < 3; k++) [triangles[k], triangles[largest + k]] = [triangles[largest + k], triangles[k]];
  refine(triangles, vertices);
}

/**
 * Evens out the triangles by moving each vertex from `firstInner` on toward the middle of its Voronoi cell. A neighbour
 * pulls by its share of that cell, which is nothing across an edge about to flip: the flip then makes no difference.
 */
export function relax(triangles: readonly number[], vertices: number[], firstInner: number): void {
  const count = vertices.length / 2;
  const pulls = new Float64Array(2 * count);
  const shares = new Float64Array(count);
  const room = new Float64Array(count).fill(Infinity);
  for (let slot = 0; slot < triangles.length; slot++) {
    const apex = triangles[slot];
    const from = triangles[nextSlot(slot)];
    const to = triangles[previousSlot(slot)];
    const dx = vertices[2 * to] - vertices[2 * from];
    const dy = vertices[2 * to + 1] - vertices[2 * from + 1];
    const square = dx * dx + dy * dy;
    const area = doubleArea(vertices, apex, from, to);
    const cotangent =
      ((vertices[2 * from] - vertices[2 * apex]) * (vertices[2 * to] - vertices[2 * apex]) +
        (vertices[2 * from + 1] - vertices[2 * apex + 1]) * (vertices[2 * to + 1] - vertices[2 * apex + 1])) /
      area;
    const share = cotangent * square;
    const height = area / Math.sqrt(square);
    pulls[2 * from] += share * dx;
    pulls[2 * from + 1] += share * dy;
    pulls[2 * to] -= share * dx;
    pulls[2 * to + 1] -= share * dy;
    shares[from] += share;
    shares[to] += share;
    room[apex] = Math.min(room[apex], height);
    room[from] = Math.min(room[from], height);
    room[to] = Math.min(room[to], height);
  }
  for (let vertex = firstInner; vertex < count; vertex++) {
    // A triangle cannot turn over while its vertices each move less than half its least height.
    const part = Math.min(0.5 / shares[vertex], room[vertex] / (3 * distanceTo(pulls, vertex, 0, 0)));
    vertices[2 * vertex] += part * pulls[2 * vertex];
    vertices[2 * vertex + 1] += part * pulls[2 * vertex + 1];
  }
}
