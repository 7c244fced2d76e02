import { signedArea } from '../geometry/polygon.ts';
import type { TriangleMesh } from '../lbc/mesh/triangle-mesh.ts';
import { remembered } from '../remembered.ts';
import { contourTracer, placeLoop, type Loop } from './contours.ts';

/** Area counts as turned over only beyond this share of what it was at rest: rounding flips what is crushed flat. */
const LEAST_FLIP = 0.01;
/** Almost any pose turns over a speck at the cage's concave corners. A fold is at least this share of the cage. */
const LEAST_SHARE = 0.002;

/**
 * The outlines of the parts of a mesh that a pose has turned over. A pose that mirrors the whole cage folds nothing,
 * so they are the parts that face against the greater share of the posed area.
 */
export function foldLoops(mesh: TriangleMesh, posed: ArrayLike<number>): Loop[] {
  const { area: restArea, around: restAround, flip } = restOf(mesh);
  const against = restArea * areasAround(mesh.triangles, posed, flip) < 0 ? 1 : -1;
  let folded = false;
  for (let vertex = 0; vertex < flip.length; vertex++) {
    flip[vertex] *= against / restAround[vertex];
    folded ||= flip[vertex] >= LEAST_FLIP;
  }
  if (!folded) return [];
  const isLarge = (loop: Loop): boolean =>
    Math.abs(2 * signedArea(placeLoop(loop, mesh.vertices))) >= LEAST_SHARE * Math.abs(restArea);
  return contourTracer(mesh)(flip, LEAST_FLIP).filter(isLarge);
}

/** `flip` is room for one frame's work. */
const restOf = remembered(({ vertices, triangles }: TriangleMesh) => {
  const around = new Float32Array(vertices.length / 2);
  return { area: areasAround(triangles, vertices, around), around, flip: new Float32Array(around.length) };
});

/** Writes twice the signed area of the triangles around each vertex, and returns twice that of the mesh. */
function areasAround(triangles: Uint32Array, places: ArrayLike<number>, around: Float32Array): number {
  around.fill(0);
  let total = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const a = triangles[first];
    const b = triangles[first + 1];
    const c = triangles[first + 2];
    const x = places[2 * a];
    const y = places[2 * a + 1];
    const area = (places[2 * b] - x) * (places[2 * c + 1] - y) - (places[2 * b + 1] - y) * (places[2 * c] - x);
    total += area;
    around[a] += area;
    around[b] += area;
    around[c] += area;
  }
  return total;
}
