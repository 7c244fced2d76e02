import { Gunzip } from 'fflate';
import { WarpError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { decodeText } from '../../core/text.ts';

/** Gzip can grow a thousandfold, so the size is checked after each small piece. */
const PIECE = 16_384;

/** The text of an .svg or .svgz file. */
export function svgText(bytes: Uint8Array): string {
  checkLimit('bytes', bytes.length);
  return decodeText(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes) : bytes);
}

function gunzip(packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    checkLimit('bytes', (size += piece.length));
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch (error) {
    throw error instanceof WarpError
      ? error
      : new WarpError('The compressed file is cut off or damaged. Save or copy it again.');
  }
  const bytes = new Uint8Array(size);
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
