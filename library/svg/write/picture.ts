import { encode } from 'fast-png';
import type { Raster } from '../../../core/artwork/paint.ts';
import { compose, invert, translation, type Affine } from '../../../core/geometry/affine.ts';
import type { Picture } from '../../../core/warp/paint/follow.ts';
import { createElement, XLINK_NAMESPACE, type XmlElement } from '../xml/element.ts';
import { boxAttributes, formatTransform } from './numbers.ts';

/** Bytes are turned into text this many at a time, since each is an argument of one call. */
const CHUNK = 8192;

export function dataAddress(type: string, bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return `data:image/${type};base64,${btoa(text)}`;
}

export const pngAddress = (raster: Raster): string => dataAddress('png', encode({ ...raster, channels: 4 }));

/** The link has the older form, which every editor reads. */
export function pictureElement({ raster, box }: Picture): XmlElement {
  return createElement('image', {
    ...boxAttributes(box),
    preserveAspectRatio: 'none',
    'image-rendering': 'auto',
    'xmlns:xlink': XLINK_NAMESPACE,
    'xlink:href': pngAddress(raster),
  });
}

/** A paint of one tile, for a picture in the art's space and a shape in the user space that `frame` places. */
export function picturePattern({ raster, box }: Picture, frame: Affine): XmlElement {
  const tile = { ...box, x: 0, y: 0 };
  const patternTransform = formatTransform(compose(invert(frame), translation(box.x, box.y))) ?? 'scale(1)';
  const attributes = { ...boxAttributes(tile), patternUnits: 'userSpaceOnUse', patternTransform };
  return createElement('pattern', attributes, [pictureElement({ raster, box: tile })]);
}
