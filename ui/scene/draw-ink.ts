import type { GradientPaint } from '../../core/artwork/paint.ts';
import { compose, fromRows, invert, isInvertible, scaling, type Affine } from '../../core/geometry/affine.ts';
import { imageToLayer } from '../../core/artwork/paint-layout.ts';
import { shadingOf } from '../../core/artwork/shading.ts';
import { cssColor } from './canvas-styles.ts';
import { floodWithBentGradient, needsBending } from './draw-bent-gradient.ts';
import { posedFrame, type PosedScene } from './posed-scene.ts';
import type { GradientInk, Ink } from './scene.ts';
import { flood, type Context, type Surface } from './surface.ts';

type ImageInk = Extract<Ink, { kind: 'image' }>;

/** Stands in for an image until it has been decoded. */
const UNKNOWN_IMAGE = 'rgba(128,128,128,0.25)';
/** In gradient space, where the gradient itself spans one unit. */
const FAR = 1000;

/**
 * Fills the context's path with a gradient, unless it is a diamond, which a canvas has no style for.
 * The path was traced already, so the new transform moves only the gradient.
 */
export function fillWithGradient(surface: Surface, posed: PosedScene, ink: GradientInk, fill: () => void): void {
  const { context } = surface;
  const toArt = gradientToArt(posed, ink);
  context.fillStyle = toArt ? plainGradient(context, ink.paint) : lastColor(ink.paint);
  if (toArt) context.transform(...toArt);
  fill();
  context.setTransform(...surface.toPixels);
}

/** Covers a clear sheet with an ink, at full opacity. */
export function floodWithInk(sheet: Surface, posed: PosedScene, ink: Ink): void {
  if (ink.kind === 'image') return floodWithImage(sheet, posed, ink);
  if (ink.kind === 'solid') return floodWithColor(sheet, ink.color);
  if (needsBending(sheet, posed, ink)) return floodWithBentGradient(sheet, posed, ink);
  if (ink.paint.type === 'GRADIENT_DIAMOND') return floodWithDiamond(sheet, posed, ink);
  fillWithGradient(sheet, posed, ink, () => flood(sheet));
}

function floodWithColor(sheet: Surface, color: string): void {
  sheet.context.fillStyle = color;
  flood(sheet);
}

function gradientToArt(posed: PosedScene, { paint, frame }: GradientInk): Affine | null {
  const toArt = compose(posedFrame(posed, frame), invert(fromRows(paint.gradientTransform)));
  return isInvertible(toArt) ? toArt : null;
}

const lastColor = ({ gradientStops }: GradientPaint): string => cssColor(gradientStops[gradientStops.length - 1].color);

function plainGradient(context: Context, paint: GradientPaint): CanvasGradient {
  if (paint.type === 'GRADIENT_LINEAR') return withStops(context.createLinearGradient(0, 0.5, 1, 0.5), paint);
  if (paint.type === 'GRADIENT_ANGULAR') return withStops(context.createConicGradient(0, 0.5, 0.5), paint);
  return withStops(context.createRadialGradient(0.5, 0.5, 0, 0.5, 0.5, 0.5), paint);
}

function withStops(gradient: CanvasGradient, paint: GradientPaint): CanvasGradient {
  for (const { position, color } of shadingOf(paint).stops)
    gradient.addColorStop(Math.min(1, Math.max(0, position)), cssColor(color));
  return gradient;
}

// Diamonds and images are drawn in pieces. The pieces are added up, not laid over each other, so that the two soft
// edges along a seam sum to exactly one pixel's worth, whatever the ink's own transparency.

/** A linear gradient in each quadrant. */
function floodWithDiamond(sheet: Surface, posed: PosedScene, ink: GradientInk): void {
  const { context } = sheet;
  const toArt = gradientToArt(posed, ink);
  if (!toArt) return floodWithColor(sheet, lastColor(ink.paint));
  context.globalCompositeOperation = 'lighter';
  context.transform(...toArt);
  for (const x of [-1, 1]) {
    for (const y of [-1, 1]) {
      context.fillStyle = withStops(context.createLinearGradient(0.5, 0.5, 0.5 + x / 4, 0.5 + y / 4), ink.paint);
      context.fillRect(0.5, 0.5, x * FAR, y * FAR);
    }
  }
}

/** Two triangles for each cell of the grid, each under the affine map that takes it to its posed corners. */
function floodWithImage(sheet: Surface, { points, images }: PosedScene, { paint, grid }: ImageInk): void {
  const { context, toPixels } = sheet;
  const { cells, firstPoint, unitToLayer, layerSize } = grid;
  const image = images.get(paint.imageHash ?? '');
  if (!image) return floodWithColor(sheet, UNKNOWN_IMAGE);
  const imageToGrid = compose(scaling(cells), invert(unitToLayer), imageToLayer(paint, image, layerSize));
  const pattern = context.createPattern(image, paint.scaleMode === 'TILE' ? 'repeat' : 'no-repeat');
  if (!pattern || !isInvertible(imageToGrid)) return;
  pattern.setTransform(new DOMMatrix([...imageToGrid]));
  context.fillStyle = pattern;
  context.imageSmoothingQuality = 'medium';
  context.globalCompositeOperation = 'lighter';

  /** The triangle with its right angle at a grid point, and its legs `step` cells long along the row and the column. */
  function fillTriangle(column: number, row: number, step: number): void {
    const at = 2 * (firstPoint + row * (cells + 1) + column);
    const [along, down] = [at + 2 * step, at + 2 * step * (cells + 1)];
    const [a, b] = [step * (points[along] - points[at]), step * (points[along + 1] - points[at + 1])];
    const [c, d] = [step * (points[down] - points[at]), step * (points[down + 1] - points[at + 1])];
    context.beginPath();
    context.setTransform(...toPixels);
    context.transform(a, b, c, d, points[at] - a * column - c * row, points[at + 1] - b * column - d * row);
    context.moveTo(column, row);
    context.lineTo(column + step, row);
    context.lineTo(column, row + step);
    context.fill();
  }

  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      fillTriangle(column, row, 1);
      fillTriangle(column + 1, row + 1, -1);
    }
  }
}
