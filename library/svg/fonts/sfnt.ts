import { unzlibSync } from 'fflate';
import { checkLimit } from '../../../core/limits.ts';

// The containers that fonts come in. HarfBuzz reads what is in the tables, but only from a plain sfnt file.
// OpenType 1.9, "Organization of an OpenType Font"; WOFF File Format 1.0, sections 3 to 5.

/** Gives a range of a file, so that a large one need not be read whole. */
export type ReadRange = (offset: number, length: number) => Uint8Array;
type Table = readonly [tag: string, data: Uint8Array];

const [HEADER, RECORD] = [12, 16];
const [WOFF_HEADER, WOFF_RECORD] = [44, 20];
const TRUETYPE = 0x10000;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
export const tagAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

function packTables(flavour: number, tables: readonly Table[]): Uint8Array {
  const padded = (data: Uint8Array): number => 4 * Math.ceil(data.length / 4);
  let offset = HEADER + RECORD * tables.length;
  const file = new Uint8Array(tables.reduce((size, [, data]) => size + padded(data), offset));
  const view = viewOf(file);
  view.setUint32(0, flavour);
  view.setUint16(4, tables.length);
  tables.forEach(([tag, data], i) => {
    const record = HEADER + RECORD * i;
    [...tag].forEach((letter, k) => (file[record + k] = letter.charCodeAt(0)));
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, data.length);
    file.set(data, offset);
    offset += padded(data);
  });
  return file;
}

/** The font inside a WOFF 1 file. Any other file is given back as it is. */
export function unpackWoff(file: Uint8Array): Uint8Array {
  if (tagAt(file, 0) !== 'wOFF') return file;
  const view = viewOf(file);
  let total = 0;
  const tables = Array.from({ length: view.getUint16(12) }, (_, i): Table => {
    const record = WOFF_HEADER + WOFF_RECORD * i;
    const [offset, storedSize, size] = [4, 8, 12].map((field) => view.getUint32(record + field));
    checkLimit('bytes', (total += size));
    const stored = file.subarray(offset, offset + storedSize);
    return [tagAt(file, record), storedSize < size ? unzlibSync(stored, { out: new Uint8Array(size) }) : stored];
  });
  return packTables(view.getUint32(4), tables);
}

/** Where each font of a file starts. A collection has several, and a file that is no font has none. */
export function fontOffsets(read: ReadRange): number[] {
  const header = read(0, HEADER);
  const tag = tagAt(header, 0);
  if (tag !== 'ttcf') return ['\0\x01\0\0', 'OTTO', 'true'].includes(tag) ? [0] : [];
  const list = viewOf(read(HEADER, 4 * viewOf(header).getUint16(10)));
  return Array.from({ length: list.byteLength >> 2 }, (_, i) => list.getUint32(4 * i));
}

/** The font at an offset, with only the named tables. */
export function extractTables(read: ReadRange, offset: number, tags: readonly string[]): Uint8Array {
  const count = viewOf(read(offset, HEADER)).getUint16(4);
  const records = read(offset + HEADER, RECORD * count);
  const view = viewOf(records);
  const tables: Table[] = [];
  for (let record = 0; record < RECORD * count; record += RECORD) {
    const tag = tagAt(records, record);
    if (tags.includes(tag)) tables.push([tag, read(view.getUint32(record + 8), view.getUint32(record + 12))]);
  }
  return packTables(TRUETYPE, tables);
}
