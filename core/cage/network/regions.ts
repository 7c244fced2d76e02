import { stepCurve, stepStart, type Chain } from '../../artwork/chains.ts';
import { longerSide } from '../../geometry/box.ts';
import { enclosedArea } from '../../geometry/cubic.ts';
import { flattenPath } from '../../geometry/path.ts';
import { polygonContains } from '../../geometry/polygon.ts';
import { remembered } from '../../remembered.ts';
import { cageBounds, isNetwork, type Cage } from '../cage.ts';
import { outlinesAlong } from './cells.ts';
import { networkOf, reversedChain, reversedStep, stepKey, type Weld } from './network.ts';

/** Fine enough to tell which cell an island lies in, as a share of the cage's size. */
const NESTING_TOLERANCE = 1e-4;

/** How a network divides the plane. */
export interface Regions {
  /** Each cell's own loop, then a loop the other way round each island in it. */
  readonly cells: readonly (readonly Chain[])[];
  /** The loops that have the outside beyond them. They run as the cells' own do. */
  readonly outer: readonly Chain[];
}

/** The loop round each cell. */
export function cellLoops(cage: Cage): Chain[] {
  const { segments } = networkOf(cage);
  return cage.map((cell) =>
    cell.map(({ weld }) => {
      const { node, segment } = weld as Weld;
      return { segment, reversed: segments[segment].start !== node };
    }),
  );
}

/** Signed, as `enclosedArea` is. */
export function cellAreas(cage: Cage): number[] {
  const network = networkOf(cage);
  return cellLoops(cage).map((loop) => enclosedArea(loop.map((step) => stepCurve(network, step))));
}

export const regionsOf: (cage: Cage) => Regions = remembered(findRegions);

function findRegions(cage: Cage): Regions {
  const loops = cellLoops(cage);
  const shores = findShores(loops);
  const cells = loops.map((loop) => [loop]);
  if (shores.length === 1) return { cells, outer: shores };

  const network = networkOf(cage);
  const tolerance = NESTING_TOLERANCE * longerSide(cageBounds(cage));
  const polygons = cage.map((anchors) => flattenPath({ anchors, closed: true }, tolerance));
  const areas = cellAreas(cage).map(Math.abs);
  const smallestFirst = [...cage.keys()].sort((a, b) => areas[a] - areas[b]);
  const outer: Chain[] = [];
  for (const shore of shores) {
    const node = stepStart(network, shore[0]);
    const host = smallestFirst.find(
      (cell) =>
        polygonContains(polygons[cell], network.vertices[node]) && cage[cell].every(({ weld }) => weld?.node !== node),
    );
    if (host === undefined) outer.push(shore);
    else cells[host].push(reversedChain(shore));
  }
  return { cells, outer };
}

/** The loop round each connected part: it goes on round a cell, and crosses into the next at every inner line. */
function findShores(loops: readonly Chain[]): Chain[] {
  const following = new Map(
    loops.flatMap((loop) => loop.map((step, i) => [stepKey(step), loop[(i + 1) % loop.length]])),
  );
  const beyond = (step: Chain[number]): Chain[number] | undefined => following.get(stepKey(reversedStep(step)));
  const seen = new Set<number>();
  const shores: Chain[] = [];
  for (const first of loops.flat()) {
    if (beyond(first) || seen.has(first.segment)) continue;
    const shore = [];
    for (let step = first; !seen.has(step.segment);) {
      seen.add(step.segment);
      shore.push(step);
      step = following.get(stepKey(step)) ?? first;
      for (let across = beyond(step); across; across = beyond(step)) step = across;
    }
    shores.push(shore);
  }
  return shores;
}

/** A cage, or a pose of `cage`, without its inner lines: plain outlines, filled by the even-odd rule. */
export function outerOutlines(shape: Cage, cage: Cage = shape): Cage {
  return isNetwork(cage) ? outlinesAlong(regionsOf(cage).outer, networkOf(shape)) : shape;
}

/** For each segment, whether it has a cell on both sides. */
export function innerSegments(cage: Cage): boolean[] {
  const inner = networkOf(cage).segments.map(() => isNetwork(cage));
  if (isNetwork(cage)) for (const { segment } of regionsOf(cage).outer.flat()) inner[segment] = false;
  return inner;
}
