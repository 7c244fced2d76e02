import type { Artwork } from '../../core/artwork/artwork.ts';
import { withCopies } from '../../core/artwork/copies.ts';
import { fitOutline } from '../../core/fit/fit-outline.ts';
import { openChannel, type Channel, type Envelope } from '../../core/protocol/channel.ts';
import { withPinRows, type Puppet } from '../../core/rigs/pins/puppet/puppet.ts';
import type { StrokeMode } from '../../core/settings.ts';
import { deriveState } from '../../core/recipe/state.ts';
import { preparePuppet } from '../../core/rigs/pins/derive.ts';
import { weighMesh } from '../../core/weight-map/weigh-mesh.ts';
import { buildScene } from '../scene/build-scene.ts';
import { roughGrid } from '../scene/rough-grid.ts';
import type { Scene } from '../scene/scene.ts';
import type { Foresight } from './foresight.ts';
import { traceGrid } from './grid.ts';
import type { Job, Jobs } from './jobs.ts';
import { createService, createWorkshop, type ServiceHost } from './service.ts';
import { layoutKey, type PageApi, type SceneRequest, type WorkerApi } from './worker-api.ts';

/** Everything that the worker does, over any way of posting messages. */
export function serve(
  post: (envelope: Envelope) => void,
  platform: Pick<ServiceHost, 'decodeImage' | 'encodePng' | 'pause'>,
  /** Given where there is a thread to spare, it starts the work for idle moments. */
  startIdleWork?: (jobs: Jobs) => Foresight | null,
): Channel<PageApi> {
  const host: ServiceHost = {
    ...platform,
    imageBytes: (hash) => channel.call('imageBytes', hash),
    showProgress: (progress) => void channel.call('showProgress', progress),
    showSurvey: (survey) => void channel.call('showSurvey', survey),
  };
  const workshop = createWorkshop(host);
  const { store, jobs, bindings } = workshop;
  const foresight = startIdleWork?.(jobs);
  /** For each artwork, the scenes of the one row of copies, and the one choice of modes, that was last asked for. */
  const scenes = new WeakMap<Artwork, { row: string } & Partial<Record<StrokeMode, Promise<Scene>>>>();

  function sceneOf(request: SceneRequest): Promise<Scene> {
    const { artwork: id, strokes, copies, layers } = request;
    const [artwork, row] = [store.get(id), layoutKey(request)];
    foresight?.begin(artwork);
    const known = scenes.get(artwork);
    const built = known?.row === row ? known : { row };
    scenes.set(artwork, built);
    return (built[strokes] ??= jobs.run('scene', (job) =>
      buildScene(withCopies(artwork, copies), strokes, layers, job.checkpoint('Preparing')),
    ));
  }

  async function puppetOf(
    { artwork: id, pins, ...input }: Parameters<WorkerApi['buildPuppet']>[0],
    job: Job,
  ): Promise<Puppet> {
    const artwork = store.get(id);
    const isPlain = !input.cage && Object.keys(input.layers ?? {}).length === 0;
    const foreseen = isPlain && (await foresight?.take(artwork));
    if (!foreseen)
      return preparePuppet({ ...input, artwork: () => artwork }, pins, (cage) => bindings.get(cage, 'lbc', job));
    bindings.adopt(foreseen.cage, 'lbc', foreseen.binding);
    return withPinRows(foreseen.puppet, foreseen.binding, pins);
  }

  const channel: Channel<PageApi> = openChannel<WorkerApi, PageApi>(post, {
    ...createService(host, workshop),
    buildScene: sceneOf,
    weighScene: (request) =>
      jobs.run('preview', async (job) => {
        const binding = await bindings.get(request.cage, request.method, job);
        return binding.weigh((await sceneOf(request)).points);
      }),
    weighRoughGrid: (request) =>
      jobs.run('preview', async (job) => {
        const grid = roughGrid(await sceneOf(request));
        return grid && (await bindings.get(request.cage, request.method, job)).weigh(grid.points);
      }),
    weighMesh: ({ cage, method }) =>
      jobs.run('preview', async (job) =>
        weighMesh(cage, await bindings.get(cage, method, job), job.checkpoint('Solving weights')),
      ),
    traceGrid,
    fitOutline: ({ artwork, ...options }) => fitOutline(store.get(artwork), options),
    sketchRecipe: ({ recipe, bounds }) => deriveState(recipe, { bounds }),
    buildPuppet: (request) => jobs.run('puppet', (job) => puppetOf(request, job)),
    cancel: (kind) => jobs.cancel(kind),
  });
  return channel;
}
