import { signal } from '@preact/signals';
import { cageBounds, type Cage } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import type { CageNetwork } from '../../../core/cage/network/network.ts';
import { longerSide } from '../../../core/geometry/box.ts';
import { distance } from '../../../core/geometry/point.ts';
import { ramp } from '../../../core/geometry/ramp.ts';

/** In percent of the cage's longer side. */
export const softRadius = signal(0);

export const softReach = (cage: Cage): number => (softRadius.value / 100) * longerSide(cageBounds(cage));

/** The other nodes that go along with some: for each, the nearest of those, and the share of its move that it takes. */
export function followersOf(
  cage: Cage,
  shape: CageNetwork,
  leaders: readonly number[],
): { node: number; leader: number; share: number }[] {
  if (softRadius.value === 0 || leaders.length === 0) return [];
  const [reach, leading] = [softReach(cage), new Set(leaders)];
  // Between a grid's crossings, nodes are carried by their side.
  const nodes = gridOf(cage)?.crossings.flat() ?? [...shape.vertices.keys()];
  return nodes.flatMap((node) => {
    if (leading.has(node)) return [];
    const gaps = leaders.map((leader) => distance(shape.vertices[node], shape.vertices[leader]));
    const least = Math.min(...gaps);
    return least < reach ? [{ node, leader: leaders[gaps.indexOf(least)], share: 1 - ramp(least, 0, reach) }] : [];
  });
}
