import { cageableBox } from '../../core/cage/default.ts';
import { checkCage } from '../../core/cage/validate.ts';
import { WarpError } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/box.ts';
import { parseRecipe } from '../../core/recipe/recipe.ts';
import { recipeToState } from '../../core/recipe/state.ts';
import { presetState } from '../../core/rigs/preset/presets.ts';
import { decodeText } from '../../core/text.ts';
import { restingState, type WarpState } from '../../core/state/warp-state.ts';
import { UNIT_BOX } from '../svg/scene/lengths.ts';
import type { WarpSvgOptions } from '../svg/warp-svg.ts';
import { PIPE, UsageError, type Work } from './arguments.ts';
import { identityOf, inputName, readBytes } from './files.ts';
import { about } from './report.ts';

export interface Setup {
  stateFor(artBounds: Box | null): WarpState;
  readonly options: WarpSvgOptions;
}

/** Reads the recipe and the fonts. A fault in them would spoil every file, so it is reported once, before any. */
export async function readSetup(work: Work, inputs: readonly string[]): Promise<Setup> {
  const recipe = 'recipe' in work.source ? work.source.recipe : undefined;
  if (recipe === PIPE && inputs.includes(PIPE))
    throw new UsageError('Standard input can carry the recipe or the art, not both.');
  const needed = [...work.fonts, ...(recipe ? [recipe] : [])].filter((path) => path !== PIPE);
  const overwritten = needed.find((path) => work.output && identityOf(path) === identityOf(work.output));
  if (overwritten) throw new UsageError(`The result would overwrite ${overwritten}. Give -o another name.`);

  const stateFor = await readWarp(work);
  const fonts = await Promise.all(work.fonts.map((path) => about(path, () => readFont(path))));
  return { stateFor, options: { fonts, systemFonts: work.systemFonts } };
}

async function readWarp({ source, overrides }: Work): Promise<Setup['stateFor']> {
  if ('preset' in source) {
    return (bounds) => {
      const { cage, pose } = presetState(source.preset, cageableBox(bounds ?? UNIT_BOX), source);
      const state = { ...restingState(cage), pose, ...overrides };
      checkCage(cage, state.method);
      return state;
    };
  }
  return about(inputName(source.recipe), async () => {
    const recipe = { ...parseRecipe(decodeText(await readBytes(source.recipe))), ...overrides };
    recipeToState(recipe, null);
    return (bounds: Box | null) => recipeToState(recipe, bounds);
  });
}

async function readFont(path: string): Promise<Uint8Array> {
  const bytes = await readBytes(path);
  const { readFaces } = await import('../svg/node/font-files.ts');
  if (readFaces(() => bytes).length === 0) throw new WarpError('This is not a TrueType, OpenType or WOFF2 font.');
  return bytes;
}
