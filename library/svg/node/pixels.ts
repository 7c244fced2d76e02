import type { Raster } from '../../../core/artwork/paint.ts';
import { checkLimit } from '../../../core/limits.ts';
import type { EmbeddedImage } from '../scene/nodes.ts';
import { dataAddress } from '../write/picture.ts';
import type { ImageCodec } from '../write/job.ts';
import { createElement, formatXml, SVG_NAMESPACE } from '../xml/element.ts';
import { startResvg, withResvg } from './resvg.ts';

export async function loadImageCodec(): Promise<ImageCodec> {
  await startResvg();
  return { decode };
}

function decode({ bytes, type, width, height }: EmbeddedImage): Raster | null {
  checkLimit('bytes', 4 * width * height);
  const image = createElement('image', {
    width,
    height,
    href: dataAddress(type, bytes),
    'image-rendering': 'optimizeSpeed',
  });
  const svg = formatXml(createElement('svg', { xmlns: SVG_NAMESPACE, width, height }, [image]));
  const data = withResvg(svg, { font: { fontBuffers: [] } }, (resvg) => {
    const rendered = resvg.render();
    const pixels = new Uint8ClampedArray(rendered.pixels);
    rendered.free();
    return pixels;
  });

  // resvg premultiplies, and draws nothing at all for an image that it cannot decode.
  let inked = false;
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    inked ||= alpha > 0;
    if (alpha > 0 && alpha < 255) for (let channel = i; channel < i + 3; channel++) data[channel] *= 255 / alpha;
  }
  return inked ? { width, height, data } : null;
}
