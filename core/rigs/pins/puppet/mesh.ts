import { cageEdges, type Cage } from '../../../cage/cage.ts';
import { controlLength, pointAt, stepsWithin } from '../../../geometry/cubic.ts';
import type { Point } from '../../../geometry/point.ts';
import { findTwins } from '../../../lbc/mesh/cells.ts';
import { framePolygon } from '../../../lbc/mesh/mesh-outlines.ts';
import { makeDelaunay, relax } from '../../../lbc/mesh/retriangulate.ts';
import { doubleArea } from '../../../lbc/mesh/triangle-mesh.ts';

/** The triangles on which a pose's strain is measured. They are far coarser than those of the weights' own solve. */
export interface StrainMesh {
  /** x,y pairs in the art's units. */
  readonly vertices: Float64Array;
  readonly triangles: Uint32Array;
  /** For each slot of `triangles`, the triangle across the side that faces it, or -1 at the cage. */
  readonly neighbours: Int32Array;
}

/** The cage's area holds this many of the largest triangles. */
const LARGEST_IN_AREA = 330;
/** With fewer, an edge's two handles could move without the mesh's noticing. */
const FEWEST_STEPS = 3;
/** Of a triangle's side: how far a curved edge may stray from the mesh. */
const SAG = 0.02;
/** Each round leaves triangles of a third of the area, so this many are enough for any start. */
const MOST_ROUNDS = 8;

export function meshCage(cage: Cage): StrainMesh {
  const outlinesBy = (steps: (edge: number) => number): Point[][] => {
    const outlines = cage.map((): Point[] => []);
    edges.forEach(({ outline, curve }, edge) => {
      for (let i = 0, count = steps(edge); i < count; i++) outlines[outline].push(pointAt(curve, i / count));
    });
    return outlines;
  };
  const edges = cageEdges(cage);
  const side = Math.sqrt((2 * areaOf(outlinesBy((edge) => (edges[edge].straight ? 1 : 16)))) / LARGEST_IN_AREA);
  // A hair-thin cage has next to no area, and must not be cut by that measure alone.
  const step = Math.max(side, edges.reduce((sum, { curve }) => sum + controlLength(curve), 0) / LARGEST_IN_AREA);
  const { frame, polygon } = framePolygon(
    outlinesBy((edge) => {
      const { curve, straight } = edges[edge];
      return Math.max(
        FEWEST_STEPS,
        Math.round(controlLength(curve) / step),
        straight ? 0 : stepsWithin(curve, SAG * side),
      );
    }),
  );

  const [vertices, triangles] = [[...polygon.vertices], [...polygon.triangles]];
  for (let round = 0; round < MOST_ROUNDS && splitLarge(vertices, triangles, (step / frame.radius) ** 2); round++) {
    makeDelaunay(triangles, vertices);
    relax(triangles, vertices, polygon.corners);
    makeDelaunay(triangles, vertices);
  }
  return {
    vertices: Float64Array.from(vertices, (value, i) => frame.centre[i % 2] + value * frame.radius),
    triangles: Uint32Array.from(triangles),
    neighbours: findTwins(triangles, 3, vertices.length / 2).map((twin) => (twin < 0 ? -1 : Math.floor(twin / 3))),
  };
}

function areaOf(outlines: readonly (readonly Point[])[]): number {
  const { frame, polygon } = framePolygon(outlines);
  const { vertices, triangles } = polygon;
  let twice = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    twice += doubleArea(vertices, triangles[at], triangles[at + 1], triangles[at + 2]);
  }
  return (twice / 2) * frame.radius ** 2;
}

/** Puts a vertex in the middle of each triangle that is too large, and tells whether there was one. */
function splitLarge(vertices: number[], triangles: number[], mostDoubleArea: number): boolean {
  const before = triangles.length;
  for (let at = 0; at < before; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3);
    if (doubleArea(vertices, a, b, c) <= 1.5 * mostDoubleArea) continue;
    const middle = vertices.length / 2;
    for (const axis of [0, 1])
      vertices.push((vertices[2 * a + axis] + vertices[2 * b + axis] + vertices[2 * c + axis]) / 3);
    triangles[at + 2] = middle;
    triangles.push(b, c, middle, c, a, middle);
  }
  return triangles.length > before;
}

/** The triangles that can be reached from `seeds` through ones that pass a test, nearest first. */
export function flood(
  neighbours: Int32Array,
  seeds: readonly number[],
  passes: (triangle: number, from: number) => boolean = () => true,
): number[] {
  const reached = new Set(seeds);
  for (const triangle of reached) {
    for (let slot = 3 * triangle; slot < 3 * triangle + 3; slot++) {
      const next = neighbours[slot];
      if (next >= 0 && !reached.has(next) && passes(next, triangle)) reached.add(next);
    }
  }
  return [...reached];
}
