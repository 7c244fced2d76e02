import * as v from 'valibot';
import type { Copies } from '../artwork/copies.ts';
import { WarpError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { RigSchema, type Rig } from '../rigs/rig.ts';
import { between, choice, finite, listOf, PathData, positive } from '../schema.ts';
import { GRADIENT_MODES, LAYER_MODES, METHODS, OUTSIDE_MODES, STROKE_MODES } from '../settings.ts';
import type { GradientMode, LayerMode, Method, OutsideMode, StrokeMode } from '../settings.ts';
import { NetworkSchema, type RecipeNetwork } from './network.ts';
import { parseStored, readRecord } from './stored.ts';

/** A whole warp, without the art. */
export interface Recipe {
  version: 1;
  /** SVG path data, in any commands: closed outlines around the art as it was drawn. */
  cage: string;
  /** The same number of points, moved. An edge may be straight in one and curved in the other. */
  pose: string;
  /** The default is `lbc`. */
  method?: Method;
  /** The art's user units (the default), or 0 to 1 across the bounds of its geometry. */
  units?: 'art' | 'box';
  /**
   * The farthest that a result curve strays from the true warp, in the art's units. The default is 0.1, or 1/4000 of
   * the art's longer side where that is less.
   */
  tolerance?: number;
  /** Bend the centre line of a stroke (the default), or its outline. */
  strokes?: StrokeMode;
  /** Cage points, counted from 0, that shape their edge but are no corners of the `lbc` solve. */
  riders?: number[];
}

/** A recipe that may hold a rig in place of its cage and pose. */
export interface RecipeV2 extends Omit<Recipe, 'version' | 'cage' | 'pose'> {
  version: 2;
  /** Path data, or a flat network, whose inner lines cut it into cells. */
  cage?: string | RecipeNetwork;
  /** Where there is one, it is used as it stands. Otherwise the rig derives it. */
  pose?: string | RecipeNetwork;
  rig?: Rig;
  /** What a rig and box units take for the art's bounds, in the art's units. */
  box?: [x: number, y: number, width: number, height: number];
  /** In box units: the width over the height of the art that a rig's path or shape was drawn for. It keeps its form. */
  aspect?: number;
  /** With a `pose`: the art is laid out `count` times before it is bent, each copy `step` further along x. */
  copies?: Copies;
  /** Whether art beyond the cage follows it (the default) or stays. */
  outside?: OutsideMode;
  /** Under `stay`, how far beyond the cage a crossing outline still gives way, as a share of the cage's size. */
  reach?: number;
  /** Bend gradients (the default), or keep them editable at their best fit. */
  gradients?: GradientMode;
  /** The layers that do not bend, by SVG id or layer name. */
  layers?: Record<string, LayerMode>;
}

export type AnyRecipe = Recipe | RecipeV2;

export const RECIPE_VERSION = 2;

const INDICES = 'a list of point numbers, counted from 0';
const BOX = 'four finite numbers, [x, y, width, height], with a width or a height above zero';

export const CopiesSchema: v.GenericSchema<Copies> = v.object(
  { count: v.pipe(between(1, LIMITS.copies.most), v.integer('a whole number')), step: finite() },
  'an object with "count" and "step"',
);

/** The fields that version 2 adds to a warp's settings, in a recipe and in a Figma file alike. */
export const SettingsSchema: v.GenericSchema<Pick<RecipeV2, 'outside' | 'reach' | 'gradients' | 'layers'>> = v.object({
  outside: v.optional(choice(OUTSIDE_MODES)),
  reach: v.optional(positive()),
  gradients: v.optional(choice(GRADIENT_MODES)),
  layers: v.optional(v.record(v.string(), choice(LAYER_MODES), 'an object that gives a mode for each name')),
});

const SHARED_FIELDS = {
  method: v.optional(choice(METHODS)),
  units: v.optional(choice(['art', 'box'])),
  tolerance: v.optional(positive()),
  strokes: v.optional(choice(STROKE_MODES)),
  riders: v.optional(v.array(v.pipe(v.number(INDICES), v.integer(INDICES), v.minValue(0, INDICES)), INDICES)),
};

const Version1 = v.object({ version: v.literal(1), cage: PathData, pose: PathData, ...SHARED_FIELDS });

const Outlines = v.lazy((input): v.GenericSchema<string | RecipeNetwork> =>
  typeof input === 'string' ? PathData : NetworkSchema,
);

const Version2 = v.intersect([
  v.object({
    version: v.literal(2),
    cage: v.optional(Outlines),
    pose: v.optional(Outlines),
    rig: v.optional(RigSchema),
    box: v.optional(
      v.pipe(
        listOf<NonNullable<RecipeV2['box']>>(finite(), 4, BOX),
        v.check(([, , width, height]) => width >= 0 && height >= 0 && width + height > 0, BOX),
      ),
    ),
    aspect: v.optional(positive()),
    copies: v.optional(CopiesSchema),
    ...SHARED_FIELDS,
  }),
  SettingsSchema,
]);

/** Checks the fields of a recipe, which keeps its version. Its paths are checked when it is put to use. */
export function parseRecipe(data: unknown): AnyRecipe {
  const record = readRecord('recipe', data);
  if ('entries' in record && !('cage' in record)) {
    throw new WarpError('This is a library of recipes, not one recipe. Export the single recipe that you want.');
  }
  if ('version' in record && record.version === 1) return parseStored('recipe', RECIPE_VERSION, Version1, record);
  const recipe = parseStored('recipe', RECIPE_VERSION, Version2, record);
  const missing = (['cage', 'pose'] as const).find((field) => recipe[field] === undefined);
  if (missing && !recipe.rig) throw new WarpError(`The recipe has no "${missing}". Add that field, or a "rig".`);
  return recipe;
}

/** Version 2 only adds fields, and reads those of version 1 as they were. */
export const upgradeRecipe = (recipe: AnyRecipe): RecipeV2 => ({ ...recipe, version: RECIPE_VERSION });
