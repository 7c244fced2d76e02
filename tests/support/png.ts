import { convertIndexedToRgb, decode, encode } from 'fast-png';

/** RGBA, row by row. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

export const blankPixels = (width: number, height: number): Pixels => ({
  width,
  height,
  data: new Uint8ClampedArray(4 * width * height),
});

export const writePng = ({ width, height, data }: Pixels): Uint8Array => encode({ width, height, data, channels: 4 });

/** Reads a PNG of any colour type, with 8 bits a channel or a palette. */
export function readPng(bytes: Uint8Array): Pixels {
  const png = decode(bytes);
  const stored = png.palette ? convertIndexedToRgb(png) : png.data;
  const pixels = blankPixels(png.width, png.height);
  const channels = stored.length / (png.width * png.height);
  for (let from = 0, to = 0; to < pixels.data.length; from += channels, to += 4) {
    for (let k = 0; k < 3; k++) pixels.data[to + k] = stored[channels < 3 ? from : from + k];
    pixels.data[to + 3] = channels % 2 === 0 ? stored[from + channels - 1] : 255;
  }
  return pixels;
}
