import { computed, effect, signal, untracked } from '@preact/signals';
import type { Affine } from '../../core/geometry/affine.ts';
import type { Point } from '../../core/geometry/point.ts';
import { DEFAULT_REACH, Fringe } from '../../core/holds/fringe.ts';
import type { Caller } from '../../core/protocol/channel.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { foldLoops } from '../../core/weight-map/folds.ts';
import { weightMap, type Influences } from '../../core/weight-map/weight-map.ts';
import type { Activity } from '../activity.ts';
import { decodeBitmap } from '../worker/image-codec.ts';
import type { WorkerApi } from '../worker/worker-api.ts';
import { drawScene } from '../scene/draw-scene.ts';
import { drawAroundWeights, drawFolds, drawWeightMap } from './draw-weights.ts';
import type { Scene } from '../scene/scene.ts';
import { roughGrid } from '../scene/rough-grid.ts';
import { dropSheets, type Surface } from '../scene/surface.ts';
import type { PosedScene } from '../scene/posed-scene.ts';
import { createHolding } from './holding.ts';
import { layerAt, markLayers } from './pick.ts';
import { RoughArt } from './rough-art.ts';
import { WeightsLoader } from './weights-loader.ts';

/** Whose influence is on show: that of some cage points together, or every point's region at once. */
export type WeightsShown = readonly number[] | 'all' | null;

interface Shown {
  readonly subject: number;
  readonly artwork: number;
  readonly state: WarpState;
  /** An unusable state leaves the last good one on show, or the art at rest if there was none. */
  readonly usable: boolean;
  readonly inGesture: boolean;
}

/** A view that has kept still this long is no longer being zoomed. */
const PAUSE_MS = 300;

/** The picture of the posed art, its weights and its folds. Each part is worked out only when something reads it. */
export class Preview {
  private subject: number | null = null;
  private changes = 0;
  private readonly loader: WeightsLoader;
  private readonly images = signal<ReadonlyMap<string, ImageBitmap>>(new Map());

  private readonly scene = computed(() => this.loader.art.value?.thing ?? null);
  private readonly restPoints = computed(() => Float32Array.from(this.scene.value?.points ?? []));
  /** Null under Follow. */
  private readonly reach = signal<number | null>(null);
  private readonly boundCage = computed(() => this.loader.art.value?.cage ?? null);
  private readonly holding = computed(() => {
    const [scene, cage, reach] = [this.scene.value, this.boundCage.value, this.reach.value];
    return scene && createHolding(scene, cage && reach !== null ? new Fringe(cage, reach) : null);
  });
  /** The keys of the leaves to outline. */
  readonly marked = signal<ReadonlySet<string>>(new Set());
  // A poser reuses its array, so that is wrapped in an object whose identity tells of a change.
  private readonly posedArt = computed(() => {
    const art = this.loader.art.value;
    return art && { points: this.holding.value!(art.poser(art.pose)) };
  });
  private readonly roughArt = computed(() => {
    const scene = this.scene.value;
    const grid = scene && roughGrid(scene);
    return grid && new RoughArt(grid, { scene, points: this.restPoints.value, images: this.images.value });
  });
  /** One picture cannot show layers that move each in its own way. */
  private readonly mayBeRough = signal(false);
  private readonly bendsGradients = signal(true);
  private readonly inGesture = signal(false);
  private preparing?: ReturnType<typeof setTimeout>;
  readonly posedMesh = computed(() => {
    const mesh = this.loader.mesh.value;
    return mesh && { weighed: mesh.thing, method: mesh.method, positions: mesh.poser(mesh.pose) };
  });
  private readonly folds = computed(() => {
    const posed = this.posedMesh.value;
    return posed ? foldLoops(posed.weighed.mesh, posed.positions) : [];
  });
  readonly folded = computed(() => this.folds.value.length > 0);

  readonly weightsShown = signal<WeightsShown>(null);
  /** Set while the points on show are not the cage's. */
  readonly influences = signal<Influences | null>(null);
  /** As text, so that a new list of the same points changes nothing. */
  private readonly shownKey = computed(() => String(this.weightsShown.value ?? ''));
  private readonly weighed = computed(() => this.loader.mesh.value?.thing ?? null);
  readonly weights = computed(() => {
    const [weighed, shown] = [this.weighed.value, this.weightsShown.peek()];
    if (this.shownKey.value === '' || !weighed || !shown) return null;
    return { shown, method: this.loader.mesh.peek()!.method, map: weightMap(weighed, shown, this.influences.value) };
  });
  readonly regions = computed(() => this.weighed.value && weightMap(this.weighed.value, 'all', this.influences.value));

