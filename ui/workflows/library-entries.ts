import { messageOf, WarpError } from '../../core/errors.ts';
import { formatEntry, parseLibrary, type LibraryEntry } from '../../core/recipe/library.ts';
import { checkRecipe } from '../../core/recipe/state.ts';

/** Random, so that two people who save at the same moment write different entries. */
export function newEntryId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
}

/**
 * The entries that a file adds to a library: none if any is unusable. Those that the library holds already are left
 * out, and none replaces an entry that has changed since the file was exported.
 */
export function entriesToImport(
  file: { name: string; text: string },
  library: readonly LibraryEntry[],
): LibraryEntry[] {
  const content = (entry: LibraryEntry): string => formatEntry({ ...entry, id: '' });
  const [held, ids] = [new Set(library.map(content)), new Set(library.map(({ id }) => id))];
  const added: LibraryEntry[] = [];
  try {
    for (const entry of parseLibrary(file.text, file.name.replace(/\.json$/i, ''))) {
      checkRecipe(entry.recipe);
      if (held.has(content(entry))) continue;
      added.push(ids.has(entry.id) ? { ...entry, id: newEntryId() } : entry);
      held.add(content(entry));
      ids.add(entry.id);
    }
  } catch (error) {
    throw new WarpError(`${file.name} was not imported. ${messageOf(error)}`);
  }
  return added;
}
