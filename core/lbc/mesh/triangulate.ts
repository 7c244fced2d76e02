import earcut from 'earcut';
import { WarpError } from '../../errors.ts';
import { unpackPoints } from '../../geometry/point.ts';
import { polygonContains, signedArea } from '../../geometry/polygon.ts';
import { findTwins } from './cells.ts';
import { makeDelaunay, splitSides } from './retriangulate.ts';
import { doubleArea, edgeLength, nextSlot, previousSlot, type TriangleMesh } from './triangle-mesh.ts';

/** A cage cut into triangles between its corners alone. */
export interface Polygon extends TriangleMesh {
  readonly twins: Int32Array;
  /** The corner at the far end of the edge that leaves each corner, going the way the triangles wind. */
  readonly following: Uint32Array;
}

/** One connected part of a cage: its outer outline, then its holes. */
type PolygonWithHoles = readonly (readonly number[])[];

/**
 * Corners are put on a grid to choose the triangles. On the first, every area is computed exactly, so corners that are
 * all but in line cannot mislead earcut. The second is for a cage with gaps that the first would close.
 */
const GRIDS = [2 ** 25, 2 ** 42];

/** `outlines` lists the corners of each outline in order, in either winding. The vertices are in the unit frame. */
export function triangulate(vertices: Float64Array, outlines: readonly (readonly number[])[]): Polygon {
  const corners = vertices.length / 2;
  const { polygons, following } = nest(vertices, outlines);
  for (const grid of GRIDS) {
    const snapped = vertices.map((value) => Math.round(value * grid));
    const triangles = polygons.flatMap((polygon) => cutEars(snapped, polygon));
    // earcut leaves out corners that lie in line with their neighbours.
    splitSides(triangles, (from, to) => (following[from] === to ? undefined : cornerOnSide(snapped, from, to)));
    if (!fillsOutlines(snapped, triangles, following)) continue;
    makeDelaunay(triangles, snapped);
    if (!fillsOutlines(vertices, triangles, following)) continue;
    return {
      vertices,
      triangles: Uint32Array.from(triangles),
      corners,
      twins: findTwins(triangles, 3, corners),
      following,
    };
  }
  throw new WarpError('The cage is flat, or it crosses or touches itself. Move its points apart.');
}

/** An outline inside an odd number of others is a hole in the nearest of them. */
function nest(
  vertices: Float64Array,
  outlines: readonly (readonly number[])[],
): { polygons: PolygonWithHoles[]; following: Uint32Array } {
  const points = unpackPoints(vertices);
  const shapes = outlines.map((outline) => outline.map((corner) => points[corner]));
  const around = shapes.map((shape) => shapes.filter((other) => other !== shape && polygonContains(other, shape[0])));
  const following = new Uint32Array(points.length);
  const polygons: PolygonWithHoles[] = [];
  outlines.forEach((outline, i) => {
    const isHole = around[i].length % 2 === 1;
    const step = signedArea(shapes[i]) > 0 === isHole ? outline.length - 1 : 1;
    outline.forEach((corner, k) => (following[corner] = outline[(k + step) % outline.length]));
    if (isHole) return;
    const holes = outlines.filter((_, j) => around[j].length === around[i].length + 1 && around[j].includes(shapes[i]));
    polygons.push([outline, ...holes]);
  });
  return { polygons, following };
}

function cutEars(vertices: Float64Array, polygon: PolygonWithHoles): number[] {
  const corners = polygon.flat();
  let count = 0;
  const holeStarts = polygon.slice(0, -1).map((outline) => (count += outline.length));
  const coordinates = corners.flatMap((corner) => [vertices[2 * corner], vertices[2 * corner + 1]]);
  return earcut(coordinates, holeStarts).map((i) => corners[i]);
}

function cornerOnSide(vertices: Float64Array, from: number, to: number): number | undefined {
  const length = edgeLength(vertices, from, to);
  for (let corner = 0; corner < vertices.length / 2; corner++) {
    if (doubleArea(vertices, from, to, corner) !== 0) continue;
    if (edgeLength(vertices, from, corner) < length && edgeLength(vertices, corner, to) < length) return corner;
  }
  return undefined;
}

/** Whether no triangle is flat or turned over, and their sides cancel in pairs but for the cage's edges. */
function fillsOutlines(vertices: Float64Array, triangles: readonly number[], following: Uint32Array): boolean {
  const key = (from: number, to: number): number => from * following.length + to;
  const sides = new Set(Array.from(following, (to, from) => key(to, from)));
  for (let slot = 0; slot < triangles.length; slot++) {
    const [from, to] = [triangles[nextSlot(slot)], triangles[previousSlot(slot)]];
    if (!(doubleArea(vertices, triangles[slot], from, to) > 0) || sides.has(key(from, to))) return false;
    sides.add(key(from, to));
  }
  const hasTwin = (side: number): boolean =>
    sides.has(key(side % following.length, Math.floor(side / following.length)));
  return triangles.length > 0 && [...sides].every(hasTwin);
}
