import { allLayers, countSegments, type Artwork, type Layer, type Notice } from '../artwork/artwork.ts';
import type { Raster } from '../artwork/paint.ts';
import { networkFault } from '../artwork/validate.ts';
import { WarpError } from '../errors.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { holdLayers } from '../holds/held-layers.ts';
import { checkLimit } from '../limits.ts';
import type { Checkpoint } from '../progress.ts';
import type { GradientMode, LayerModes, StrokeMode } from '../settings.ts';
import { moveRigid, moveVector } from './layer.ts';
import { carryPaints, type PaintJob } from './paint/layer-paints.ts';
import { outlineStrokes } from './strokes.ts';

export interface WarpOptions {
  readonly tolerance: number;
  /** The smallest detail that a paint must get right. Without it, the tolerance. */
  readonly grain?: number;
  readonly strokes?: StrokeMode;
  readonly modes?: LayerModes;
  readonly gradients?: GradientMode;
  /** Only the curves and the notices are wanted, so no image is read and no picture drawn. */
  readonly survey?: boolean;
  /** The pixels behind an image paint's hash, or null where they cannot be had. */
  readonly image?: (hash: string) => Promise<Raster | null>;
  readonly checkpoint?: Checkpoint;
}

export interface WarpedArtwork {
  readonly artwork: Artwork;
  /** The pictures of bent images and gradients, under the hashes that their paints now name. Equal pixels get equal hashes. */
  readonly rasters: Map<string, Raster>;
  readonly notices: Notice[];
}

const SEGMENTS_PER_CHECKPOINT = 300;
/** The share of the tolerance that outlining a stroke may use before it is bent. */
const OUTLINE_SHARE = 0.25;

/** The artwork under each map. The results match one another layer for layer and point for point. */
export async function warpArtwork(
  artwork: Artwork,
  maps: readonly PointMap[],
  {
    tolerance,
    grain = tolerance,
    strokes = 'keep',
    gradients = 'bend',
    survey = false,
    modes,
    image,
    checkpoint,
  }: WarpOptions,
): Promise<WarpedArtwork[]> {
  checkArtwork(artwork);
  const { bending, held } = holdLayers(artwork.layers, maps, modes);
  const source = strokes === 'outline' ? outlineStrokes(bending, OUTLINE_SHARE * tolerance, maps) : bending;
  const extras = maps.map(() => ({ rasters: new Map<string, Raster>(), notices: [] as Notice[] }));
  const total = countSegments(source);
  let [done, reported] = [0, 0];

  async function warpLayer(layer: Layer): Promise<Layer[]> {
    if (held.has(layer.key)) return held.get(layer.key)!;
    if (layer.kind === 'rigid') return maps.map((map) => moveRigid(layer, map));
    if (layer.kind === 'group') return (await warpLayers(layer.children)).map((children) => ({ ...layer, children }));
    if (done - reported >= SEGMENTS_PER_CHECKPOINT) {
      reported = done;
      await checkpoint?.(done / total);
    }
    done += layer.network.segments.length;

    const results: Layer[] = [];
    for (const [i, move] of moveVector(layer, maps, tolerance).entries()) {
      const job: PaintJob = {
        grain,
        gradients,
        survey,
        read: async (hash) => (await image?.(hash)) ?? null,
        write: async (hash, raster) => {
          extras[i].rasters.set(hash, raster);
          await checkpoint?.(done / total);
        },
        list: (notice) => void extras[i].notices.push({ key: layer.key, name: layer.name, ...notice }),
      };
      results.push(await carryPaints(move, job));
    }
    return results;
  }

  async function warpLayers(layers: readonly Layer[]): Promise<Layer[][]> {
    const lists = maps.map((): Layer[] => []);
    for (const layer of layers) (await warpLayer(layer)).forEach((result, i) => lists[i].push(result));
    return lists;
  }

  return (await warpLayers(source)).map((layers, i) => ({ artwork: { layers }, ...extras[i] }));
}

function checkArtwork({ layers }: Artwork): void {
  const all = allLayers(layers);
  checkLimit('layers', all.length);
  checkLimit('segments', countSegments(layers));
  for (const layer of all) {
    const fault = layer.kind === 'vector' && networkFault(layer.network);
    if (fault) throw new WarpError(`The layer "${layer.name}" is damaged: ${fault}. Redraw it or leave it out.`);
  }
}
