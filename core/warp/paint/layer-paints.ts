import type { Notice, VectorLayer } from '../../artwork/artwork.ts';
import { bakeCorners } from '../../artwork/corners.ts';
import type { AffineFit } from '../../artwork/fit-affine.ts';
import { imageToLayer, unitToLayer } from '../../artwork/paint-layout.ts';
import { isGradient, type GradientPaint, type ImagePaint, type Paint, type Raster } from '../../artwork/paint.ts';
import { fillAreas, strokePaths } from '../../artwork/paths.ts';
import { shadingOf } from '../../artwork/shading.ts';
import { digest } from '../../digest.ts';
import { compose, fromRows, IDENTITY, invert, isInvertible, toRows } from '../../geometry/affine.ts';
import { transformPoint, type Affine } from '../../geometry/affine.ts';
import { boxCorners, unitToBox } from '../../geometry/box.ts';
import type { PointMap } from '../../geometry/point-map.ts';
import { PAINT_REMARKS, PaintFollower, type PaintSettings, type Picture } from './follow.ts';
import { Footprint, penOf } from './footprint.ts';

/** One layer's move, as its paints need to know it. */
export interface LayerMove {
  readonly before: VectorLayer;
  /** Only its geometry is final. */
  readonly after: VectorLayer;
  readonly map: PointMap;
  readonly fit: AffineFit;
  readonly tolerance: number;
}

export interface PaintJob extends Pick<PaintSettings, 'grain' | 'gradients'> {
  /** No picture is to be drawn. */
  readonly survey: boolean;
  /** The pixels behind a hash, or null where they cannot be had. */
  read(hash: string): Promise<Raster | null>;
  write(hash: string, raster: Raster): Promise<void>;
  list(notice: Pick<Notice, 'message' | 'topic'>): void;
}

/** Unit boxes that differ by less than this lay paints out alike. */
const SAME_LAYOUT = 1e-5;
const FLAT_REMARK = 'is a straight line, which cannot hold an image, so its gradient does not follow the bend.';

const isLaidOut = (paint: Paint): paint is GradientPaint | ImagePaint => isGradient(paint) || paint.type === 'IMAGE';

/** The layer with its paints following the move. A style stays bound where its paints come through unchanged. */
export async function carryPaints(move: LayerMove, job: PaintJob): Promise<VectorLayer> {
  const { before, after } = move;
  const regionFills = after.network.regions?.flatMap(({ fills = [] }) => fills) ?? [];
  if (![after.fills, after.stroke?.paints ?? [], regionFills].some((paints) => paints.some(isLaidOut))) return after;

  const carrier = new PaintCarrier(move, job);
  const { fillStyleId: layerStyle, stroke, ...rest } = after;
  const [fills, fillStyleId] = await carrier.carry(after.fills, layerStyle, fillFootprint);
  let layer: VectorLayer = { ...rest, fills, ...(fillStyleId && { fillStyleId }) };
  if (stroke) {
    const { styleId: strokeStyle, ...line } = stroke;
    const [paints, styleId] = await carrier.carry(stroke.paints, strokeStyle, () => strokeFootprint(before));
    layer = { ...layer, stroke: { ...line, paints, ...(styleId && { styleId }) } };
  }
  const regions = [];
  for (const { fillStyleId: regionStyle, ...region } of after.network.regions ?? []) {
    const [fills, fillStyleId] = region.fills
      ? await carrier.carry(region.fills, regionStyle, fillFootprint)
      : [undefined, regionStyle];
    regions.push({ ...region, ...(fills && { fills }), ...(fillStyleId && { fillStyleId }) });
  }
  return regions.length > 0 ? { ...layer, network: { ...after.network, regions } } : layer;
}

/** All the areas that have this paint. The letters of a word are regions of their own, and share one picture. */
export function fillFootprint(layer: VectorLayer, paint: Paint): Footprint {
  const wanted = JSON.stringify(paint);
  const areas = fillAreas(bakeCorners(layer.network)).filter(({ fills = layer.fills }) =>
    fills.some((other) => other === paint || JSON.stringify(other) === wanted),
  );
  return new Footprint(areas, layer.transform);
}

export function strokeFootprint({ network, stroke, transform }: VectorLayer): Footprint {
  const sharp = bakeCorners(network);
  const hasArrows = network.vertices.some(({ strokeCap }) => /_/.test(strokeCap ?? ''));
  const pen = stroke && penOf(hasArrows ? { ...stroke, cap: 'ARROW_LINES' } : stroke, 1);
  return new Footprint([{ paths: strokePaths(sharp) }], transform, pen);
}

type FootprintOf = (layer: VectorLayer, paint: Paint) => Footprint;

class PaintCarrier {
  /** From the layer's unit box after the move to the one before, or null where the move flattens the layer. */
  private readonly back: Affine | null;
  private readonly isSameLayout: boolean;
  private readonly carried = new Map<FootprintOf, Map<string, Paint | null>>();
  private readonly listed = new Set<string>();

  constructor(
    private readonly move: LayerMove,
    private readonly job: PaintJob,
  ) {
    const { before, after, fit } = move;
    const forward = compose(invert(after.transform), fit.map, before.transform, unitToLayer(before));
    this.back = isInvertible(forward) ? compose(invert(forward), unitToLayer(after)) : null;
    this.isSameLayout = this.back?.every((entry, i) => Math.abs(entry - IDENTITY[i]) < SAME_LAYOUT) ?? true;
  }

