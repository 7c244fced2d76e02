const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
const longs = (...values: number[]) => words(...values.flatMap((value) => [value >>> 16, value]));
const zeros = (count: number) => Array<number>(count).fill(0);

/** A TrueType font whose only letters, the 26 from `first` on, are each a block from 0.1 to 0.7 em across and 0.7 em high, 0.8 em apart. */
export function blockFont(family: string, first = 'A'): Uint8Array {
  const glyph = Buffer.concat([
    words(1, 100, 0, 700, 700, 3, 0),
    Buffer.from([1, 1, 1, 1]),
    words(100, 0, 600, 0, 0, 700, 0, -700),
  ]);
  const code = first.charCodeAt(0);
  const name = Buffer.from(family, 'utf16le').swap16();
  const tables = {
    cmap: Buffer.concat([
      words(0, 1, 3, 10),
      longs(12),
      words(12, 0),
      longs(16 + 12 * 26, 0, 26, ...zeros(26).flatMap((_, i) => [code + i, code + i, 1])),
    ]),
    glyf: glyph,
    head: Buffer.concat([
      longs(0x10000, 0x10000, 0, 0x5f0f3cf5),
      words(0, 1000, ...zeros(8), 0, 0, 700, 700, 0, 8, 2, 0, 0),
    ]),
    hhea: words(1, 0, 800, -200, 0, 800, 0, 0, 700, 1, ...zeros(7), 2),
    hmtx: words(800, 0, 800, 100),
    loca: words(0, 0, glyph.length / 2),
    maxp: words(1, 0, 2, 4, 1, ...zeros(11)),
    name: Buffer.concat([words(0, 2, 30, ...[1, 6].flatMap((id) => [3, 1, 0x409, id, name.length, 0])), name]),
    post: words(3, ...zeros(15)),
  };
  let offset = 12 + 16 * Object.keys(tables).length;
  const directory = Object.entries(tables).flatMap(([tag, table]) => [
    Buffer.from(tag),
    longs(0, (offset += table.length) - table.length, table.length),
  ]);
  return Buffer.concat([
    longs(0x10000),
    words(Object.keys(tables).length, 128, 3, 16),
    ...directory,
    ...Object.values(tables),
  ]);
}
