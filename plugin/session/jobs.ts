import type { Checkpoint } from '../../core/progress.ts';
import type { Progress } from '../../core/protocol/messages.ts';
import { traceOf, withTrace } from '../../core/protocol/trace.ts';
import { createPacer } from '../layers/index.ts';

/** Runs one job at a time, in the order asked, so that no job sees the document halfway through another's work. */
export class Jobs {
  private last: Promise<unknown> = Promise.resolve();
  private pacer: ReturnType<typeof createPacer> | null = null;
  private label = '';
  private progressShown = false;

  constructor(private readonly showProgress: (progress: Progress | null) => void) {}

  run<Answer>(label: string, work: (pace: Checkpoint) => Answer | Promise<Answer>): Promise<Answer> {
    const job = this.last.then(async () => {
      this.label = label;
      try {
        return await work(this.renew());
      } catch (error) {
        throw withTrace(error, traceOf(error, label));
      } finally {
        this.pacer = null;
        if (this.progressShown) this.showProgress(null);
        this.progressShown = false;
      }
    });
    this.last = job.catch(() => undefined);
    return job;
  }

  /** The running job's checkpoint throws `Cancelled` from now on. */
  cancel(): void {
    this.pacer?.cancel();
  }

  /** A new checkpoint for the running job, for the tidying up that must follow even a cancel. */
  renew(): Checkpoint {
    this.pacer = createPacer((fraction) => {
      this.progressShown = true;
      this.showProgress({ label: this.label, fraction });
    });
    return this.pacer.pace;
  }
}
