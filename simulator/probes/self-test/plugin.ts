import { transformCage } from '../../../core/cage/cage.ts';
import { compose, fromRows, invert } from '../../../core/geometry/affine.ts';
import type { Handlers } from '../../../core/protocol/channel.ts';
import type { EditingView, Outcome, SandboxApi, View } from '../../../core/protocol/messages.ts';
import { restingState, type WarpSettings } from '../../../core/state/warp-state.ts';
import { createHandlers } from '../../../plugin/commands/handlers.ts';
import type { Editor } from '../../../plugin/link/editor.ts';
import { Session } from '../../../plugin/session/session.ts';
import { CAGE, POSES, type Pose } from './protocol.ts';

type Serve = (name: string, argument: unknown) => Promise<unknown>;

/**
 * The plugin's own sandbox code, worked through the calls that its editor makes. It is never told that the editor is
 * ready, so it does not watch the document, and never opens a layer of the user's.
 */
export class DrivenPlugin {
  private shown: View | null = null;
  private subject: number | null = null;
  private stopped = false;
  private readonly session: Session;
  private readonly handlers: Handlers<SandboxApi>;

  constructor(serve: Serve) {
    const editor = async (name: string, argument: unknown): Promise<unknown> => {
      if (name === 'show') this.shown = argument as View;
      if (name.startsWith('show')) return;
      const answer = await serve(name, argument);
      // Work that was given up on must not wake later and write.
      return this.stopped ? new Promise(() => undefined) : answer;
    };
    this.session = new Session(editor as Editor);
    this.handlers = createHandlers(this.session, () => undefined);
  }

  /** A plugin that loses its layers opens the selection instead, which by then may be the user's. */
  private get view(): EditingView {
    const { shown } = this;
    if (shown?.kind === 'editing' && shown.subject === (this.subject ??= shown.subject)) return shown;
    throw new Error(
      shown?.kind === 'problem' ? `${shown.title}. ${shown.message}` : 'The plugin has let go of the layer.',
    );
  }

  /** Reads the selection afresh. */
  async open(): Promise<EditingView> {
    this.shown = this.subject = null;
    await this.handlers.chooseShape(null);
    return this.view;
  }

  async save(pose: Pose, board: FrameNode, settings: Partial<WarpSettings> = {}): Promise<void> {
    const { subject, revision, onPage } = this.view;
    const toArt = compose(invert(onPage), fromRows(board.absoluteTransform));
    const state = { ...restingState(transformCage(toArt, CAGE)), pose: transformCage(toArt, POSES[pose]), ...settings };
    expectDone(await this.handlers.save({ subject, revision, state }));
  }

  async remove(): Promise<void> {
    if (!this.view.saved) throw new Error('There is no warp to remove.');
    expectDone(await this.handlers.removeWarp({}));
  }

  stop(): void {
    this.stopped = true;
    void this.handlers.cancel();
    this.session.setSubject(null);
  }
}

function expectDone(outcome: Outcome): void {
  if (outcome.status === 'edited') throw new Error(`It was taken for a hand edit: ${outcome.layers.join(', ')}.`);
  if (outcome.status !== 'done') throw new Error(`The plugin answered "${outcome.status}".`);
}
