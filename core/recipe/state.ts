import { cageBounds, cagePaths, isNetwork, riderIndices, transformCage, type Cage } from '../cage/cage.ts';
import { cageableBox } from '../cage/default.ts';
import { checkCage } from '../cage/validate.ts';
import { WarpError } from '../errors.ts';
import { about, compose, IDENTITY, invert, scaling, type Affine } from '../geometry/affine.ts';
import { boxCentre, longerSide, unitToBox, type Box } from '../geometry/box.ts';
import { formatPathData } from '../geometry/path-data.ts';
import type { RigInput } from '../rigs/derived.ts';
import { formatOf, hasOwnCage, transformRig, type Rig } from '../rigs/rig.ts';
import { rigPosing } from '../state/follow-art.ts';
import { posingOf, settingsOf, type Posing, type WarpState } from '../state/warp-state.ts';
import { writeNetwork, type RecipeNetwork } from './network.ts';
import { readCageAndPose } from './outlines.ts';
import { RECIPE_VERSION, upgradeRecipe, type AnyRecipe, type RecipeV2 } from './recipe.ts';

/** Decimals of a recipe in box units: finer than the 32-bit floats that Figma stores. */
const BOX_DECIMALS = 9;
/** Of the cage's size. The methods themselves are no more exact than this. */
const FINEST_TOLERANCE = 1e-9;
const UNIT_BOX: Box = { x: 0, y: 0, width: 1, height: 1 };

/** The art that a recipe is put to. Without bounds, box units are left as they are: the art is the unit square. */
export interface RecipeArt extends Pick<RigInput, 'artwork' | 'checkpoint'> {
  readonly bounds: Box | null;
}

export function defaultTolerance(artBounds: Box | null): number {
  return Math.min(0.1, (artBounds ? longerSide(artBounds) : 0) / 4000 || Infinity);
}

/** The warp of any recipe. Where it has no pose, its rig derives one. */
export async function deriveState(written: AnyRecipe, { bounds, ...art }: RecipeArt): Promise<WarpState> {
  const recipe = upgradeRecipe(written);
  const { box, toArt, rig } = placeRecipe(recipe, bounds);
  if (!rig || (recipe.cage !== undefined && recipe.pose !== undefined)) return recipeToState(recipe, bounds);

  const cage = recipe.cage === undefined ? undefined : recipeToState({ ...recipe, pose: recipe.cage }, bounds).cage;
  const input = { ...art, cage, layers: recipe.layers, box: box ?? (cage ? cageBounds(cage) : UNIT_BOX) };
  const posing = await rigPosing(rig, input, recipe.method);
  if (recipe.pose === undefined) return withSettings(posing, recipe);
  const derivedCage = writeOutlines(transformCage(invert(toArt), posing.cage));
  const { pose } = recipeToState({ ...recipe, cage: derivedCage, method: 'lbc' }, bounds);
  return withSettings({ ...posing, pose }, recipe);
}

/** The warp of a recipe that spells out its cage and pose. */
export function recipeToState(written: AnyRecipe, artBounds: Box | null): WarpState {
  const recipe = upgradeRecipe(written);
  const { method = 'lbc', copies } = recipe;
  const { box, toArt, rig } = placeRecipe(recipe, artBounds);
  const [cage, pose] = readCageAndPose(recipe.cage ?? '', recipe.pose ?? '', recipe.riders);
  // Before it is stretched, so that a fault is named in the recipe's own numbers.
  checkCage(cage, method);
  const posing = posingOf({
    cage: transformCage(toArt, cage),
    pose: transformCage(toArt, pose),
    method,
    rig,
    box,
    copies: copies && { ...copies, step: copies.step * toArt[0] },
  });
  return withSettings(posing, recipe);
}

/** Refuses a recipe for any fault that does not depend on the art. */
export function checkRecipe(written: AnyRecipe): void {
  const recipe = upgradeRecipe(written);
  if (recipe.cage !== undefined) recipeToState({ ...recipe, pose: recipe.pose ?? recipe.cage }, null);
  if (recipe.rig) transformRig(IDENTITY, recipe.rig);
}

/** The art's box, the map from the recipe's units to the art's, and the rig in the art's units. */
function placeRecipe(recipe: RecipeV2, artBounds: Box | null): { box?: Box; toArt: Affine; rig?: Rig } {
  const { box: given, units, rig, aspect } = recipe;
  const bounds = given ? { x: given[0], y: given[1], width: given[2], height: given[3] } : artBounds;
  const box = bounds ? cageableBox(bounds) : undefined;
  if (units !== 'box' || !box) return { box, toArt: IDENTITY, rig };
  const toArt = unitToBox(box);
  const undistorted = aspect ? about(boxCentre(box), scaling(1, box.width / aspect / box.height)) : IDENTITY;
  return { box, toArt, rig: rig && transformRig(compose(undistorted, toArt), rig) };
}

function withSettings(posing: Posing, recipe: RecipeV2): WarpState {
  const { tolerance, strokes = 'keep' } = recipe;
  if (posing.rig) checkCage(posing.cage, posing.method);
  const finest = FINEST_TOLERANCE * longerSide(cageBounds(posing.cage));
  if (tolerance !== undefined && tolerance < finest) {
    throw new WarpError(
      `A tolerance of ${tolerance} is finer than curves can be fitted. Use at least ${finest.toPrecision(1)}.`,
    );
  }
  return { ...posing, ...settingsOf({ ...recipe, strokes }), poses: [] };
}

const writeOutlines = (outlines: Cage): string | RecipeNetwork =>
  isNetwork(outlines) ? writeNetwork(outlines, BOX_DECIMALS) : formatPathData(cagePaths(outlines), BOX_DECIMALS);

/** In box units, so that it fits any art, and the same art wherever it lies. It leaves out what its rig derives. */
export function stateToRecipe(state: WarpState, artBounds: Box): RecipeV2 {
  const { cage, pose, method, rig, copies } = state;
  const box = cageableBox(artBounds);
  const toBox = invert(unitToBox(box));
  const recipe: RecipeV2 = { version: RECIPE_VERSION, method, units: 'box', ...settingsOf(state) };
  if (rig && !hasOwnCage(rig)) {
    const aspect = formatOf(rig).drawing && { aspect: box.width / box.height };
    return { ...recipe, rig: transformRig(toBox, rig), ...aspect };
  }
  const riders = riderIndices(cage);
  return {
    ...recipe,
    cage: writeOutlines(transformCage(toBox, cage)),
    ...(rig ? { rig: transformRig(toBox, rig) } : { pose: writeOutlines(transformCage(toBox, pose)) }),
    ...(riders.length > 0 && { riders }),
    ...(copies && { copies: { ...copies, step: copies.step / box.width } }),
  };
}
