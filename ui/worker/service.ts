import { allLayers, type Artwork, type Layer, type Notice } from '../../core/artwork/artwork.ts';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { withCopies } from '../../core/artwork/copies.ts';
import type { Paint, Raster } from '../../core/artwork/paint.ts';
import { cageBounds } from '../../core/cage/cage.ts';
import { cageableBox } from '../../core/cage/default.ts';
import type { RigInput } from '../../core/rigs/derived.ts';
import { redraw } from '../../core/rigs/redraw.ts';
import { rigPosing, followArt } from '../../core/state/follow-art.ts';
import { sourceDigest } from '../../core/artwork/source-digest.ts';
import { sourceDigestV1 } from '../../core/artwork/source-digest-v1.ts';
import { followPose } from '../../core/state/follow.ts';
import { checkCage } from '../../core/cage/validate.ts';
import type { PointMap } from '../../core/geometry/point-map.ts';
import { modesByTag } from '../../core/holds/choices.ts';
import { withOutside } from '../../core/holds/stay.ts';
import type { Handlers } from '../../core/protocol/channel.ts';
import type { EditorApi, ResultEntry } from '../../core/protocol/messages.ts';
import { defaultTolerance, deriveState } from '../../core/recipe/state.ts';
import { type WarpState, withPosing } from '../../core/state/warp-state.ts';
import { packResultPage } from '../../core/protocol/result-page.ts';
import { warpArtwork, type WarpedArtwork, type WarpOptions } from '../../core/warp/artwork.ts';
import { Cancelled } from '../../core/errors.ts';
import { digest } from '../../core/digest.ts';
import { Bindings } from './bindings.ts';
import { Jobs, type Job, type JobHost } from './jobs.ts';
import { layerEntries, LayerStore } from './layer-store.ts';

/** The half of the editor that computes for the sandbox. */
export type ServiceApi = Omit<EditorApi, 'show' | 'showLibrary' | 'showProgress' | 'showMessage'>;

/** What the result of a warp holds. */
export interface Survey {
  readonly artwork: number;
  readonly state: WarpState;
  readonly points: number;
  /** What the warp could not do, or not without a loss. */
  readonly notices: readonly Notice[];
}

export interface SurveyApi {
  /** Bends the curves without writing them. The next survey or warp cancels it. */
  survey(request: { artwork: number; state: WarpState }): Survey;
}

export interface ServiceHost extends JobHost {
  imageBytes(hash: string): Promise<Uint8Array | null>;
  decodeImage(bytes: Uint8Array): Promise<Raster>;
  encodePng(raster: Raster): Promise<Uint8Array>;
  showSurvey?(survey: Survey): void;
}

/** What the service shares with the preview, so that a cage is solved once for both. */
export interface Workshop {
  readonly store: LayerStore;
  readonly jobs: Jobs;
  readonly bindings: Bindings;
}

interface Result {
  readonly entries: readonly ResultEntry[];
  readonly layers: ReadonlyMap<string, Layer>;
  readonly rasters: ReadonlyMap<string, Raster>;
}

export function createWorkshop(host: JobHost): Workshop {
  const jobs = new Jobs(host);
  return { store: new LayerStore(), jobs, bindings: new Bindings(jobs) };
}

