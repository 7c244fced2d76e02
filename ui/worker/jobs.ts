import { Cancelled } from '../../core/errors.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { Progress } from '../../core/protocol/messages.ts';

/** How long work runs before it lets messages in. Short enough for a frame, since there may be no worker. */
const SLICE_MS = 8;
const REPORT_EVERY_MS = 50;

export interface JobHost {
  /** Lets the event loop take a turn. */
  pause?(): Promise<void>;
  showProgress?(progress: Progress | null): void;
}

/** A piece of long work, which stops at its next checkpoint once cancelled. */
export class Job {
  cancelled = false;

  constructor(private readonly jobs: Jobs) {}

  checkpoint(label: string): Checkpoint {
    return async (fraction) => {
      await this.jobs.breathe({ label, fraction });
      if (this.cancelled) throw new Cancelled();
    };
  }
}

/** The work under way on this thread: it shares the thread with incoming messages, and reports its progress. */
export class Jobs {
  private readonly running = new Map<Job, string>();
  private pausedAt = 0;
  private lastBusyAt = Date.now();
  private reportedAt: number | null = null;

  constructor(private readonly host: JobHost) {}

  async run<T>(kind: string, work: (job: Job) => Promise<T>): Promise<T> {
    const job = new Job(this);
    if (this.running.size === 0) this.pausedAt = Date.now();
    this.running.set(job, kind);
    try {
      return await work(job);
    } finally {
      this.running.delete(job);
      this.lastBusyAt = Date.now();
      if (this.running.size === 0 && this.reportedAt !== null) {
        this.reportedAt = null;
        this.host.showProgress?.(null);
      }
    }
  }

  /** The milliseconds since the last job ended, or 0 while one runs. */
  idleFor(): number {
    return this.running.size > 0 ? 0 : Date.now() - this.lastBusyAt;
  }

  cancel(kind: string): void {
    for (const [job, itsKind] of this.running) if (itsKind === kind) job.cancelled = true;
  }

  async breathe(progress: Progress): Promise<void> {
    const now = Date.now();
    if (now - this.pausedAt < SLICE_MS) return;
    if (this.running.size > 0 && now - (this.reportedAt ?? 0) >= REPORT_EVERY_MS) {
      this.reportedAt = now;
      this.host.showProgress?.(progress);
    }
    await this.host.pause?.();
    this.pausedAt = Date.now();
  }
}
