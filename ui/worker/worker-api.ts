import { copiesKey, type Copies } from '../../core/artwork/copies.ts';
import type { Cage } from '../../core/cage/cage.ts';
import type { OutlineOptions } from '../../core/fit/fit-outline.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { PointWeights } from '../../core/methods/poser.ts';
import type { Progress } from '../../core/protocol/messages.ts';
import type { AnyRecipe } from '../../core/recipe/recipe.ts';
import type { RigInput } from '../../core/rigs/derived.ts';
import type { Puppet } from '../../core/rigs/pins/puppet/puppet.ts';
import type { Pin } from '../../core/rigs/pins/rig.ts';
import type { LayerModes, Method, StrokeMode } from '../../core/settings.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { WeighedMesh } from '../../core/weight-map/weight-map.ts';
import type { Scene } from '../scene/scene.ts';
import type { ServiceApi, Survey, SurveyApi } from './service.ts';

// The page and its worker call each other through these. Typed arrays of any kind may pass between them.

export interface SceneRequest {
  readonly artwork: number;
  readonly strokes: StrokeMode;
  readonly copies?: Copies;
  readonly layers?: LayerModes;
}

/** Equal for requests whose scenes differ at most in their artwork and their strokes. */
export const layoutKey = ({ copies, layers = {} }: SceneRequest): string =>
  `${copiesKey(copies)} ${JSON.stringify(layers)}`;

export interface SolveRequest {
  readonly cage: Cage;
  readonly method: Method;
}

export interface GridRequest extends SolveRequest {
  readonly pose: Cage;
}

export interface PuppetRequest extends Pick<RigInput, 'cage' | 'layers'> {
  readonly pins: readonly Pin[];
}

export interface WorkerApi extends ServiceApi, SurveyApi {
  buildScene(request: SceneRequest): Scene;
  weighScene(request: SceneRequest & SolveRequest): PointWeights;
  /** The same for the scene's `roughGrid`, if it has one. */
  weighRoughGrid(request: SceneRequest & SolveRequest): PointWeights | null;
  weighMesh(request: SolveRequest): WeighedMesh;
  traceGrid(request: GridRequest): Point[][];
  fitOutline(request: OutlineOptions & { artwork: number }): Cage;
  sketchRecipe(request: { recipe: AnyRecipe; bounds: Box }): WarpState;
  buildPuppet(request: PuppetRequest & { artwork: number }): Puppet;
  /** Whatever work of this kind is under way rejects with `Cancelled`. */
  cancel(kind: 'preview' | 'warp'): void;
}

export interface PageApi {
  imageBytes(hash: string): Uint8Array | null;
  showProgress(progress: Progress | null): void;
  showSurvey(survey: Survey): void;
}
