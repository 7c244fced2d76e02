import { lineCrossing } from '../../../geometry/crossing.ts';
import { add, cross, distance, dot, lerp, subtract, type Point } from '../../../geometry/point.ts';
import { nextSlot, previousSlot } from '../../../lbc/mesh/triangle-mesh.ts';
import { restOf } from '../pin.ts';
import type { Pin } from '../rig.ts';
import { intoUnitFrame, type Puppet } from './puppet.ts';
import { mixRows, type SparseRow } from './rows.ts';

/** A place in a puppet's mesh, which keeps to the same bit of art in every pose. */
export interface Spot {
  readonly triangle: number;
  /** Barycentric coordinates. */
  readonly shares: readonly number[];
  /** Its weights, where they are known exactly. */
  readonly row?: SparseRow;
}

const vertexAt = ({ triangles }: Puppet, vertices: Float64Array, slot: number): Point => ({
  x: vertices[2 * triangles[slot]],
  y: vertices[2 * triangles[slot] + 1],
});

export function pointOf(puppet: Puppet, { triangle, shares }: Spot, vertices = puppet.vertices): Point {
  const [a, b, c] = [0, 1, 2].map((k) => vertexAt(puppet, vertices, 3 * triangle + k));
  return {
    x: shares[0] * a.x + shares[1] * b.x + shares[2] * c.x,
    y: shares[0] * a.y + shares[1] * b.y + shares[2] * c.y,
  };
}

export const middleOf = (triangle: number): Spot => ({ triangle, shares: [1 / 3, 1 / 3, 1 / 3] });

/** The spots that lie at a point when the mesh has these vertices: more than one where a pose overlaps itself. */
export function spotsAt(puppet: Puppet, point: Point, vertices = puppet.vertices): Spot[] {
  const { triangles, areas } = puppet;
  const spots: Spot[] = [];
  for (let triangle = 0; triangle < areas.length; triangle++) {
    const [a, b, c] = [2 * triangles[3 * triangle], 2 * triangles[3 * triangle + 1], 2 * triangles[3 * triangle + 2]];
    const [ax, ay] = [vertices[a] - point.x, vertices[a + 1] - point.y];
    const [bx, by] = [vertices[b] - point.x, vertices[b + 1] - point.y];
    const [cx, cy] = [vertices[c] - point.x, vertices[c + 1] - point.y];
    const [u, v, w] = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const whole = u + v + w;
    if (whole > 0 && Math.min(u, v, w) >= -ON_SIDE * whole)
      spots.push({ triangle, shares: [u / whole, v / whole, w / whole] });
  }
  return spots;
}

/** A point on the side that two triangles share must not be rounded out of both. */
const ON_SIDE = 1e-9;

function eachBoundarySide(puppet: Puppet, visit: (from: Point, to: Point, slot: number) => void): void {
  puppet.neighbours.forEach((neighbour, slot) => {
    if (neighbour >= 0) return;
    visit(
      vertexAt(puppet, puppet.vertices, nextSlot(slot)),
      vertexAt(puppet, puppet.vertices, previousSlot(slot)),
      slot,
    );
  });
}

/** The spot nearest to a point of the unbent art, and how far outside the mesh the point lies. */
export function nearestSpot(puppet: Puppet, point: Point): { spot: Spot; gap: number } {
  const [inside] = spotsAt(puppet, point);
  if (inside) return { spot: inside, gap: 0 };
  let nearest = { spot: middleOf(0), gap: Infinity };
  eachBoundarySide(puppet, (from, to, slot) => {
    const along = subtract(to, from);
    const t = Math.min(Math.max(dot(subtract(point, from), along) / dot(along, along), 0), 1);
    const gap = distance(point, lerp(from, to, t));
    if (!(gap < nearest.gap)) return;
    const shares = [0, 0, 0];
    [shares[nextSlot(slot) % 3], shares[previousSlot(slot) % 3]] = [1 - t, t];
    nearest = { spot: { triangle: Math.floor(slot / 3), shares }, gap };
  });
  return nearest;
}

export const spotOf = (puppet: Puppet, pin: Pin): Spot => ({
  ...nearestSpot(puppet, intoUnitFrame(puppet, restOf(pin))).spot,
  row: puppet.pinRows?.get(String(pin.at)),
});

/** A spot's weights. Between nodes they are quadratic, since linear ones would leave a pin visibly off its mark on a bent limb. */
export function rowOf({ rows, triangles, middles }: Puppet, { triangle, shares, row }: Spot): SparseRow {
  return (
    row ??
    mixRows(
      rows,
      shares.flatMap((share, k): [number, number][] => [
        [triangles[3 * triangle + k], share * (2 * share - 1)],
        [middles[3 * triangle + k], 4 * shares[(k + 1) % 3] * shares[(k + 2) % 3]],
      ]),
    )
  );
}

/** How far it is from a point to the cage, along a unit direction and against it. Both are 0 from outside. */
export function reachFrom(puppet: Puppet, point: Point, direction: Point): [ahead: number, behind: number] {
  let [ahead, behind, leaves] = [Infinity, Infinity, false];
  eachBoundarySide(puppet, (from, to) => {
    const [t, u] = lineCrossing([point, add(point, direction)], [from, to]);
    if (!(u >= 0 && u <= 1)) return;
    if (t < 0) behind = Math.min(behind, -t);
    else if (t < ahead) [ahead, leaves] = [t, cross(direction, subtract(to, from)) > 0];
  });
  return leaves && behind < Infinity ? [ahead, behind] : [0, 0];
}
