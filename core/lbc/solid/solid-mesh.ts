import { WarpError } from '../../errors.ts';
import { cornerInside, OFF_CAGE, offCage, type BoundaryRows, type WeightRow } from '../mesh/boundary.ts';
import { findTwins, NO_TWIN, type CellMesh } from '../mesh/cells.ts';
import { admitMesh, checkUnfolded } from '../mesh/check-mesh.ts';
import { poseProblem, type Problem } from '../problem.ts';
import { solidDistances } from './solid-distances.ts';

/** A polyhedron cut into tetrahedra. The first `corners` vertices are the cage's. */
export interface TetrahedralMesh {
  /** x,y,z triples. */
  readonly vertices: Float64Array;
  /** Four vertex numbers each. */
  readonly tetrahedra: Uint32Array;
  readonly corners: number;
  /** The cage's surface as triangles of three corner numbers each. The weights are linear on every one. */
  readonly faces: Uint32Array;
}

type Vector = readonly number[];

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Throws if the mesh does not fill its cage. */
export function poseSolidProblem(given: TetrahedralMesh): Problem {
  const { mesh, hats } = admitMesh({
    dimension: 3,
    vertices: given?.vertices,
    cells: given?.tetrahedra,
    corners: given?.corners,
  });
  const { faces } = given;
  const isCorner = (vertex: number): boolean => Number.isInteger(vertex) && vertex >= 0 && vertex < mesh.corners;
  if (!(faces?.length > 0) || faces.length % 3 !== 0 || !faces.every(isCorner)) {
    throw new WarpError(
      `The mesh's faces must be a flat array with 3 corner numbers for each, from 0 to ${mesh.corners - 1}.`,
    );
  }
  const twins = findTwins(mesh.cells, 4, mesh.vertices.length / 3);
  checkUnfolded(mesh, hats, twins);
  return poseProblem(mesh, twins, surfaceRows(mesh, twins, faces), solidDistances(mesh));
}

function surfaceRows({ vertices, cells, corners }: CellMesh, twins: Int32Array, faces: Uint32Array): BoundaryRows {
  const points = Array.from({ length: vertices.length / 3 }, (_, i) => [...vertices.subarray(3 * i, 3 * i + 3)]);
  const triangles = Array.from({ length: faces.length / 3 }, (_, i) => [...faces.subarray(3 * i, 3 * i + 3)]);
  const isOnSurface = new Uint8Array(points.length);
  twins.forEach((twin, slot) => {
    if (twin !== NO_TWIN) return;
    for (let k = 1; k < 4; k++) isOnSurface[cells[slot - (slot % 4) + ((slot + k) % 4)]] = 1;
  });
  return points.map((point, vertex) => {
    if (vertex < corners) {
      if (isOnSurface[vertex]) return { corners: [vertex], weights: [1] };
      throw cornerInside(vertex);
    }
    if (!isOnSurface[vertex]) return undefined;
    let nearest: { row: WeightRow; gap: number } | undefined;
    for (const face of triangles) {
      const { weights, gap } = placeOnTriangle(
        point,
        face.map((corner) => points[corner]),
      );
      if (gap < (nearest?.gap ?? OFF_CAGE)) nearest = { row: { corners: face, weights }, gap };
    }
    if (!nearest) throw offCage(vertex);
    return nearest.row;
  });
}

/** The barycentric coordinates of a point's shadow on a triangle, and how far it lies off the plane or past a side. */
function placeOnTriangle(point: Vector, triangle: readonly Vector[]): { weights: number[]; gap: number } {
  const normal = cross(minus(triangle[1], triangle[0]), minus(triangle[2], triangle[0]));
  const doubleArea = Math.hypot(...normal);
  let gap = Math.abs(dot(normal, minus(point, triangle[0]))) / doubleArea;
  const weights = triangle.map((_, k) => {
    const side = minus(triangle[(k + 2) % 3], triangle[(k + 1) % 3]);
    const part = dot(normal, cross(side, minus(point, triangle[(k + 1) % 3]))) / doubleArea;
    gap = Math.max(gap, -part / Math.hypot(...side));
    return part / doubleArea;
  });
  return { weights, gap };
}
