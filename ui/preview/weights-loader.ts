import { batch, signal } from '@preact/signals';
import type { Cage } from '../../core/cage/cage.ts';
import { cornerIndices } from '../../core/cage/homography.ts';
import { Cancelled } from '../../core/errors.ts';
import { createPoser } from '../../core/methods/poser.ts';
import type { Caller } from '../../core/protocol/channel.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Method } from '../../core/settings.ts';
import type { WeighedMesh } from '../../core/weight-map/weight-map.ts';
import type { Activity } from '../activity.ts';
import { sameCage, sameShape, sameSize } from '../../core/cage/same.ts';
import { layoutKey, type SceneRequest, type SolveRequest, type WorkerApi } from '../worker/worker-api.ts';
import type { Scene } from '../scene/scene.ts';

/** What has to be solved for before a pose can be drawn. */
type Need = SceneRequest & SolveRequest;

/** Something whose points are bound to a cage, in the last pose of that cage that was asked for. */
export interface Bound<Thing> {
  readonly thing: Thing;
  /** Null for points that only know their place at rest. */
  readonly cage: Cage | null;
  readonly method: Method;
  readonly poser: (pose: Cage) => Float32Array;
  /** For heavy art, the same for the points of its rough grid. */
  readonly roughPoser?: (pose: Cage) => Float32Array;
  readonly pose: Cage;
}

/**
 * Keeps the art, and a mesh of the cage, bound to the cage on show. A new pose needs nothing from the worker. A new cage
 * or method does, and meanwhile the last picture stays. If the pose moves before a Local solve is done, Smooth weights,
 * which need no solve, stand in.
 */
export class WeightsLoader {
  readonly art = signal<Bound<Scene> | null>(null);
  readonly mesh = signal<Bound<WeighedMesh> | null>(null);

  private need: Need | null = null;
  private pose: Cage = [];
  private loading = false;
  private standInFor: Need | null = null;
  private scene: (SceneRequest & { readonly built: Promise<Scene> }) | null = null;

  constructor(
    private readonly worker: Caller<WorkerApi>,
    private readonly activity: Activity,
  ) {}

  clear(): void {
    this.supersede(null);
    this.scene = this.art.value = this.mesh.value = null;
  }

  show(artwork: number, { cage, pose, method, strokes, copies, layers }: WarpState): void {
    const before = this.need;
    const cageKept = before !== null && sameCage(before.cage, cage, 0);
    const moved = before === null ? !sameShape(cage, pose, 0) : cageKept && pose !== this.pose;
    this.pose = pose;
    if (!cageKept || before.method !== method || !sameScene(before, { artwork, strokes, copies, layers })) {
      this.supersede({ artwork, strokes, copies, layers, cage, method });
    }
    const [art, mesh] = [this.art.peek(), this.mesh.peek()];
    batch(() => {
      if (art && isBoundTo(art, cage)) this.art.value = { ...art, pose };
      else if (moved && method === 'lbc' && cornerIndices(cage).length > 4) this.standIn(this.need!);
      if (mesh && isBoundTo(mesh, cage)) this.mesh.value = { ...mesh, pose };
      else if (mesh && !sameSize(mesh.thing.weights.cage, cage)) this.mesh.value = null;
    });
    if (before === null && !moved) this.showAtRest(artwork, { cage, pose, method, strokes, layers });
  }

  /** Shows the art as it was drawn, unless something better is on show by the time it is ready. */
  showAtRest(artwork: number, { strokes, layers, method, pose }: Omit<WarpState, 'poses'>): void {
    if (this.art.peek()) return;
    void this.activity.attempt(async () => {
      const built = this.sceneFor({ artwork, strokes, layers });
      const scene = await built;
      if (this.art.peek() || this.scene?.built !== built) return;
      const rest = Float32Array.from(scene.points);
      this.art.value = { thing: scene, cage: null, method, poser: () => rest, pose };
    });
  }

  private supersede(need: Need | null): void {
    this.need = need;
    if (this.loading) void this.worker('cancel', 'preview');
    else if (need) void this.activity.attempt(() => this.load());
  }

  /** One request at a time, and always for the newest need: a drag of the cage itself brings one on every frame. */
  private async load(): Promise<void> {
    this.loading = true;
    for (let need: Need | null = null; this.need && need !== this.need;) {
      need = this.need;
      try {
        await this.bindArt(need, need.method, () => true);
        if (need !== this.need) continue;
        const { cage, method } = need;
        const thing = await this.worker('weighMesh', { cage, method });
        if (need === this.need)
          this.mesh.value = { thing, cage, method, poser: createPoser(thing.weights), pose: this.pose };
      } catch (error) {
        if (need === this.need && !(error instanceof Cancelled)) this.activity.report(error);
      }
    }
    this.loading = false;
  }

  private standIn(need: Need): void {
    if (this.standInFor === need) return;
    this.standInFor = need;
    void this.activity.attempt(() => this.bindArt(need, 'mvc', () => !isBoundTo(this.art.peek(), need.cage)));
  }

  private async bindArt(need: Need, method: Method, stillWanted: () => boolean): Promise<void> {
    const request = { ...need, method };
    const [thing, weights, rough] = await Promise.all([
      this.sceneFor(need),
      this.worker('weighScene', request),
      this.worker('weighRoughGrid', request),
    ]);
    if (need !== this.need || !stillWanted()) return;
    const roughPoser = rough ? createPoser(rough) : undefined;
    this.art.value = { thing, cage: need.cage, method, roughPoser, poser: createPoser(weights), pose: this.pose };
  }

  private sceneFor({ artwork, strokes, copies, layers }: SceneRequest): Promise<Scene> {
    const request = { artwork, strokes, copies, layers };
    if (!this.scene || !sameScene(this.scene, request))
      this.scene = { ...request, built: this.worker('buildScene', request) };
    return this.scene.built;
  }
}

const isBoundTo = (bound: Bound<unknown> | null, cage: Cage): boolean => !!bound?.cage && sameCage(bound.cage, cage, 0);

const sameScene = (a: SceneRequest, b: SceneRequest): boolean =>
  a.artwork === b.artwork && a.strokes === b.strokes && layoutKey(a) === layoutKey(b);
