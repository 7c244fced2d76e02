import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { readFace, type Face } from './face.ts';
import { fontOffsets, tagAt, unpackWoff, type ReadRange } from './sfnt.ts';

const opened = new WeakMap<Uint8Array, Promise<Face[]>>();

/** The faces in a TrueType, OpenType, WOFF or WOFF2 file, or none for a file that is no usable font. */
export function readFaces(file: Uint8Array): Promise<Face[]> {
  const faces =
    opened.get(file) ??
    unpack(file).then(
      (bytes) => facesIn((offset, length) => bytes.subarray(offset, offset + length), bytes.length),
      () => [],
    );
  opened.set(file, faces);
  return faces;
}

async function unpack(file: Uint8Array): Promise<Uint8Array> {
  if (tagAt(file, 0) !== 'wOF2') return unpackWoff(file);
  const { default: decompress } = await import('wawoff2/decompress.js');
  // The answer is a view of memory that the next call reuses, so calls take turns and it is copied at once.
  const unpacked = lastUnpacked.then(async () => (await decompress(file)).slice());
  lastUnpacked = unpacked.catch(() => {});
  return unpacked;
}

let lastUnpacked: Promise<unknown> = Promise.resolve();

function facesIn(read: ReadRange, size: number): Face[] {
  try {
    return fontOffsets(read).map((offset, index) => readFace(read, size, offset, index));
  } catch {
    return [];
  }
}

function facesAt(path: string): Face[] {
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  return facesIn((offset, length) => {
    const bytes = new Uint8Array(Math.min(length, size - offset));
    const file = openSync(path, 'r');
    try {
      readSync(file, bytes, 0, bytes.length, offset);
    } finally {
      closeSync(file);
    }
    return bytes;
  }, size);
}

function systemFolders(): string[] {
  const {
    WINDIR = 'C:\\Windows',
    LOCALAPPDATA = homedir(),
    XDG_DATA_HOME = join(homedir(), '.local/share'),
  } = process.env;
  if (process.platform === 'win32') return [join(LOCALAPPDATA, 'Microsoft/Windows/Fonts'), join(WINDIR, 'Fonts')];
  if (process.platform === 'darwin')
    return [join(homedir(), 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'];
  return [join(XDG_DATA_HOME, 'fonts'), join(homedir(), '.fonts'), '/usr/local/share/fonts', '/usr/share/fonts'];
}

function fontFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => /\.(ttf|otf|ttc|otc)$/i.test(name))
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

let installed: Face[] | undefined;

export function systemFaces(): Face[] {
  return (installed ??= systemFolders().flatMap(fontFilesIn).flatMap(facesAt));
}
