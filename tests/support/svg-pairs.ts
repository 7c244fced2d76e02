import type { Page } from 'playwright-core';

export interface SvgPair {
  original: string;
  result: string;
}

export interface PairVerdict {
  /** The share of the inked pixels that differ. */
  differing: number;
  /** For a pair over the limit, a PNG as base64: the original, the result, and the pixels that differ. */
  picture?: string;
}

/** Without it, Chromium on Linux moves each glyph to a whole pixel, and a line drifts from where the font puts it. */
export const UNHINTED = ['--font-render-hinting=none', '--enable-font-subpixel-positioning'];

/** Of the inked pixels. */
export const MOST_DIFFERING = 0.005;

/**
 * Draws each result on the page of its original, 400 px across, and compares them, all in one call to the browser.
 * A pixel differs where its colour is not among those within a pixel of it in the other picture, so that the smoothing
 * of edges does not count. Nothing of our own SVG code takes part.
 */
export async function comparePairs(page: Page, pairs: readonly SvgPair[]): Promise<PairVerdict[]> {
  // tsx wraps named functions in a helper that the page lacks.
  await page.evaluate('globalThis.__name = (value) => value');
  return page.evaluate(compareInPage, { pairs, limit: MOST_DIFFERING });
}

async function compareInPage({ pairs, limit }: { pairs: readonly SvgPair[]; limit: number }): Promise<PairVerdict[]> {
  const [SIDE, VISIBLE_STEP] = [400, 24];
  // Chromium rounds the measures of text to the pixels of its layout, so a file is laid out far larger than it is drawn.
  const LAYOUT_SIDE = 2400;

  async function open(text: string) {
    const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement as unknown as SVGSVGElement;
    const empty = document.body.appendChild(root.cloneNode() as SVGSVGElement);
    for (const name of ['style', 'transform', 'display']) empty.removeAttribute(name);
    const view = empty.viewBox.baseVal;
    const [statedWidth, statedHeight] = (['width', 'height'] as const).map((side) =>
      /\d[a-z]*$/.test(root.getAttribute(side) ?? '') ? empty[side].baseVal.value : 0,
    );
    const width = statedWidth || (statedHeight * view.width) / view.height || view.width || 300;
    const height = statedHeight || (width * view.height) / view.width || 150;
    for (const element of [root, empty]) {
      element.setAttribute('width', String(width));
      element.setAttribute('height', String(height));
    }
    const fromUser = DOMMatrix.fromMatrix(empty.getCTM()!);
    empty.remove();
    if (!view.width) root.setAttribute('viewBox', `0 0 ${width} ${height}`);
    const scale = Math.ceil(LAYOUT_SIDE / Math.max(width, height));
    if (text.includes('<text')) {
      root.setAttribute('width', String(scale * width));
      root.setAttribute('height', String(scale * height));
    }
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(root))}`;
    await image.decode();
    return { image, width, height, fromUser };
  }

  /** The mean of a channel over the three pixels by three around one. */
  function meanAt({ data, width }: ImageData, at: number, channel: number): number {
    let sum = 0;
    for (let row = at - width; row <= at + width; row += width)
      sum += data[4 * row - 4 + channel] + data[4 * row + channel] + data[4 * row + 4 + channel];
    return sum / 9;
  }

  /** Whether the colour of `a` at a pixel is unlike all those of `b` within a pixel of it. */
  function isStray(a: ImageData, b: ImageData, at: number): boolean {
    for (let channel = 0; channel < 3; channel++) {
      const value = meanAt(a, at, channel);
      if (Math.abs(value - meanAt(b, at, channel)) <= VISIBLE_STEP) continue;
      const near = [-1, 0, 1].flatMap((v) => [-1, 0, 1].map((u) => meanAt(b, at + v * a.width + u, channel)));
      if (value < Math.min(...near) - VISIBLE_STEP || value > Math.max(...near) + VISIBLE_STEP) return true;
    }
    return false;
  }

  async function compare({ original, result }: SvgPair): Promise<PairVerdict> {
    const files = await Promise.all([open(original), open(result)]);
    const zoom = SIDE / Math.max(files[0].width, files[0].height);
    const [width, height] = [files[0].width, files[0].height].map((side) => Math.ceil(zoom * side));
    const [a, b] = files.map((file) => {
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
      context.setTransform(new DOMMatrix().scale(zoom).multiply(files[0].fromUser).multiply(file.fromUser.inverse()));
      context.drawImage(file.image, 0, 0, file.width, file.height);
      // On a tint, so that white art counts too.
      context.resetTransform();
      Object.assign(context, { fillStyle: '#d8d0c0', globalCompositeOperation: 'destination-over' });
      context.fillRect(0, 0, width, height);
      return context.getImageData(0, 0, width, height);
    });
    const marks = new Uint32Array(width * height);
    const [wholeA, wholeB] = [new Uint32Array(a.data.buffer), new Uint32Array(b.data.buffer)];
    let [inked, strays] = [0, 0];
    for (let at = 0; at < marks.length; at++) {
      if (wholeA[at] !== 0xffc0d0d8 || wholeB[at] !== 0xffc0d0d8) inked++;
      const [x, y] = [at % width, Math.floor(at / width)];
      if (wholeA[at] === wholeB[at] || Math.min(x, y, width - 1 - x, height - 1 - y) < 2) continue;
      if (isStray(a, b, at) || isStray(b, a, at)) [marks[at], strays] = [0xff0000ff, strays + 1];
    }
    const differing = strays / Math.max(inked, 1);
    if (differing <= limit) return { differing };
    const sheet = Object.assign(document.createElement('canvas'), { width: 3 * width, height });
    [a, b, new ImageData(new Uint8ClampedArray(marks.buffer), width)].forEach((pixels, i) =>
      sheet.getContext('2d')!.putImageData(pixels, i * width, 0),
    );
    return { differing, picture: sheet.toDataURL().split(',')[1] };
  }

  return Promise.all(pairs.map(compare));
}
