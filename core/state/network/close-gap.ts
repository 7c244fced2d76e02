import { stepCurve, type Step } from '../../artwork/chains.ts';
import { AXES, type Grid, type Side } from '../../cage/network/grid.ts';
import { handleOf, networkOf, reversedStep, withHandles, type CageNetwork } from '../../cage/network/network.ts';
import { pointAt } from '../../geometry/cubic.ts';
import type { PointMap } from '../../geometry/point-map.ts';
import { add, length, scale, subtract, ZERO, type Point } from '../../geometry/point.ts';
import { mapPoints } from '../../geometry/probe-map.ts';
import type { Posing } from '../warp-state.ts';

const SAMPLES = 16;
/** Over a side, the integrals of a handle's pull 3t(1 − t)² times itself, and times the other handle's. */
const [OWN, MUTUAL] = [3 / 35, 9 / 140];

/**
 * After lines have gone from a grid, turns the handles at the ends of each side that no longer follows the old warp, so
 * that the art moves as little as it can, by least squares. The handle across the node turns with each, to stay in
 * line, and what that moves is counted too.
 */
export function closeGap({ cage, pose }: Posing, grid: Grid, before: PointMap, tolerance: number): CageNetwork {
  const rest = networkOf(cage);
  let shape = networkOf(pose);
  for (const axis of AXES) {
    const widthOf = (k: number): number => grid.knots[axis][k + 1] - grid.knots[axis][k];
    for (const line of grid.lines[axis]) {
      line.forEach((side, k) => {
        if (side.length > 1) return;
        const [step] = side;
        const ts = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES);
        const wanted = mapPoints(
          before,
          ts.map((t) => pointAt(stepCurve(rest, step), t)),
        );
        const misses = ts.map((t, i) => subtract(wanted[i], pointAt(stepCurve(shape, step), t)));
        if (misses.every((miss) => length(miss) <= tolerance)) return;

        const ends = [
          {
            own: step,
            across: lastBackwards(line[k - 1]),
            neighbour: k - 1,
            pull: (t: number) => 3 * t * (1 - t) ** 2,
          },
          {
            own: reversedStep(step),
            across: line[k + 1]?.[0],
            neighbour: k + 1,
            pull: (t: number) => 3 * t * t * (1 - t),
          },
        ].map(({ own, across, neighbour, pull }) => {
          // The handle across is this many times as long, and at a corner it need not turn at all.
          const isCorner =
            shape.vertices[shape.segments[own.segment][own.reversed ? 'end' : 'start']].follows === 'corner';
          const ratio = across && !isCorner ? (widthOf(neighbour) * (across.to - across.from)) / widthOf(k) : 0;
          const demand = misses.reduce((sum, miss, i) => add(sum, scale(miss, pull(ts[i]) / SAMPLES)), ZERO);
          return { own, across, ratio, demand, stiffness: OWN * (1 + ratio ** 3) };
        });
        const determinant = ends[0].stiffness * ends[1].stiffness - MUTUAL ** 2;
        const handles = ends.flatMap(({ own, across, ratio, demand }, i): [Step, Point][] => {
          const other = ends[1 - i];
          const change = scale(subtract(scale(demand, other.stiffness), scale(other.demand, MUTUAL)), 1 / determinant);
          const turned: [Step, Point] = [own, add(handleOf(shape, own), change)];
          return across && ratio > 0
            ? [turned, [across, add(handleOf(shape, across), scale(change, -ratio))]]
            : [turned];
        });
        shape = withHandles(shape, handles);
      });
    }
  }
  return shape;
}

function lastBackwards(side: Side | undefined): Side[number] | undefined {
  const last = side?.[side.length - 1];
  return last && { ...last, reversed: !last.reversed };
}
