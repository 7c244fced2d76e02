import type { Problem } from '../problem.ts';

/** The edges at one vertex. The matrix holds minus each weight, and their sum on its diagonal. */
export interface Ring {
  readonly neighbours: number[];
  readonly weights: number[];
}

/** The cotangent Laplacian of a triangle mesh (Pinkall and Polthier, 1993), with each triangle counted `stiffness` times. */
export function buildLaplacian({ vertices, cells, sizes, hats }: Problem, stiffness?: Float64Array): Ring[] {
  const rings = Array.from({ length: vertices.length / 2 }, (): Ring => ({ neighbours: [], weights: [] }));
  for (let slot = 0; slot < cells.length; slot++) {
    const cell = Math.floor(slot / 3);
    const { neighbours, weights } = rings[cells[slot]];
    const scale = sizes[cell] * (stiffness ? stiffness[cell] : 1);
    for (let other = 3 * cell; other < 3 * cell + 3; other++) {
      if (other === slot) continue;
      const weight = -scale * (hats[2 * slot] * hats[2 * other] + hats[2 * slot + 1] * hats[2 * other + 1]);
      const known = neighbours.indexOf(cells[other]);
      if (known >= 0) weights[known] += weight;
      else weights[neighbours.push(cells[other]) - 1] = weight;
    }
  }
  return rings;
}

export const totalWeight = ({ weights }: Ring): number => weights.reduce((sum, weight) => sum + weight, 0);
