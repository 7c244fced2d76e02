import { doubleArea, type TriangleMesh } from '../lbc/mesh/triangle-mesh.ts';
import { influence, influenceOfMoves, type PointWeights } from '../methods/poser.ts';
import { CONTOUR_COLORS, NEGATIVE_BANDS, POSITIVE_BANDS, regionColor, type Band } from './colors.ts';
import { contourTracer, type ContourTracer, type Loop } from './contours.ts';

/** A fine mesh of a cage's inside, with the weights of its vertices. Plain data. */
export interface WeighedMesh {
  readonly mesh: TriangleMesh;
  readonly weights: PointWeights;
  /** The cage's points, less those that are welded to an earlier one. */
  readonly nodes: readonly number[];
}

/** A picture of weights as vector shapes. Its areas never overlap, and are filled by the even-odd rule. */
export interface WeightMap {
  readonly areas: readonly { readonly color: string; readonly loops: readonly Loop[] }[];
  readonly contours: readonly { readonly color: string; readonly dashed: boolean; readonly loops: readonly Loop[] }[];
  /** The shares of the cage's area that visibly follow the points, and that move against them. Null for regions. */
  readonly reach: { readonly positive: number; readonly negative: number } | null;
}

/** How solid to draw the areas and the contours over art. */
export const WEIGHT_OPACITY = { areas: 0.68, contours: 0.45 };

/** A region deepens in colour where its point's weight passes these. */
const REGION_LEVELS = [0.5, 0.7, 0.9];

/** For each point that is held in place of the cage's, such as a pin: how far each control follows it. */
export type Influences = readonly Float64Array[];

/** A heat map of some points' joint influence, or the region where each point is the strongest. */
export function weightMap(weighed: WeighedMesh, shown: readonly number[] | 'all', held?: Influences | null): WeightMap {
  const trace = contourTracer(weighed.mesh);
  const influenceOf = (points: readonly number[]): Float32Array =>
    held
      ? influenceOfMoves(weighed.weights, (control) => points.reduce((sum, i) => sum + (held[i]?.[control] ?? 0), 0))
      : influence(weighed.weights, points);
  if (shown === 'all') {
    const columns = (held ? [...held.keys()] : weighed.nodes).map((point) => influenceOf([point]));
    return regionMap(weighed, columns, trace);
  }
  const values = influenceOf(shown);
  const sides = [
    { bands: NEGATIVE_BANDS, sign: -1, color: CONTOUR_COLORS.negative },
    { bands: POSITIVE_BANDS, sign: 1, color: CONTOUR_COLORS.positive },
  ].map(({ bands, sign, color }) => {
    const signed = values.map((value) => sign * value);
    const outlines = bands.map(({ level }) => trace(signed, sign * level));
    return {
      areas: rings(outlines, bands),
      contour: { color, dashed: sign < 0, loops: outlines.flat() },
      reach: shareReaching(weighed.mesh, signed, sign * bands[0].level),
    };
  });
  return {
    areas: sides.flatMap(({ areas }) => areas),
    contours: sides.map(({ contour }) => contour).filter(({ loops }) => loops.length > 0),
    reach: { negative: sides[0].reach, positive: sides[1].reach },
  };
}

/** Each outline lies inside the one before, so the two together bound a ring. */
function rings(outlines: readonly Loop[][], bands: readonly Pick<Band, 'color'>[]): WeightMap['areas'] {
  return outlines.flatMap((loops, i) =>
    loops.length > 0 ? [{ color: bands[i].color, loops: [...loops, ...(outlines[i + 1] ?? [])] }] : [],
  );
}

function regionMap({ weights }: WeighedMesh, columns: readonly Float32Array[], trace: ContourTracer): WeightMap {
  const [greatest, runnerUp] = [0, 1].map(() => new Float32Array(weights.count).fill(-Infinity));
  for (const column of columns) {
    column.forEach((weight, vertex) => {
      runnerUp[vertex] = Math.max(runnerUp[vertex], Math.min(weight, greatest[vertex]));
      greatest[vertex] = Math.max(greatest[vertex], weight);
    });
  }
  const regions = columns.map((column, point) => {
    // The lead over the strongest other point changes sign at the region's edge, which gives a smooth line there.
    const lead = column.map((weight, vertex) => weight - (weight === greatest[vertex] ? runnerUp : greatest)[vertex]);
    const cores = REGION_LEVELS.map((level) => lead.map((ahead, vertex) => Math.min(ahead, column[vertex] - level)));
    const outlines = [lead, ...cores].map((values) => trace(values, 0));
    const colors = outlines.map((_, depth) => ({ color: regionColor(point, depth / REGION_LEVELS.length) }));
    return { areas: rings(outlines, colors), edge: outlines[0] };
  });
  return {
    areas: regions.flatMap(({ areas }) => areas),
    contours: [{ color: CONTOUR_COLORS.positive, dashed: false, loops: regions.flatMap(({ edge }) => edge) }],
    reach: null,
  };
}

function shareReaching({ vertices, triangles }: TriangleMesh, values: Float32Array, level: number): number {
  let [reached, whole] = [0, 0];
  triangles.forEach((vertex, side) => {
    const first = side - (side % 3);
    const area = doubleArea(vertices, triangles[first], triangles[first + 1], triangles[first + 2]);
    whole += area;
    if (values[vertex] >= level) reached += area;
  });
  return Math.abs(reached / whole);
}
