import type { Envelope } from '../../core/protocol/channel.ts';
import type { PluginRun } from '../figma/sandbox/run.ts';

/** Follows the calls between a sandbox and its editor, to tell when neither is waiting for the other. */
export class Traffic {
  count = 0;
  editorHasSpoken = false;
  private readonly unanswered = new Set<string>();

  note(from: 'sandbox' | 'editor', envelope: Envelope): void {
    this.count++;
    this.editorHasSpoken ||= from === 'editor';
    if ('call' in envelope) this.unanswered.add(`${from} ${envelope.id}`);
    else this.unanswered.delete(`${from === 'sandbox' ? 'editor' : 'sandbox'} ${envelope.id}`);
  }

  get editorWaits(): boolean {
    return [...this.unanswered].some((call) => call.startsWith('editor'));
  }

  async settle(run: PluginRun): Promise<void> {
    do await run.idle();
    while (!run.closed && this.unanswered.size > 0);
  }
}
