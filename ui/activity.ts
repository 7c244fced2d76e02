import { computed, signal } from '@preact/signals';
import { Cancelled } from '../core/errors.ts';
import { errorMessage, type Message } from '../core/protocol/trace.ts';

/** Counts the work that is under way, and turns whatever goes wrong in it into a message. */
export class Activity {
  readonly message = signal<Message | null>(null);
  private readonly running = signal(0);
  readonly idle = computed(() => this.running.value === 0);

  readonly attempt = async (action: () => unknown): Promise<void> => {
    this.running.value = this.running.peek() + 1;
    try {
      await action();
    } catch (error) {
      this.report(error);
    } finally {
      this.running.value = this.running.peek() - 1;
    }
  };

  report(error: unknown, step?: string): void {
    if (!(error instanceof Cancelled)) this.message.value = errorMessage(error, step);
  }
}
