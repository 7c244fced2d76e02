import { cross, distance, dot, lerp, normalize, subtract, type Point } from '../../../geometry/point.ts';
import { centroid, restOf } from '../pin.ts';
import type { Pin } from '../rig.ts';
import { flood } from './mesh.ts';
import { intoUnitFrame, outOfUnitFrame, type Puppet } from './puppet.ts';
import { middleOf, pointOf, reachFrom, spotsAt, type Spot } from './spot.ts';

/** Some triangles, each with a share from 0 to 1. */
export type Region = ReadonlyMap<number, number>;

const CROSS_SECTIONS = 9;
/** A bone takes in this much more than the limb's usual reach to each side, for its bulges. */
const BULGE = 1.3;
/**
 * A joint needs room to bend, and most at the limb's sides. A bone's hold is whole at this many limb widths from the
 * joint, plus this many times the distance from the bone. It starts a third of the way there.
 */
const ROOM = { middle: 0.3, side: 1.6 };
/** However stout the limb, the room of one joint is at most this share of the bone. */
const MOST_ROOM = 0.45;

const ramp = (from: number, to: number, value: number): number =>
  Math.min(Math.max((value - from) / (to - from), 0), 1) ** 2;
const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1] ?? 0;

/**
 * The limb along a bone, from side to side. It spreads through the mesh, so it never jumps a gap to the next limb.
 * `joints` tells, for each end, whether something else is held beyond it.
 */
export function boneRegion(puppet: Puppet, start: Spot, end: Spot, joints: readonly boolean[]): Region {
  const [from, to] = [pointOf(puppet, start), pointOf(puppet, end)];
  const [length, along] = [distance(from, to), normalize(subtract(to, from))];
  const stations = Array.from({ length: CROSS_SECTIONS }, (_, i) => lerp(from, to, (i + 0.5) / CROSS_SECTIONS));
  const sections = stations
    .map((point) => reachFrom(puppet, point, { x: -along.y, y: along.x }))
    .filter(([right, left]) => right + left > 0);
  const [right, left] = [0, 1].map((side) => median(sections.map((section) => section[side])));

  const shareOf = (triangle: number): number => {
    const offset = subtract(pointOf(puppet, middleOf(triangle)), from);
    const [ahead, aside] = [dot(along, offset), cross(along, offset)];
    if (aside > BULGE * right || -aside > BULGE * left || ahead < 0 || ahead > length) return -1;
    const room = Math.min(ROOM.middle * (right + left) + ROOM.side * Math.abs(aside), MOST_ROOM * length);
    return ramp(room / 3, room, Math.min(joints[0] ? ahead : Infinity, joints[1] ? length - ahead : Infinity));
  };
  const seeds = [start, end, ...stations.flatMap((point) => spotsAt(puppet, point))].map(({ triangle }) => triangle);
  const limb = flood(puppet.neighbours, seeds, (triangle) => shareOf(triangle) >= 0);
  return new Map(limb.map((triangle) => [triangle, Math.max(shareOf(triangle), 0)]));
}

const DIRECTIONS = 8;
/** A turned pin's hold fades between these distances from it, in widths of the part that it is in. */
const GRIP = [0.35, 0.75];
/** Of the cage's size: in the middle of a broad shape, a pin turns a patch no wider than a head would be. */
const WIDEST_PART = 0.25;

/** The hand or head that a turned pin sets the direction of. */
export function gripRegion(puppet: Puppet, spot: Spot): Region {
  const [centre, inner] = [pointOf(puppet, spot), pointOf(puppet, middleOf(spot.triangle))];
  const widths = Array.from({ length: DIRECTIONS }, (_, i) => {
    const angle = (Math.PI * i) / DIRECTIONS;
    const [ahead, behind] = reachFrom(puppet, inner, { x: Math.cos(angle), y: Math.sin(angle) });
    return ahead + behind;
  });
  const width = Math.min(...widths, WIDEST_PART);
  const shareOf = (triangle: number): number =>
    ramp(GRIP[1] * width, GRIP[0] * width, distance(centre, pointOf(puppet, middleOf(triangle))));
  const part = flood(puppet.neighbours, [spot.triangle], (triangle) => shareOf(triangle) > 0);
  return new Map(part.map((triangle) => [triangle, triangle === spot.triangle ? 1 : shareOf(triangle)]));
}

/** Where the next pin is most use, in the art's units: the middle of the art, and then as far from any pin as can be. */
export function roomiestPlace(puppet: Puppet, pins: readonly Pin[]): Point {
  const middles = [...puppet.areas.keys()].map((triangle) => pointOf(puppet, middleOf(triangle)));
  const [centre, taken] = [centroid(middles), pins.map((pin) => intoUnitFrame(puppet, restOf(pin)))];
  const room = middles.map((middle, triangle) => {
    // A triangle at the cage lies mostly in its padding.
    if (puppet.neighbours.subarray(3 * triangle, 3 * triangle + 3).includes(-1)) return -Infinity;
    return taken.length > 0 ? Math.min(...taken.map((pin) => distance(pin, middle))) : -distance(centre, middle);
  });
  return outOfUnitFrame(puppet, middles[room.indexOf(Math.max(...room))]);
}
