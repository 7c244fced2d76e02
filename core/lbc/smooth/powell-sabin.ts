import { NO_TWIN } from '../mesh/cells.ts';
import { edgeLength, nextSlot, previousSlot } from '../mesh/triangle-mesh.ts';
import type { Problem } from '../problem.ts';

// The element of Powell and Sabin, "Piecewise quadratic approximations on triangles" (1977), cuts a triangle in six,
// from its incentre Z to each vertex and to a point R on each side, and joins six quadratics with continuous slope.
// Four ordinates by each vertex fix them all:
//
//            Z
//          / |         V  at the vertex
//        I   |         I  halfway to the incentre
//      /     |         F  halfway to R, forward along the side to the next vertex
//    V ─ F ─ R ─ ─     B  likewise, back toward the previous one
//
// Any point of the triangle is a convex blend of them.
export const [VERTEX, INWARD, FORWARD, BACK] = [0, 1, 2, 3];
export const PER_VERTEX = 4;
export const PER_CORNER = 3 * PER_VERTEX;

/** Where all the triangles of a mesh are cut, by slot. */
export interface Cuts {
  /** The barycentric coordinates of Z. */
  readonly incentres: Float64Array;
  /** How far along the slot's side R lies. */
  readonly crossings: Float64Array;
}

/**
 * The slope is continuous across a side only if R lies on the line between the incentres on either hand. That line
 * crosses between the places where the two incircles touch the side, nearer to that of the smaller.
 */
export function cutInSix({ vertices, cells, sizes, twins }: Problem): Cuts {
  const [sides, incentres, touches, radii, crossings] = Array.from({ length: 5 }, () => new Float64Array(cells.length));
  for (let slot = 0; slot < cells.length; slot++)
    sides[slot] = edgeLength(vertices, cells[nextSlot(slot)], cells[previousSlot(slot)]);
  for (let slot = 0; slot < cells.length; slot++) {
    const perimeter = sides[slot] + sides[nextSlot(slot)] + sides[previousSlot(slot)];
    incentres[slot] = sides[slot] / perimeter;
    touches[slot] = (perimeter / 2 - sides[nextSlot(slot)]) / sides[slot];
    radii[slot] = (2 * sizes[Math.floor(slot / 3)]) / perimeter;
  }
  for (let slot = 0; slot < cells.length; slot++) {
    const twin = twins[slot];
    crossings[slot] =
      twin === NO_TWIN
        ? 0.5
        : (radii[twin] * touches[slot] + radii[slot] * (1 - touches[twin])) / (radii[slot] + radii[twin]);
  }
  return { incentres, crossings };
}

/** The weights over one triangle. */
export interface Patch {
  /** The barycentric coordinates of Z. */
  readonly centre: readonly number[];
  /** How far R lies along the side that runs forward from each vertex. */
  readonly splits: readonly number[];
  /** The corners that have any weight in this triangle. */
  readonly corners: readonly number[];
  /** Those of each corner in turn, from `start` on. Many patches share one array. */
  readonly ordinates: Float64Array;
  readonly start: number;
}

/** Writes the weights that are not zero at the given barycentric coordinates, and returns their number. */
export function weighInPatch(patch: Patch, shares: Float64Array, corners: Uint32Array, weights: Float64Array): number {
  const { centre, ordinates } = patch;
  // The point lies between Z and the side that faces vertex c, in the half that is nearer to a than to b.
  let c = shares[0] * centre[1] < shares[1] * centre[0] ? 0 : 1;
  if (shares[2] * centre[c] < shares[c] * centre[2]) c = 2;
  const from = nextSlot(c);
  const to = previousSlot(c);
  const z = shares[c] / centre[c];
  const isFirstHalf = shares[to] - z * centre[to] <= patch.splits[from] * (1 - z);
  const a = isFirstHalf ? from : to;
  const b = isFirstHalf ? to : from;
  const split = isFirstHalf ? patch.splits[from] : 1 - patch.splits[from];
  const r = (shares[b] - z * centre[b]) / split;
  const v = 1 - r - z;

  const ofVertex = v * v;
  const ofSideA = r * (2 * v + r * (1 - split));
  const ofSideB = r * r * split;
  const ofInwardA = z * (2 * v + 2 * r * (1 - split) + z * centre[a]);
  const ofInwardB = z * (2 * r * split + z * centre[b]);
  const ofInwardC = z * z * centre[c];
  const sideA = PER_VERTEX * a + (isFirstHalf ? FORWARD : BACK);
  const sideB = PER_VERTEX * b + (isFirstHalf ? BACK : FORWARD);
  let count = 0;
  for (let i = 0, at = patch.start; i < patch.corners.length; i++, at += PER_CORNER) {
    const weight =
      ofVertex * ordinates[at + PER_VERTEX * a + VERTEX] +
      ofSideA * ordinates[at + sideA] +
      ofSideB * ordinates[at + sideB] +
      ofInwardA * ordinates[at + PER_VERTEX * a + INWARD] +
      ofInwardB * ordinates[at + PER_VERTEX * b + INWARD] +
      ofInwardC * ordinates[at + PER_VERTEX * c + INWARD];
    if (weight === 0) continue;
    corners[count] = patch.corners[i];
    weights[count++] = weight;
  }
  return count;
}
