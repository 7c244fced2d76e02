import type { Layer, Notice } from '../artwork/artwork.ts';
import type { Surroundings } from '../artwork/source-digest.ts';
import type { Network } from '../artwork/network.ts';
import type { Cage } from '../cage/cage.ts';
import type { Affine } from '../geometry/affine.ts';
import type { Box } from '../geometry/box.ts';
import type { Path } from '../geometry/path.ts';
import type { Neighbour } from './surroundings.ts';
import type { LibraryEntry } from '../recipe/library.ts';
import type { AnyRecipe } from '../recipe/recipe.ts';
import type { WarpState } from '../state/warp-state.ts';
import type { ResultPage } from './result-page.ts';
import type { Message, Trace } from './trace.ts';

// The sandbox and the editor call each other through these two interfaces, and share nothing else. Arguments and
// answers are plain data and Uint8Array. All geometry is in the art's space, which moves and turns with the warp.
//
// The sandbox owns the document and leads every write; the editor does the maths for it:
//
//   editor  ── save(state) ──────────────────────────────▶ sandbox
//   editor  ◀─ warp, listResult, takeLayers, dropResult ── sandbox, which writes the layers that changed

/** Layers travel a page at a time, so that neither side stalls: parents first, and groups without their children. */
export interface LayerEntry {
  readonly parent: string | null;
  readonly layer: Layer;
}

/** One layer of a result. The digest changes whenever anything that is written to the layer does. */
export interface ResultEntry {
  readonly key: string;
  readonly parent: string | null;
  readonly kind: Layer['kind'];
  readonly digest: string;
}

export interface LayerChoice {
  readonly id: string;
  readonly name: string;
  /** An open line can only be followed. */
  readonly closed: boolean;
}

export interface EditingView {
  readonly kind: 'editing';
  /** Changes when the editor is given other layers to work on, which ends its history. */
  readonly subject: number;
  /** Grows whenever someone other than the editor changes the warp. A save from an older revision is refused. */
  readonly revision: number;
  readonly name: string;
  readonly artwork: number;
  /** Figma's types for the art's layers, each once. */
  readonly layerTypes: readonly string[];
  /** Null while nothing is written and no cage was drawn: the editor starts from a box around the art. */
  readonly state: WarpState | null;
  /** Whether the document holds the warp yet. */
  readonly saved: boolean;
  /** The selected shapes and lines that could serve as the cage, be filled or be followed, and the one that does. */
  readonly shapes: readonly LayerChoice[];
  readonly shape: {
    readonly id: string;
    readonly role: ShapeRole;
    readonly outline: Cage;
    readonly closed: boolean;
  } | null;
  /** How many separate layers or warps a pasted recipe would be applied to. */
  readonly targets: number;
  /** From the art's space to where it is seen on the page. */
  readonly onPage: Affine;
  /** The source has changed since the result was written. */
  readonly stale: boolean;
  /** What the user is working on: the pose in the editor, the pose on Figma's canvas, or the source layers there. */
  readonly place: Place;
  readonly notices: readonly Notice[];
}

export type ShapeRole = 'cage' | 'fill' | 'path';
export type Place = 'editor' | 'canvas' | 'contents';

export type View =
  | { readonly kind: 'empty'; readonly warpsOnPage: number }
  | { readonly kind: 'choosing'; readonly shapes: readonly LayerChoice[] }
  | {
      readonly kind: 'problem';
      readonly title: string;
      readonly message: string;
      /** A way forward, carried out by `remedy`. */
      readonly remedy?: string;
      readonly trace?: Trace;
    }
  | EditingView;

/** `edited`: nothing was written, because the named result layers were changed by hand. Ask, then force. */
export type Outcome =
  | { readonly status: 'done' | 'outdated' | 'cancelled' }
  | { readonly status: 'edited'; readonly layers: readonly string[] };

export interface Summary {
  readonly done: number;
  /** `edited` marks a warp that was left alone because of hand edits: ask, then force. */
  readonly skipped: readonly { readonly name: string; readonly reason: string; readonly edited?: boolean }[];
  /** Of the first that was skipped for an unexpected error. */
  readonly trace?: Trace;
}

