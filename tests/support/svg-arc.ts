import { boxCentre, longerSide, padBox, uniteBoxes, type Box } from '../../core/geometry/box.ts';
import { createWarp } from '../../library/index.ts';
import type { openViewer } from './svg-looks.ts';

type Viewer = Awaited<ReturnType<typeof openViewer>>;
export type ArtBox = [x: number, y: number, width: number, height: number];

/** What `--preset arc --bend 0.6` does. */
export const ARC = { version: 2, rig: { kind: 'preset', name: 'arc', bend: 0.6 } } as const;

const SIZE = 700;
const VISIBLE_STEP = 24;
const SAMPLES_A_SIDE = 90;

/**
 * Of the places where the original is inked, the share whose colour is not found in the result where an arc over `box`
 * sends them. Places around the art count too, and must stay clear. With `alphaOnly`, any colour will do.
 */
export async function misplacedShare(viewer: Viewer, original: string, result: string, box: ArtBox, alphaOnly = false) {
  const [x, y, width, height] = box;
  const area = padBox({ x, y, width, height }, height / 3);
  const view = padBox(uniteBoxes([area, await viewer.pageOf(result)])!, height / 3);
  const [before, after] = [
    await viewer.draw(original, { view, size: SIZE }),
    await viewer.draw(result, { view, size: SIZE }),
  ];
  const { map } = await createWarp({ ...ARC, box });
  const alike = (a: Uint8Array, i: number, b: Uint8Array, j: number) =>
    (alphaOnly || a[i + 3] < VISIBLE_STEP ? [3] : [0, 1, 2, 3]).every(
      (channel) => Math.abs((a[i + channel] ?? 0) - (b[j + channel] ?? 0)) < VISIBLE_STEP,
    );

  const margin = (3 * longerSide(view)) / SIZE;
  let [inked, wrong] = [0, 0];
  for (let i = 0; i < SAMPLES_A_SIDE ** 2; i++) {
    const u = area.x + (area.width * (i % SAMPLES_A_SIDE)) / SAMPLES_A_SIDE;
    const v = area.y + (area.height * Math.floor(i / SAMPLES_A_SIDE)) / SAMPLES_A_SIDE;
    const here = pixelOf(view, u, v);
    const near = [-margin, 0, margin].flatMap((dx) => [-margin, 0, margin].map((dy) => pixelOf(view, u + dx, v + dy)));
    // An edge may fall on either side of a pixel.
    if (!near.every((other) => alike(before, here, before, other))) continue;
    const [toU, toV] = map(Float64Array.of(u, v));
    inked += Number(before[here + 3] > 0);
    wrong += Number(!alike(before, here, after, pixelOf(view, toU, toV)));
  }
  if (inked < 100) throw new Error('The original has too little ink to compare.');
  return wrong / inked;
}

function pixelOf(view: Box, x: number, y: number): number {
  const [centre, zoom] = [boxCentre(view), SIZE / longerSide(view)];
  const [column, row] = [x - centre.x, y - centre.y].map((offset) => Math.floor(SIZE / 2 + zoom * offset));
  return column >= 0 && column < SIZE ? 4 * (row * SIZE + column) : -4;
}
