import * as v from 'valibot';
import { messageOf, WarpError } from '../errors.ts';
import { digest } from '../digest.ts';
import { parseRecipe, type AnyRecipe } from './recipe.ts';
import { parseStored, readRecord } from './stored.ts';

/** A named recipe. Its thumbnail is drawn from the recipe, never stored. */
export interface LibraryEntry {
  /** Letters, digits, `-` and `_`. Saving an entry replaces the one with the same id. */
  readonly id: string;
  readonly name: string;
  readonly recipe: AnyRecipe;
}

const LIBRARY_VERSION = 2;
const ID = 'up to 64 letters, digits, "-" and "_"';

const EntrySchema = v.object({
  id: v.pipe(v.string(ID), v.regex(/^[\w-]{1,64}$/, ID)),
  name: v.string('text'),
  recipe: v.unknown(),
});
const LibrarySchema = v.object({ entries: v.array(v.looseObject({}, 'a list of objects'), 'a list') });

/** One entry stored on its own, as an object or as JSON text. */
export function parseEntry(data: unknown): LibraryEntry {
  const { id, name, recipe } = parseStored('library entry', LIBRARY_VERSION, EntrySchema, data);
  try {
    return { id, name, recipe: parseRecipe(recipe) };
  } catch (error) {
    throw new WarpError(`"${name}" cannot be opened. ${messageOf(error)}`);
  }
}

export function formatEntry({ id, name, recipe }: LibraryEntry): string {
  return JSON.stringify({ version: LIBRARY_VERSION, id, name, recipe });
}

/** An exported library, as an object or as JSON text. A lone recipe reads as a library of one, called `loneName`. */
export function parseLibrary(data: unknown, loneName: string = 'Imported warp'): LibraryEntry[] {
  const record = readRecord('library', data);
  if ('cage' in record || 'rig' in record) {
    const recipe = parseRecipe(record);
    return [{ id: digest(recipe), name: loneName, recipe }];
  }
  const { entries } = parseStored('library', LIBRARY_VERSION, LibrarySchema, record);
  return entries.map((entry) => parseEntry({ ...entry, version: LIBRARY_VERSION }));
}

export function formatLibrary(entries: readonly LibraryEntry[]): string {
  const library = { version: LIBRARY_VERSION, entries: entries.map(({ id, name, recipe }) => ({ id, name, recipe })) };
  return `${JSON.stringify(library, null, 2)}\n`;
}
