import { WarpError } from '../core/errors.ts';
import { withOutside } from '../core/holds/stay.ts';
import { bind } from '../core/methods/bind.ts';
import { parseRecipe, type Recipe, type RecipeV2 } from '../core/recipe/recipe.ts';
import { deriveState } from '../core/recipe/state.ts';
import { warpDocument, type WarpedSvg, type WarpSvgOptions } from './svg/warp-svg.ts';

export { localWeights, localWeights3d } from '../core/lbc/local-weights.ts';
export type { LocalWeightOptions, TetrahedralMesh, TriangleMesh } from '../core/lbc/local-weights.ts';
export type { RecipeNetwork } from '../core/recipe/network.ts';
export type { Rig } from '../core/rigs/rig.ts';
export { meanValueWeights } from '../core/mean-value/weights.ts';
export { WarpError, type Recipe, type RecipeV2, type WarpedSvg, type WarpSvgOptions };

export interface Warp {
  /** Takes x,y pairs anywhere in the plane, and returns where they land in a new array. */
  map(points: Float64Array): Float64Array;
}

/** Bends an SVG file. It keeps its groups, ids, order and user units; its view grows where art would be cropped. */
export async function warpSvg(svg: string, recipe: Recipe | RecipeV2, options?: WarpSvgOptions): Promise<WarpedSvg> {
  if (typeof svg !== 'string') throw new WarpError('warpSvg takes the text of an SVG file, as a string.');
  const checked = parseRecipe(recipe);
  return warpDocument(svg, (art) => deriveState(checked, art), options);
}

/** The recipe's warp as a map of points, in the recipe's own units. */
export async function createWarp(recipe: Recipe | RecipeV2): Promise<Warp> {
  const checked = parseRecipe(recipe);
  if (checked.version === 2 && checked.cage === undefined && !checked.box && checked.units !== 'box') {
    throw new WarpError(
      'createWarp has no art for the rig to measure. Give the recipe a "box": [x, y, width, height].',
    );
  }
  const state = await deriveState(checked, { bounds: null });
  const map = withOutside((await bind(state.cage, state.method)).map(state.pose), state);
  return {
    map(points) {
      if (points.length % 2 !== 0)
        throw new WarpError('Points are x,y pairs, so there must be an even count of numbers.');
      if (!points.every(Number.isFinite)) throw new WarpError('A point has a coordinate that is not finite.');
      return map(points instanceof Float64Array ? points : Float64Array.from(points));
    },
  };
}
