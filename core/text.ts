import { WarpError } from './errors.ts';

// Browsers and Node both have it, but core is compiled without the typings of either.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array, options?: { stream: boolean }): string };

/**
 * A file's text, without its byte-order mark. The encoding is the one that the file marks or declares; failing that
 * UTF-8, and Latin-1 for the bytes that are not valid UTF-8.
 */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    throw new WarpError('This is not text in an encoding that can be read. Save the file as UTF-8.');
  }
  // XML and JSON both open with an ASCII character, so a zero byte beside it marks UTF-16 too.
  if ((a === 0xff && b === 0xfe) || b === 0) return decode(bytes, 'utf-16le');
  if ((a === 0xfe && b === 0xff) || a === 0) return decode(bytes, 'utf-16be');

  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1] ?? 'utf-8';
  // Editors convert a file to UTF-8 and leave its declaration; legacy text is hardly ever valid UTF-8 by chance.
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return /^utf/i.test(declared) ? decodeMixed(bytes) : decode(bytes, declared);
  }
}

/** The length of the well-formed UTF-8 sequence of several bytes that starts at an index, or 0. RFC 3629, section 4. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= least && bytes[at + 1] <= most)) return 0;
  for (let i = 2; i < length; i++) if (bytes[at + i] >> 6 !== 2) return 0;
  return length;
}

/** Latin-1 text spells a UTF-8 sequence by chance, as in „Fuß“, far less often than once in this many of its accents. */
const STRAYS_A_SEQUENCE = 4;

/** Either UTF-8 into which a few Latin-1 bytes have strayed, or Latin-1 throughout. */
function decodeMixed(bytes: Uint8Array): string {
  const strays: number[] = [];
  let sequences = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceAt(bytes, at);
    if (length === 0) strays.push(at);
    else [at, sequences] = [at + length - 1, sequences + 1];
  }
  if (strays.length > STRAYS_A_SEQUENCE * sequences) return decode(bytes, 'windows-1252');
  const letters = decode(
    Uint8Array.from(strays, (at) => bytes[at]),
    'windows-1252',
  );
  const utf8 = new TextDecoder('utf-8');
  return [-1, ...strays].map((at, i) => utf8.decode(bytes.subarray(at + 1, strays[i])) + letters.charAt(i)).join('');
}

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    // Outside stream mode, Node 20 misreads the Windows punctuation of Latin-1 as control characters.
    return new TextDecoder(encoding).decode(bytes, { stream: true });
  } catch {
    throw new WarpError(`The file is in the encoding "${encoding}", which cannot be read. Save it as UTF-8.`);
  }
}
