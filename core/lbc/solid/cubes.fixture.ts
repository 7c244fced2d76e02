import type { TetrahedralMesh } from './solid-mesh.ts';

// Polyhedral cages made of unit cubes, for the tests and benchmarks of local weights in space.

type Place = readonly number[];

export const CUBE: Place[] = [[0, 0, 0]];
// prettier-ignore
export const ELBOW: Place[] = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];

// prettier-ignore
const AXIS_ORDERS = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
const stepped = (point: Place, axis: number): Place => point.map((value, k) => value + Number(k === axis));

/** The six tetrahedra of a unit cube, one for each way along its edges from its least corner to its greatest. */
const cutCube = (origin: Place): Place[][] =>
  AXIS_ORDERS.map((axes) => axes.reduce((path, axis) => [...path, stepped(path.at(-1)!, axis)], [origin]));

/**
 * Unit cubes as a cage, filled with `parts` smaller cubes along each edge. Their diagonals agree with the cage's.
 * `jitter` moves the vertices inside each unit cube by up to that part of a small one, so that no two cells are alike.
 */
export function meshCubes(
  origins: readonly Place[],
  parts: number,
  jitter: number = 0,
): { points: Place[]; mesh: TetrahedralMesh } {
  const places: Place[] = [];
  const numbers = new Map<string, number>();
  function numberOf(place: Place): number {
    const key = `${place}`;
    if (!numbers.has(key)) numbers.set(key, places.push(place) - 1);
    return numbers.get(key)!;
  }
  const facets = origins
    .flatMap(cutCube)
    .flatMap((cell) => cell.map((apex) => cell.filter((place) => place !== apex).map(numberOf)));
  const faces = facets.filter((facet) => facets.filter((other) => `${other}` === `${facet}`).length === 1);
  const corners = places.length;
  const small = origins.flatMap((origin) =>
    Array.from({ length: parts ** 3 }, (_, i) =>
      origin.map((value, axis) => parts * value + (Math.floor(i / parts ** axis) % parts)),
    ),
  );
  const tetrahedra = small
    .flatMap(cutCube)
    .flatMap((cell) => cell.map((place) => numberOf(place.map((value) => value / parts))));
  const points = places.map((place, i) =>
    place.some(Number.isInteger)
      ? place
      : place.map((value, axis) => value + (jitter / parts) * Math.sin((3 * i + axis) ** 2)),
  );
  const mesh = {
    vertices: Float64Array.from(points.flat()),
    tetrahedra: Uint32Array.from(tetrahedra),
    corners,
    faces: Uint32Array.from(faces.flat()),
  };
  return { points, mesh };
}
