import * as v from 'valibot';
import { WarpError } from '../errors.ts';
import { METHODS, STROKE_MODES, type Method, type StrokeMode } from '../settings.ts';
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

export const RECIPE_VERSION = 1;

const oneOf = (choices: readonly string[]): string => `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
const UNITS = ['art', 'box'] as const;
const PATH = 'SVG path data, as a string';
const POSITIVE = 'a finite number above zero';
const INDICES = 'a list of point numbers, counted from 0';

const RecipeSchema = v.object({
  version: v.literal(RECIPE_VERSION),
  cage: v.string(PATH),
  pose: v.string(PATH),
  method: v.optional(v.picklist(METHODS, oneOf(METHODS))),
  units: v.optional(v.picklist(UNITS, oneOf(UNITS))),
  tolerance: v.optional(v.pipe(v.number(POSITIVE), v.finite(POSITIVE), v.gtValue(0, POSITIVE))),
  strokes: v.optional(v.picklist(STROKE_MODES, oneOf(STROKE_MODES))),
  riders: v.optional(v.array(v.pipe(v.number(INDICES), v.integer(INDICES), v.minValue(0, INDICES)), INDICES)),
});

/** Checks the fields of a recipe. Its paths are checked when it is put to use. */
export function parseRecipe(data: unknown): Recipe {
  const record = readRecord('recipe', data);
  if ('entries' in record && !('cage' in record)) {
    throw new WarpError('This is a library of recipes, not one recipe. Export the single recipe that you want.');
  }
  return parseStored('recipe', RECIPE_VERSION, RecipeSchema, record);
}
