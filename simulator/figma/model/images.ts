export interface ImageInfo {
  readonly mime: string;
  readonly width: number;
  readonly height: number;
}

/** The kind and size of a PNG, JPEG or GIF, from its header. Null for anything else. */
export function imageInfo(bytes: Uint8Array): ImageInfo | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < 24) return null;
  if (view.getUint32(0) === 0x89504e47)
    return { mime: 'image/png', width: view.getUint32(16), height: view.getUint32(20) };
  if (view.getUint32(0) === 0x47494638)
    return { mime: 'image/gif', width: view.getUint16(6, true), height: view.getUint16(8, true) };
  if (view.getUint16(0) !== 0xffd8) return null;
  for (let at = 2; at + 9 < bytes.length; at += 2 + view.getUint16(at + 2)) {
    const marker = bytes[at + 1];
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { mime: 'image/jpeg', width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
  }
  return null;
}

/** Forty hexadecimal digits that depend only on the bytes, like Figma's. */
export function imageHash(bytes: Uint8Array): string {
  return [0x01000193, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x9e3779b1]
    .map((prime) => bytes.reduce((hash, byte) => Math.imul(hash ^ byte, prime) ^ (hash >>> 15), bytes.length))
    .map((hash) => (hash >>> 0).toString(16).padStart(8, '0'))
    .join('');
}
