import { distance } from '../../../geometry/point.ts';
import { nearestTurn } from '../pin.ts';
import { flood } from '../puppet/mesh.ts';
import type { Puppet } from '../puppet/puppet.ts';
import { applyRow, applyRows } from '../puppet/rows.ts';
import { rowOf, type Spot } from '../puppet/spot.ts';
import { measureJacobians } from './strain.ts';

export function jacobiansOf(puppet: Puppet, controls: Float64Array): Float64Array {
  const vertices = applyRows(puppet.rows, controls, new Float64Array(puppet.vertices.length));
  return measureJacobians(puppet, vertices, new Float64Array(4 * puppet.areas.length));
}

export const angleAt = (jacobians: Float64Array, triangle: number): number =>
  Math.atan2(jacobians[4 * triangle + 1], jacobians[4 * triangle]);

/**
 * How far each triangle turns between two sets of controls, in radians. Neighbours turn alike, so a tail that is wound
 * past a half turn reads so. In each piece, the spot that moves least is taken to have turned the short way.
 */
export function turnsBetween(
  puppet: Puppet,
  from: Float64Array,
  to: Float64Array,
  spots: readonly Spot[],
): Float64Array {
  const [before, after] = [jacobiansOf(puppet, from), jacobiansOf(puppet, to)];
  const turns = puppet.areas.map((_, triangle) => nearestTurn(angleAt(after, triangle) - angleAt(before, triangle), 0));
  const calmest = spots
    .map((spot) => ({ ...spot, row: rowOf(puppet, spot) }))
    .map(({ triangle, row }) => ({ triangle, travel: distance(applyRow(row, from), applyRow(row, to)) }))
    .sort((a, b) => a.travel - b.travel);
  for (const piece of puppet.pieces) {
    const start = calmest.find(({ triangle }) => piece.includes(triangle))?.triangle ?? piece[0];
    flood(puppet.neighbours, [start], (triangle, previous) => {
      // A flat triangle has no angle of its own.
      turns[triangle] = puppet.areas[triangle] > 0 ? nearestTurn(turns[triangle], turns[previous]) : turns[previous];
      return true;
    });
  }
  return turns;
}
