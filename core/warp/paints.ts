import type { VectorLayer } from '../artwork/artwork.ts';
import { networkBounds } from '../artwork/network.ts';
import { imageToLayer, unitToLayer } from '../artwork/paint-layout.ts';
import { isGradient, type GradientPaint, type ImagePaint, type Paint, type Raster } from '../artwork/paint.ts';
import { fillAreas } from '../artwork/paths.ts';
import { compose, fromRows, IDENTITY, invert, isInvertible, toRows } from '../geometry/affine.ts';
import { transformPacked, transformPoint, type Affine } from '../geometry/affine.ts';
import { boxAround, boxCorners, longerSide, padBox, unitToBox } from '../geometry/box.ts';
import { flattenPath } from '../geometry/path.ts';
import type { PointMap } from '../geometry/point-map.ts';
import type { Point } from '../geometry/point.ts';
import { polygonContains } from '../geometry/polygon.ts';
import { digest } from '../digest.ts';
import type { AffineFit } from '../artwork/fit-affine.ts';
import { resample } from './resample.ts';

/** One layer's move, as its paints need to know it. */
export interface LayerMove {
  readonly before: VectorLayer;
  /** Only its geometry is final. */
  readonly after: VectorLayer;
  readonly map: PointMap;
  readonly fit: AffineFit;
  readonly tolerance: number;
}

export interface ImageStore {
  /** The pixels behind a hash, or null where they cannot be had. */
  read(hash: string): Promise<Raster | null>;
  write(hash: string, raster: Raster): void;
  warn(message: string): void;
}

/** Unit boxes that differ by less than this lay paints out alike. */
const SAME_LAYOUT = 1e-5;
/** With more corners than this, asking which places a shape covers costs more than it is worth. */
const MOST_CORNERS_TO_TEST = 2000;

/** The layer with its paints following the move. A style stays bound where its paints come through unchanged. */
export async function carryPaints(move: LayerMove, images: ImageStore): Promise<VectorLayer> {
  const { after } = move;
  const carry = async (paints: readonly Paint[], style?: string): Promise<[readonly Paint[], string | undefined]> => {
    const carried: Paint[] = [];
    for (const paint of paints) {
      if (isGradient(paint)) carried.push(carryGradient(paint, move));
      else carried.push(paint.type === 'IMAGE' ? await carryImage(paint, move, images) : paint);
    }
    return carried.every((paint, i) => paint === paints[i]) ? [paints, style] : [carried, undefined];
  };

  const { fillStyleId: layerStyle, stroke, ...rest } = after;
  const [fills, fillStyleId] = await carry(after.fills, layerStyle);
  let layer: VectorLayer = { ...rest, fills, ...(fillStyleId && { fillStyleId }) };
  if (stroke) {
    const { styleId: strokeStyle, ...line } = stroke;
    const [paints, styleId] = await carry(stroke.paints, strokeStyle);
    layer = { ...layer, stroke: { ...line, paints, ...(styleId && { styleId }) } };
  }
  const regions = [];
  for (const { fillStyleId: regionStyle, ...region } of after.network.regions ?? []) {
    const [fills, fillStyleId] = region.fills ? await carry(region.fills, regionStyle) : [undefined, regionStyle];
    regions.push({ ...region, ...(fills && { fills }), ...(fillStyleId && { fillStyleId }) });
  }
  return regions.length > 0 ? { ...layer, network: { ...after.network, regions } } : layer;
}

/** From the layer's unit box after the move to the one before, or null where the move flattens the layer. */
function unitBoxBack({ before, after, fit }: LayerMove): Affine | null {
  const forward = compose(invert(after.transform), fit.map, before.transform, unitToLayer(before));
  return isInvertible(forward) ? compose(invert(forward), unitToLayer(after)) : null;
}

const isSameLayout = (back: Affine): boolean => back.every((entry, i) => Math.abs(entry - IDENTITY[i]) < SAME_LAYOUT);

