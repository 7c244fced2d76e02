import type { Point } from '../../../geometry/point.ts';
import type { Puppet } from '../puppet/puppet.ts';
import { gatherRows, type SparseRow } from '../puppet/rows.ts';
import { rowOf, type Spot } from '../puppet/spot.ts';
import { factorStiffness, SPRING, stiffnessOf } from './stiffness.ts';
import { creaseEnergy, spreadStresses } from './strain.ts';

/**
 * Gives the controls that put some spots at their targets, with Jacobians as near to `goals` as that allows: one
 * linear solve. Without goals, the targets' x and y are each spread over the art as smoothly as they can be.
 */
export function controlFitter(
  puppet: Puppet,
  spots: readonly Spot[],
): (targets: readonly Point[], goals?: Float64Array) => Float64Array {
  const weights = stiffnessOf(puppet);
  const springs = spots.map((spot) => rowOf(puppet, spot));
  const factor = factorStiffness(puppet, springs);
  return (targets, goals = new Float64Array(4 * weights.length)) => {
    const stresses = goals.map((goal, i) => 4 * weights[i >> 2] * goal);
    creaseEnergy(puppet, goals, stresses);
    return factor.solve(pullsOf(puppet, stresses, springs, targets));
  };
}

/** What stresses on the triangles, and springs drawn toward their targets, come to on the controls. */
export function pullsOf(
  puppet: Puppet,
  stresses: Float64Array,
  springs: readonly SparseRow[],
  targets: readonly Point[],
): Float64Array {
  const pulls = new Float64Array(puppet.rest.length);
  gatherRows(puppet.rows, spreadStresses(puppet, stresses, new Float64Array(puppet.vertices.length)), pulls);
  springs.forEach((spring, i) => addPull(pulls, spring, targets[i]));
  return pulls;
}

export function addPull(pulls: Float64Array, spring: SparseRow, { x, y }: Point): void {
  spring.forEach((weight, control) => {
    pulls[2 * control] += 2 * SPRING * weight * x;
    pulls[2 * control + 1] += 2 * SPRING * weight * y;
  });
}
