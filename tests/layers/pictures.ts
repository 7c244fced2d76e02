import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import pixelmatch from 'pixelmatch';
import { IDENTITY, type Affine } from '../../core/geometry/affine.ts';
import type { User } from '../../simulator/figma/user.ts';

await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));

/** The part of the page that the scenes, and their warps, lie in. */
export const VIEW = { x: -60, y: -80, width: 340, height: 320 };

export interface Picture {
  readonly pixels: Uint8Array;
  readonly png: Uint8Array;
}

export const pageSvg = (user: User) => user.toSvg(undefined, { box: VIEW });

/** A drawing of the page on white, moved by a map of the page. */
export function paint(svg: string, map: Affine = IDENTITY): Picture {
  const { x, y, width, height } = VIEW;
  // resvg reads the type of a mask only from an attribute.
  const content = svg
    .slice(svg.indexOf('>') + 1, svg.lastIndexOf('</svg>'))
    .replace(/style="mask-type:/g, 'mask-type="');
  const moved = `<g transform="translate(${-x} ${-y}) matrix(${map}) translate(${x} ${y})">${content}</g>`;
  const file = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" fill="none">${moved}</svg>`;
  const image = new Resvg(file, { background: 'white' }).render();
  return { pixels: image.pixels, png: image.asPng() };
}

const isInked = (pixels: Uint8Array, at: number) => Math.min(pixels[at], pixels[at + 1], pixels[at + 2]) < 250;

/** The share of the inked pixels that differ. */
export function difference(a: Picture, b: Picture) {
  let inked = 0;
  for (let at = 0; at < a.pixels.length; at += 4) if (isInked(a.pixels, at) || isInked(b.pixels, at)) inked++;
  return pixelmatch(a.pixels, b.pixels, undefined, VIEW.width, VIEW.height, { threshold: 0.05 }) / inked;
}

/**
 * Follows points of the first picture through a map of the page, and gives the share that find another colour in the
 * second. Points near an edge are left out, as strokes keep their width.
 */
export function bentDifference(a: Picture, b: Picture, map: (points: Float64Array) => Float64Array) {
  const { width, height } = VIEW;
  const near = (p: Picture, i: number, q: Picture, j: number) =>
    [0, 1, 2].every((channel) => Math.abs(p.pixels[4 * i + channel] - q.pixels[4 * j + channel]) <= 24);
  const places: number[] = [];
  for (let y = 80; y < height - 80; y++) {
    for (let x = 60; x < width - 60; x++) {
      const i = y * width + x;
      if ([-2, 2].every((dx) => [-2, 2].every((dy) => near(a, i, a, i + dy * width + dx)))) places.push(i);
    }
  }
  const images = map(
    Float64Array.from(places.flatMap((i) => [(i % width) + VIEW.x + 0.5, Math.floor(i / width) + VIEW.y + 0.5])),
  );
  const wrong = places.filter((i, k) => {
    return !near(a, i, b, Math.floor(images[2 * k + 1] - VIEW.y) * width + Math.floor(images[2 * k] - VIEW.x));
  });
  return wrong.length / places.filter((i) => isInked(a.pixels, 4 * i)).length;
}
