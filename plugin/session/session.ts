import type { Notice } from '../../core/artwork/artwork.ts';
import { Cancelled, WarpError } from '../../core/errors.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { EditingView, LayerChoice, Place, View } from '../../core/protocol/messages.ts';
import { errorMessage, type Trace } from '../../core/protocol/trace.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { showsContents } from '../group/contents.ts';
import { draftOnPage, type Draft } from '../group/draft.ts';
import type { Guest } from '../group/guest.ts';
import type { Parts } from '../group/parts.ts';
import { measureStretch, shownOnPage } from '../group/space.ts';
import type { Warp } from '../group/warp.ts';
import { draftName, NAME_PREFIX } from '../group/wrap.ts';
import { clearLedger, readRefusals } from '../layers/index.ts';
import { dropArt, isWarp, type Art } from '../link/art.ts';
import { tell, type Editor } from '../link/editor.ts';
import { isStale } from '../link/write.ts';
import type { Obstacle } from '../selection/obstacles.ts';
import { libraryTexts, parseLibraryTexts } from '../store/library.ts';
import { Jobs } from './jobs.ts';
import { WeightsOverlay } from './overlay.ts';
import { PageWarps } from './page-warps.ts';
import type { ShownPose } from './shown-pose.ts';

/** The layers that the editor is working on. */
export interface Editing {
  readonly kind: 'editing';
  readonly id: number;
  revision: number;
  /** As last seen in the document. */
  target: Draft | Warp;
  art: Art;
  /** As the editor knows it, which is the document's state without its rounding. */
  state: WarpState | null;
  readonly shapes: readonly LayerChoice[];
  /** The shape, where it was selected beside a warp that exists already. */
  readonly guest?: Guest;
  readonly shape: EditingView['shape'];
  notices: readonly Notice[];
  /** Present while the pose is being edited on the canvas. */
  shownPose?: ShownPose;
  /** The shell's other layers from before its contents were shown. */
  knownStrays?: readonly SceneNode[];
}

export type Subject =
  | Editing
  | { readonly kind: 'empty'; readonly warpsOnPage: number }
  | { readonly kind: 'choosing'; readonly shapes: readonly LayerChoice[] }
  /** With `parts`, it is about a warp that cannot be opened, and may go away by a change to the document. */
  | { readonly kind: 'problem'; readonly obstacle: Obstacle; readonly parts?: Parts };

export function placeOf({ target, shownPose }: Editing): Place {
  if (shownPose) return 'canvas';
  return isWarp(target) && showsContents(target) ? 'contents' : 'editor';
}

/** From the art's space to where the art is seen on the page. */
export function artOnPage(target: Draft | Warp): Affine {
  return isWarp(target)
    ? shownOnPage(target, measureStretch(target, target.result, target.settings))
    : draftOnPage(target);
}

export const nameOf = (target: Draft | Warp): string =>
  isWarp(target) ? target.shell.name.replace(NAME_PREFIX, '') : draftName(target);

function viewOf(subject: Subject): View {
  if (subject.kind === 'empty' || subject.kind === 'choosing') return subject;
  if (subject.kind === 'problem') {
    const { title, message, remedy, trace } = subject.obstacle;
    return { kind: 'problem', title, message, ...(remedy && { remedy: remedy.label }), ...(trace && { trace }) };
  }
  const { id, revision, target, art, state, shape } = subject;
  const saved = isWarp(target);
  return {
    kind: 'editing',
    subject: id,
    revision,
    name: nameOf(target),
    artwork: art.id,
    layerTypes: Array.from(art.types),
    state,
    saved,
    shapes: saved ? [] : subject.shapes,
    shape,
    targets: saved ? 1 : target.art.length,
    onPage: artOnPage(target),
    stale: saved && isStale(target, art),
    place: placeOf(subject),
    notices: [...subject.notices, ...art.notices, ...(saved && target.result ? readRefusals(target.result) : [])],
  };
}

/** One run of the plugin. Only jobs change it. */
export class Session {
  readonly jobs = new Jobs((progress) => tell(this.editor('showProgress', progress)));
  readonly overlay = new WeightsOverlay();
  readonly pageWarps = new PageWarps();
  /** How many changes to the document have been asked for. */
  changesQueued = 0;
  readonly startedAt = Date.now();
  subject: Subject | null = null;
  /** The selection that the subject follows from. */
  selection: readonly SceneNode[] = [];
  /** Whether the running job only reads that selection, so that another selection may cut it short. */
  opening = false;
  /** The layers that Figma has reported as changed, and that have not been looked at yet. */
  changed = new Set<SceneNode | RemovedNode>();
  /** The place in the view that the editor has. */
  shownPlace: Place = 'editor';
  private lastView = '';
  private lastLibrary: string | null = null;

  constructor(readonly editor: Editor) {}

  get editing(): Editing | null {
    return this.subject?.kind === 'editing' ? this.subject : null;
  }

  /** For commands that make sense only on a warp that is in the document. */
  openWarp(): { editing: Editing; warp: Warp } {
    const { editing } = this;
    if (editing && isWarp(editing.target)) return { editing, warp: editing.target };
    throw new WarpError('There is no warp here yet. Select one, or drag a cage point to make one.');
  }

  setSubject(subject: Subject | null): void {
    const { editing } = this;
    this.subject = subject;
    if (!editing) return;
    dropArt(this.editor, editing.art);
    clearLedger();
    editing.shownPose?.remove();
    this.overlay.remove();
  }

  /** Sends the view if it has changed. */
  show(): void {
    if (!this.subject) return;
    const view = viewOf(this.subject);
    const text = JSON.stringify(view);
    if (text !== this.lastView) this.editor('show', view).catch(() => (this.lastView = ''));
    this.lastView = text;
    this.shownPlace = view.kind === 'editing' ? view.place : 'editor';
  }

  /** Sends the file's library if it has changed. */
  showLibrary(): void {
    const texts = libraryTexts();
    const all = texts.join('\n');
    if (all !== this.lastLibrary) tell(this.editor('showLibrary', parseLibraryTexts(texts)));
    this.lastLibrary = all;
  }

  say(text: string, error: boolean = false, trace?: Trace): void {
    tell(this.editor('showMessage', { text, error, ...(trace && { trace }) }));
  }

  readonly report = (error: unknown): void => {
    if (!(error instanceof Cancelled)) tell(this.editor('showMessage', errorMessage(error)));
  };

  /** Queues work that nobody waits for. Its failure is shown in the editor. */
  later(label: string, work: (pace: Checkpoint) => void | Promise<void>): void {
    this.jobs.run(label, work).catch(this.report);
  }
}
