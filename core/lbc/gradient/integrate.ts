import { denseRows } from '../mesh/boundary.ts';
import { slotsAround } from '../mesh/cells.ts';
import type { GradientAdmm } from './admm.ts';
import type { Constraints } from './constraints.ts';

/**
 * Section 4.2.2 of Tao, Deng and Zhang (2019): weights from their gradients, breadth first from the boundary.
 * Where the paper steps to a vertex along one edge, this takes the mean over all that come from earlier levels.
 */
export function integrate({ problem, variables }: GradientAdmm, { normals, offsets }: Constraints): Float64Array {
  const { dimension, vertices, cells, corners, boundary } = problem;
  const { G, width } = variables;
  const slots = dimension + 1;
  const weights = denseRows(boundary, corners);
  const slotsAt = slotsAround(cells, boundary.length);
  const levels = boundary.map((row) => (row ? 0 : Infinity));

  function step(from: number, to: number, cell: number): void {
    for (let i = 0; i < corners; i++) weights[to * corners + i] += weights[from * corners + i];
    for (let axis = 0; axis < dimension; axis++) {
      const run = vertices[dimension * to + axis] - vertices[dimension * from + axis];
      for (let i = 0; i < corners; i++) weights[to * corners + i] += run * G[(cell * dimension + axis) * width + i];
    }
  }

  /** G holds to the constraints in single precision only, so each row is projected onto them again, in double. */
  function project(vertex: number): void {
    normals.forEach((normal, k) => {
      let lack = offsets[k][0];
      for (let axis = 0; axis < dimension; axis++) lack += offsets[k][1 + axis] * vertices[dimension * vertex + axis];
      for (let i = 0; i < corners; i++) lack -= normal[i] * weights[vertex * corners + i];
      for (let i = 0; i < corners; i++) weights[vertex * corners + i] += lack * normal[i];
    });
  }

  const queue = [...boundary.keys()].filter((vertex) => boundary[vertex]);
  for (const vertex of queue) {
    let steps = 0;
    for (const slot of slotsAt[vertex]) {
      const cell = Math.floor(slot / slots);
      for (let k = 0; k < slots; k++) {
        const neighbour = cells[cell * slots + k];
        if (levels[neighbour] === Infinity) {
          levels[neighbour] = levels[vertex] + 1;
          queue.push(neighbour);
        } else if (levels[neighbour] < levels[vertex]) {
          step(neighbour, vertex, cell);
          steps++;
        }
      }
    }
    if (boundary[vertex]) continue;
    for (let i = 0; i < corners; i++) weights[vertex * corners + i] /= steps;
    project(vertex);
  }
  return weights;
}