export function createService(
  host: ServiceHost,
  workshop: Workshop = createWorkshop(host),
): Handlers<ServiceApi & SurveyApi> {
  const { store, jobs, bindings } = workshop;
  const results = new Map<number, Result>();
  const decoded = new WeakMap<Artwork, Map<string, Promise<Raster | null>>>();
  let lastResult = 0;

  function imageOf(artwork: Artwork, hash: string): Promise<Raster | null> {
    const images = decoded.get(artwork) ?? new Map<string, Promise<Raster | null>>();
    // An image that cannot be read stays unbent, and the warp says so in a notice.
    const image =
      images.get(hash) ??
      host
        .imageBytes(hash)
        .then((bytes) => bytes && host.decodeImage(bytes))
        .catch(() => null);
    decoded.set(artwork, images.set(hash, image));
    return image;
  }

  async function bend(
    { artwork: id, states, magnification = 1 }: Parameters<ServiceApi['warp']>[0],
    job: Job,
    options: Pick<WarpOptions, 'checkpoint' | 'survey'>,
  ): Promise<WarpedArtwork[]> {
    const artwork = store.get(id);
    const maps: PointMap[] = [];
    for (const state of states) {
      const { cage, pose, method } = state;
      checkCage(cage, method);
      maps.push(withOutside((await bindings.get(cage, method, job)).map(pose), state));
    }
    const [{ strokes, gradients, tolerance, layers: modes }] = states;
    const grain = defaultTolerance(artworkBounds(artwork));
    return warpArtwork(withCopies(artwork, states[0].copies), maps, {
      tolerance: (tolerance ?? grain) / magnification,
      grain: grain / magnification,
      strokes,
      modes,
      gradients,
      image: (hash) => imageOf(artwork, hash),
      ...options,
    });
  }

  async function survey({ artwork, state }: Parameters<SurveyApi['survey']>[0], job: Job): Promise<Survey> {
    // No one waits for a survey, so it shows no progress.
    const checkpoint = async (): Promise<void> => {
      await host.pause?.();
      if (job.cancelled) throw new Cancelled();
    };
    const [warped] = await bend({ artwork, states: [state] }, job, { checkpoint, survey: true });
    await checkpoint();
    return surveyOf(artwork, state, warped);
  }

  async function warp(request: Parameters<ServiceApi['warp']>[0], job: Job): Promise<ReturnType<ServiceApi['warp']>> {
    jobs.cancel('survey');
    const checkpoint = job.checkpoint('Bending curves');
    const warped = await bend(request, job, { checkpoint });
    const made: Result[] = [];
    for (const { artwork: bent, rasters } of warped) {
      const [entries, layers] = [[] as ResultEntry[], new Map<string, Layer>()];
      for (const { parent, layer } of layerEntries(bent.layers)) {
        entries.push({ key: layer.key, parent, kind: layer.kind, digest: digest(layer) });
        layers.set(layer.key, layer);
        await checkpoint(1);
      }
      made.push({ entries, layers, rasters });
    }
    host.showSurvey?.(surveyOf(request.artwork, request.states[0], warped[0]));
    return made.map((result) => {
      results.set(++lastResult, result);
      return { result: lastResult, count: result.entries.length };
    });
  }

  function resultOf(id: number): Result {
    const result = results.get(id);
    if (!result) throw new Error(`Result ${id} has been dropped.`);
    return result;
  }

  return {
    putLayers: (page) => store.put(page),
    dropArtwork: (id) => store.drop(id),
    digestArtwork: ({ artwork, mask, ...surroundings }) => {
      const layers = store.get(artwork).layers.map((layer) => (mask ? { ...layer, mask } : layer));
      return { digest: sourceDigest(layers, surroundings), digestV1: sourceDigestV1(layers, surroundings) };
    },
    fitRecipe: async ({ artwork, recipe, replaces }) => {
      const art = store.get(artwork);
      const state = await deriveState(recipe, { bounds: artworkBounds(art), artwork: () => art });
      const tagged = state.layers && { layers: modesByTag(art.layers, state.layers).modes };
      return { ...state, ...tagged, poses: replaces?.poses ?? [] };
    },
    followArt: async ({ artwork, state }) => {
      const posing = await followArt(state, rigInput(store.get(artwork), state));
      return posing === state ? null : withPosing(state, posing);
    },
    followDrawing: async ({ artwork, state, paths }) => {
      if (!state.rig) return state;
      const input = rigInput(store.get(artwork), state);
      return withPosing(state, await rigPosing(redraw(state.rig, paths), input, state.method));
    },
    followPose: ({ state, pose }) => followPose(state, pose),
    warp: (request) => jobs.run(request.mending ? 'mend' : 'warp', (job) => warp(request, job)),
    survey: (request) => {
      jobs.cancel('survey');
      return jobs.run('survey', (job) => survey(request, job));
    },
    listResult: ({ result, from, count }) => resultOf(result).entries.slice(from, from + count),
    takeLayers: async ({ result, keys }) => {
      const { layers: all, rasters } = resultOf(result);
      const layers = keys.flatMap((key) => all.get(key) ?? []);
      const images: Record<string, Uint8Array> = {};
      for (const paint of layers.flatMap(paintsOf)) {
        if (paint.type !== 'IMAGE' || paint.imageHash === null) continue;
        const raster = rasters.get(paint.imageHash);
        if (raster) images[paint.imageHash] ??= await host.encodePng(raster);
      }
      return packResultPage(layers, images);
    },
    dropResult: (id) => void results.delete(id),
  };
}

function surveyOf(artwork: number, state: WarpState, { artwork: bent, notices }: WarpedArtwork): Survey {
  const counts = allLayers(bent.layers).map((layer) => (layer.kind === 'vector' ? layer.network.vertices.length : 0));
  return { artwork, state, points: counts.reduce((sum, count) => sum + count, 0), notices };
}

function paintsOf(layer: Layer): Paint[] {
  if (layer.kind !== 'vector') return [];
  const regionFills = layer.network.regions?.flatMap((region) => region.fills ?? []) ?? [];
  return [...layer.fills, ...regionFills, ...(layer.stroke?.paints ?? [])];
}

/** Art with nothing to be seen leaves the rig as it was. */
function rigInput(artwork: Artwork, { box, cage, layers }: WarpState): RigInput {
  return { box: cageableBox(artworkBounds(artwork) ?? box ?? cageBounds(cage)), artwork: () => artwork, layers };
}
