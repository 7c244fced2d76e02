import pixelmatch from 'pixelmatch';
import type { LaunchOptions } from 'playwright-core';
import { compose, IDENTITY, scaling, translation, type Affine } from '../../core/geometry/affine.ts';
import { boxCentre, longerSide, type Box } from '../../core/geometry/box.ts';
import { launchChromium } from './chromium.ts';

export interface Shot {
  /** The part of the user space to draw, and the picture's side in pixels. */
  view: Box;
  size: number;
  /** Applied to the whole file. */
  transform?: Affine;
  /** Only this box, under its own transform, is drawn. */
  crop?: { box: Box; transform: Affine };
}

/** Draws SVG files in Chromium, which also reads their size: nothing of our own SVG code takes part. */
export async function openViewer(options?: LaunchOptions) {
  const browser = await launchChromium(options);
  const page = await browser.newPage();
  // tsx wraps named functions in a helper that the page lacks.
  await page.evaluate('globalThis.__name = (value) => value');

  /** The part of its user space that a file shows. */
  const pages = new Map<string, Promise<Box>>();
  const pageOf = (svg: string) => pages.get(svg) ?? pages.set(svg, readPage(svg)).get(svg)!;
  const readPage = (svg: string): Promise<Box> =>
    page.evaluate((text) => {
      const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
      if (!(root instanceof SVGSVGElement) || root.querySelector('parsererror'))
        throw new Error(root.textContent!.slice(0, 300));
      const view = root.hasAttribute('viewBox') ? root.viewBox.baseVal : null;
      const stated = (side: 'width' | 'height') =>
        /\d[a-z]*$/.test(root.getAttribute(side) ?? '') ? root[side].baseVal.value : 0;
      const [width, height] = [stated('width'), stated('height')];
      if (!view) return { x: 0, y: 0, width, height };
      const zoom = Math.min(width / view.width, height / view.height);
      const [w, h] = zoom > 0 ? [width / zoom, height / zoom] : [view.width, view.height];
      return { x: view.x - (w - view.width) / 2, y: view.y - (h - view.height) / 2, width: w, height: h };
    }, svg);

  /** RGBA pixels of the file, cropped to its own page as a browser crops it. */
  async function draw(svg: string, { view, size, transform = IDENTITY, crop }: Shot): Promise<Uint8Array> {
    const centre = boxCentre(view);
    const toPixels = compose(
      translation(size / 2, size / 2),
      scaling(size / longerSide(view)),
      translation(-centre.x, -centre.y),
    );
    const attributes = (box: Box) =>
      Object.entries(box)
        .map(([name, value]) => `${name}="${value}"`)
        .join(' ');
    const clip =
      crop &&
      `<clipPath id="viewer-crop"><rect ${attributes(crop.box)} transform="matrix(${crop.transform})"/></clipPath>`;
    const before =
      `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}">${clip ?? ''}` +
      `<g transform="matrix(${toPixels})" ${clip ? 'clip-path="url(#viewer-crop)"' : ''}><g transform="matrix(${transform})">`;
    const encoded = await page.evaluate(
      async ({ svg, frame, before, size }) => {
        const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
        for (const [name, value] of Object.entries(frame)) root.setAttribute(name, String(value));
        root.style.overflow = 'hidden';
        const image = new Image();
        const text = `${before}${new XMLSerializer().serializeToString(root)}</g></g></svg>`;
        // From a blob address, a <foreignObject> would make the canvas unreadable.
        image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
        await image.decode();
        const context = new OffscreenCanvas(size, size).getContext('2d', { willReadFrequently: true })!;
        context.drawImage(image, 0, 0);
        return (new Uint8Array(context.getImageData(0, 0, size, size).data.buffer) as any).toBase64() as string;
      },
      { svg, frame: await pageOf(svg), before, size },
    );
    return new Uint8Array(Buffer.from(encoded, 'base64'));
  }

  /** Pictures of a result and of its original under the affine map that the result should equal. */
  async function compare(original: string, result: string, transform: Affine, view: Box, size: number) {
    const crop = { box: await pageOf(original), transform };
    const expected = await draw(original, { view, size, transform, crop });
    const actual = await draw(result, { view, size, crop });
    return { expected, actual, differing: differingShare(expected, actual, size) };
  }

  return { page, pageOf, draw, compare, close: () => browser.close() };
}

/** The share of the inked pixels that differ visibly, not counting the smoothing of edges. */
export function differingShare(a: Uint8Array, b: Uint8Array, size: number): number {
  let inked = 0;
  for (let i = 3; i < a.length; i += 4) if (a[i] > 0 || b[i] > 0) inked++;
  if (inked === 0) throw new Error('Both pictures are empty.');
  return pixelmatch(a, b, undefined, size, size, { threshold: 0.1 }) / inked;
}

/** A recipe whose pose is the cage around `box` under an affine map. */
export function affineRecipe({ x, y, width, height }: Box, [a, b, c, d, e, f]: Affine) {
  const corners = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  const moved = corners.map(([u, v]) => [a * u + c * v + e, b * u + d * v + f]);
  return { version: 1 as const, cage: `M${corners.join(' ')}Z`, pose: `M${moved.join(' ')}Z` };
}
