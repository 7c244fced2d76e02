// The pixels of the editor's stage and of the document, laid out alike so that they can be compared.

import { compose, scaling, transformPoint, translation, type Affine } from '../../core/geometry/affine.ts';
import { packPoints, type Point } from '../../core/geometry/point.ts';
import { fitAffine } from '../../core/artwork/fit-affine.ts';
import type { EditorDriver } from './editor-driver.ts';
import type { PlaygroundApp } from './playground.ts';
import { readPng, type Pixels } from './png.ts';

const fromDataUrl = (url: string): Pixels => readPng(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));

/** The art, weights and folds as the editor draws them, without the cage. Clear where nothing is drawn. */
export async function stagePicture(app: PlaygroundApp): Promise<Pixels> {
  return fromDataUrl(await app.ui.locator('.stage canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL()));
}

/** From the document's page to the pixels of the stage, judged by where the saved pose's points lie in each. */
export async function pageToStage(app: PlaygroundApp, editor: EditorDriver): Promise<Affine> {
  const onPage = await app.evaluate(({ user }) => {
    const { vectorNetwork, absoluteTransform: rows } = user.find('Pose') as VectorNode;
    return vectorNetwork.vertices.flatMap(({ x, y }) => rows.map(([a, b, c]) => a * x + b * y + c));
  });
  const stage = (await app.ui.locator('.stage canvas').boundingBox())!;
  const { map } = fitAffine(Float64Array.from(onPage), packPoints(await editor.points()));
  const density: number = await app.ui.evaluate('devicePixelRatio');
  return compose(scaling(density), translation(-stage.x, -stage.y), map);
}

/** Chromium's rendering of a layer of the document, placed as on the stage. */
export async function documentPicture(
  app: PlaygroundApp,
  name: string,
  toStage: Affine,
  size: Pixels,
): Promise<Pixels> {
  const [zoom, , , , left, top] = toStage;
  const { width, height } = size;
  const box = { x: -left / zoom, y: -top / zoom, width: width / zoom, height: height / zoom };
  const url = await app.evaluate(
    async ({ user }, wanted) => {
      const svg = user.toSvg(user.find(wanted.name), { box: wanted.box });
      const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width: wanted.width, height: wanted.height });
      canvas.getContext('2d')!.drawImage(image, 0, 0, wanted.width, wanted.height);
      return canvas.toDataURL();
    },
    { name, box, width, height },
  );
  return fromDataUrl(url);
}

export function pixelAt({ data, width }: Pixels, place: Point, toPixels: Affine = translation(0, 0)): number[] {
  const { x, y } = transformPoint(toPixels, place);
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(at, at + 4)];
}

/**
 * Of the places that either picture inks within a box, the share that differ plainly. Each place is the mean of three
 * pixels by three, so that it does not matter how the two smooth an edge.
 */
export function shareDiffering(a: Pixels, b: Pixels, box = { x: 0, y: 0, width: a.width, height: a.height }): number {
  let [inked, differing] = [0, 0];
  for (let y = Math.max(0, Math.floor(box.y)); y < Math.min(a.height, box.y + box.height) - 2; y++) {
    for (let x = Math.max(0, Math.floor(box.x)); x < Math.min(a.width, box.x + box.width) - 2; x++) {
      const [p, q] = [meanColor(a, x, y), meanColor(b, x, y)];
      if (p[3] > 0 || q[3] > 0) inked++;
      if (p.some((channel, i) => Math.abs(channel - q[i]) > 28)) differing++;
    }
  }
  return differing / inked;
}

/** With the colour multiplied by the alpha. */
function meanColor({ data, width }: Pixels, x: number, y: number): number[] {
  const mean = [0, 0, 0, 0];
  for (let i = 0; i < 9; i++) {
    const at = 4 * ((y + Math.floor(i / 3)) * width + x + (i % 3));
    for (let channel = 0; channel < 4; channel++) {
      mean[channel] += ((channel < 3 ? data[at + channel] / 255 : 1) * data[at + 3]) / 9;
    }
  }
  return mean;
}

export function countPixels({ data }: Pixels, test: (r: number, g: number, b: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3] > 100 && test(data[at], data[at + 1], data[at + 2])) count++;
  return count;
}