  readonly drawing = computed(() => {
    for (const source of [
      this.loader.art,
      this.loader.mesh,
      this.images,
      this.shownKey,
      this.influences,
      this.mayBeRough,
      this.reach,
      this.marked,
    ])
      void source.value;
    void [this.bendsGradients.value, this.inGesture.value];
    return ++this.changes;
  });

  constructor(worker: Caller<WorkerApi>, imageBytes: (hash: string) => Promise<Uint8Array | null>, activity: Activity) {
    this.loader = new WeightsLoader(worker, activity);
    effect(() => {
      const scene = this.scene.value;
      untracked(() => void activity.attempt(() => this.loadImages(scene, imageBytes)));
    });
  }

  show(shown: Shown | null): void {
    untracked(() => {
      if ((shown?.subject ?? null) !== this.subject) {
        this.subject = shown?.subject ?? null;
        this.loader.clear();
        dropSheets();
      }
      const stays = shown?.state.outside === 'stay';
      this.reach.value = stays ? (shown.state.reach ?? DEFAULT_REACH) : null;
      this.mayBeRough.value = !!shown?.inGesture && !stays && Object.keys(shown.state.layers ?? {}).length === 0;
      this.bendsGradients.value = shown?.state.gradients !== 'fit';
      this.inGesture.value = !!shown?.inGesture;
      if (shown?.usable) this.loader.show(shown.artwork, shown.state);
      else if (shown) this.loader.showAtRest(shown.artwork, shown.state);
    });
  }

  draw(context: CanvasRenderingContext2D, toPixels: Affine, original: boolean): void {
    const scene = this.scene.peek();
    if (!scene) return;
    const surface = { context, toPixels, width: context.canvas.width, height: context.canvas.height };
    const drawArt = this.roughly(surface, original) ?? this.exactly(scene, original);
    const mesh = original ? null : this.posedMesh.peek();
    const weights = mesh && this.weights.peek();
    context.save();
    context.setTransform(...toPixels);
    if (weights) {
      drawAroundWeights(surface, drawArt, () => drawWeightMap(surface, weights.map, mesh.positions, devicePixelRatio));
    } else drawArt(surface);
    if (mesh && this.folded.peek()) drawFolds(surface, this.folds.peek(), mesh.positions, devicePixelRatio);
    if (this.marked.peek().size > 0) markLayers(surface, this.posed(scene, original), this.marked.peek());
    context.restore();
  }

  layerAt(at: Point, slack: number, original: boolean): string | null {
    const scene = this.scene.peek();
    return scene && layerAt(this.posed(scene, original), at, slack);
  }

  private exactly(scene: Scene, original: boolean): (surface: Surface) => void {
    const posed = this.posed(scene, original);
    return (surface) => drawScene(surface, posed);
  }

  private posed(scene: Scene, original: boolean): PosedScene {
    const points = original ? this.restPoints.peek() : this.posedArt.peek()!.points;
    const look = { bendsGradients: !original && this.bendsGradients.peek(), inGesture: this.inGesture.peek() };
    return { scene, points, images: this.images.peek(), ...look };
  }

  /** The quick way to draw heavy art, while a gesture lasts. Between gestures, it gets ready for the next. */
  private roughly(stage: Surface, original: boolean): ((surface: Surface) => void) | null {
    const [rough, art] = [this.roughArt.peek(), this.loader.art.peek()];
    clearTimeout(this.preparing);
    if (!rough || !art?.roughPoser) return null;
    if (!this.mayBeRough.peek()) {
      this.preparing = setTimeout(() => rough.prepare(stage), PAUSE_MS);
      return null;
    }
    const texture = rough.prepare(stage);
    const points = original ? rough.grid.points : art.roughPoser(art.pose);
    return texture && ((surface) => rough.draw(surface, texture, points));
  }

  /** An image that cannot be read keeps its grey stand-in here; the warp reports it. */
  private async loadImages(
    scene: Scene | null,
    imageBytes: (hash: string) => Promise<Uint8Array | null>,
  ): Promise<void> {
    const images = new Map([...this.images.peek()].filter(([hash]) => scene?.imageHashes.includes(hash)));
    this.images.value = new Map(images);
    for (const hash of scene?.imageHashes ?? []) {
      if (images.has(hash)) continue;
      const image = await imageBytes(hash)
        .then((bytes) => bytes && decodeBitmap(bytes))
        .catch(() => null);
      if (this.scene.peek() !== scene) return;
      if (image) this.images.value = new Map(images.set(hash, image));
    }
  }
}