function carryGradient(paint: GradientPaint, move: LayerMove): GradientPaint {
  const back = unitBoxBack(move);
  if (!back || isSameLayout(back)) return paint;
  return { ...paint, gradientTransform: toRows(compose(fromRows(paint.gradientTransform), back)) };
}

async function carryImage(paint: ImagePaint, move: LayerMove, images: ImageStore): Promise<ImagePaint> {
  const { before, after, fit, tolerance } = move;
  const back = unitBoxBack(move);
  const isAffine = fit.error <= tolerance;
  const sameSize = Math.abs(after.width - before.width) + Math.abs(after.height - before.height) <= tolerance;
  if (!paint.imageHash || !back || (isAffine && sameSize && isSameLayout(back))) return paint;

  const source = await images.read(paint.imageHash);
  if (!source) {
    images.warn('Its image could not be read, so it fills the bent shape without bending.');
    return paint;
  }
  const toLayer = imageToLayer(paint, source, before);
  if (!isInvertible(toLayer)) return paint;
  const { scalingFactor: _tiles, rotation: _turns, ...kept } = paint;
  const cropped = (imageHash: string | null, unitToImage: Affine): ImagePaint => ({
    ...kept,
    imageHash,
    scaleMode: 'CROP',
    imageTransform: toRows(unitToImage),
  });

  // A crop can take any affine move with the same pixels, but it cannot repeat them or leave bands beside them.
  const covers = paint.scaleMode === 'FILL' || paint.scaleMode === 'CROP';
  if (isAffine && covers) {
    return cropped(paint.imageHash, compose(invert(unitToLayer(source)), invert(toLayer), unitToLayer(before), back));
  }

  const bleed = (before.stroke?.width ?? 0) + 0.01 * Math.max(before.width, before.height);
  const inked = padBox(networkBounds(before.network) ?? { x: 0, y: 0, width: 1, height: 1 }, bleed);
  const toImage = invert(toLayer);
  const area = boxAround(boxCorners(inked).map((point) => transformPoint(toImage, point))) ?? inked;
  const toAfter = invert(after.transform);
  const { raster, box } = resample({
    source,
    toArt: compose(before.transform, toLayer),
    area,
    map: (points) => transformPacked(toAfter, move.map(points)),
    tile: paint.scaleMode === 'TILE',
    clamp: covers && coversLayer(toImage, source, before),
    within: padBox({ x: 0, y: 0, width: after.width, height: after.height }, after.stroke?.width ?? 0),
    isShown: shapeTest(before, toLayer, longerSide(inked) / 200),
  });
  const hash = `warped-${digest([paint.imageHash, toLayer, box, pixelChecksum(raster)])}`;
  images.write(hash, raster);
  return cropped(hash, compose(invert(unitToBox(box)), unitToLayer(after)));
}

/** An image that reaches all its layer's edges is drawn out past them, so that the shape alone makes the outline. */
function coversLayer(toImage: Affine, image: Raster, { width, height }: VectorLayer): boolean {
  return boxCorners({ x: 0, y: 0, width, height })
    .map((point) => transformPoint(toImage, point))
    .every(({ x, y }) => x > -0.5 && y > -0.5 && x < image.width + 0.5 && y < image.height + 0.5);
}

function shapeTest(layer: VectorLayer, toLayer: Affine, flatness: number): ((place: Point) => boolean) | undefined {
  const polygons = fillAreas(layer.network).flatMap(({ paths }) => paths.map((path) => flattenPath(path, flatness)));
  if (polygons.flat().length > MOST_CORNERS_TO_TEST) return undefined;
  return (place) => polygons.some((polygon) => polygonContains(polygon, transformPoint(toLayer, place)));
}

function pixelChecksum({ data }: Raster): number {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  let sum = 0;
  for (let i = 0; i < words.length; i++) sum = (Math.imul(sum, 31) + words[i]) | 0;
  return sum;
}
