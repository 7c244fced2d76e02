import type { ReadonlySignal, Signal } from '@preact/signals';
import type { Artwork, Notice } from '../../core/artwork/artwork.ts';
import type { Cage } from '../../core/cage/cage.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Caller } from '../../core/protocol/channel.ts';
import type { EditorApi, Place, Progress, SandboxApi, Summary, View } from '../../core/protocol/messages.ts';
import type { AnyRecipe } from '../../core/recipe/recipe.ts';
import type { Puppet } from '../../core/rigs/pins/puppet/puppet.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Method } from '../../core/settings.ts';
import type { WeighedMesh } from '../../core/weight-map/weight-map.ts';
import type { Message, Trace } from '../../core/protocol/trace.ts';
import type { Preview, WeightsShown } from '../preview/preview.ts';
import type { PuppetRequest, GridRequest } from '../worker/worker-api.ts';

export interface Fault {
  readonly message: string;
  readonly at: readonly Point[];
}

/** A write that waits for the user's leave, because it would overwrite hand edits to the named layers. */
export interface Question {
  readonly layers: readonly string[];
  answer(overwrite: boolean): void;
}

/** Work on many layers that left some out. */
export interface Report {
  /** What was done. */
  readonly text: string;
  readonly skipped: Summary['skipped'];
  readonly trace?: Trace;
  /** Does the skipped work again, over any hand edits. */
  force?(): void;
}

/** What the editor's controls see of the document and the worker. */
export interface Session {
  /** Null until the sandbox has spoken. */
  readonly view: ReadonlySignal<View | null>;
  readonly artwork: ReadonlySignal<Artwork | null>;
  readonly artBounds: ReadonlySignal<Box | null>;
  /** The warp as the user sees it, in the middle of a gesture too. Null unless the view is `editing`. */
  readonly state: ReadonlySignal<WarpState | null>;
  /** The same, without any gesture that is under way. */
  readonly committed: ReadonlySignal<WarpState | null>;
  /** Why the cage cannot be used, and where. The last good result stays on show, and nothing is saved. */
  readonly fault: ReadonlySignal<Fault | null>;
  /** Whether the pose folds the art over itself somewhere. */
  readonly folded: ReadonlySignal<boolean>;
  /** The work of the solver or the sandbox. */
  readonly progress: ReadonlySignal<(Progress & { readonly cancel?: () => void }) | null>;
  /** True once every gesture has been written and the preview has caught up. */
  readonly settled: ReadonlySignal<boolean>;
  readonly message: Signal<Message | null>;
  readonly question: ReadonlySignal<Question | null>;
  readonly report: Signal<Report | null>;
  /** The layers that cannot bend, or not wholly. */
  readonly notices: ReadonlySignal<readonly Notice[]>;
  /** How many points the result has, once they have been counted. */
  readonly points: ReadonlySignal<number | null>;
  readonly library: ReadonlySignal<Parameters<EditorApi['showLibrary']>[0]>;
  readonly canUndo: ReadonlySignal<boolean>;
  readonly canRedo: ReadonlySignal<boolean>;
  readonly weightsShown: Signal<WeightsShown>;
  readonly influences: Preview['influences'];
  readonly weightsOnCanvas: Signal<boolean>;
  /** The weight map that `draw` draws. */
  readonly weights: Preview['weights'];
  /** The keys of the layers that the user is choosing a mode for. `draw` outlines them. */
  readonly pickedLayers: Signal<readonly string[]>;
  /** Changes whenever `draw` would draw something new. */
  readonly drawing: ReadonlySignal<number>;
  readonly sandbox: Caller<SandboxApi>;

  /** A frame of a gesture: shown, not saved. */
  preview(state: WarpState): void;
  /** The end of a gesture: saved as one undo step. */
  commit(state: WarpState): void;
  /** Back to the last commit. */
  abandon(): void;
  undo(): void;
  redo(): void;
  /** Runs an action, and shows its error as a message. The session is not settled until it ends. */
  attempt(action: () => unknown): Promise<void>;
  /** Warps the selection by a recipe, fitted to each layer's own bounds. */
  applyRecipe(recipe: AnyRecipe): Promise<void>;
  /** Moves the work to the editor, the pose on Figma's canvas or the source layers, making the warp first if need be. */
  goTo(place: Place): Promise<void>;
  refresh(): Promise<void>;
  refreshPage(): Promise<void>;
  /** Leaves the weight map on Figma's canvas as an ordinary layer. */
  keepWeights(): Promise<void>;
  /** The weights that a method gives over a cage. */
  weigh(cage: Cage, method: Method): Promise<WeighedMesh>;
  /** The lines of a grid over a cage, as a pose bends them. */
  traceGrid(request: GridRequest): Promise<Point[][]>;
  /** A cage that hugs the art that moves. `detail` runs from 0 to 1, and `padding` is in the art's units. */
  fitOutline(options: { detail: number; padding: number }): Promise<Cage>;
  /** The warp that a recipe gives for art of some bounds, of which nothing else is known. */
  sketchRecipe(request: { recipe: AnyRecipe; bounds: Box }): Promise<WarpState>;
  /** What posing the art by pins needs: in the given cage, or else in an outline fitted to it. */
  buildPuppet(request: PuppetRequest): Promise<Puppet>;
  /** The key of the frontmost layer on show at a place, or within `slack` of its stroke. */
  layerAt(at: Point, slack: number, original: boolean): string | null;
  /** Draws the posed art, its weights and its folds; or the art as it was. `toPixels` is in device pixels. */
  draw(context: CanvasRenderingContext2D, toPixels: Affine, options: { original: boolean }): void;
}
