import { messageOf, WarpError } from '../../core/errors.ts';
import { formatEntry, parseEntry, type LibraryEntry } from '../../core/recipe/library.ts';
import { digest } from '../../core/digest.ts';
import { NAMESPACE } from '../layers/index.ts';

// The library lies on the document, one key an entry: Figma merges changes key by key, so two people who save at once
// both keep their entry. An entry too long for one key is cut into pieces, and its own key lists them.

const ENTRY = 'entry:';
const PIECE = 'piece:';

/** In ASCII characters. Under Figma's 100 kB even if it counts two bytes for each. */
const PIECE_LENGTH = 45_000;

const read = (key: string): string => figma.root.getSharedPluginData(NAMESPACE, key);
const write = (key: string, text: string): void => figma.root.setSharedPluginData(NAMESPACE, key, text);

function keysWith(prefix: string): string[] {
  return figma.root.getSharedPluginDataKeys(NAMESPACE).filter((key) => key.startsWith(prefix));
}

function entryText(key: string): string {
  const text = read(key);
  return text.startsWith(PIECE) ? text.split(' ').map(read).join('') : text;
}

/** Every entry as it is stored. Cheap, so that it can be polled: Figma reports no change to the document's own data. */
export const libraryTexts = (): string[] => keysWith(ENTRY).sort().map(entryText);

export function parseLibraryTexts(texts: readonly string[]): { entries: LibraryEntry[]; unreadable: string[] } {
  const entries: LibraryEntry[] = [];
  const unreadable: string[] = [];
  for (const text of texts) {
    try {
      entries.push(parseEntry(text));
    } catch (error) {
      unreadable.push(messageOf(error));
    }
  }
  return { entries, unreadable };
}

function refuseIfUnreadable(id: string): void {
  const text = entryText(ENTRY + id);
  const [reason] = text === '' ? [] : parseLibraryTexts([text]).unreadable;
  if (reason) throw new WarpError(`A saved warp in this file was left as it is. ${reason}`);
}

function dropPieces(id: string, kept: readonly string[]): void {
  for (const key of keysWith(`${PIECE}${id}:`)) if (!kept.includes(key)) write(key, '');
}

const toAscii = (json: string): string =>
  json.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function saveEntries(entries: readonly LibraryEntry[]): void {
  const checked = entries.map((entry) => parseEntry(formatEntry(entry)));
  for (const { id } of checked) refuseIfUnreadable(id);
  for (const entry of checked) {
    const text = toAscii(formatEntry(entry));
    const pieces: string[] = [];
    if (text.length > PIECE_LENGTH) {
      // Named by content, so that the pieces of two people's versions of one entry never mix.
      const prefix = `${PIECE}${entry.id}:${digest(text)}:`;
      for (let from = 0; from < text.length; from += PIECE_LENGTH) {
        pieces.push(prefix + pieces.length);
        write(pieces[pieces.length - 1], text.slice(from, from + PIECE_LENGTH));
      }
    }
    write(ENTRY + entry.id, pieces.length > 0 ? pieces.join(' ') : text);
    dropPieces(entry.id, pieces);
  }
}

export function deleteEntry(id: string): void {
  refuseIfUnreadable(id);
  write(ENTRY + id, '');
  dropPieces(id, []);
}
