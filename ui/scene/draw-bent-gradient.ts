import { shadingOf } from '../../core/artwork/shading.ts';
import { fitAffine } from '../../core/artwork/fit-affine.ts';
import { compose, fromRows, invert, transformPacked } from '../../core/geometry/affine.ts';
import { longerSide, padBox } from '../../core/geometry/box.ts';
import { fitKeepsColors, type PlacedGradient } from '../../core/warp/paint/judge.ts';
import { shadeMesh } from '../../core/warp/paint/shade.ts';
import type { PosedScene } from './posed-scene.ts';
import type { GradientInk, IndexRange } from './scene.ts';
import { zoomOf, type Surface } from './surface.ts';

/** Each costs script time, so during a gesture a hard stop is drawn a little soft. */
const MOST_PIXELS = { inGesture: 60_000, atRest: 1_500_000 };
/** In pixels of the stage. A hard stop that is out of place by less cannot be seen to be. */
const SLACK = 0.5;

let scratch: OffscreenCanvasRenderingContext2D | undefined;

const atRest = ({ scene }: PosedScene, { first, end }: IndexRange): Float64Array =>
  scene.points.subarray(2 * first, 2 * end);
const inPose = ({ points }: PosedScene, { first, end }: IndexRange): Float64Array =>
  new Float64Array(points.subarray(2 * first, 2 * end));

function placed({ paint, frame, opacity }: GradientInk): PlacedGradient {
  const toArt = compose(frame.unitToArt, invert(fromRows(paint.gradientTransform)));
  return { shading: shadingOf(paint), toArt, opacity };
}

/** Whether the canvas's own gradient, moved by best fit, would show other colours than the result will. */
export function needsBending(surface: Surface, posed: PosedScene, ink: GradientInk): boolean {
  if (!posed.bendsGradients) return false;
  const { frame, cover } = ink;
  const fit = fitAffine(atRest(posed, frame.samples), inPose(posed, frame.samples)).map;
  const samples = {
    points: atRest(posed, cover.samples),
    images: inPose(posed, cover.samples),
    weights: cover.weights,
  };
  return !fitKeepsColors(placed(ink), samples, fit, SLACK / zoomOf(surface));
}

/** Covers a clear sheet with the gradient, drawn through the pose by the code that draws the result. */
export function floodWithBentGradient(sheet: Surface, posed: PosedScene, ink: GradientInk): void {
  const { context, width, height, toPixels } = sheet;
  const { nodes, nodesInRow, cells } = ink.cover;
  const { shading, toArt } = placed(ink);
  const box = padBox({ x: 0, y: 0, width, height }, 1);
  const mesh = { nodes: atRest(posed, nodes), nodesInRow, cells };
  const budget = MOST_PIXELS[posed.inGesture ? 'inGesture' : 'atRest'];
  const finest = Math.ceil(longerSide(box) * Math.min(1, Math.sqrt(budget / (box.width * box.height))));
  const images = transformPacked(toPixels, inPose(posed, nodes));
  const raster = shadeMesh({ mesh, images, box }, shading, invert(toArt), finest);

  scratch ??= new OffscreenCanvas(1, 1).getContext('2d')!;
  Object.assign(scratch.canvas, { width: raster.width, height: raster.height });
  scratch.putImageData(new ImageData(raster.data as ImageDataArray, raster.width, raster.height), 0, 0);
  context.resetTransform();
  context.drawImage(scratch.canvas, box.x, box.y, box.width, box.height);
}
