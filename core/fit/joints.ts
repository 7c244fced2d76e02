import { lineCrossing } from '../geometry/crossing.ts';
import { add, angleBetween, distance, dot, lerp, normalize, subtract, type Point } from '../geometry/point.ts';

// A limb bends cleanly where it has a point on either side. So a corner in one side of a limb, such as the crook of an
// elbow, gets a partner in the other side, and a long limb gets a pair of points every few times its thickness.

type Rings = readonly (readonly Point[])[];

interface Side {
  readonly from: Point;
  readonly to: Point;
  /** The unit direction toward the ink. */
  readonly inward: Point;
}

/** Where a line across the ink comes out. */
interface Landing {
  readonly side: number;
  readonly t: number;
  readonly thickness: number;
}

/** What is thicker than this share of the art is a body, not a limb. */
const THICKEST_LIMB = 0.22;
/** In thicknesses: the longest side of a limb, and how far from a point its partner may lie along the other side. */
const LIMB_SIDE = 2.5;
const PARTNER_SLACK = 0.75;
/** The sides of a thin limb are cut no shorter than this share of the longest allowed. */
const SHORTEST_CUT = 0.7;
/** The two sides of a limb are parallel to within the angle of this cosine. */
const PARALLEL = 0.75;
/** In radians. A sharper corner is the tip of a limb or of a gap, not a joint. */
const SHARPEST_JOINT = 2;

/** The same rings, with more points in their sides. None is left longer than `longest`. */
export function withJoints(rings: Rings, longest: number, artSize: number): Point[][] {
  const thickest = THICKEST_LIMB * artSize;
  const paired = withPartners(rings, thickest, longest);
  const sides = sidesOf(paired);
  const cuts = sides.map(({ from, to, inward }) => {
    const thickness = across(sides, lerp(from, to, 0.5), inward, thickest)?.thickness ?? Infinity;
    const most = Math.min(longest, Math.max(LIMB_SIDE * thickness, SHORTEST_CUT * longest));
    const parts = Math.ceil(distance(from, to) / most);
    return Array.from({ length: parts - 1 }, (_, part) => (part + 1) / parts);
  });
  return withPartners(cutSides(paired, cuts), thickest, longest);
}

function withPartners(rings: Rings, thickest: number, longest: number): Point[][] {
  const sides = sidesOf(rings);
  const before = new Map(sides.map((side) => [side.to, side]));
  const wanted = sides.map((): Landing[] => []);
  for (const { from, inward } of sides) {
    const other = before.get(from)!.inward;
    if (Math.abs(angleBetween(other, inward)) > SHARPEST_JOINT) continue;
    const landing = across(sides, from, normalize(add(other, inward)), thickest);
    if (landing) wanted[landing.side].push(landing);
  }
  // All are found before any is added, and near ones are averaged, so that symmetric rings stay symmetric.
  const cuts = sides.map(({ from, to }, i) => {
    const slack = ({ thickness }: Landing): number =>
      Math.max(PARTNER_SLACK * thickness, longest / 6) / distance(from, to);
    const lone = wanted[i].filter((landing) => Math.min(landing.t, 1 - landing.t) > slack(landing));
    const clusters: Landing[][] = [];
    lone
      .sort((a, b) => a.t - b.t)
      .forEach((landing, k) => {
        const isNew = k === 0 || landing.t - lone[k - 1].t > Math.max(slack(landing), slack(lone[k - 1]));
        if (isNew) clusters.push([]);
        clusters[clusters.length - 1].push(landing);
      });
    return clusters.map((cluster) => cluster.reduce((sum, { t }) => sum + t, 0) / cluster.length);
  });
  return cutSides(rings, cuts);
}

function sidesOf(rings: Rings): Side[] {
  return rings.flatMap((ring) =>
    ring.map((from, i) => {
      const to = ring[(i + 1) % ring.length];
      const along = normalize(subtract(to, from));
      return { from, to, inward: { x: -along.y, y: along.x } };
    }),
  );
}

/** The other side of the limb, seen from a point of its outline. Null where that is no limb. */
function across(sides: readonly Side[], point: Point, direction: Point, thickest: number): Landing | null {
  let nearest: Landing | null = null;
  for (const [side, { from, to, inward }] of sides.entries()) {
    if (dot(inward, direction) >= 0) continue;
    const [thickness, t] = lineCrossing([point, add(point, direction)], [from, to]);
    if (t >= 0 && t <= 1 && thickness > 0 && thickness < (nearest?.thickness ?? thickest))
      nearest = { side, t, thickness };
  }
  return nearest && -dot(sides[nearest.side].inward, direction) > PARALLEL ? nearest : null;
}

function cutSides(rings: Rings, cuts: readonly (readonly number[])[]): Point[][] {
  let side = 0;
  return rings.map((ring) =>
    ring.flatMap((from, i) => [from, ...cuts[side++].map((t) => lerp(from, ring[(i + 1) % ring.length], t))]),
  );
}