  async carry(
    paints: readonly Paint[],
    style: string | undefined,
    footprintOf: FootprintOf,
  ): Promise<[readonly Paint[], string | undefined]> {
    const { move, job } = this;
    const known = this.carried.get(footprintOf) ?? new Map<string, Paint | null>();
    this.carried.set(footprintOf, known);
    const results: Paint[] = [];
    for (const paint of paints) {
      const key = JSON.stringify([paint, Boolean(style)]);
      if (isLaidOut(paint) && !known.has(key)) {
        const settings = { map: move.map, tolerance: move.tolerance, grain: job.grain, gradients: job.gradients };
        const follower = new PaintFollower(
          settings,
          footprintOf(move.before, paint),
          move.fit.map,
          move.after.transform,
        );
        known.set(
          key,
          await (isGradient(paint) ? this.gradient(paint, follower, Boolean(style)) : this.image(paint, follower)),
        );
      }
      results.push(known.get(key) ?? paint);
    }
    return results.every((paint, i) => paint === paints[i]) ? [paints, style] : [results, undefined];
  }

  // These two give null for a paint that needs no change.

  private async gradient(paint: GradientPaint, follower: PaintFollower, hasStyle: boolean): Promise<Paint | null> {
    const { back, job } = this;
    const { before, after } = this.move;
    const toGradient = fromRows(paint.gradientTransform);
    const fitted =
      back && !this.isSameLayout ? { ...paint, gradientTransform: toRows(compose(toGradient, back)) } : null;
    if (paint.visible === false || paint.gradientStops.length === 0) return fitted;
    const toArt = compose(before.transform, unitToLayer(before), invert(toGradient));
    const gradient = { shading: shadingOf(paint), toArt, opacity: paint.opacity ?? 1 };
    // A style sets its own layout, which stretches with the layer's box. Where that is good enough, it stays bound.
    const boxToBox = compose(
      after.transform,
      unitToLayer(after),
      invert(compose(before.transform, unitToLayer(before))),
    );
    if (hasStyle && follower.keepsColors(gradient, boxToBox)) return null;
    const fate = follower.fateOf(gradient);
    if (fate === 'fitted') return fitted;

    // An image is laid out in the layer's box, and a level or upright line has none.
    const isFlat = fate === 'redrawn' && Math.min(after.width, after.height) < job.grain / 100;
    this.list(isFlat ? FLAT_REMARK : PAINT_REMARKS[fate], 'gradient');
    if (isFlat || fate === 'misfit' || job.survey) return fitted;
    const { visible = true, opacity = 1, blendMode = 'NORMAL' } = paint;
    return { type: 'IMAGE', visible, opacity, blendMode, ...(await this.store(follower.drawGradient(gradient))) };
  }

  private async image(paint: ImagePaint, follower: PaintFollower): Promise<Paint | null> {
    const { back, job } = this;
    const { before, after, tolerance } = this.move;
    const sameSize = Math.abs(after.width - before.width) + Math.abs(after.height - before.height) <= tolerance;
    if (job.survey || !paint.imageHash || !back || (follower.isAffine && sameSize && this.isSameLayout)) return null;

    const pixels = await job.read(paint.imageHash);
    if (!pixels) this.list(PAINT_REMARKS.unread);
    const toLayer = pixels && imageToLayer(paint, pixels, before);
    if (!toLayer || !isInvertible(toLayer)) return null;
    const { scalingFactor: _tiles, rotation: _turns, ...kept } = paint;

    // A crop can take any affine move with the same pixels, but it cannot repeat them or leave bands beside them.
    const covers = paint.scaleMode === 'FILL' || paint.scaleMode === 'CROP';
    if (follower.isAffine && covers) {
      const unitToImage = compose(invert(unitToLayer(pixels)), invert(toLayer), unitToLayer(before), back);
      return { ...kept, scaleMode: 'CROP', imageTransform: toRows(unitToImage) };
    }
    const reachesEdges = covers && coversLayer(invert(toLayer), pixels, before);
    const beyond = paint.scaleMode === 'TILE' ? 'tiles' : reachesEdges ? 'edge' : 'nothing';
    const picture = follower.drawImage({ pixels, beyond }, compose(before.transform, toLayer));
    return { ...kept, ...(await this.store(picture)) };
  }

  private async store({
    raster,
    box,
  }: Picture): Promise<Pick<ImagePaint, 'imageHash' | 'scaleMode' | 'imageTransform'>> {
    const imageHash = `warped-${digest([raster.width, raster.height, pixelChecksums(raster)])}`;
    await this.job.write(imageHash, raster);
    const unitToImage = compose(invert(unitToBox(box)), unitToLayer(this.move.after));
    return { imageHash, scaleMode: 'CROP', imageTransform: toRows(unitToImage) };
  }

  private list(remark: string, topic?: Notice['topic']): void {
    if (!this.listed.has(remark)) this.job.list({ message: `It ${remark}`, ...(topic && { topic }) });
    this.listed.add(remark);
  }
}

/** An image that reaches all its layer's edges is drawn out past them, so that the shape alone makes the outline. */
function coversLayer(toImage: Affine, image: Raster, { width, height }: VectorLayer): boolean {
  return boxCorners({ x: 0, y: 0, width, height })
    .map((point) => transformPoint(toImage, point))
    .every(({ x, y }) => x > -0.5 && y > -0.5 && x < image.width + 0.5 && y < image.height + 0.5);
}

/** Two lanes, each folded so that a change in alpha, which is a word's top byte, reaches all of its bits. */
function pixelChecksums({ data }: Raster): number[] {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  let [first, second] = [1, 1];
  for (let i = 0; i < words.length; i++) {
    first = Math.imul(first ^ (first >>> 15) ^ words[i], 0x01000193);
    second = Math.imul(second ^ (second >>> 13) ^ words[i], 0x85ebca6b);
  }
  return [first, second];
}
