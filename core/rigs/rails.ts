import type { Cage, CagePoint } from '../cage/cage.ts';
import { boxCorners, type Box } from '../geometry/box.ts';
import { pointAt, type Cubic } from '../geometry/cubic.ts';
import { add, distance, lerp, scale, subtract, ZERO, type Point } from '../geometry/point.ts';
import type { Derived } from './derived.ts';

/** Where a side of a box goes, for each share of the way along it. */
export type Rail = (share: number) => Point;

/** An edge of a cage and the curve that it is posed as. */
export interface EdgePair {
  readonly rest: Cubic;
  readonly posed: Cubic;
}

/** Of an edge: the step over which a rail's derivative is measured. */
const NUDGE = 1e-3;
/** Of a side: where a rail turns on the spot, halving stops at this. */
const SHORTEST = 2e-4;

/** The cubic that leaves and rejoins the rail at the rail's own velocity, so that neighbours meet without a kink. */
function hermite(rail: Rail, from: number, to: number): Cubic {
  const handle = (end: number, toward: number): Point => {
    const step = NUDGE * (toward - end);
    const [here, near, far] = [rail(end), rail(end + step), rail(end + 2 * step)];
    // A one-sided difference of second order: the rail may have a corner at either end.
    const velocity = subtract(scale(subtract(near, here), 2), scale(subtract(far, here), 0.5));
    return add(here, scale(velocity, 1 / (3 * NUDGE)));
  };
  return [rail(from), handle(from, to), handle(to, from), rail(to)];
}

/** The stops, with more between them until cubics follow the rail within `tolerance`, in pace as well as in shape. */
export function refineStops(rail: Rail, stops: readonly number[], tolerance: number): number[] {
  const refined = [stops[0]];
  function cover(from: number, to: number): void {
    const curve = hermite(rail, from, to);
    const strays = (t: number): boolean => distance(pointAt(curve, t), rail(from + t * (to - from))) > tolerance;
    if (to - from > SHORTEST && [0.5, 0.2, 0.8].some(strays)) {
      cover(from, (from + to) / 2);
      cover((from + to) / 2, to);
    } else refined.push(to);
  }
  stops.slice(1).forEach((to, i) => cover(stops[i], to));
  return refined;
}

export const evenStops = (edges: number): number[] => Array.from({ length: edges + 1 }, (_, i) => i / edges);

/** A cage on the box with a point at each stop, posed along four rails. They run clockwise from the top left. */
export function alongRails(box: Box, rails: readonly Rail[], stops: readonly (readonly number[])[]): Derived {
  const corners = boxCorners(box);
  return joinSides(
    rails.map((rail, side) =>
      stops[side].slice(1).map((to, i): EdgePair => {
        const from = stops[side][i];
        const rest = (t: number): Point => lerp(corners[side], corners[(side + 1) % 4], from + t * (to - from));
        return { rest: [rest(0), rest(1 / 3), rest(2 / 3), rest(1)], posed: hermite(rail, from, to) };
      }),
    ),
  );
}

/** The cage and the pose that the edges of four sides make. Every point but the corners is a rider. */
export function joinSides(sides: readonly (readonly EdgePair[])[]): Derived {
  const edges = sides.flatMap((side) => side.map((pair, i) => ({ ...pair, rider: i > 0 })));
  const outline = (which: keyof EdgePair): Cage => {
    const handles = edges.map(({ [which]: [a, b, c, d] }) => {
      const offPace = distance(b, lerp(a, d, 1 / 3)) + distance(c, lerp(a, d, 2 / 3));
      return offPace <= 1e-7 * distance(a, d) ? [ZERO, ZERO] : [subtract(b, a), subtract(c, d)];
    });
    return [
      edges.map(({ [which]: [{ x, y }], rider }, i): CagePoint => ({
        x,
        y,
        handleIn: handles.at(i - 1)![1],
        handleOut: handles[i][0],
        ...(rider && { rider }),
      })),
    ];
  };
  return { cage: outline('rest'), pose: outline('posed') };
}
