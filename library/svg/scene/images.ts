import { imageSize } from 'image-size';
import { compose, IDENTITY, scaling, type Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { hrefOf } from '../xml/element.ts';
import { overlap, transformBox } from './boxes.ts';
import { shorten } from './document.ts';
import { fitView, lengthsOf } from './lengths.ts';
import type { EmbeddedImage, ImageContent, RigidContent, Styled } from './nodes.ts';

/** The bytes of a base64 `data:` address, or null for any other. */
export function dataBytes(address: string): Uint8Array | null {
  const header = /^data:[^,]*;base64,/i.exec(address);
  if (!header) return null;
  try {
    const text = atob(decodeURIComponent(address.slice(header[0].length)));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    return null;
  }
}

// Files often state the wrong media type, or none.
const SIGNATURES = [
  ['png', '\x89PNG'],
  ['jpeg', '\xff\xd8\xff'],
  ['gif', 'GIF8'],
] as const;

/** By EXIF orientation, from the stored image's unit square to the shown one's. */
const ORIENTATIONS: Readonly<Record<number, Affine>> = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, 1, 1, 0, 0, 0],
  6: [0, 1, -1, 0, 1, 0],
  7: [0, -1, -1, 0, 1, 1],
  8: [0, -1, 1, 0, 0, 1],
};

/** From the frame header, which follows segments that each state their length. ITU-T T.81, section B.2.2. */
function jpegChannels(bytes: Uint8Array): number | undefined {
  for (let at = 2; bytes[at] === 0xff; at += 2 + 256 * bytes[at + 2] + bytes[at + 3]) {
    if ([0xc0, 0xc1, 0xc2].includes(bytes[at + 1])) return bytes[at + 9];
  }
  return undefined;
}

function readHeader(bytes: Uint8Array): (EmbeddedImage & { turn: Affine }) | null {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  const type = SIGNATURES.find(([, signature]) => head.startsWith(signature))?.[0];
  if (!type) return null;
  try {
    const { width, height, orientation = 1 } = imageSize(bytes);
    const [cmyk, turn] = [type === 'jpeg' && jpegChannels(bytes) === 4, ORIENTATIONS[orientation] ?? IDENTITY];
    return width > 0 && height > 0 ? { bytes, type, width, height, cmyk, turn } : null;
  } catch {
    return null;
  }
}

export function rigidContent(box: Box, reason: string): RigidContent {
  return { kind: 'rigid', box, ink: box, layers: 1, segments: 0, reason };
}

export function readImage({ source, style, viewport }: Styled): ImageContent | RigidContent {
  const length = lengthsOf(source, style, viewport);
  const [x, y, statedWidth, statedHeight] = [length('x') ?? 0, length('y') ?? 0, length('width'), length('height')];
  const address = hrefOf(source) ?? '';
  const bytes = dataBytes(address);
  const image = bytes && readHeader(bytes);
  if (!image) {
    const reason = address.startsWith('data:')
      ? 'is not a PNG, JPEG or GIF image that can be read'
      : `links to "${shorten(address)}" outside the file, which was not loaded (embed the image to bend it)`;
    return rigidContent({ x, y, width: statedWidth ?? 0, height: statedHeight ?? 0 }, reason);
  }

  const [width, height] = image.turn[0] === 0 ? [image.height, image.width] : [image.width, image.height];
  const natural = { x: 0, y: 0, width, height };
  const frameWidth = statedWidth ?? ((statedHeight ?? height) * width) / height;
  const frame = { x, y, width: frameWidth, height: statedHeight ?? (frameWidth * height) / width };
  const fit = fitView(natural, frame, source.attributes.get('preserveAspectRatio'));
  const box = overlap(frame, transformBox(fit, natural)) ?? { x, y, width: 0, height: 0 };
  const fromPixels = compose(fit, scaling(width, height), image.turn, scaling(1 / image.width, 1 / image.height));
  return { kind: 'image', image, fromPixels, box, ink: box, layers: 1, segments: 4 };
}
