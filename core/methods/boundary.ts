import { cageBounds, cageEdges, cagePaths, type Cage, type CageEdge } from '../cage/cage.ts';
import { longerSide } from '../geometry/box.ts';
import { flattenPath } from '../geometry/path.ts';
import { orientations } from '../mean-value/orientation.ts';

/** A cage in the flat form that the methods loop over. */
export interface Boundary {
  readonly cage: Cage;
  readonly edges: readonly CageEdge[];
  readonly size: number;
  /** See `edgePolynomials`. */
  readonly polynomials: Float64Array;
  /** Per edge, 1 where it has a handle. */
  readonly curved: Uint8Array;
  /** Per edge, the orientation of its outline; 0 for an edge of no length, which counts for nothing. */
  readonly signs: Int8Array;
}

/** Fine enough to tell which outline lies inside which, as a share of the cage's size. */
const NESTING_TOLERANCE = 1e-5;

/** `winding` is the orientation of every outline, where that is known. */
export function readBoundary(cage: Cage, winding?: number): Boundary {
  const edges = cageEdges(cage);
  const size = longerSide(cageBounds(cage));
  const signs = winding
    ? cage.map(() => winding)
    : orientations(cagePaths(cage).map((path) => flattenPath(path, NESTING_TOLERANCE * size)));
  const hasLength = ({ curve }: CageEdge): boolean => curve.some(({ x, y }) => x !== curve[0].x || y !== curve[0].y);
  return {
    cage,
    edges,
    size,
    polynomials: edgePolynomials(edges),
    curved: Uint8Array.from(edges, (edge) => (edge.straight ? 0 : 1)),
    signs: Int8Array.from(edges, (edge) => (hasLength(edge) ? signs[edge.outline] : 0)),
  };
}

/** Eight numbers an edge: the x,y coefficients of 1, t, t² and t³. Those of t² and t³ are exactly 0 on a line. */
export function edgePolynomials(edges: readonly CageEdge[]): Float64Array {
  const polynomials = new Float64Array(8 * edges.length);
  edges.forEach(({ curve, straight }, edge) => {
    (['x', 'y'] as const).forEach((axis, offset) => {
      const [a, b, c, d] = curve.map((point) => point[axis]);
      const at = 8 * edge + offset;
      polynomials[at] = a;
      polynomials[at + 2] = straight ? d - a : 3 * (b - a);
      if (straight) return;
      polynomials[at + 4] = 3 * (c - b - (b - a));
      polynomials[at + 6] = d - a - 3 * (c - b);
    });
  });
  return polynomials;
}
