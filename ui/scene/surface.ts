import { compose, stretches, transformPoint, translation, type Affine } from '../../core/geometry/affine.ts';
import type { Point } from '../../core/geometry/point.ts';
import { boxAround, boxCorners, padBox, type Box } from '../../core/geometry/box.ts';

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** A canvas to draw on. Between operations its transform is `toPixels`, so that drawing is done in the art's units. */
export interface Surface {
  readonly context: Context;
  readonly toPixels: Affine;
  /** The part of the canvas in use, from its top left. */
  readonly width: number;
  readonly height: number;
}

/** A scratch surface, and where its top left lies on the surface that it was cut for. */
export interface Sheet extends Surface {
  readonly x: number;
  readonly y: number;
}

/** How far past a surface's edge a blur or shadow is still gathered from, in pixels. */
const MOST_OVERHANG = 256;

/**
 * Scratch canvases by size. Drawing one canvas on another copies it whole, so a small layer must get a small canvas.
 */
const spare = new Map<string, OffscreenCanvasRenderingContext2D[]>();
const roundUp = (pixels: number): number =>
  pixels > 512 ? 256 * Math.ceil(pixels / 256) : 2 ** Math.ceil(Math.log2(Math.max(32, pixels)));

export const zoomOf = (surface: Surface): number => stretches(surface.toPixels)[0];

/** Lends a clear sheet that covers what can be seen of a box of the art. With nothing to see, `use` is not called. */
export function withSheet(surface: Surface, box: Box, overhang: number, use: (sheet: Sheet) => void): void {
  const inPixels = boxAround(boxCorners(box).map((corner) => transformPoint(surface.toPixels, corner)));
  if (!inPixels) return;
  const wanted = padBox(inPixels, 1);
  const beyond = Math.ceil(Math.min(MOST_OVERHANG, overhang * zoomOf(surface)));
  const [x, y] = [wanted.x, wanted.y].map((start) => Math.max(-beyond, Math.floor(start)));
  const width = Math.min(surface.width + beyond, Math.ceil(wanted.x + wanted.width)) - x;
  const height = Math.min(surface.height + beyond, Math.ceil(wanted.y + wanted.height)) - y;
  if (width > 0 && height > 0)
    lend({ x, y, width, height, toPixels: compose(translation(-x, -y), surface.toPixels) }, use);
}

/** Lends a clear sheet that lies exactly over a surface. */
export function withTwin({ width, height, toPixels }: Surface, use: (sheet: Sheet) => void): void {
  lend({ x: 0, y: 0, width, height, toPixels }, use);
}

function lend(place: Omit<Sheet, 'context'>, use: (sheet: Sheet) => void): void {
  const [width, height] = [roundUp(place.width), roundUp(place.height)];
  const shelf = spare.get(`${width}x${height}`) ?? [];
  spare.set(`${width}x${height}`, shelf);
  const context = shelf.pop() ?? new OffscreenCanvas(width, height).getContext('2d')!;
  context.clearRect(0, 0, width, height);
  context.save();
  context.setTransform(...place.toPixels);
  use({ ...place, context });
  context.restore();
  shelf.push(context);
}

/** Frees the scratch canvases. */
export const dropSheets = (): void => spare.clear();

/** Lays a sheet on the surface that it was cut for. `prepare` may set the opacity, blending, filter or shadow. */
export function lay(sheet: Sheet, { context }: Surface, prepare: Partial<Context>, shift = 0): void {
  const { x, y, width, height } = sheet;
  context.save();
  context.resetTransform();
  Object.assign(context, prepare);
  context.drawImage(sheet.context.canvas, 0, 0, width, height, x - shift, y, width, height);
  context.restore();
}

/** Fills a whole surface with its context's fill style, under whatever transform is set. */
export function flood({ context, width, height }: Surface): void {
  const transform = context.getTransform();
  context.resetTransform();
  context.beginPath();
  context.rect(0, 0, width, height);
  context.setTransform(transform);
  context.fill();
}

export function tracePolygon(context: Context, points: readonly Point[]): void {
  points.forEach(({ x, y }, i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
  context.closePath();
}
