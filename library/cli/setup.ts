import { WarpError } from '../../core/errors.ts';
import { parseRecipe, upgradeRecipe, type RecipeV2 } from '../../core/recipe/recipe.ts';
import { checkRecipe, deriveState, type RecipeArt } from '../../core/recipe/state.ts';
import { decodeText } from '../../core/text.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { WarpSvgOptions } from '../svg/warp-svg.ts';
import { PIPE, UsageError, type Work } from './arguments.ts';
import { identityOf, inputName, readBytes } from './files.ts';
import { about } from './report.ts';

export interface Setup {
  stateFor(art: RecipeArt): Promise<WarpState>;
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
    const { preset: name, bend, vertical } = source;
    const recipe: RecipeV2 = { version: 2, rig: { kind: 'preset', name, bend, vertical }, ...overrides };
    return (art) => deriveState(recipe, art);
  }
  return about(inputName(source.recipe), async () => {
    const recipe = { ...upgradeRecipe(parseRecipe(decodeText(await readBytes(source.recipe)))), ...overrides };
    checkRecipe(recipe);
    return (art: RecipeArt) => deriveState(recipe, art);
  });
}

async function readFont(path: string): Promise<Uint8Array> {
  const bytes = await readBytes(path);
  const { readFaces } = await import('../svg/fonts/files.ts');
  if ((await readFaces(bytes)).length === 0)
    throw new WarpError('This is not a TrueType, OpenType, WOFF or WOFF2 font.');
  return bytes;
}
