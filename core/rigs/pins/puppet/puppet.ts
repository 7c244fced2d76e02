import { cageBounds, type Cage } from '../../../cage/cage.ts';
import { boxCentre, longerSide } from '../../../geometry/box.ts';
import type { Point } from '../../../geometry/point.ts';
import { polygonContains } from '../../../geometry/polygon.ts';
import { doubleArea, nextSlot, previousSlot } from '../../../lbc/mesh/triangle-mesh.ts';
import { controlsOf, type Binding } from '../../../methods/point-weights.ts';
import type { Pin } from '../rig.ts';
import { flood, meshCage } from './mesh.ts';
import { applyRows, mixRows, rowsOf, type Rows, type SparseRow } from './rows.ts';

/**
 * All that posing a cage by pins needs, as plain data that a worker can post. Pins may come and go.
 * Its numbers are in the unit frame: about `centre`, and in units of `size`.
 */
export interface Puppet {
  readonly cage: Cage;
  readonly centre: Point;
  readonly size: number;
  /** The cage's own controls (see `controlsOf`). */
  readonly rest: Float64Array;
  /** The mesh at rest. */
  readonly vertices: Float64Array;
  readonly triangles: Uint32Array;
  readonly neighbours: Int32Array;
  /** The weights of each vertex, and after them those of the middle of each side. */
  readonly rows: Rows;
  /** By slot, the row of the middle of the side that faces it. */
  readonly middles: Uint32Array;
  /** By slot, the x,y gradient of the linear function that is 1 at its vertex and 0 at the triangle's other two. */
  readonly slopes: Float64Array;
  readonly areas: Float64Array;
  /** Pairs of triangles that share a side. */
  readonly hinges: Uint32Array;
  /** By triangle, from 0 to 1: how much of it lies in a layer that keeps its shape. */
  readonly rigid: Float64Array;
  /** The triangles of each separate part of the cage. */
  readonly pieces: readonly (readonly number[])[];
  /** The exact weights of the pins that were known when it was built, by their `at`. Others' are interpolated. */
  readonly pinRows?: ReadonlyMap<string, SparseRow>;
}

/** Where within a triangle its cover is sampled, as barycentric coordinates. */
const COVER_SAMPLES = [0, 1, 2].map((corner) => [0, 1, 2].map((k) => (k === corner ? 2 / 3 : 1 / 6)));

/** `binding` is the cage's under Local. `rigidAreas` are polygons in the art's units, in which it is stiff. */
export function buildPuppet(cage: Cage, binding: Binding, rigidAreas: readonly (readonly Point[])[] = []): Puppet {
  const bounds = cageBounds(cage);
  const frame = { centre: boxCentre(bounds), size: longerSide(bounds) };
  const { vertices: placed, triangles, neighbours } = meshCage(cage);

  const nodes = [...placed];
  const middles = new Uint32Array(triangles.length);
  for (let slot = 0; slot < triangles.length; slot++) {
    const [own, other] = [Math.floor(slot / 3), neighbours[slot]];
    if (other >= 0 && other < own) middles[slot] = middles[neighbours.indexOf(own, 3 * other)];
    else {
      const [from, to] = [2 * triangles[nextSlot(slot)], 2 * triangles[previousSlot(slot)]];
      middles[slot] = nodes.push((placed[from] + placed[to]) / 2, (placed[from + 1] + placed[to + 1]) / 2) / 2 - 1;
    }
  }
  const rows = rowsOf(binding.weigh(Float64Array.from(nodes)));
  const rest = controlsInFrame(frame, cage);
  // Taken through the weights, so that their rounding is no strain.
  const vertices = applyRows(rows, rest, new Float64Array(placed.length));

  const count = triangles.length / 3;
  const [slopes, areas, rigid] = [new Float64Array(6 * count), new Float64Array(count), new Float64Array(count)];
  for (let triangle = 0; triangle < count; triangle++) {
    const corners = triangles.subarray(3 * triangle, 3 * triangle + 3);
    const twice = doubleArea(vertices, corners[0], corners[1], corners[2]);
    if (!(twice > FLAT)) continue;
    areas[triangle] = twice / 2;
    for (let slot = 3 * triangle; slot < 3 * triangle + 3; slot++) {
      const [from, to] = [2 * triangles[nextSlot(slot)], 2 * triangles[previousSlot(slot)]];
      slopes[2 * slot] = (vertices[from + 1] - vertices[to + 1]) / twice;
      slopes[2 * slot + 1] = (vertices[to] - vertices[from]) / twice;
    }
    if (rigidAreas.length === 0) continue;
    for (const shares of COVER_SAMPLES) {
      const [x, y] = [0, 1].map((axis) =>
        shares.reduce((sum, share, k) => sum + share * placed[2 * corners[k] + axis], 0),
      );
      if (rigidAreas.some((area) => polygonContains(area, { x, y }))) rigid[triangle] += 1 / COVER_SAMPLES.length;
    }
  }
  const hinges = Uint32Array.from(
    [...neighbours].flatMap((other, slot) => {
      const own = Math.floor(slot / 3);
      return other > own && areas[own] > 0 && areas[other] > 0 ? [own, other] : [];
    }),
  );
  const pieces = piecesOf(neighbours);
  return { cage, ...frame, rest, vertices, triangles, neighbours, rows, middles, slopes, areas, hinges, rigid, pieces };
}

export function withPinRows(puppet: Puppet, binding: Binding, pins: readonly Pin[]): Puppet {
  if (pins.length === 0) return puppet;
  const rows = rowsOf(binding.weigh(Float64Array.from(pins.flatMap(({ at }) => at))));
  return { ...puppet, pinRows: new Map(pins.map(({ at }, i) => [String(at), mixRows(rows, [[i, 1]])])) };
}

/** Twice the area of a sliver whose slopes would be mostly the rounding of single precision weights. */
const FLAT = 1e-10;

function piecesOf(neighbours: Int32Array): number[][] {
  const pieces: number[][] = [];
  const seen = new Uint8Array(neighbours.length / 3);
  for (let first = 0; first >= 0; first = seen.indexOf(0)) {
    pieces.push(flood(neighbours, [first]));
    for (const triangle of pieces[pieces.length - 1]) seen[triangle] = 1;
  }
  return pieces;
}

type Frame = Pick<Puppet, 'centre' | 'size'>;

export const intoUnitFrame = ({ centre, size }: Frame, { x, y }: Point): Point => ({
  x: (x - centre.x) / size,
  y: (y - centre.y) / size,
});

export const outOfUnitFrame = ({ centre, size }: Frame, { x, y }: Point): Point => ({
  x: centre.x + x * size,
  y: centre.y + y * size,
});

/** Of each six numbers of controls, the first two are a position and the others are offsets. */
export function controlsInFrame({ centre, size }: Frame, pose: Cage): Float64Array {
  const origin = [centre.x, centre.y, 0, 0, 0, 0];
  return controlsOf(pose).map((value, i) => (value - origin[i % 6]) / size);
}