/** A picture of the weights, to be laid over the art on Figma's canvas. */
export interface Overlay {
  readonly png: Uint8Array;
  readonly box: Box;
}

export interface Progress {
  readonly label: string;
  readonly fraction: number;
  /** The work cannot be cancelled. */
  readonly final?: boolean;
}

export interface SandboxApi {
  /** The editor has loaded, and wants its first view. */
  ready(): void;
  /** Gives one of the selected shapes a role. With null, everything selected is art. */
  chooseShape(choice: { id: string; role: ShapeRole } | null): void;
  /** Writes one gesture as one undo step. The first save makes the warp group. On heavy art, quick saves are written as one. */
  save(request: { subject: number; revision: number; state: WarpState; force?: boolean }): Outcome;
  refresh(request: { force?: boolean }): Outcome;
  refreshPage(): Summary;
  /** `undo` takes back the first gesture on that subject: the editor stays on the freed layers, and can redo it. */
  removeWarp(request: { undo?: { subject: number; revision: number; force?: boolean } }): Outcome;
  flattenWarp(): void;
  /** Starts a new warp whose source is the open one. */
  warpAgain(): void;
  goTo(place: Place): void;
  remedy(): void;
  /** Warps each selected layer by the recipe, fitted to its own bounds, as one undo step. */
  applyRecipe(request: { recipe: AnyRecipe; force?: boolean }): Summary;
  copyRecipe(recipe: AnyRecipe): void;
  copiedRecipe(): AnyRecipe | null;
  saveEntries(entries: readonly LibraryEntry[]): void;
  deleteEntry(id: string): void;
  makeInBetweens(request: { steps: readonly { name: string; state: WarpState }[]; as: 'frames' | 'variants' }): void;
  showOverlay(overlay: Overlay | null): void;
  keepOverlay(): void;
  /** What lies around a box of the art, from back to front. */
  surroundings(request: { subject: number; box: Box }): Neighbour[];
  selectLayer(key: string): void;
  imageBytes(hash: string): Uint8Array | null;
  resize(size: { width: number; height: number }): void;
  /** Stops the work whose progress is on show. */
  cancel(): void;
}

export interface EditorApi {
  show(view: View): void;
  /** `unreadable` explains each stored entry that this version cannot open, and has left alone. */
  showLibrary(library: { entries: readonly LibraryEntry[]; unreadable: readonly string[] }): void;
  showProgress(progress: Progress | null): void;
  /** Reports on work that the editor did not ask for, such as a relaunch command. */
  showMessage(message: Message): void;
  putLayers(page: { artwork: number; entries: readonly LayerEntry[] }): void;
  dropArtwork(artwork: number): void;
  /** The artwork's digest, in today's form and in version 1's. `mask` is what its only layer was sent without. */
  digestArtwork(request: { artwork: number; mask?: Layer['mask'] } & Surroundings): {
    digest: string;
    digestV1: string;
  };
  /** The recipe, fitted to the bounds of the artwork, with the named poses of the warp that it replaces. */
  fitRecipe(request: { artwork: number; recipe: AnyRecipe; replaces?: WarpState }): WarpState;
  /** The state with its rig derived again, if the art's bounds are no longer those that it was derived for. */
  followArt(request: { artwork: number; state: WarpState }): WarpState | null;
  /** The state that follows from a pose edited with Figma's tools, which may have gained or lost points. */
  followPose(request: { state: WarpState; pose: Cage | Network }): WarpState;
  /** The state that follows from the rig's path or shape, edited with Figma's tools. */
  followDrawing(request: { artwork: number; state: WarpState; paths: readonly Path[] }): WarpState;
  /**
   * With several states, the results match in point count, layer by layer. One result comes back for each.
   * `magnification` tells how far the warp group has been enlarged since, and divides the tolerance.
   */
  warp(request: {
    artwork: number;
    states: readonly WarpState[];
    magnification?: number;
    /** It is to make a half-written result whole, and must not be cancelled. */
    mending?: boolean;
  }): { result: number; count: number }[];
  listResult(page: { result: number; from: number; count: number }): ResultEntry[];
  takeLayers(request: { result: number; keys: readonly string[] }): ResultPage;
  dropResult(result: number): void;
}
