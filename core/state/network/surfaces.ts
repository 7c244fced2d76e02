import { stepStart } from '../../artwork/chains.ts';
import { cageBounds, cagePoints, isNetwork, type Cage } from '../../cage/cage.ts';
import { cornersOf, perspectiveFault } from '../../cage/homography.ts';
import { AXES, crossingAt, gridOf, type Grid, type GridAxis } from '../../cage/network/grid.ts';
import { networkOf, withNetwork } from '../../cage/network/network.ts';
import { invert, transformPoint, type Affine } from '../../geometry/affine.ts';
import { unitToBox } from '../../geometry/box.ts';
import { subtract, ZERO, type Point } from '../../geometry/point.ts';
import { mapPoints } from '../../geometry/probe-map.ts';
import { bilinearShare } from '../../methods/bilinear.ts';
import { cellControls } from '../../methods/cells/controls.ts';
import { immediateMap } from '../../methods/immediate.ts';
import type { Posing } from '../warp-state.ts';
import type { Surface, Tracing } from './trace-grid.ts';

/** Of a cell: a grid that strays by less is regular, but for the rounding of a file. */
const ROUNDED = 1e-4;
/** Of the unit square: places nearer than this differ by rounding alone. */
const SAME_PLACE = 1e-6;

type Source = Omit<Tracing, 'knots' | 'tolerance'>;

/** A warp as surfaces to trace a grid on: over a grid's own square, over a box cage, or else over the cage's bounds. */
export function surfacesOf({ cage, pose, method }: Posing): Source {
  const map = immediateMap(cage, pose, method);
  const through = (rest: Surface): Pick<Source, 'rest' | 'posed'> => ({
    rest,
    posed: (u, v) => mapPoints(map, [rest(u, v)])[0],
  });
  const grid = gridOf(cage);
  if (grid) {
    const [us, vs] = AXES.map((axis) =>
      grid.lines[axis].flatMap((line) =>
        line.flatMap((side, k) => side.slice(1).map(({ from }) => placeOn(grid, axis, k, from))),
      ),
    );
    return {
      ...through(restSurface(cage, grid)),
      breaks: [distinct(us), distinct(vs)],
      seams: grid.knots,
      halvings: 2,
    };
  }

  const corners = cornersOf(cage, cage);
  const isBox = !isNetwork(cage) && !perspectiveFault(cage) && bilinearShare([corners]) > 0;
  const frame = isBox ? levelFrame(corners) : unitToBox(cageBounds(cage));
  const places = isBox ? cagePoints(cage).map((point) => transformPoint(invert(frame), point)) : [];
  const breaks = [distinct(places.map(({ x }) => x)), distinct(places.map(({ y }) => y))] as const;
  return {
    ...through(affineSurface(frame)),
    breaks,
    seams: [
      [0, 1],
      [0, 1],
    ],
    halvings: isBox ? 3 : 0,
  };
}

/** The frame of a parallelogram that has u as nearly to the right, and v as nearly down, as can be. */
function levelFrame(corners: readonly Point[]): Affine {
  const frames = corners.flatMap((origin, i) =>
    [1, 3].map((turn): Affine => {
      const [u, v] = [turn, 4 - turn].map((next) => subtract(corners[(i + next) % 4], origin));
      return [u.x, u.y, v.x, v.y, origin.x, origin.y];
    }),
  );
  const levelness = ([ux, uy, vx, vy]: Affine): number => ux / Math.hypot(ux, uy) + vy / Math.hypot(vx, vy);
  return frames.reduce((best, frame) => (levelness(frame) > levelness(best) ? frame : best));
}

/** Those inside the square, in order, less any that only rounding sets apart. */
const distinct = (places: readonly number[]): number[] =>
  [...places]
    .sort((a, b) => a - b)
    .filter((place, i, all) => place < 1 - SAME_PLACE && place - (all[i - 1] ?? 0) > SAME_PLACE);

const placeOn = ({ knots }: Grid, axis: GridAxis, k: number, share: number): number =>
  knots[axis][k] + share * (knots[axis][k + 1] - knots[axis][k]);

const affineSurface =
  (frame: Affine): Surface =>
  (x, y) =>
    transformPoint(frame, { x, y });

/** A grid's cage is its frame, or else a pose of the regular grid that has the same lines. */
export function restSurface(cage: Cage, grid: Grid): Surface {
  const flat = affineSurface(grid.frame);
  if (cellControls(cage).irregularity < ROUNDED) return flat;
  const network = networkOf(cage);
  const vertices = [...network.vertices];
  for (const axis of AXES) {
    grid.lines[axis].forEach((sides, line) => {
      const put = (node: number, along: number): void =>
        void (vertices[node] = axis === 0 ? flat(along, grid.knots[1][line]) : flat(grid.knots[0][line], along));
      put(crossingAt(grid, axis, line, sides.length), 1);
      sides.forEach((side, k) =>
        side.forEach((step) => put(stepStart(network, step), placeOn(grid, axis, k, step.from))),
      );
    });
  }
  const segments = network.segments.map((segment) => ({ ...segment, tangentStart: ZERO, tangentEnd: ZERO }));
  const map = immediateMap(withNetwork(cage, { vertices, segments }), cage, 'lbc');
  return (u, v) => mapPoints(map, [flat(u, v)])[0];
}
